import { floorDiv, max, min } from '../../../../src/core/exact/integers.js';
import type { ScaledJob, ScaledJobs } from '../../../../src/model/scheduling/scaled.js';
import { firstWhole } from '../../binary-search.js';
import { type DueDates, type JobWindow, sumOverCopies, timeOf, totalWork } from './jobs.js';

/**
 * Windows from a limit on ΣwT, and so on ΣwC, whose due dates are 0. The lemmas hold for no other measure.
 *
 * Job j has the time p_j and ends at C_j. For any pace (w, p), the cost splits into a shared term and own terms:
 *
 *     p · cost  =  w · Σ p_j C_j  +  Σ g_j(C_j),     where g_j(C) = p · w_j · max(0, C − d_j) − w · p_j · C.
 *
 * The shared term hardly depends on the order of the jobs, and each own term depends on one job alone.
 */

/** A weight per unit of time, as a fraction. The weight is not negative and the time is positive. */
export interface Pace {
  readonly weight: bigint;
  readonly time: bigint;
}

/** The only pace of a shop. The shared term is then 0, and each own term is its job's cost. */
export const NO_PACE: Pace = { weight: 0n, time: 1n };

/** The function g of a job: two lines that meet at `corner`. It is convex, since the second slope is no less. */
interface OwnTerm {
  readonly corner: bigint;
  readonly atCorner: bigint;
  readonly slopeBefore: bigint;
  readonly slopeAfter: bigint;
}

/** Narrows the windows to those in which no term passes its lower bound by more than the cost slack. */
export function windowsUnderSum(
  jobSet: ScaledJobs,
  windows: readonly JobWindow[],
  dues: DueDates,
  limit: bigint,
  pace: Pace,
): JobWindow[] {
  const { jobs } = jobSet;
  const terms = jobs.map((job, j) => ownTermOf(job, dues[j], pace));
  const leastValues = jobs.map((job, j) => leastValue(terms[j], windows[j], timeOf(job)));

  const k = BigInt(jobSet.machines);
  const slackTimes2k = costSlackTimes2k(jobs, k, pace, leastValues, limit);
  // No job fits in a window of negative length.
  if (slackTimes2k < 0n)
    return windows.map((window) => ({ ...window, latestEnd: window.earliestStart - 1n }));

  const slack = slackTimes2k / (2n * k);
  const makespan = latestMakespan(jobs, k, pace, slackTimes2k);
  return windows.map((window, j) => {
    const narrowed = windowWhereAtMost(terms[j], leastValues[j] + slack, window, timeOf(jobs[j]));
    return makespan === undefined ? narrowed : { ...narrowed, latestEnd: min(narrowed.latestEnd, makespan) };
  });
}

/**
 * Lemma (cost slack). Let the slack be p · limit less the sum of each term's lower bound. If it is negative, no
 * schedule meets the limit. Otherwise, in one that does, each term is at most its own lower bound plus the slack.
 *
 * Proof. The terms sum to at most p · limit, and each of the others is at least its lower bound.
 *
 * `leastValues` are the lower bounds of the own terms. On k machines, the slack is kept times 2k to make it whole. In a
 * shop the shared term is 0, whatever k is.
 */
export function costSlackTimes2k(
  jobs: readonly ScaledJob[],
  k: bigint,
  pace: Pace,
  leastValues: readonly bigint[],
  limit: bigint,
): bigint {
  const afterOwnTerms = pace.time * limit - sumOverCopies(jobs, (_, j) => leastValues[j]);
  return 2n * k * afterOwnTerms - pace.weight * leastSharedSumTimes2k(jobs, k);
}

export function ownTermOf(job: ScaledJob, due: bigint | undefined, pace: Pace): OwnTerm {
  const slopeBefore = -pace.weight * timeOf(job);
  // Without a due date the term is one line.
  if (due === undefined) return { corner: 0n, atCorner: 0n, slopeBefore, slopeAfter: slopeBefore };
  const slopeAfter = slopeBefore + pace.time * job.weight;
  return { corner: due, atCorner: slopeBefore * due, slopeBefore, slopeAfter };
}

/**
 * Lemma (least own term). Over the ends that a window allows, g is least at the first, at the last, or at its corner.
 *
 * Proof. Between those points it is linear.
 */
