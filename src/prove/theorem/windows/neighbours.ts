import type { ProofStep } from '../argument.js';
import { frameRow, type Gadget } from './gadget.js';
import {
  applying,
  asserting,
  BY_COMPUTING,
  conjunction,
  DIFFERENT,
  forEach,
  introducing,
  Obligations,
  type Tactics,
} from './obligations.js';
import { forSpan, holdsMachine, type Pin, PINNING } from './pins.js';
import type { Probe } from './probe.js';
import { latest, overRow, type Row, soonest, staysOnMachine } from './rows.js';
import { coq, coqList, coqTerm, enclosed, readable, type Span, type Term } from './terms.js';

/** The names here are those of Neighbours.v. */
export type Side = 'Upstream' | 'Downstream';

/** A row of the frame, and its operation on the items' machine. */
export interface Piece {
  readonly row: Row;
  readonly key: number;
}

/** The jobs of several rows as one line, numbered in the order in which they should visit the items' machine. */
export interface Line extends Span {
  readonly pieces: readonly Piece[];
  readonly machine: string;
  /** What each of them takes there. */
  readonly length: string;
}

/** The job of rank r, counted from 0 on one side, is `least + r*pace` away from `edge`. */
export interface Spacing {
  readonly side: Side;
  readonly edge: string;
  readonly least: string;
  readonly pace: string;
  /** The machine on which the jobs queue. Without one, their own dates keep them apart. */
  readonly queue?: string;
}

/** The frame's rows in the order of their dates and routes, numbered on from `first`. */
export function inOneLine(probe: Probe, rows: readonly Row[], machine: string, first: string): Row[] {
  const place = (row: Row): string => {
    const o = keyOn(row, machine);
    return `${soonest(probe, row, o, row.from)} + ${latest(probe, row, o, row.from)}`;
  };
  const ordered = rows
    .filter((row) => keyOn(row, machine) >= 0)
    .sort((a, b) => probe.value(`${place(a)} - (${place(b)})`)?.sign() ?? 0);
  let next = first;
  return ordered.map(({ member }) => {
    const row = frameRow(probe, member, next);
    next = probe.simple(`${row.to} + 1`);
    return row;
  });
}

export const keyOn = ({ operations }: Row, machine: string): number =>
  operations.findIndex((operation) => operation.machine === machine);

/** The rows must be numbered one after the other, and visit the machine. */
export function lineOf(probe: Probe, rows: readonly Row[], machine: string): Line {
  const pieces = rows.map((row) => ({ row, key: keyOn(row, machine) }));
  const [{ row, key }] = pieces;
  const length = probe.simple(row.operations[key].time(row.from));
  return { pieces, machine, length, from: row.from, to: rows.at(-1)!.to };
}

/** A job's operation on a machine, on one side of its key. */
function neighbourOf({ row, key }: Piece, side: Side, machine: string | undefined): number | undefined {
  const isThere = (o: number): boolean =>
    (side === 'Upstream' ? o < key : o > key) && row.operations[o].machine === machine;
  return [...row.operations.keys()].find(isThere);
}

/** The bound on job i's key operation: on its start upstream, and on its end downstream. */
export const boundOn = ({ from, to }: Line, { side, edge, least, pace }: Spacing, i: string): string =>
  side === 'Upstream'
    ? `(${edge} + ${least} + (${i} - ${from})*${pace})`
    : `(${edge} - ${least} - (${to} - ${enclosed(i)})*${pace})`;

/** The spacings of one side that hold on the samples, with the one that keeps the jobs furthest from it first. */
export function spacingsOf(probe: Probe, line: Line, side: Side): Spacing[] {
  const isUp = side === 'Upstream';
  const pieces = isUp ? line.pieces : line.pieces.toReversed();
  const outermost = ({ row }: Piece): string => (isUp ? row.from : row.to);
  const dateOf = ({ row }: Piece, o: number, i: string): string =>
    (isUp ? soonest : latest)(probe, row, o, i);
  // The job of rank 1 tells the pace, since that of rank 0 may be an exception.
  const [head] = pieces;
  const next = head.row.from === head.row.to ? (pieces[1] ?? head) : head;
  const second = `${outermost(head)} ${isUp ? '+' : '-'} 1`;

  const edge = probe.simple(dateOf(head, head.key, outermost(head)));
  const apart = `${dateOf(next, next.key, second)} - ${edge}`;
  const guesses: Spacing[] = [
    { side, edge, least: '0', pace: probe.simple(isUp ? apart : `0 - (${apart})`) },
  ];
  for (const { machine: queue } of next.row.operations) {
    const [own, usual] = [head, next].map((piece) => neighbourOf(piece, side, queue));
    if (usual === undefined) continue;
    guesses.push({
      side,
      edge: probe.simple(dateOf(head, own ?? head.key, outermost(head))),
      least: own === undefined ? '0' : probe.simple(head.row.operations[own].time(outermost(head))),
      pace: probe.simple(next.row.operations[usual].time(second)),
      queue,
    });
  }
  const seemsRight = (spacing: Spacing): boolean => {
    const needs = new Obligations();
    allSpaced(needs, probe, line, spacing);
    return needs.requirements.every((requirement) => probe.seemsTrue(requirement));
  };
  return guesses.filter(seemsRight).sort((a, b) => probe.value(`${b.pace} - ${a.pace}`)?.sign() ?? 0);
}

