import { charge } from '../../../core/charge.js';
import { ascending, max, min } from '../../../core/exact/integers.js';
import { type Curve, duration, endOf } from '../../../model/scheduling/scaled.js';
import { type Kind, operationCounts } from '../problem.js';
import { hasRun, type Machine, type Model, type State } from './state.js';

/** Copies of a job that have work left. */
export interface RemainingJob {
  readonly kind: Kind;
  count: bigint;
  /** None completes before this. */
  earliest: bigint;
  /** The last completion that the deadline and the cost allow, once the bounds have found it. */
  latest: bigint | undefined;
  readonly operations: RemainingOperation[];
}

/** It starts no sooner than `head`, takes at least `time`, and leaves its job at least `tail` to do. */
export interface RemainingOperation {
  readonly job: RemainingJob;
  readonly curve: Curve;
  readonly stage: number;
  head: bigint;
  time: bigint;
  tail: bigint;
  /** The last end that the job's `latest` allows, once the bounds have found it. */
  deadline: bigint;
  /** The least time that it takes from its head, in the positions after `used`. */
  fastest: bigint;
  used: number;
}

/** A stage is one machine of a shop, or all identical machines together. A job's operations are neighbours in it. */
export interface RemainingWork {
  readonly jobs: readonly RemainingJob[];
  readonly stages: readonly (readonly RemainingOperation[])[];
}

function recordOf(kind: Kind): RemainingJob {
  const job: RemainingJob = { kind, count: 1n, earliest: 0n, latest: undefined, operations: [] };
  const add = (curve: Curve, stage: number): void => {
    job.operations.push({
      job,
      curve,
      stage,
      head: 0n,
      time: 0n,
      tail: 0n,
      deadline: 0n,
      fastest: 0n,
      used: -1,
    });
  };
  if (kind.operations) for (const operation of kind.operations) add(operation, operation.machine);
  else add(kind.curve, 0);
  return job;
}

/**
 * Finds the heads and tails of the work that a state has left, for every kind of time. The search spends most of its
 * time here, so the records of the jobs that have not begun are reused: a result is good only until the next call.
 */
export class HeadsAndTails {
  /** The last position of each stage. */
  private readonly positions: readonly number[];
  /** For a curve with a table, its least time from each position on. */
  private readonly leastTimes = new Map<Curve, bigint[]>();
  /** By deadline, which leaves little to sort. Each kind ends its chain's first `upTo` jobs. */
  private readonly waiting: { chain: number; upTo: number; job: RemainingJob }[];

  constructor(private readonly model: Model) {
    const { n, shop, kinds, machines } = model.problem;
    this.positions = shop ? operationCounts(kinds, machines) : [n];
    this.waiting = model.chains
      .flatMap(({ kinds }, chain) => {
        let upTo = 0;
        return kinds.map((kind) => ({ chain, upTo: (upTo += kind.count), job: recordOf(kind) }));
      })
      .sort((a, b) => ascending(a.job.kind.deadline, b.job.kind.deadline));
  }

  of({ machines, begun, done }: State): RemainingWork {
    const jobs: RemainingJob[] = [];
    const stages: RemainingOperation[][] = this.positions.map(() => []);
    // No identical machine is free sooner than this, or has filled fewer positions.
    const soonest = { id: 0, free: machines.map(({ free }) => free).reduce(min), used: machines[0].used };
    const add = (job: RemainingJob, ran: bigint, ready: bigint): void => {
      jobs.push(job);
      job.earliest = ready;
      if (this.model.problem.shop) this.addToShop(job, ran, machines, stages);
      else stages[0].push(this.timeFrom(job.operations[0], soonest, ready));
    };
    for (const { kind, ran, ready } of begun) add(recordOf(kind), ran, ready);
    for (const { chain, upTo, job } of this.waiting) {
      const count = Math.min(job.kind.count, upTo - done[chain]);
      if (count <= 0) continue;
      job.count = count === 1 ? 1n : BigInt(count);
      add(job, 0n, job.kind.release);
    }
    return { jobs, stages };
  }

  /** In a job shop each operation waits for those before it. In an open shop any may be first, and any last. */
  private addToShop(
    job: RemainingJob,
    ran: bigint,
    machines: readonly Machine[],
    stages: RemainingOperation[][],
  ): void {
    const isOrdered = this.model.problem.shop === 'job';
    const ready = job.earliest;
    const left = ran === 0n ? job.operations : job.operations.filter((_, k) => !hasRun(ran, k));
    let work = 0n;
    for (const operation of left) {
      this.timeFrom(operation, machines[operation.stage], isOrdered ? job.earliest : ready);
      stages[operation.stage].push(operation);
      work += operation.time;
    }
    job.earliest = max(job.earliest, ready + work);
    if (!isOrdered) return;
    for (const operation of left) {
      work -= operation.time;
      operation.tail = work;
    }
  }

  /** Sets an operation's head and time, and puts off its job's earliest completion to match. */
  private timeFrom(operation: RemainingOperation, machine: Machine, ready: bigint): RemainingOperation {
    const { job, curve } = operation;
    const { timed } = curve;
    const head = max(ready, machine.free);
    if (timed) operation.fastest = this.model.positional ? 0n : endOf(curve, head, 0) - head;
    else if (operation.used !== machine.used) {
      operation.fastest = this.leastTime(curve, machine);
      operation.used = machine.used;
    }
    // A time in t never ends sooner for waiting, but it may shrink to nothing, unless it is a line that does not fall.
    const staysAsLong = !timed || (timed.line !== undefined && timed.line.rate.sign() >= 0);
    operation.head = head;
    operation.time = staysAsLong ? operation.fastest : 0n;
    job.earliest = max(job.earliest, head + operation.fastest);
    return operation;
  }

  /** Over the positions that the machine has left. */
  private leastTime(curve: Curve, { id, used }: Machine): bigint {
    if (!this.model.positional) return curve.base;
    const last = this.positions[id] - 1;
    if (!curve.table) return duration(curve, curve.slope < 0n ? last : used, 1);
    let least = this.leastTimes.get(curve);
    if (!least) {
      charge(10 * last);
      least = Array.from({ length: last + 1 }, (_, done) => duration(curve, done, 1));
      for (let done = last - 1; done >= 0; done--) least[done] = min(least[done], least[done + 1]);
      this.leastTimes.set(curve, least);
    }
    return least[used];
  }
}
