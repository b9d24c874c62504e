import { type Gadget, tripleTime } from './gadget.js';
import { type LongJob, stretchesOf, unhinderedStart } from './long-job.js';
import type { Probe } from './probe.js';
import { overRow, type Row } from './rows.js';
import { isParallel, seemClear, type Strand } from './strands.js';
import { enclosed, type Span, type Term, TRIPLES, workOf } from './terms.js';
import type { Placement } from './way.js';

/** How many places the search tries, for all operations together. */
const MOST_TRIES = 400;

/** One operation of each job of a row, or of each triple, that is still to be placed. */
interface Task extends Span {
  readonly row: Row;
  readonly operation: number;
  /** The times of all operations of its job or triple. */
  readonly times: readonly Term[];
  readonly ready: Term;
  readonly limit: Term;
  readonly known?: Placement;
}

/**
 * Looks for the schedule that a partition gives, as a formula for the start of each operation. It places each next to
 * one that is already placed, or at a date of its job, and tries that on the samples. If the search fails, the result
 * is its first guess, whose conditions then show what is in the way.
 */
export function findPlan(
  gadget: Gadget,
  placements: readonly Placement[],
): { strands: Strand[]; seemsRight: boolean } {
  const { probe, longJobs } = gadget;
  const tasks = tasksOf(gadget, placements);
  const fixed = longJobs.flatMap(strandsOfLongJob);
  let tries = 0;
  const extend = (placed: readonly Strand[]): readonly Strand[] | undefined => {
    const task = tasks[placed.length - fixed.length];
    if (!task) return placed;
    for (const strand of placesFor(probe, task, placed)) {
      if (++tries > MOST_TRIES) return undefined;
      const plan = seemsFree(probe, task, strand, placed) ? extend([...placed, strand]) : undefined;
      if (plan) return plan;
    }
    return undefined;
  };
  const found = extend(fixed);
  const guessed = (): Strand[] =>
    tasks.reduce((placed, task) => {
      const places = placesFor(probe, task, placed);
      return [...placed, places.find((strand) => seemsFree(probe, task, strand, placed)) ?? places[0]];
    }, fixed);
  return {
    strands: (found ?? guessed()).map((strand) => simplified(probe, strand)),
    seemsRight: found !== undefined,
  };
}

function simplified(probe: Probe, strand: Strand): Strand {
  const [machine, start, finish] = [strand.machine, strand.start, strand.finish].map((term) =>
    probe.simpleIn(strand, term),
  );
  return { ...strand, machine, start, finish };
}

/** A long job never waits. */
function strandsOfLongJob(job: LongJob): Strand[] {
  return stretchesOf(job).flatMap((stretch) =>
    stretch.operations.map((operation, o) => ({
      from: stretch.from,
      to: stretch.to,
      row: job.row,
      operation,
      machine: () => operation.machine,
      start: (i) => unhinderedStart(stretch, o, i),
      finish: (i) => unhinderedStart(stretch, o + 1, i),
    })),
  );
}

/** First what is known, then the other operations of those jobs from there outwards, and then the other jobs. */
function tasksOf({ items, stages, frame }: Gadget, placements: readonly Placement[]): Task[] {
  const ranked = [...frame, items].flatMap((row) => {
    const job =
      row === items
        ? {
            ...TRIPLES,
            times: stages.map((stage) => () => tripleTime(stage)),
            ready: () => row.ready('1'),
            limit: () => row.limit('1'),
          }
        : {
            from: row.from,
            to: row.to,
            times: row.operations.map(({ time }) => time),
            ready: row.ready,
            limit: row.limit,
          };
    const own = placements.filter((placement) => placement.row === row.number);
    return row.operations.map((_, operation) => {
      const known = own.find((placement) => placement.operation === operation);
      const distance = Math.abs(operation - (own[0]?.operation ?? 0));
      return { task: { ...job, row, operation, known }, rank: known ? 0 : own.length > 0 ? 1 : 2, distance };
    });
  });
  return ranked.sort((a, b) => a.rank - b.rank || a.distance - b.distance).map(({ task }) => task);
}

const strandOf = (placed: readonly Strand[], row: Row, operation: number): Strand | undefined =>
  placed.find((strand) => strand.operation === row.operations[operation]);

/** The earliest start and latest end that a task's job allows, beside its operations that are placed. */
function roomOf(task: Task, placed: readonly Strand[]): { opens: Term; closes: Term } {
  const { row, operation, times, ready, limit } = task;
  const work = (part: readonly Term[], i: string): string => workOf(part.map((time) => time(i)));
  return {
    opens:
      strandOf(placed, row, operation - 1)?.finish ??
      ((i) => `(${ready(i)} + ${work(times.slice(0, operation), i)})`),
    closes:
      strandOf(placed, row, operation + 1)?.start ??
      ((i) => `(${limit(i)} - ${work(times.slice(operation + 1), i)})`),
  };
}

function placesFor(probe: Probe, task: Task, placed: readonly Strand[]): Strand[] {
  const { row, operation: o, from, to, known } = task;
  const operation = row.operations[o];
  const time = task.times[o];
  const endingAt =
    (end: Term): Term =>
    (i) =>
      `(${end(i)} - ${time(i)})`;
  const { opens, closes } = roomOf(task, placed);
  const ofJob = [opens, endingAt(closes)];
  if (strandOf(placed, row, o + 1)) ofJob.reverse();
  const ofDates = roomOf(task, []);
  const beside = placed
    .filter((other) => other.operation.machine === operation.machine)
    .flatMap((other) =>
      numbersBeside(task, other).flatMap((number): Term[] => [
        (i) => other.finish(number(i)),
        endingAt((i) => other.start(number(i))),
      ]),
    );
  const starts = known?.start
    ? [known.start]
    : [...ofJob, ofDates.opens, endingAt(ofDates.closes), ...beside];

  const onAny: Term[] = [(i) => i, (i) => `(m + ${i})`, () => '1', () => 'machines'];
  const machines = known?.machine ? [known.machine] : isParallel(probe) ? onAny : [() => operation.machine];
  return machines.flatMap((machine) =>
    starts.map((start): Strand => ({
      from,
      to,
      row,
      operation,
      machine,
      start,
      finish: (i) => `(${start(i)} + ${time(i)})`,
    })),
  );
}

/** The boxes of another strand next to which box i of a task may lie. */
function numbersBeside(task: Task, other: Strand): Term[] {
  if (task.from === task.to || other.from === other.to)
    return [...new Set([other.from, other.to])].map((end) => () => end);
  return [(i) => i, (i) => `${enclosed(i)} - 1`, (i) => `${enclosed(i)} + 1`];
}

function seemsFree(probe: Probe, task: Task, strand: Strand, placed: readonly Strand[]): boolean {
  const { opens, closes } = roomOf(task, placed);
  const claims = [`${opens('i')} <= ${strand.start('i')}`, `${strand.finish('i')} <= ${closes('i')}`];
  if (isParallel(probe)) claims.push(`1 <= ${strand.machine('i')}`, `${strand.machine('i')} <= machines`);
  return (
    claims.every((claim) => probe.seemsTrue({ claim, ...overRow(task) })) &&
    [strand, ...placed].every((other) => seemClear(probe, other, strand))
  );
}
