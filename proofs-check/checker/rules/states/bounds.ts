import { ascending, max, min } from '../../../../src/core/exact/integers.js';
import { isOneOf } from '../../../../src/model/scheduling/objectives.js';
import type { Problem } from '../../problem.js';
import { estimatesOf, type JobEstimate, type OperationEstimate } from './estimates.js';
import { budgetLeft, charge, type JobLeft, type Machine, type State } from './state.js';

/** Work that takes `time` or more in all, and must run between `head` and `deadline`. */
export interface DueWork {
  readonly head: bigint;
  readonly time: bigint;
  readonly deadline: bigint;
}

/** A job that pays for each unit by which it completes after `earliest`, and one of its operations. */
export interface TardyWork {
  readonly estimate: JobEstimate;
  readonly operation: OperationEstimate;
}

/**
 * Whether a bound shows that the state has no feasible continuation. The estimates hold on all machines and for all
 * times, so the bounds do too. Each says which measures it covers.
 */
export function exceedsBounds(problem: Problem, state: State, jobs: readonly JobLeft[]): boolean {
  const estimates = estimatesOf(problem, state, jobs);
  const slack = costSlack(problem, state, estimates);
  if (slack < 0n) return true;

  const resources = problem.shop ? state.machines.map((machine) => [machine]) : [state.machines];
  const dueWork = resources.map((): DueWork[] => []);
  for (const estimate of estimates) {
    const latest = latestCompletion(problem, estimate, slack);
    if (latest === undefined) continue;
    if (latest < estimate.earliest) return true;
    const copies = BigInt(estimate.job.count);
    for (const { resource, head, time, tail } of estimate.operations)
      dueWork[resource].push({ head, time: copies * time, deadline: latest - tail });
  }
  if (resources.some((machines, k) => isOverloaded(dueWork[k], machines))) return true;

  const tardyWork = tardyWorkOf(problem, estimates, resources.length);
  return resources.some((machines, k) => exceedsSmithBound(tardyWork[k], BigInt(machines.length), slack));
}

/**
 * Lemma (least costs), for any regular measure. Let the slack be what the limit leaves once every job pays for its
 * earliest completion. In a feasible continuation, the jobs together pay at most the slack on top of that. So there is
 * none if the slack is negative.
 *
 * Proof. No job completes earlier, and a later end never costs less.
 */
export function costSlack(problem: Problem, state: State, estimates: readonly JobEstimate[]): bigint {
  let slack = budgetLeft(problem, state);
  for (const { job, earliest } of estimates) slack -= BigInt(job.count) * charge(problem, job, earliest);
  return slack;
}

/** The time by which a job completes in every feasible continuation, if its deadline or the slack gives one. */
export function latestCompletion(problem: Problem, estimate: JobEstimate, slack: bigint): bigint | undefined {
  const { undated, deadline } = estimate.job;
  const affordable = latestAffordable(problem, estimate, slack);
  if (undated) return affordable;
  return affordable === undefined ? deadline : min(deadline, affordable);
}

/**
 * Lemma (latest affordable end), for the measures named below. Take a job of weight w > 0, due date d and earliest
 * completion E. Under tardiness it completes by max(d, E) + ⌊slack / w⌋. Under the unit penalty it completes by d, if
 * E ≤ d and w > slack.
 *
 * Proof. Otherwise this job alone pays more than the slack on top of what it pays at E.
 */
function latestAffordable(
  { cost }: Problem,
  { job, earliest }: JobEstimate,
  slack: bigint,
): bigint | undefined {
  const { weight, due } = job;
  if (!cost || weight === 0n) return undefined;
  if (isOneOf(cost.measure, ['tardiness', 'completion'])) return max(due, earliest) + slack / weight;
  if (isOneOf(cost.measure, ['late']) && earliest <= due && weight > slack) return due;
  return undefined;
}

/**
 * Lemma (overload). Take any work on a resource that is due by some date D, and let h be its earliest head. If it is
 * more than the machines can do between h and D, there is no feasible continuation.
 *
 * Proof. All of it runs between h and D. A machine that is free from f on offers D − max(f, h) of that, or nothing.
 */
