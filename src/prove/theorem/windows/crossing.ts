import type { ProofStep } from '../argument.js';
import { type Gadget, renumbered, tripleTime } from './gadget.js';
import {
  assertLine,
  boundOn,
  explainSpacing,
  inOneLine,
  keyOn,
  type Line,
  lineOf,
  type Spacing,
  spacingsOf,
} from './neighbours.js';
import {
  applying,
  BY_COMPUTING,
  conjunction,
  forEach,
  introducing,
  type Obligations,
  type Tactics,
} from './obligations.js';
import type { Probe } from './probe.js';
import { latest, overRow, soonest } from './rows.js';
import { coq, each, enclosed, INNER, ITEMS, readable, type Term } from './terms.js';
import { GAPS_ARE_TRIPLES, itemRow, itemsOnMachine, type Name, stageNames, type Way } from './way.js';

/** One of the two machines that the items cross, and the jobs of the frame that visit it. */
interface Station {
  readonly operation: number;
  readonly line: Line;
  readonly spacing: Spacing;
}

/** The frame queues on a machine that it visits after the `first` station, and before the `second`. */
interface Crossing {
  readonly gadget: Gadget;
  readonly first: Station;
  readonly second: Station;
}

/** Every guess at items that take time on two machines, neither of which has a pinned filler. */
export function* waysByCrossing(plain: Gadget): Generator<Way> {
  const { probe, frame, items, stages } = plain;
  const sized = [...stages.keys()].filter((o) => stages[o].unit !== '0');
  if (sized.length < 2 || probe.setting.outline.reduction.shop === 'open') return;
  const machines = new Set(frame.flatMap(({ operations }) => operations.map(({ machine }) => machine)));
  for (const queue of machines) {
    const rows = inOneLine(probe, frame, queue, '0');
    const stationAt = (operation: number, side: Spacing['side']): Station | undefined => {
      const { machine } = items.operations[operation];
      const visitors = rows.filter((row) => keyOn(row, machine) >= 0);
      if (visitors.length === 0) return undefined;
      const line = lineOf(probe, visitors, machine);
      const spacing = spacingsOf(probe, line, side).find((found) => found.queue === queue);
      return spacing && { operation, line, spacing };
    };
    const [first, second] = [stationAt(sized[0], 'Downstream'), stationAt(sized.at(-1)!, 'Upstream')];
    if (first && second) yield wayOf({ gadget: renumbered(plain, rows), first, second });
  }
}

/** The i-th job of the first line, and the job of the second line from which m - i are left. */
const doneBy = ({ first }: Crossing, i: string): string => `${first.line.from} + ${enclosed(i)} - 1`;
const toCome = ({ second }: Crossing, i: string): string => `${second.line.to} - (m - ${enclosed(i)}) + 1`;

function wayOf(crossing: Crossing): Way {
  const { gadget, first, second } = crossing;
  const { probe, items, stages } = gadget;
  const cut = probe.simpleIn(INNER, (i) => boundOn(first.line, first.spacing, `(${doneBy(crossing, i)})`));
  const reached = probe.simpleIn(
    INNER,
    (i) => `min(${cut(i)}, ${boundOn(second.line, second.spacing, `(${toCome(crossing, i)})`)})`,
  );
  const slack = probe.simple(`${cut('1')} - ${reached('1')}`);
  const { unit, setup } = stages[second.operation];
  const names: Name[] = [
    { head: 'o', formula: probe.simple(items.ready('1')), meaning: 'no item starts before this time' },
    { head: 'e', formula: probe.simple(items.limit('1')), meaning: 'no item ends after this time' },
    ...stageNames(gadget, first.operation),
    { head: 'uLater', formula: unit, meaning: 'on the second machine an item takes uLater*size + hLater' },
    { head: 'hLater', formula: setup, meaning: 'what each item takes there beside its size' },
    {
      head: 't(i)',
      formula: cut('i'),
      meaning: 'by when i triples should have left the first machine',
      over: [each('i', INNER)],
    },
    {
      head: 'r(i)',
      formula: reached('i'),
      meaning: 'when m - i fillers have yet to reach the second; t(i) at the latest',
      over: [each('i', INNER)],
    },
  ];
  const placed = ({ line }: Station, start: Term): Way['placements'] =>
    line.pieces.map(({ row, key }) => ({ row: row.number, operation: key, start }));
  const ids = [first, second].flatMap(({ line }) => line.pieces.map(({ row }) => row.member.id));
  const { length } = first.line;
  return {
    gadget,
    names,
    roles: { fillers: [...new Set(ids)].join(', ') },
    placements: [
      ...placed(first, (i) => `(${boundOn(first.line, first.spacing, i)} - ${slack} - ${length})`),
      ...placed(second, (i) => boundOn(second.line, second.spacing, i)),
      {
        row: items.number,
        operation: first.operation,
        start: (i) => `(${cut(i)} - ${slack} - ${length} - ${tripleTime(stages[first.operation])})`,
      },
    ],
    prove: (needs) => prove(needs, crossing),
    explain: (withNames) => explain(withNames, crossing),
  };
}

