import TinyQueue from 'tinyqueue';
import { charge } from '../../core/charge.js';
import { InputError, quote } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { counted } from '../../core/exact/display.js';
import { ascending } from '../../core/exact/integers.js';
import { isShop, type Job, type JobSet, machineCount, type Run } from './jobs.js';
import { subjectOf } from './model-error.js';
import type { ScaledJobs } from './scaled.js';
import { compact, type IndexedRun, Timeline } from './timeline.js';

/** A solver's runs under their names. */
export const namedRuns = (jobSet: JobSet, runs: readonly IndexedRun[]): Run[] =>
  compact(runs).map(runNamer(jobSet));

/** A run names its machine only where there are several, and its copy only where there are several. */
export function runNamer(jobSet: JobSet): (run: IndexedRun) => Run {
  const parallel = machineCount(jobSet) > 1;
  return ({ job, count, machine = 0, operation, copy = 0 }) => {
    charge(15);
    const { id, count: copies, operations } = jobSet.jobs[job];
    if (operation === undefined) return parallel ? { id, count, machine: machine + 1 } : { id, count };
    const run = { id, count, machine: operations![operation].machine, operation: operation + 1 };
    return copies > 1 ? { ...run, copy: copy + 1 } : run;
  };
}

/**
 * Checks that a schedule holds all the work exactly once, and settles what its runs leave to their defaults.
 * `times` serve only to tell which machine is free first.
 */
export function indexRuns(jobSet: JobSet, times: ScaledJobs, schedule: readonly Run[]): IndexedRun[] {
  const { jobs } = jobSet;
  const machines = machineCount(jobSet);
  const shop = isShop(jobSet) ? new ShopRuns(jobSet) : undefined;
  const index = new Map<string, number>();
  jobs.forEach((job, k) => index.set(job.id, k));
  const used = jobs.map(() => 0);
  const runs: IndexedRun[] = [];
  schedule.forEach((run, k) => {
    const { id, count, machine, operation, copy } = run;
    charge(5);
    const job = index.get(id);
    if (job === undefined) throw wrongRun(k, `names ${quote(id)}, which is not a job`);
    if (!Number.isSafeInteger(count) || count < 1) throw wrongRun(k, 'needs a whole count, at least 1');
    checkNumber(k, 'machine', machine, machines);
    checkNumber(k, 'operation', operation, jobs[job].operations?.length ?? 1, id);
    checkNumber(k, 'copy', copy, jobs[job].count, id);
    used[job] += count;
    if (shop) shop.expand(run, job, k, runs);
    else runs.push(machine === undefined ? { job, count } : { job, count, machine: machine - 1 });
  });
  if (shop) shop.checkComplete();
  const wrong = shop ? -1 : jobs.findIndex((job, k) => used[k] !== job.count);
  if (wrong >= 0)
    throw new InputError(
      `the schedule holds ${used[wrong]} of job ${quote(jobs[wrong].id)}, whose count is ${jobs[wrong].count}`,
    );
  return shop || machines === 1 || runs.every((run) => run.machine !== undefined)
    ? runs
    : onFirstFree(times, runs);
}

const wrongRun = (k: number, cause: string): InputError =>
  new InputError(`run ${k + 1} of the schedule ${cause}`);

function checkNumber(k: number, what: string, value: number | undefined, most: number, id?: string): void {
  if (value === undefined || (Number.isInteger(value) && 1 <= value && value <= most)) return;
  const owner = id === undefined ? 'there' + (most === 1 ? ' is' : ' are') : `job ${quote(id)} has`;
  throw wrongRun(
    k,
    `names ${what} ${value}, but ${owner} ${counted(most, what, what === 'copy' ? 'copies' : undefined)}, counted from 1`,
  );
}

