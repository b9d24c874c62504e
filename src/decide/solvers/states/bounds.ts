import { ascending, floorDiv, max, min } from '../../../core/exact/integers.js';
import { charge, hasTardinessCost, hasUnitPenalty } from '../problem.js';
import { HeadsAndTails, type RemainingJob, type RemainingOperation } from './remaining.js';
import type { Machine, Model, State } from './state.js';

/** What any continuation of a state is held to. */
export interface Outlook {
  /** It costs at least this. */
  readonly cost: bigint;
  /** It has at most this much time to spare before some deadline. */
  readonly slack?: bigint;
}

/** Bounds by heads and tails. They cover every machine model and kind of time, and each names its measures. */
export class Bounds {
  private readonly remaining: HeadsAndTails;
  private readonly byTardiness: boolean;
  private readonly byUnitPenalty: boolean;

  constructor(private readonly model: Model) {
    this.remaining = new HeadsAndTails(model);
    this.byTardiness = hasTardinessCost(model.problem);
    this.byUnitPenalty = hasUnitPenalty(model.problem);
  }

  of(state: State): Outlook {
    const { problem } = this.model;
    const { jobs, stages } = this.remaining.of(state);

    // Under any regular measure, a job pays at least what it would at its earliest completion.
    let { cost } = state;
    if (problem.cost) for (const job of jobs) cost += job.count * charge(problem, job.kind, job.earliest);
    const unspent = (problem.cost?.limit ?? 0n) - cost;
    if (unspent < 0n) return { cost };

    for (const job of jobs) {
      job.latest = this.latestCompletion(job, unspent);
      if (job.latest !== undefined && job.latest < job.earliest)
        return { cost, slack: job.latest - job.earliest };
    }

    let slack: bigint | undefined;
    let queueing = 0n;
    for (let stage = 0; stage < stages.length; stage++) {
      const machines = problem.shop ? [state.machines[stage]] : state.machines;
      const own = leastSlack(stages[stage], machines);
      if (own !== undefined) slack = min(slack ?? own, own);
      if (this.byTardiness) queueing = max(queueing, smithExcess(stages[stage], machines.length));
    }
    return { cost: cost + queueing, slack };
  }

  /** The job's deadline, or sooner if it would by itself use up more than the unspent cost. */
  private latestCompletion(job: RemainingJob, unspent: bigint): bigint | undefined {
    const { deadline, undated } = job.kind;
    const affordable = this.lastAffordable(job, unspent);
    if (undated) return affordable;
    return affordable === undefined ? deadline : min(deadline, affordable);
  }

  /** Covers tardiness and the unit penalty. Undefined under other measures, and where the job can afford any end. */
  private lastAffordable({ kind, earliest }: RemainingJob, unspent: bigint): bigint | undefined {
    const { due, weight } = kind;
    if (weight === 0n) return undefined;
    if (this.byTardiness) return max(due, earliest) + unspent / weight;
    if (this.byUnitPenalty && weight > unspent && earliest <= due) return due;
    return undefined;
  }
}

/**
 * The operations that must end by a date all run before it, and none before the first of their heads. The result is the
 * least, over all dates, of the machines' capacity in that interval less the work.
 */
function leastSlack(
  operations: readonly RemainingOperation[],
  machines: readonly Machine[],
): bigint | undefined {
  const dated = byDeadlines(operations);
  const groups = freeTogether(machines);
  let work = 0n;
  let from = dated[0]?.head;
  let least: bigint | undefined;
  for (const { job, head, time, deadline } of dated) {
    work += job.count === 1n ? time : job.count * time;
    if (head < from) from = head;
    let slack = -work;
    for (const { free, count } of groups) if (free < deadline) slack += count * (deadline - max(free, from));
    if (least === undefined || slack < least) least = slack;
  }
  return least;
}

/** Sets the deadline of each operation whose job has a latest completion, and lists those in order. */
function byDeadlines(operations: readonly RemainingOperation[]): RemainingOperation[] {
  const dated: RemainingOperation[] = [];
  let isSorted = true;
  for (const operation of operations) {
    const { latest } = operation.job;
    if (latest === undefined) continue;
    operation.deadline = operation.tail === 0n ? latest : latest - operation.tail;
    isSorted &&= dated.length === 0 || byDeadline(dated[dated.length - 1], operation) <= 0;
    dated.push(operation);
  }
  return isSorted ? dated : dated.sort(byDeadline);
}

const byDeadline = (a: RemainingOperation, b: RemainingOperation): number =>
  ascending(a.deadline, b.deadline) || ascending(b.head, a.head);

/** Machines that are free together count as one term, or thousands of them would multiply the work. */
function freeTogether(machines: readonly Machine[]): { free: bigint; count: bigint }[] {
  const groups: { free: bigint; count: bigint }[] = [];
  for (const { free } of machines) {
    const last = groups.at(-1);
    if (last?.free === free) last.count++;
    else groups.push({ free, count: 1n });
  }
  return groups;
}

/**
 * Under tardiness, what the jobs that are late already must pay, beyond their earliest completions, for waiting on each
 * other. Smith's order is best on one machine. On k machines, Σ wC ≥ (Smith's sum + (k − 1)/2 · Σ wp) / k (Eastman, Even
 * and Isaacs). A job that visits the stage more than once counts with its last visit.
 */
function smithExcess(operations: readonly RemainingOperation[], machines: number): bigint {
  const late = operations.filter(
    ({ job }, k) => job.kind.weight > 0n && job.kind.due <= job.earliest && operations[k + 1]?.job !== job,
  );
  if (late.length === 0) return 0n;
  late.sort((a, b) => ascending(a.time * b.job.kind.weight, b.time * a.job.kind.weight));
  const from = late.map(({ head }) => head).reduce(min);
  const k = BigInt(machines);
  let workBefore = 0n;
  // 2k times the bound on Σ wC, with the clock started at `from`.
  let scaledBound = 0n;
  // What turns that sum of ends into a sum of delays beyond the earliest completions.
  let offset = 0n;
  for (const { job, time, tail } of late) {
    const weight = job.count * job.kind.weight;
    scaledBound += weight * (2n * workBefore + time * (job.count + k));
    offset += weight * (from + tail - job.earliest);
    workBefore += job.count * time;
  }
  const roundedUp = -floorDiv(-scaledBound, 2n * k);
  return offset + roundedUp;
}