export function isOverloaded(dueWork: readonly DueWork[], machines: readonly Machine[]): boolean {
  // There may be thousands of machines, but few times at which they come free.
  const machinesFreeAt = new Map<bigint, bigint>();
  for (const { free } of machines) machinesFreeAt.set(free, (machinesFreeAt.get(free) ?? 0n) + 1n);
  const capacity = (from: bigint, to: bigint): bigint => {
    let sum = 0n;
    for (const [free, count] of machinesFreeAt) sum += count * max(0n, to - max(free, from));
    return sum;
  };

  const byDeadline = dueWork.toSorted(
    (a, b) => ascending(a.deadline, b.deadline) || ascending(b.head, a.head),
  );
  let work = 0n;
  let firstHead: bigint | undefined;
  for (const { head, time, deadline } of byDeadline) {
    work += time;
    firstHead = min(firstHead ?? head, head);
    if (work > capacity(firstHead, deadline)) return true;
  }
  return false;
}

/** For each resource, the jobs that are sure to end at their due date or later. Empty but for the measures named. */
export function tardyWorkOf(
  { cost }: Problem,
  estimates: readonly JobEstimate[],
  resources: number,
): TardyWork[][] {
  const tardyWork = Array.from({ length: resources }, (): TardyWork[] => []);
  if (!cost || !isOneOf(cost.measure, ['tardiness', 'completion'])) return tardyWork;
  for (const estimate of estimates) {
    const { job, earliest, operations } = estimate;
    if (job.weight === 0n || earliest < job.due) continue;
    for (const operation of operations) {
      const list = tardyWork[operation.resource];
      // A job pays once, so only its last operation on a machine counts.
      if (list.at(-1)?.estimate === estimate) list.pop();
      list.push({ estimate, operation });
    }
  }
  return tardyWork;
}

/**
 * Lemma (Smith's bound, after Eastman, Even and Isaacs). Let operations with times p and weights w run on k machines
 * from time 0, and let S be their Σ wC on one machine in Smith's order, by falling w/p. Then
 * Σ wC ≥ (S + (k − 1)/2 · Σ wp) / k. If by this the tardy jobs pay more than the slack on top of their least costs,
 * there is no feasible continuation.
 *
 * Proof. Spread each weight evenly over the time in which its operation runs. Then Σ w·(C − p/2) is the sum of all
 * weight times the moment at which it is processed. At most k units of work are done in a unit of time, so that sum is
 * least if the densest work comes first, at the rate k. There it is (S − Σ wp/2) / k. Add Σ wp/2 to both sides.
 * Least times may stand for the true ones, since a shortened operation can start later and keep its end. The clock
 * starts at the earliest head, and a job completes at least its tail after its operation.
 */
export function exceedsSmithBound(tardyWork: readonly TardyWork[], k: bigint, slack: bigint): boolean {
  if (tardyWork.length === 0) return false;
  const firstHead = tardyWork.map(({ operation }) => operation.head).reduce(min);
  const inSmithOrder = tardyWork.toSorted((a, b) =>
    ascending(a.operation.time * b.estimate.job.weight, b.operation.time * a.estimate.job.weight),
  );

  let timeBefore = 0n;
  let smithSum = 0n;
  let weightedTimes = 0n;
  /** Σ w·(earliest head + tail − earliest): it turns Σ wC of the operations into what the jobs pay on top. */
  let shift = 0n;
  for (const { estimate, operation } of inSmithOrder) {
    const { weight } = estimate.job;
    const { time, tail } = operation;
    const copies = BigInt(estimate.job.count);
    smithSum += weight * (copies * timeBefore + (time * copies * (copies + 1n)) / 2n);
    weightedTimes += copies * weight * time;
    shift += copies * weight * (firstHead + tail - estimate.earliest);
    timeBefore += copies * time;
  }
  // Both sides are multiplied by 2k, to keep them whole.
  return 2n * smithSum + (k - 1n) * weightedTimes > 2n * k * (slack - shift);
}
