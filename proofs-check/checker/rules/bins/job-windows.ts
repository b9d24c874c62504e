import { max, min } from '../../../../src/core/exact/integers.js';
import { isOneOf, type Objective, OBJECTIVE_RULES } from '../../../../src/model/scheduling/objectives.js';
import type { ScaledJob, ScaledJobs } from '../../../../src/model/scheduling/scaled.js';
import { whole } from '../../proof-fields.js';
import { need, Rejection } from '../../rejection.js';
import { type DueDates, type JobWindow, sumOverCopies, timeOf, totalWork } from './jobs.js';
import { NO_PACE, type Pace, windowsUnderSum } from './weighted-sum.js';

/**
 * Where the jobs lie. From here on the rule needs nothing else of the objective. A schedule "keeps the windows" if each
 * job runs within its own, except for jobs that `mayBeLate` and together take at most `lateCapacity`.
 */
export interface JobWindows {
  /** One for each job, and so for all its copies. */
  readonly windows: readonly JobWindow[];
  /** The most work that lies outside its windows. Only jobs that `mayBeLate` can. */
  readonly lateCapacity: bigint;
}

/**
 * Turns the limit on the objective into a window for each job. They hold in every schedule that meets the limit and
 * is left-shifted: no operation could start earlier without a change of order. Every objective is regular, so if any
 * schedule meets the limit, such a one does.
 *
 * This is the one place where the rule looks at the objective. It declines all but those listed here.
 */
export function jobWindowsOf(
  jobSet: ScaledJobs,
  objective: Objective,
  limit: bigint,
  givenPace: unknown,
): JobWindows {
  const { jobs, shop } = jobSet;
  const { measure, combine, name } = OBJECTIVE_RULES[objective];
  const windows = windowsWithinHorizon(jobs);
  // With the due date 0, a job's completion time is both its lateness and its tardiness.
  const dues = jobs.map((job) => (measure === 'completion' ? 0n : job.due));
  const paceRefused = 'a pace needs a weighted sum of times, and no shop';

  if (combine === 'sum' && isOneOf(measure, ['completion', 'tardiness'])) {
    need(givenPace === undefined || !shop, paceRefused);
    const pace = givenPace === undefined ? NO_PACE : paceOf(jobs, givenPace);
    return { windows: windowsUnderSum(jobSet, windows, dues, limit, pace), lateCapacity: 0n };
  }
  if (combine === 'max' && isOneOf(measure, ['completion', 'lateness'])) {
    need(givenPace === undefined, paceRefused);
    return { windows: windowsUnderMaximum(windows, dues, limit), lateCapacity: 0n };
  }
  if (combine === 'sum' && measure === 'late') {
    need(givenPace === undefined, paceRefused);
    const narrowed = windowsUnderUnitPenalty(jobSet, windows, limit);
    return { windows: narrowed, lateCapacity: lateCapacityOf(jobs, narrowed, limit) };
  }
  throw new Rejection(`the rule "bins" does not cover the objective ${name}`);
}

function paceOf(jobs: readonly ScaledJob[], given: unknown): Pace {
  const job = jobs[whole(given, 0, jobs.length - 1, 'the pace')];
  return { weight: job.weight, time: timeOf(job) };
}

/**
 * Lemma (horizon). A left-shifted schedule ends by the last release date plus all work.
 *
 * Proof. After the last release date some operation is running at every moment until all are done.
 */
export function windowsWithinHorizon(jobs: readonly ScaledJob[]): JobWindow[] {
  const horizon = jobs.map((job) => job.release).reduce(max) + totalWork(jobs);
  return jobs.map(({ release, deadline }) => ({
    earliestStart: release,
    latestEnd: min(deadline ?? horizon, horizon),
    mayBeLate: false,
  }));
}

/**
 * Lemma (maximum), for Lmax and Cmax. A job with a due date ends by that date plus the limit.
 *
 * Proof. Its lateness is at most the largest one.
 */
export function windowsUnderMaximum(
  windows: readonly JobWindow[],
  dues: DueDates,
  limit: bigint,
): JobWindow[] {
  return windows.map((window, j) => {
    const due = dues[j];
    return due === undefined ? window : { ...window, latestEnd: min(window.latestEnd, due + limit) };
  });
}

/**
 * Lemma (unit penalty), for ΣwU. A job that weighs more than the limit ends by its due date. Any other job with a due
 * date ends by it or is late.
 *
 * Proof. A late job costs its weight, and no cost is negative.
 *
 * In a shop the lighter jobs keep their wide windows instead, since the later lemmas let only whole jobs be late.
 */
export function windowsUnderUnitPenalty(
  { jobs, shop }: ScaledJobs,
  windows: readonly JobWindow[],
  limit: bigint,
): JobWindow[] {
  return windows.map((window, j) => {
    const { due, weight } = jobs[j];
    if (due === undefined) return window;
    const endOnTime = min(window.latestEnd, due);
    if (weight > limit) return { ...window, latestEnd: endOnTime };
    if (shop) return window;
    // A job that is sure to be late gets a window of length 0, since a negative length would refute the schedule.
    return { ...window, latestEnd: max(window.earliestStart, endOnTime), mayBeLate: true };
  });
}

/**
 * Lemma (late capacity), for ΣwU. The late jobs take at most the limit times the largest time per weight of a job that
 * may be late. They also take no longer than all such jobs, which is the only bound if one of them has no weight.
 *
 * Proof. Each takes at most its weight times that ratio, and their weights sum to at most the limit. Times are whole,
 * so the product may be rounded down.
 */
export function lateCapacityOf(
  jobs: readonly ScaledJob[],
  windows: readonly JobWindow[],
  limit: bigint,
): bigint {
  const candidates = jobs.filter((_, j) => windows[j].mayBeLate);
  const allWork = sumOverCopies(candidates, timeOf);
  if (candidates.some((job) => job.weight === 0n)) return allWork;
  const byWeight = candidates.map((job) => (limit * timeOf(job)) / job.weight).reduce(max, 0n);
  return min(allWork, byWeight);
}
