import { max, min } from '../../../core/exact/integers.js';
import { dueUnder } from '../../../model/scheduling/cost.js';
import { isOneOf, type Objective, OBJECTIVE_RULES } from '../../../model/scheduling/objectives.js';
import type { ScaledJob, ScaledJobs } from '../../../model/scheduling/scaled.js';
import { lengthOf } from '../problem.js';
import { byWeightedSum, commonPaces } from './weighted-sum.js';
import { sumOverJobs, type TimeWindow } from './window.js';

/** What "the objective is at most the limit" says about when each job runs. */
export interface TimeWindows {
  /** By job. */
  readonly windows: readonly TimeWindow[];
  /** The most work that the late ones among the optional jobs can have. */
  readonly lateCapacity?: bigint;
  /** The job whose weight per unit of time gave the windows, under a weighted sum of times. */
  readonly pace?: number;
}

/** Times are constant. Undefined for an objective that is not named here. */
export function timeWindowsOf(
  scaled: ScaledJobs,
  objective: Objective,
  limit: bigint,
): TimeWindows | undefined {
  const hard = hardWindows(scaled);
  const { measure, combine } = OBJECTIVE_RULES[objective];
  const dueOf = (job: ScaledJob): bigint | undefined => dueUnder(measure, job);
  if (combine === 'max' && isOneOf(measure, ['completion', 'lateness']))
    return underMaximum(scaled, hard, dueOf, limit);
  if (combine === 'sum' && isOneOf(measure, ['completion', 'tardiness']))
    return underWeightedSum(scaled, hard, dueOf, limit);
  if (combine === 'sum' && measure === 'late') return underUnitPenalties(scaled, hard, limit);
  return undefined;
}

/** From release to deadline, under any objective. */
function hardWindows({ jobs }: ScaledJobs): TimeWindow[] {
  // With every job as early as it can go, some machine is busy from the last release to the end.
  const horizon = jobs.map((job) => job.release).reduce(max) + sumOverJobs(jobs, lengthOf);
  return jobs.map((job) => ({
    earliestStart: job.release,
    latestEnd: min(horizon, job.deadline ?? horizon),
  }));
}

const endingBy = (window: TimeWindow, date: bigint): TimeWindow => ({
  ...window,
  latestEnd: min(window.latestEnd, date),
});

function underMaximum(
  { jobs }: ScaledJobs,
  hard: readonly TimeWindow[],
  dueOf: (job: ScaledJob) => bigint | undefined,
  limit: bigint,
): TimeWindows {
  const windows = jobs.map((job, k) => {
    const due = dueOf(job);
    return due === undefined ? hard[k] : endingBy(hard[k], due + limit);
  });
  return { windows };
}

/** Every pace gives true windows, so the narrowest are taken. */
function underWeightedSum(
  scaled: ScaledJobs,
  hard: readonly TimeWindow[],
  dueOf: (job: ScaledJob) => bigint | undefined,
  limit: bigint,
): TimeWindows {
  const totalWidth = ({ windows }: TimeWindows): bigint =>
    sumOverJobs(scaled.jobs, (_, k) => windows[k].latestEnd - windows[k].earliestStart);
  const paces = scaled.shop ? [undefined] : [undefined, ...commonPaces(scaled.jobs)];
  return paces
    .map((pace) => ({ pace, windows: byWeightedSum(scaled, hard, dueOf, limit, pace) }))
    .reduce((best, next) => (totalWidth(next) < totalWidth(best) ? next : best));
}

/** A job that weighs more than the limit is on time. Outside a shop, the others are optional. */
function underUnitPenalties(
  { jobs, shop }: ScaledJobs,
  hard: readonly TimeWindow[],
  limit: bigint,
): TimeWindows {
  const windows = jobs.map(({ due, weight, release }, k): TimeWindow => {
    if (due === undefined) return hard[k];
    if (weight > limit) return endingBy(hard[k], due);
    if (shop) return hard[k];
    return { earliestStart: release, latestEnd: max(release, min(hard[k].latestEnd, due)), optional: true };
  });
  const optional = jobs.filter((_, k) => windows[k].optional);
  if (optional.length === 0) return { windows };
  // Being late is cheapest in the job with the least weight per unit of time.
  const all = sumOverJobs(optional, lengthOf);
  const affordable = optional.map(({ base, weight }) =>
    weight === 0n ? all : min(all, (limit * base) / weight),
  );
  return { windows, lateCapacity: affordable.reduce(max) };
}
