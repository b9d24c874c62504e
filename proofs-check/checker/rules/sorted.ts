import { ascending } from '../../../src/core/exact/integers.js';
import { duration } from '../../../src/model/scheduling/scaled.js';
import type { PosedJob, Problem } from '../problem.js';
import { need } from '../rejection.js';
import { needScope, type Scope } from '../scope.js';

const SCOPE: Scope = { costs: ['deadlines'], machines: ['one machine'], timesDependOn: ['position'] };

/**
 * Rule "sorted". Job j takes a_j + b_j·v + f(v) in position v, and all jobs are released together. If one order is
 * known to be feasible whenever any is, and it misses a deadline, then no schedule is feasible.
 */
export function checkSorted(problem: Problem): void {
  const { jobs } = problem;
  needScope('the rule "sorted"', SCOPE, problem);
  need(
    jobs.every((job) => job.release === 0n),
    '"sorted" needs equal release dates',
  );
  need(
    allShare(jobs, (job) => job.curve.table),
    '"sorted" needs times that differ only by constants and slopes',
  );
  const order = earliestDeadlineOrder(jobs) ?? fallingSlopeOrder(jobs);
  need(order, '"sorted" needs one slope or one deadline for all jobs');
  need(missesDeadline(order), 'the sorted order is on time');
}

/**
 * Lemma (earliest deadline first). If all jobs have one slope, and any order is feasible, so is the order by deadline.
 *
 * Proof. Swap two neighbours of which the first has the later deadline. They fill the same two positions, and their
 * times differ only by constants, so the pair ends when it did: by the earlier deadline. Both are thus on time, and no
 * other job moves. Such swaps sort the order.
 */
function earliestDeadlineOrder(jobs: readonly PosedJob[]): PosedJob[] | undefined {
  if (!allShare(jobs, (job) => job.curve.slope)) return undefined;
  return jobs.toSorted((a, b) => ascending(a.deadline, b.deadline));
}

/**
 * Lemma (steepest first). If all jobs have one deadline, and any order is feasible, so is the order by falling slope.
 *
 * Proof. Only the last end matters. It is Σ a_j + Σ f(v) + Σ b_j·v_j, where only the last sum depends on the order.
 * By the rearrangement inequality, that is least when the largest slopes have the smallest positions.
 */
function fallingSlopeOrder(jobs: readonly PosedJob[]): PosedJob[] | undefined {
  if (!allShare(jobs, (job) => job.deadline)) return undefined;
  return jobs.toSorted((a, b) => ascending(b.curve.slope, a.curve.slope));
}

/** Runs the jobs in this order from time 0. Of the copies of a job, the last ends latest. */
function missesDeadline(order: readonly PosedJob[]): boolean {
  let time = 0n;
  let done = 0;
  for (const { curve, count, deadline } of order) {
    time += duration(curve, done, count);
    done += count;
    if (time > deadline) return true;
  }
  return false;
}

const allShare = (jobs: readonly PosedJob[], part: (job: PosedJob) => unknown): boolean =>
  jobs.every((job) => part(job) === part(jobs[0]));