function prove(needs: Obligations, crossing: Crossing): Tactics {
  const { gadget, first, second } = crossing;
  const { probe, items } = gadget;
  const [done, coming] = [doneBy, toCome].map((number) => `floor(${number(crossing, 'i')})`);
  const setUp = [
    ...itemRow(needs, gadget, first.operation, 'first_times'),
    ...itemsOnMachine(needs, gadget, first.operation, 'first_place'),
    ...itemRow(needs, gadget, second.operation, 'second_times', 'uLater', 'hLater'),
    ...itemsOnMachine(needs, gadget, second.operation, 'second_place'),
    ...assertLine(needs, gadget, first.line, [first.spacing], 'first_line').tactics,
    ...assertLine(needs, gadget, second.line, [second.spacing], 'second_line').tactics,
  ];
  const withinDates = "a filler runs within the items' dates";
  const ofItems = (id: string, claim: string, purpose: string): Tactics =>
    needs.show(id, claim, purpose, overRow(ITEMS, 'j'));
  const ofCuts = (claim: string): Tactics =>
    needs.show('cuts', claim, 'the fillers pass each t(i) in order', overRow(INNER));
  const bound = (id: string, claim: string, purpose: string): Tactics =>
    needs.show(id, claim, purpose, { ...overRow(INNER), isBound: true });
  const lemma =
    'by_crossing V T first_times first_place second_times second_place first_line first_line_Downstream second_line ' +
    `second_line_Upstream o e (fun i : Z => t i) (fun i : Z => r i) ${[doneBy, toCome].map((number) => `(fun i : Z => Qfloor ${coq(number(crossing, 'i'))})`).join(' ')}`;
  const cuts = conjunction(
    ...[`${first.line.from} <= ${done}`, `${done} <= ${first.line.to}`].map(ofCuts),
    ...[`${second.line.from} <= ${coming}`, `${coming} <= ${second.line.to}`].map(ofCuts),
    ...['o <= t(i)', 'r(i) <= e', `${boundOn(first.line, first.spacing, done)} <= t(i)`].map(ofCuts),
    ...[`r(i) <= ${boundOn(second.line, second.spacing, coming)}`, 'r(i) <= t(i)'].map(ofCuts),
    bound(
      'not-late',
      `t(i) - o - (${done} - ${first.line.from} + 1)*${first.line.length} < i*(u*B + 3*h) + u`,
      'no further unit of size fits before t(i)',
    ),
    bound(
      'not-early',
      `e - r(i) - (${second.line.to} - ${coming} + 1)*${second.line.length} < (m - i)*(uLater*B + 3*hLater) + uLater`,
      'no further unit of size fits after r(i)',
    ),
  );
  return [
    ...setUp,
    ...applying(
      lemma,
      BY_COMPUTING,
      BY_COMPUTING,
      ...[first, second].map(({ line }) =>
        needs.show('positive', `0 <= ${line.length}`, "a filler's time is not negative"),
      ),
      introducing(
        'j',
        conjunction(
          ofItems(
            'items-ready',
            `o <= ${soonest(probe, items, first.operation, 'j')}`,
            'no item is released before the first',
          ),
          ofItems(
            'items-end',
            `${latest(probe, items, second.operation, 'j')} <= e`,
            'no item may end after the last date',
          ),
        ),
      ),
      forEach(
        first.line.pieces.map(({ row, key }) =>
          introducing(
            'i',
            needs.show('filler', `o <= ${soonest(probe, row, key, 'i')}`, withinDates, overRow(row)),
          ),
        ),
      ),
      forEach(
        second.line.pieces.map(({ row, key }) =>
          introducing(
            'i',
            needs.show('filler', `${latest(probe, row, key, 'i')} <= e`, withinDates, overRow(row)),
          ),
        ),
      ),
      introducing(
        'ik',
        needs.show('cuts', 't(i) <= t(k)', 'the times t(i) rise', {
          over: [each('i', INNER), each('k', { from: 'i', to: INNER.to })],
        }),
      ),
      introducing('i', cuts),
    ),
  ];
}

function explain(probe: Probe, { first, second }: Crossing): ProofStep[] {
  const value = (text: string): string => readable(probe.simpleIn(INNER, () => text)('i'));
  const [early, late] = [first, second].map(({ line }) => `M${line.machine}`);
  const counted = ({ line, spacing }: Station): ProofStep => ({
    text: `Count the jobs ${line.pieces.map(({ row }) => row.member.id).join(', ')}, for i = ${readable(line.from)} to ${readable(line.to)}:`,
    parts: [explainSpacing(probe, line, spacing, `M${line.machine}`)],
  });
  return [
    counted(first),
    counted(second),
    {
      text:
        `So for i = 1 to m - 1, at least i fillers leave ${early} by t(i) = ${value('t(i)')}, and at least m - i reach ${late} only from r(i) = ${value('r(i)')} on. ` +
        `Call an item early if it leaves ${early} by t(i). Any other runs on ${late} later, and so after r(i). ` +
        'There is no room for i triples and a unit of size among the early items, or for m - i triples and a unit among the others:',
      by: [
        `${value(`t(i) - o - i*${first.line.length}`)} < ${value('i*(u*B + 3*h) + u')}   the time for items on ${early} before t(i)`,
        `${value(`e - r(i) - (m - i)*${second.line.length}`)} < ${value('(m - i)*(uLater*B + 3*hLater) + uLater')}   the time for items on ${late} after r(i)`,
      ],
    },
    {
      text: `The times t(i) part the items into m gaps, each with one triple's time to within less than a unit. ${GAPS_ARE_TRIPLES}`,
    },
  ];
}
