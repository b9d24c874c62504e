import { InputError } from '../../core/errors.js';
import { type Rational, wholeNumber } from '../../core/exact/rational.js';
import { isShop, type Job, type JobSet, type Run } from '../../model/scheduling/jobs.js';
import { indexRuns } from '../../model/scheduling/runs.js';
import { isZero } from '../../model/scheduling/zero-operations.js';
import { scaled } from '../../model/scheduling/validate.js';
import { isGiven, isObject, textOf } from '../read/fields.js';
import { machineNumber, numberIn } from '../read/job-fields.js';

/** A run as another program states it, perhaps with its times. */
export interface Entry extends Run {
  readonly start?: Rational;
  readonly end?: Rational;
}

/** An id, or the fields of a run. Other solvers write numbers as text, or as 2.0. */
export function entryOf(run: unknown): Entry {
  if (!isObject(run)) return { id: textOf(run, 'a run without fields'), count: 1 };
  const { id = run.job, count = 1, machine, operation, copy, start, end } = run;
  const whole = (name: string, value: unknown): number => wholeNumber(numberIn(name, value), name, 1);
  return {
    id: textOf(id, 'the id'),
    count: whole('count', count),
    ...(isGiven(machine) && { machine: machineNumber(machine) }),
    ...(isGiven(operation) && { operation: whole('operation', operation) }),
    ...(isGiven(copy) && { copy: whole('copy', copy) }),
    ...(isGiven(start) && { start: numberIn('start', start) }),
    ...(isGiven(end) && { end: numberIn('end', end) }),
  };
}

/** The runs in the order in which they are to be started. */
export function dispatched(entries: readonly Entry[], jobSet: JobSet): Run[] {
  const jobs = new Map(jobSet.jobs.map((job) => [job.id, job]));
  // A file without ids has the jobs J1, J2 and so on, which other programs call 1, 2 and so on.
  const prefix = entries.every(({ id }) => !jobs.has(id) && jobs.has(`J${id}`)) ? 'J' : '';
  const runs = inTimeOrder(
    entries.map((entry) => (prefix ? { ...entry, id: prefix + entry.id } : entry)),
    jobs,
  ).map(({ id, count, machine, operation, copy }): Run => ({ id, count, machine, operation, copy }));
  if (!isShop(jobSet) || jobSet.shop === 'open' || isSchedule(runs, jobSet)) return runs;
  return asOperations(runs, jobs) ?? interleaved(runs, jobs) ?? runs;
}

/** Of two operations that start together, one that takes 0 goes first, and then the one that is earlier in its job. */
function inTimeOrder(entries: readonly Entry[], jobs: ReadonlyMap<string, Job>): readonly Entry[] {
  if (!entries.every(({ start }) => start)) return entries;
  const ranked = entries.map((entry) => {
    const route = jobs.get(entry.id)?.operations ?? [];
    const index = entry.operation
      ? entry.operation - 1
      : route.findIndex(({ machine }) => machine === entry.machine);
    const takesZero = entry.end ? entry.end.equals(entry.start!) : index in route && isZero(route[index]);
    return { entry, index, lasts: takesZero ? 0 : 1 };
  });
  ranked.sort((a, b) => a.entry.start!.compare(b.entry.start!) || a.lasts - b.lasts || a.index - b.index);
  return ranked.map(({ entry }) => entry);
}

function isSchedule(runs: readonly Run[], jobSet: JobSet): boolean {
  try {
    return indexRuns(jobSet, scaled(jobSet).high, runs).length > 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Bare ids, where each stands for its job's next operation. */
function asOperations(runs: readonly Run[], jobs: ReadonlyMap<string, Job>): Run[] | undefined {
  if (runs.some(({ id, count, machine, operation }) => !jobs.has(id) || count > 1 || (machine ?? operation)))
    return undefined;
  const seen = new Map<string, number>();
  const operations = runs.map(({ id }): Run => {
    const k = seen.get(id) ?? 0;
    seen.set(id, k + 1);
    return { id, count: 1, operation: (k % jobs.get(id)!.operations!.length) + 1 };
  });
  return [...seen].some(([id, times]) => times > jobs.get(id)!.count) ? operations : undefined;
}

/**
 * In a job shop, the order on each machine settles the schedule. This merges those orders so that each operation
 * follows the one before it in its job. What cannot be merged goes last, and the check then names it.
 */
function interleaved(runs: readonly Run[], jobs: ReadonlyMap<string, Job>): Run[] | undefined {
  const queues = machineQueues(runs, jobs);
  if (!queues) return undefined;
  // By job and copy: how many operations are done.
  const done = new Map([...jobs].map(([id, { count }]) => [id, new Array<number>(count).fill(0)]));
  const merged: Run[] = [];
  // The machines whose next run may have become ready.
  const toVisit = [...queues.keys()];
  while (toVisit.length > 0) {
    const machine = toVisit.pop()!;
    const run = queues.get(machine)?.at(-1);
    if (!run) continue;
    const route = jobs.get(run.id)!.operations!;
    const progress = done.get(run.id)!;
    const isReady = (finished: number, k: number): boolean =>
      route[finished]?.machine === machine &&
      (run.operation === undefined || run.operation === finished + 1) &&
      (run.copy === undefined || run.copy === k + 1);
    const copy = progress.findIndex(isReady);
    if (copy < 0) continue;
    queues.get(machine)!.pop();
    progress[copy]++;
    merged.push({ ...run, operation: progress[copy], copy: copy + 1 });
    const nextMachine = route[progress[copy]]?.machine ?? machine;
    toVisit.push(machine, nextMachine);
  }
  return merged.concat([...queues.values()].flatMap((queue) => queue.reverse()));
}

/** Each machine's runs, last first. Undefined unless each run is one operation on a known machine. */
function machineQueues(runs: readonly Run[], jobs: ReadonlyMap<string, Job>): Map<number, Run[]> | undefined {
  const queues = new Map<number, Run[]>();
  for (const run of runs.toReversed()) {
    const route = jobs.get(run.id)?.operations;
    const machine = run.machine ?? route?.[(run.operation ?? 0) - 1]?.machine;
    if (!route || machine === undefined || run.count > 1) return undefined;
    if (!queues.has(machine)) queues.set(machine, []);
    queues.get(machine)!.push(run);
  }
  return queues;
}
