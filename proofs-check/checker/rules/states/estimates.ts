import { max, min } from '../../../../src/core/exact/integers.js';
import { unreachable } from '../../../../src/core/unreachable.js';
import { type Curve, duration, endOf } from '../../../../src/model/scheduling/scaled.js';
import type { PosedJob, Problem } from '../../problem.js';
import { type JobLeft, operationsLeft, type State } from './state.js';

/** What holds for an operation in every continuation of a state. Outside a shop, a job is one operation. */
export interface OperationEstimate {
  /** Its machine in a shop. Identical machines together are the one resource 0. */
  readonly resource: number;
  /** It starts at `head` or later, takes `time` or more, and ends at least `tail` before its job completes. */
  readonly head: bigint;
  readonly time: bigint;
  readonly tail: bigint;
}

/** What holds for each of `job.count` copies in every continuation of a state. */
export interface JobEstimate {
  readonly job: PosedJob;
  /** It completes at this time or later. */
  readonly earliest: bigint;
  readonly operations: readonly OperationEstimate[];
}

/** Work on a resource starts at `free` or later, in one of the positions `used` + 1 to `lastPosition`. */
interface Resource {
  readonly free: bigint;
  readonly used: number;
  readonly lastPosition: number;
}

export function estimatesOf(problem: Problem, state: State, jobs: readonly JobLeft[]): JobEstimate[] {
  const resources = resourcesOf(problem, state, jobs);
  return jobs.map((left) => headsAndTails(problem, resources, left));
}

function resourcesOf({ shop, n }: Problem, { machines }: State, jobs: readonly JobLeft[]): Resource[] {
  // Of identical machines, the first has filled the fewest positions.
  if (!shop)
    return [{ free: machines.map(({ free }) => free).reduce(min), used: machines[0].used, lastPosition: n }];
  const resources = machines.map(({ free, used }) => ({ free, used, lastPosition: used }));
  for (const left of jobs)
    for (const { operation } of operationsLeft(left))
      resources[operation.machine].lastPosition += left.job.count;
  return resources;
}

/**
 * Lemma (heads and tails). The estimate holds in every continuation.
 *
 * Proof. An operation waits for its machine and for its job to be ready. In a job shop it also waits for the job's
 * earlier operations, and the later ones follow it. A job completes no sooner than any of its operations ends. They
 * never overlap, so it also completes no sooner than it is ready plus all their times.
 */
function headsAndTails(problem: Problem, resources: readonly Resource[], left: JobLeft): JobEstimate {
  const { job, ready } = left;
  const inOrder = keepsListedOrder(problem);
  const curves = problem.shop
    ? operationsLeft(left).map(({ operation }) => ({ curve: operation, resource: operation.machine }))
    : [{ curve: job.curve, resource: 0 }];

  let lastEnd = ready;
  let totalTime = 0n;
  const operations = curves.map(({ curve, resource }) => {
    const head = max(resources[resource].free, inOrder ? lastEnd : ready);
    const { time, end } = leastTimeAndEnd(problem, curve, head, resources[resource]);
    lastEnd = max(lastEnd, end);
    totalTime += time;
    return { resource, head, time, tail: 0n };
  });
  if (inOrder)
    for (let k = operations.length - 2; k >= 0; k--)
      operations[k].tail = operations[k + 1].time + operations[k + 1].tail;
  return { job, earliest: max(lastEnd, ready + totalTime), operations };
}

function keepsListedOrder({ shop }: Problem): boolean {
  switch (shop) {
    case 'job':
      return true;
    case 'open':
    case undefined:
      return false;
    default:
      return unreachable(shop);
  }
}

/**
 * Lemma (least times). An operation that starts at `head` or later takes at least `time`, and ends at `end` or later.
 *
 * Proof. A time without t is at least its least value over the positions that are left. For a time in t, a later start
 * never gives an earlier end, so the end from `head` is the earliest if positions do not matter. The time itself may
 * shrink with a later start, unless it is a line in t that does not fall. In all other cases 0 is used.
 */
function leastTimeAndEnd(
  problem: Problem,
  curve: Curve,
  head: bigint,
  resource: Resource,
): { time: bigint; end: bigint } {
  if (!curve.timed) {
    const time = leastOverPositions(problem, curve, resource);
    return { time, end: head + time };
  }
  if (problem.positional) return { time: 0n, end: head };
  const end = endOf(curve, head, 0);
  const { line } = curve.timed;
  const neverShrinks = line !== undefined && line.rate.sign() >= 0;
  return { time: neverShrinks ? end - head : 0n, end };
}

/** A time that is linear in the position is least in the first or the last. A table is scanned. */
function leastOverPositions({ spend }: Problem, curve: Curve, { used, lastPosition }: Resource): bigint {
  const timeIn = (position: number): bigint => duration(curve, position - 1, 1);
  let least = min(timeIn(used + 1), timeIn(lastPosition));
  if (curve.table)
    for (let position = used + 2; position < lastPosition; position++) least = min(least, timeIn(position));
  spend(curve.table ? lastPosition - used : 1);
  return least;
}
