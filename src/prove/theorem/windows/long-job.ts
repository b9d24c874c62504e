import { braced } from '../coq/script.js';
import type { OperationEntry } from '../outline.js';
import { applying, conjunction, type Obligations, type Tactics } from './obligations.js';
import type { Probe } from './probe.js';
import { type Operation, operationOf, type Row, timesOf } from './rows.js';
import { call, coq, coqList, enclosed, type Span, type Term } from './terms.js';

/** The most operations in one round. */
const LONGEST_ROUND = 6;

/** Operations of a long job that run in a row, once or in each round. The names are those of Separators.v. */
export interface Stretch extends Span {
  readonly name: 'Earlier' | 'InRound' | 'Later';
  readonly operations: readonly Operation[];
  /** When its first operation starts, if the job never waits. */
  readonly begins: Term;
}

/** One job with an index on its operations, which visits the same machines round after round. */
export interface LongJob {
  readonly row: Row;
  readonly earlier: Stretch;
  readonly rounds: Stretch;
  readonly later: Stretch;
  /** The first operations of `later` are this many of a round that is not completed. */
  readonly rest: number;
  /** How long the job may wait in all. */
  readonly slack: string;
}

export const stretchesOf = ({ earlier, rounds, later }: LongJob): Stretch[] => [earlier, rounds, later];

const ONCE: Span = { from: '1', to: '1' };

/** A long job's entry with an index, the ends of that index, and the entries before and after. */
interface Entries {
  readonly before: readonly OperationEntry[];
  readonly entry: OperationEntry;
  readonly first: string;
  readonly last: string;
  readonly after: readonly OperationEntry[];
}

function entriesOf({ member }: Row): Entries {
  const entries = member.operations!;
  const at = entries.findIndex(({ range }) => range);
  const entry = entries[at];
  const [first, last] = [entry.range!.first, entry.range!.last].map((end) => call(end, '1'));
  return { before: entries.slice(0, at), entry, first, last, after: entries.slice(at + 1) };
}

/** Numbers the rounds from `since`. The row must be one job, with one entry that has an index. */
export function longJobOf(probe: Probe, row: Row, since: string): LongJob {
  const { before, entry, first, last, after } = entriesOf(row);
  const count = `${last} - ${first} + 1`;
  const machineAt = (k: number): string => `${probe.value(call(entry.machine, '1', `${first} + ${k}`))}`;
  const repeatsAfter = (period: number): boolean =>
    Array.from({ length: 2 * LONGEST_ROUND }, (_, k) => k).every(
      (k) => machineAt(k) === machineAt(k + period),
    );
  const period = Array.from({ length: LONGEST_ROUND }, (_, k) => k + 1).find(repeatsAfter) ?? 2;
  const rest = Number(probe.value(`mod(${count}, ${period})`)?.floor() ?? 0);
  const until = probe.simple(`${since} + (${count} - ${rest})/${period} - 1`);

  const inRound = (k: number, round: Term): Operation => {
    const indices = (i: string): string[] => [
      '1',
      `floor(${first} + ${period}*(${round(i)} - ${since}) + ${k})`,
    ];
    return operationOf(probe, entry, indices, since);
  };
  const once = (entries: readonly OperationEntry[]): Operation[] =>
    entries.map((own) => operationOf(probe, own, () => ['1'], '1'));
  const earlier = once(before);
  const round = Array.from({ length: period }, (_, k) => inRound(k, enclosed));
  const later = [...Array.from({ length: rest }, (_, k) => inRound(k, () => `${until} + 1`)), ...once(after)];

  const begins = probe.simpleIn(
    { from: since, to: `${until} + 1` },
    (i) =>
      `${row.ready('1')} + ${timesOf(earlier, '1')} + sum(l, ${since}, ${i} - 1, ${timesOf(round, 'l')})`,
  );
  const afterRounds = begins(`floor(${until} + 1)`);
  return {
    row,
    earlier: { ...ONCE, name: 'Earlier', operations: earlier, begins: () => row.ready('1') },
    rounds: { from: since, to: until, name: 'InRound', operations: round, begins },
    later: { ...ONCE, name: 'Later', operations: later, begins: () => afterRounds },
    rest,
    slack: probe.simple(`${row.limit('1')} - ${afterRounds} - ${timesOf(later, '1')}`),
  };
}

/** When operation o of a stretch starts, if the job never waits. */
export const unhinderedStart = ({ begins, operations }: Stretch, o: number, i: string): string =>
  `(${begins(i)} + ${timesOf(operations.slice(0, o), i)})`;

const coqOperations = (operations: readonly Operation[]): string =>
  coqList(operations.map(({ named, time }) => `on_machine ${coq(named!.machine('i'))} ${coq(time('i'))}`));

/** The job as `rounds` of Rows.v. */
export function coqRounds({ earlier, rounds, later }: LongJob): string {
  const parts = [
    coqOperations(earlier.operations),
    `(fun i : Z => ${coqOperations(rounds.operations)})`,
    coqOperations(later.operations),
    coq(rounds.from),
    coq(rounds.to),
    `(fun i : Z => ${coq(rounds.begins('i'))} : Q)`,
  ];
  return `(Build_rounds ${parts.join(' ')})`;
}

function numberingOf(needs: Obligations, { row, rounds: { from, to } }: LongJob): Tactics[] {
  const purpose = `the operations of ${row.member.id} come in whole rounds`;
  return [
    needs.show('rounds', from, purpose),
    needs.show('rounds', to, purpose),
    needs.show('rounds', `${from} <= ${to} + 1`, purpose),
  ];
}

export const isWellNumbered = (needs: Obligations, job: LongJob): Tactics =>
  conjunction(...numberingOf(needs, job));

/** Proves that the operations in Gadget.v are those of `coqRounds`. */
export function comesInRounds(needs: Obligations, job: LongJob): Tactics {
  const { row, earlier, rounds, later, rest } = job;
  const { entry, first, last } = entriesOf(row);
  const period = rounds.operations.length;
  const purpose = `the operations of ${row.member.id} come in whole rounds`;
  const operation = `(fun k : Z => on_machine (${entry.machine.name} 1 k) (${entry.p.name} 1 k))`;
  const ends = `${coq(first)} ${coq(last)}`;
  const indexed = `(map ${operation} (range ${ends}))`;
  const after = later.operations.slice(rest);
  const around = after.length > 0 ? 'around' : 'around_last';
  const lists = [
    coqOperations(earlier.operations),
    indexed,
    ...(after.length > 0 ? [coqOperations(after)] : []),
  ];
  needs.check('rounds', last, purpose);
  const regrouped = applying(
    `in_rounds ${operation} ${ends} ${period} ${rest} ${coq(rounds.from)} ${coq(rounds.to)}`,
    needs.show('rounds', first, purpose),
    ...numberingOf(needs, job),
    needs.show(
      'rounds',
      `${last} - ${first} + 1 = ${period}*(${rounds.to} - ${rounds.from} + 1) + ${rest}`,
      purpose,
    ),
  );
  return [
    `eassert (regrouped : ${indexed} = _ ++ _).`,
    ...braced(regrouped),
    `exact (${around} ${lists.join(' ')} _ _ regrouped).`,
  ];
}
