import { charge } from '../../core/charge.js';
import { max } from '../../core/exact/integers.js';
import { type Curve, endOf, type ScaledJob, type ScaledJobs } from './scaled.js';

/** A run as solvers give it: all by index, from 0. In a shop it is one operation of one copy. */
export interface IndexedRun {
  readonly job: number;
  readonly count: number;
  /** On parallel machines. Default 0. */
  readonly machine?: number;
  readonly operation?: number;
  /** Default 0. */
  readonly copy?: number;
}

/** A run with its times. */
export interface Placed {
  readonly kind: ScaledJob;
  readonly curve: Curve;
  readonly count: number;
  readonly machine: number;
  /** How many jobs its machine ran before. */
  readonly done: number;
  readonly start: bigint;
  readonly end: bigint;
  /** False for an operation that is not its job's last. */
  readonly completes: boolean;
}

/**
 * Times runs one after another, each as early as it can start. On one machine these are equations (6) and (7) of
 * Rudek (2012). The jobs of a run share a release date, so only the first can wait.
 */
export class Timeline {
  /** When each machine is free. */
  readonly free: bigint[];
  private readonly done: number[];
  private readonly started = new Map<number, { ready: bigint; left: number }>();

  constructor(private readonly jobs: ScaledJobs) {
    this.free = new Array<bigint>(jobs.machines).fill(0n);
    this.done = new Array<number>(jobs.machines).fill(0);
  }

  append(run: IndexedRun): Placed {
    const { job, count, copy = 0 } = run;
    charge(run.operation === undefined ? 15 : 30);
    const kind = this.jobs.jobs[job];
    const operation = run.operation === undefined ? undefined : kind.operations![run.operation];
    const curve = operation ?? kind;
    const machine = operation?.machine ?? run.machine ?? 0;
    const key = copy * this.jobs.jobs.length + job;
    const progress =
      operation && (this.started.get(key) ?? { ready: kind.release, left: kind.operations!.length });
    const done = this.done[machine];
    const start = max(this.free[machine], progress?.ready ?? kind.release);
    const end = endOf(curve, start, done, count);
    this.free[machine] = end;
    this.done[machine] += count;
    if (progress) this.started.set(key, { ready: end, left: progress.left - 1 });
    const completes = !progress || progress.left === 1;
    return { kind, curve, count, machine, done, start, end, completes };
  }
}

/** How many jobs of a run complete after a date. They are its last ones. */
export function countAfter(
  { curve, count, done, start, end, completes }: Placed,
  date: bigint | undefined,
): number {
  if (!completes || date === undefined || end <= date) return 0;
  let onTime = 0;
  for (let late = count; late - onTime > 1;) {
    const middle = Math.floor((onTime + late) / 2);
    if (endOf(curve, start, done, middle) > date) late = middle;
    else onTime = middle;
  }
  return count - onTime;
}

export interface Totals {
  readonly cmax: bigint;
  /** Undefined where no job has a due date. */
  readonly lmax?: bigint;
  /** A count, without weights. */
  readonly lateJobs: number;
}

export function runTimeline(
  jobs: ScaledJobs,
  runs: readonly IndexedRun[],
  visit?: (start: bigint, end: bigint, late: number, placed: Placed) => void,
): Totals {
  const timeline = new Timeline(jobs);
  let cmax = 0n;
  let lmax: bigint | undefined;
  let lateJobs = 0;
  for (const run of runs) {
    const placed = timeline.append(run);
    const { kind, start, end, completes } = placed;
    const late = countAfter(placed, kind.due);
    cmax = max(cmax, end);
    if (completes && kind.due !== undefined)
      lmax = lmax === undefined ? end - kind.due : max(lmax, end - kind.due);
    lateJobs += late;
    visit?.(start, end, late, placed);
  }
  return { cmax, lmax, lateJobs };
}

/** Joins neighbouring runs of one kind on one machine, and drops empty ones. Operations stay apart. */
export function compact(runs: Iterable<IndexedRun>): IndexedRun[] {
  const result: IndexedRun[] = [];
  for (const run of runs) {
    if (run.count === 0) continue;
    const last = result.at(-1);
    if (last?.job !== run.job || last.machine !== run.machine || run.operation !== undefined)
      result.push(run);
    else result[result.length - 1] = { job: run.job, count: last.count + run.count, machine: run.machine };
  }
  return result;
}