export function leastValue(term: OwnTerm, { earliestStart, latestEnd }: JobWindow, time: bigint): bigint {
  const { corner, atCorner, slopeBefore, slopeAfter } = term;
  const valueAt = (end: bigint): bigint =>
    atCorner + (end - corner) * (end < corner ? slopeBefore : slopeAfter);
  const earliestEnd = earliestStart + time;
  const nearestToCorner = max(earliestEnd, min(corner, latestEnd));
  return [earliestEnd, nearestToCorner, latestEnd].map(valueAt).reduce(min);
}

/**
 * Lemma (shared term), outside shops. With the total work A on k machines, and the first release date s,
 *
 *     2 · Σ p_j C_j  ≥  2sA + Σ p_j² + A²/k.
 *
 * Proof. A machine that runs a load L from s without idle time has 2 · Σ p_j C_j = 2sL + Σ p_j² + L², in any order.
 * Idle time only adds to that. The loads sum to A, so their squares sum to at least A²/k.
 */
export function leastSharedSumTimes2k(jobs: readonly ScaledJob[], k: bigint): bigint {
  const work = totalWork(jobs);
  const squares = sumOverCopies(jobs, (job) => timeOf(job) ** 2n);
  return k * (2n * firstRelease(jobs) * work + squares) + work ** 2n;
}

/**
 * Lemma (own term). If g(C) ≤ most, then slope · (C − corner) ≤ most − g(corner) for both slopes of g. A positive
 * slope so bounds the end C from above, and a negative one from below.
 *
 * Proof. A convex function lies above each of its lines.
 *
 * A slope is negative only under a pace, and so outside shops. There a job starts exactly its time before it ends.
 */
export function windowWhereAtMost(term: OwnTerm, most: bigint, window: JobWindow, time: bigint): JobWindow {
  const rise = most - term.atCorner;
  let { earliestStart, latestEnd } = window;
  for (const slope of [term.slopeBefore, term.slopeAfter]) {
    if (slope > 0n) latestEnd = min(latestEnd, term.corner + floorDiv(rise, slope));
    if (slope < 0n) earliestStart = max(earliestStart, term.corner - floorDiv(rise, -slope) - time);
  }
  return { ...window, earliestStart, latestEnd };
}

/** A time by which all jobs end, if the slack of the shared term gives one. */
function latestMakespan(
  jobs: readonly ScaledJob[],
  k: bigint,
  pace: Pace,
  slackTimes2k: bigint,
): bigint | undefined {
  if (pace.weight === 0n) return undefined;
  const start = firstRelease(jobs);
  if (k === 1n) return start + totalWork(jobs) + mostIdleTime(jobs, pace, slackTimes2k);
  if (jobs.every((job) => job.release === start)) return start + largestLoad(jobs, k, pace, slackTimes2k);
  return undefined;
}

/**
 * Lemma (idle time), for one machine. The idle time I between the first release date and the last end has
 * w · I · (the shortest time) ≤ slack.
 *
 * Proof. The last job ends I later than without idle time, which adds its time times I to Σ p_j C_j.
 */
export function mostIdleTime(jobs: readonly ScaledJob[], pace: Pace, slackTimes2: bigint): bigint {
  const shortest = jobs.map(timeOf).reduce(min);
  return slackTimes2 / (2n * pace.weight * shortest);
}

/**
 * Lemma (largest load), for k > 1 parallel machines and one release date. Each machine's load L has
 * w · (kL − A)² ≤ (k − 1) · 2k · slack. A left-shifted schedule has no idle time, so it ends with the largest load.
 *
 * Proof. The other machines share A − L, so the squares of the loads sum to at least L² + (A − L)²/(k − 1). That is
 * A²/k + (kL − A)²/(k(k − 1)). The shared term therefore passes its bound by at least w · (kL − A)²/(2k(k − 1)).
 */
export function largestLoad(jobs: readonly ScaledJob[], k: bigint, pace: Pace, slackTimes2k: bigint): bigint {
  const work = totalWork(jobs);
  const isTooLarge = (load: bigint): boolean =>
    pace.weight * (k * load - work) ** 2n > (k - 1n) * slackTimes2k;
  // Above the mean load, the left side rises with the load.
  return firstWhole(work / k + 1n, work + slackTimes2k + 1n, isTooLarge) - 1n;
}

function firstRelease(jobs: readonly ScaledJob[]): bigint {
  return jobs.map((job) => job.release).reduce(min);
}
