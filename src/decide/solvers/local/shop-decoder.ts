import type { IndexedRun } from '../../../model/scheduling/timeline.js';
import { operationCounts, usesPositions } from '../problem.js';
import type { Decoder, Encoding } from './decoder.js';
import { type FloatJob, type FloatOperation, type FloatProblem, timeOf } from './floats.js';

/** One machine while a schedule is built: when its last operation ends, and the gaps before that, in order. */
class MachineGaps {
  /** The start of the operation that was placed last. */
  lastStart = 0;
  /** How many gaps and times have been looked at. */
  work = 0;
  private free = 0;
  private used = 0;
  private gaps = 0;
  private readonly starts: Float64Array;
  private readonly ends: Float64Array;

  /** A gap below `shortestGap` is not worth keeping. */
  constructor(
    operations: number,
    private readonly shortestGap: number,
  ) {
    this.starts = new Float64Array(operations + 1);
    this.ends = new Float64Array(operations + 1);
  }

  clear(): void {
    this.free = 0;
    this.used = 0;
    this.gaps = 0;
    this.work = 0;
  }

  /** Puts an operation in the first gap that holds it, or else last. Returns its end. */
  place(operation: FloatOperation, ready: number): number {
    const { starts, ends } = this;
    const position = ++this.used;
    for (let gap = this.firstGapAfter(ready); gap < this.gaps; gap++) {
      const start = Math.max(ready, starts[gap]);
      const end = start + timeOf(operation, start, position);
      this.work += operation.work;
      if (end > ends[gap]) continue;
      this.split(gap, start, end);
      this.lastStart = start;
      return end;
    }
    const start = Math.max(ready, this.free);
    if (start - this.free >= this.shortestGap) {
      starts[this.gaps] = this.free;
      ends[this.gaps++] = start;
    }
    this.work += operation.work;
    this.lastStart = start;
    this.free = start + timeOf(operation, start, position);
    return this.free;
  }

  private firstGapAfter(time: number): number {
    let gap = this.gaps;
    while (gap > 0 && this.ends[gap - 1] >= time) gap--;
    return gap;
  }

  /** Takes an interval out of a gap, which leaves two gaps, one or none. */
  private split(gap: number, start: number, end: number): void {
    const keepsFront = start - this.starts[gap] >= this.shortestGap;
    const keepsBack = this.ends[gap] - end >= this.shortestGap;
    if (keepsFront && keepsBack) {
      this.duplicate(gap);
      this.ends[gap] = start;
      this.starts[gap + 1] = end;
    } else if (keepsFront) this.ends[gap] = start;
    else if (keepsBack) this.starts[gap] = end;
    else this.remove(gap);
  }

  private duplicate(gap: number): void {
    for (let k = this.gaps++; k > gap; k--) {
      this.starts[k] = this.starts[k - 1];
      this.ends[k] = this.ends[k - 1];
    }
  }

  private remove(gap: number): void {
    this.gaps--;
    for (let k = gap; k < this.gaps; k++) {
      this.starts[k] = this.starts[k + 1];
      this.ends[k] = this.ends[k + 1];
    }
  }
}

/** Is told of each operation as it is placed. */
type Listener = (job: number, start: number, end: number) => void;

/**
 * For job, flow and open shops: each operation in turn goes to the earliest gap that holds it (serial schedule
 * generation). So a job late in the list can fill the time that a long one leaves idle. Where times use v, that would
 * shift the positions of others, and each operation goes last on its machine.
 */
export class ShopDecoder implements Decoder {
  overrun = 0;
  worstOverrun = 0;
  cost = 0;
  work = 0;
  private readonly machines: MachineGaps[];
  /** By job: how many operations have been placed, and when the last of them ends. */
  private readonly placed: Int32Array;
  private readonly ready: Float64Array;

  constructor(private readonly problem: FloatProblem) {
    const { exact, jobs } = problem;
    const shortest = shortestGaps(problem);
    this.machines = operationCounts(exact.kinds, exact.machines).map(
      (count, machine) => new MachineGaps(count, shortest[machine]),
    );
    this.placed = new Int32Array(jobs.length);
    this.ready = new Float64Array(jobs.length);
  }

  evaluate({ list, routes }: Encoding, penalty: number, cutoff: number, listener?: Listener): number {
    const { machines, placed, ready } = this;
    const { jobs } = this.problem;
    const listsWholeJobs = list.length === jobs.length;
    this.clear();
    let value = 0;
    for (let k = 0; k < list.length && !(value > cutoff); k++) {
      const index = list[k];
      const job = jobs[index];
      const { operations } = job;
      const first = placed[index];
      const last = listsWholeJobs ? operations.length : first + 1;
      let time = first === 0 ? job.release : ready[index];
      for (let next = first; next < last; next++) {
        const own = routes.length > 0 ? routes[job.firstOperation + next] : next;
        const machine = machines[operations[own].machine];
        time = machine.place(operations[own], time);
        listener?.(index, machine.lastStart, time);
      }
      placed[index] = last;
      ready[index] = time;
      if (last < operations.length) continue;
      this.complete(job, time);
      value = this.cost + penalty * this.overrun;
    }
    for (const machine of machines) this.work += 1 + machine.work;
    return value <= cutoff ? value : Infinity;
  }

  private clear(): void {
    for (const machine of this.machines) machine.clear();
    this.placed.fill(0);
    this.overrun = 0;
    this.worstOverrun = 0;
    this.cost = 0;
    this.work = 0;
  }

  private complete(job: FloatJob, end: number): void {
    if (end > job.due) this.cost += this.problem.lateCost(job, end);
    if (end <= job.deadline) return;
    // One delay makes many jobs late, and a plain sum would prefer a large delay of a few. So the mean only breaks ties.
    const own = end - job.deadline;
    this.overrun += Math.max(0, own - this.worstOverrun) + own / this.problem.jobs.length;
    this.worstOverrun = Math.max(this.worstOverrun, own);
  }

  /** A job's k-th entry is the k-th operation of its route, so the result is a schedule whatever rounding has done. */
  scheduleOf(encoding: Encoding): IndexedRun[] {
    const { jobs } = this.problem;
    const { list, routes } = this.byOperations(encoding);
    const placed = jobs.map(() => 0);
    return Array.from(list, (index) => {
      const { kind, copy, firstOperation } = jobs[index];
      const next = placed[index]++;
      return {
        job: kind.job,
        count: 1,
        operation: routes.length > 0 ? routes[firstOperation + next] : next,
        copy,
      };
    });
  }

  /** The same schedule as a list with an entry for each operation, in order of their starts. */
  byOperations(encoding: Encoding): Encoding {
    const all: { job: number; start: number; end: number }[] = [];
    this.evaluate(encoding, 1, Infinity, (job, start, end) => all.push({ job, start, end }));
    // An operation of length 0 goes before one that starts with it.
    all.sort((a, b) => a.start - b.start || a.end - b.end);
    return { list: Int32Array.from(all, ({ job }) => job), routes: encoding.routes.slice() };
  }
}

/** For each machine, the shortest gap that can hold an operation that takes time. */
function shortestGaps({ exact, jobs }: FloatProblem): number[] {
  const shortest = new Array<number>(exact.machines).fill(Infinity);
  if (usesPositions(exact)) return shortest;
  for (const { operations } of jobs) {
    for (const { machine, base } of operations) {
      const least = exact.timed ? Number.MIN_VALUE : base;
      if (least > 0) shortest[machine] = Math.min(shortest[machine], least);
    }
  }
  return shortest;
}