const coqSpacing = ({ edge, least, pace, queue }: Spacing): string =>
  `(Build_spacing ${coq(edge)} ${coq(least)} ${coq(pace)} ${queue ? `(Some ${coq(queue)})` : 'None'})`;

/** Asserts `line_on` as `NAME`, and `all_spaced` as `NAME_Upstream` or `NAME_Downstream`. Gives the Coq arguments too. */
export function assertLine(
  needs: Obligations,
  { probe, items }: Gadget,
  line: Line,
  spacings: readonly Spacing[],
  name: string,
): { tactics: Tactics; subject: string; spacings: string } {
  const { pieces, from, to, machine, length } = line;
  const coqPiece = (piece: Piece): string => {
    const neighbours = (['Upstream', 'Downstream'] as const).map((side) => {
      const o = neighbourOf(piece, side, spacings.find((spacing) => spacing.side === side)?.queue);
      return o === undefined ? 'None' : `(Some ${o}%nat)`;
    });
    return `Build_piece ${piece.row.number} ${piece.key} ${neighbours.join(' ')}`;
  };
  const subject = `${coqList(pieces.map(coqPiece))} ${coq(from)} ${coq(to)}`;
  const numbered = (claim: string): Tactics =>
    needs.show('line', claim, 'the fillers are numbered in one line');
  const nexts = [from, ...pieces.map(({ row }) => `${row.to} + 1`)];
  const cover = pieces.flatMap(({ row }, k) => [numbered(`${row.from} <= ${nexts[k]}`), numbered(row.to)]);
  const keys = pieces.map(({ row, key }) => {
    const operation = row.operations[key];
    const long = needs.show(
      'fillers-time',
      `${length} <= ${operation.time('i')}`,
      'all fillers take the same time',
      overRow(row),
    );
    return introducing('i', conjunction(DIFFERENT, staysOnMachine(needs, operation, overRow(row)), long));
  });
  const onMachine = `P ${subject} ${items.number} ${coq(machine)} ${coq(length)}`;
  const isLine = applying(
    `Build_line_on ${onMachine}`,
    conjunction(numbered(from), numbered(to)),
    conjunction(...cover, numbered(`${to} < ${nexts.at(-1)}`)),
    forEach(keys),
  );
  const spaced = spacings.flatMap((spacing) =>
    asserting(
      `${name}_${spacing.side}`,
      `all_spaced P ${subject} ${spacing.side} ${coqSpacing(spacing)}`,
      allSpaced(needs, probe, line, spacing),
    ),
  );
  const tactics = [...asserting(name, `line_on ${onMachine}`, isLine), ...spaced];
  return { tactics, subject, spacings: spacings.map(coqSpacing).join(' ') };
}