/** List scheduling: each job without a machine goes to the one that is free first, the lowest among equals. */
function onFirstFree(times: ScaledJobs, runs: readonly IndexedRun[]): IndexedRun[] {
  const timeline = new Timeline(times);
  const queue = new TinyQueue(
    timeline.free.map((free, machine) => ({ free, machine })),
    (a, b) => ascending(a.free, b.free) || a.machine - b.machine,
  );
  const placed: IndexedRun[] = [];
  const place = (run: IndexedRun): void => {
    if (placed.push(run) > runs.length + LIMITS.operations)
      throw new InputError(`a schedule of more than ${LIMITS.operations} jobs must name their machines`);
    queue.push({ free: timeline.append(run).end, machine: run.machine! });
  };
  for (const run of runs) {
    if (run.machine !== undefined) place(run);
    for (let left = run.machine === undefined ? run.count : 0; left > 0; left--) {
      while (queue.peek()!.free !== timeline.free[queue.peek()!.machine]) queue.pop();
      place({ job: run.job, count: 1, machine: queue.pop()!.machine });
    }
  }
  return placed;
}

/** Which operations of which copies a shop's schedule has held so far. */
class ShopRuns {
  /** By job, operation and copy. */
  private readonly held: Uint8Array[][];
  /** By job and operation: no copy before this one still needs it. */
  private readonly first: number[][];
  /** By job and machine: the operations there, the first unfinished one last. */
  private readonly waiting: Map<number, number[]>[];

  constructor(private readonly jobSet: JobSet) {
    this.held = jobSet.jobs.map(({ count, operations }) => operations!.map(() => new Uint8Array(count)));
    this.first = this.held.map((operations) => operations.map(() => 0));
    this.waiting = jobSet.jobs.map(({ operations }) => {
      const byMachine = new Map<number, number[]>();
      for (let k = operations!.length - 1; k >= 0; k--)
        if (!byMachine.get(operations![k].machine)?.push(k)) byMachine.set(operations![k].machine, [k]);
      return byMachine;
    });
  }

  expand(run: Run, job: number, k: number, runs: IndexedRun[]): void {
    const { id, count, operations } = this.jobSet.jobs[job] as Required<Job>;
    if (run.copy !== undefined && run.count > 1) throw wrongRun(k, 'names a copy, so its count must be 1');
    for (let left = run.count; left > 0; left--) {
      const named = run.operation !== undefined ? run.operation - 1 : run.machine && this.nextOn(job, run, k);
      for (const operation of named === undefined ? operations.keys() : [named]) {
        const { machine } = operations[operation];
        const copy = run.copy === undefined ? this.firstCopy(job, operation) : run.copy - 1;
        if (machine !== (run.machine ?? machine))
          throw wrongRun(
            k,
            `puts ${subjectOf(id, operation)} on machine ${run.machine}, but it needs machine ${machine}`,
          );
        if (copy === count || this.held[job][operation][copy])
          throw wrongRun(k, `holds ${subjectOf(id, operation)} once too often`);
        if (this.jobSet.shop !== 'open' && operation > 0 && !this.held[job][operation - 1][copy])
          throw wrongRun(k, `has ${subjectOf(id, operation)} before its operation ${operation}`);
        charge(5);
        this.held[job][operation][copy] = 1;
        runs.push({ job, count: 1, operation, copy });
      }
    }
  }

  checkComplete(): void {
    this.jobSet.jobs.forEach(({ id, count, operations }, job) => {
      const missing = operations!.findIndex((_, operation) => this.firstCopy(job, operation) < count);
      if (missing >= 0) throw new InputError(`the schedule leaves out ${subjectOf(id, missing)}`);
    });
  }

  private firstCopy(job: number, operation: number): number {
    while (this.held[job][operation][this.first[job][operation]]) this.first[job][operation]++;
    return this.first[job][operation];
  }

  private nextOn(job: number, { id, machine, copy }: Run, k: number): number {
    const there = this.waiting[job].get(machine!) ?? [];
    while (there.length > 0 && this.firstCopy(job, there.at(-1)!) === this.jobSet.jobs[job].count)
      there.pop();
    const next =
      copy === undefined ? there.at(-1) : there.findLast((operation) => !this.held[job][operation][copy - 1]);
    if (next === undefined)
      throw wrongRun(k, `puts job ${quote(id)} on machine ${machine}, where it has no operation left`);
    return next;
  }
}