function allSpaced(needs: Obligations, probe: Probe, line: Line, spacing: Spacing): Tactics {
  const { side, edge, least, pace, queue } = spacing;
  const purpose = queue ? `the fillers queue on M${queue}` : "the fillers' dates rise evenly";
  const spaced = (piece: Piece): Tactics => {
    const { row, key } = piece;
    const show = (claim: string): Tactics => needs.show('spaced', claim, purpose, overRow(row));
    const keptFrom = (time: string, o: number): Tactics =>
      show(
        side === 'Upstream'
          ? `${time} <= ${soonest(probe, row, o, 'i')}`
          : `${latest(probe, row, o, 'i')} <= ${time}`,
      );
    const isOutermost = (): Tactics =>
      show(side === 'Upstream' ? `i - ${line.from} <= 0` : `${line.to} - i <= 0`);
    if (!queue) return keptFrom(boundOn(line, spacing, 'i'), key);
    const o = neighbourOf(piece, side, queue);
    if (o === undefined) return conjunction(isOutermost(), show(`${least} <= 0`), keptFrom(edge, key));
    const operation = row.operations[o];
    const usual = `${pace} <= ${operation.time('i')}`;
    const long = probe.seemsTrue({ claim: usual, ...overRow(row) })
      ? ['left.', ...show(usual)]
      : ['right.', ...conjunction(isOutermost(), show(`${least} <= ${operation.time('i')}`))];
    return conjunction(
      BY_COMPUTING,
      BY_COMPUTING,
      staysOnMachine(needs, operation, overRow(row)),
      keptFrom(edge, o),
      long,
    );
  };
  return conjunction(
    needs.show('spaced', `0 <= ${least}`, purpose),
    needs.show('spaced', `${least} <= ${pace}`, purpose),
    forEach(line.pieces.map((piece) => introducing('i', spaced(piece)))),
  );
}

/** Why few jobs of a line can be on its machine early, or late. `machine` is the name of that one. */
export function explainSpacing(probe: Probe, line: Line, spacing: Spacing, machine: string): ProofStep {
  const { side, edge, least, pace, queue } = spacing;
  const isUp = side === 'Upstream';
  const shown = (term: Term): string => readable(probe.simpleIn(line, term)('i'));
  const few = shown((i) => (isUp ? `${i} - ${line.from}` : `${line.to} - ${i}`));
  const bound = shown((i) => boundOn(line, spacing, i));
  const claim = `At most ${few} of them ${isUp ? `start on ${machine} before` : `end on ${machine} after`} ${bound}`;
  if (!queue) return { text: `${claim}, by the ${isUp ? 'release dates' : 'limits'} of the others.` };
  const exception = least === pace ? '' : `, but for one that takes ${readable(least)}`;
  const needed = `${readable(least)} + ${enclosed(few)}*${enclosed(readable(pace))}`;
  const [later, earlier] = isUp ? [bound, readable(edge)] : [readable(edge), bound];
  return {
    text: `${claim}. Each takes ${readable(pace)} on M${queue} ${isUp ? 'first' : 'afterwards'}${exception}. So one more would need all the time there ${isUp ? 'up to' : 'from'} ${bound}:`,
    by: [`${needed} = ${later} - ${enclosed(earlier)}`],
  };
}

/** By counting: of the jobs of a line, few can start early and few can end late, so one does neither. */
export function pinByNeighbours(gadget: Gadget, line: Line, up: Spacing, down: Spacing): Pin {
  const { probe } = gadget;
  const pin = {
    from: line.from,
    to: line.to,
    earliest: probe.simpleIn(line, (i) => boundOn(line, up, i)),
    latest: probe.simpleIn(line, (i) => boundOn(line, down, i)),
    length: () => line.length,
    ids: line.pieces.map(({ row }) => row.member.id),
    pinned: line.pieces.map(({ row, key }) => ({ row: row.number, operation: key })),
  };
  const prove = (needs: Obligations): Tactics => {
    const { tactics, subject, spacings } = assertLine(needs, gadget, line, [up, down], 'line');
    const show = (claim: string): Tactics =>
      needs.show('filler', claim, "a filler's bounds have one form", overRow(line));
    const terms = [pin.earliest, pin.latest, pin.length].map(coqTerm).join(' ');
    const bounds = conjunction(
      show(`${line.length} <= ${line.length}`),
      show(`${pin.earliest('i')} <= ${boundOn(line, up, 'i')}`),
      show(`${boundOn(line, down, 'i')} <= ${pin.latest('i')}`),
    );
    const lemma = `pinned_by_neighbours ${PINNING} ${subject} ${coq(line.length)} ${spacings} ${terms}`;
    return [...tactics, ...applying(`${lemma} line line_Upstream line_Downstream`, introducing('i', bounds))];
  };
  const explain = (machine: string): ProofStep => ({
    text: `The jobs ${pin.ids.join(', ')} are ${readable(probe.simple(`${line.to} - ${line.from} + 1`))} in all. Count them${forSpan(line)}:`,
    parts: [
      ...[up, down].map((spacing) => explainSpacing(probe, line, spacing, machine)),
      { text: `That leaves one which does neither. It ${holdsMachine(pin, machine)}.` },
    ],
  });
  return { ...pin, prove, explain };
}
