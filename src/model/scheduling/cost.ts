import { InputError } from '../../core/errors.js';
import { max } from '../../core/exact/integers.js';
import { handlesEvery } from './fields.js';
import {
  countsJobs,
  isOneOf,
  type Measure,
  MEASURE_RULES,
  measureRuleOf,
  type Objective,
  OBJECTIVE_RULES,
  usesWeights,
} from './objectives.js';
import { endOf, type ScaledJob, type ScaledJobs, type Curve } from './scaled.js';
import { countAfter, type IndexedRun, type Placed, Timeline } from './timeline.js';

/** The date from which a measure counts a job's lateness. Undefined where it needs a due date and the job has none. */
export const dueUnder = (measure: Measure, { due }: Pick<ScaledJob, 'due'>): bigint | undefined =>
  MEASURE_RULES[measure].usesDueDates ? due : 0n;

/** What one job costs if it completes at `end`, before its weight. Undefined where it needs a due date and has none. */
export function measureOf(
  measure: Measure,
  job: Pick<ScaledJob, 'due' | 'base'>,
  end: bigint,
): bigint | undefined {
  const due = dueUnder(measure, job);
  // A measure that uses the length accepts only constant times, and a constant time is its `base`.
  return due === undefined ? undefined : MEASURE_RULES[measure].cost(end - due, job.base);
}

/** How every refusal of jobs by an objective that uses their length begins. */
export const lengthRequirement = (objective: Objective): string =>
  `the objective ${objective} is for jobs of one operation with constant times`;

/** Why the objective has no meaning for these jobs, if it has none. */
export function whyNotAccepted({ shop, jobs }: ScaledJobs, objective: Objective): string | undefined {
  if (!measureRuleOf(objective).usesLength) return undefined;
  const need = lengthRequirement(objective);
  if (shop) return `${need}, but these jobs are in a shop`;
  if (jobs.some(({ timed }) => timed)) return `${need}, but a time here depends on the start t`;
  if (jobs.some(({ slope, table }) => slope !== 0n || table))
    return `${need}, but a time here depends on the position v`;
  return undefined;
}

export function checkAccepted(jobs: ScaledJobs, objective: Objective): void {
  const refusal = whyNotAccepted(jobs, objective);
  if (refusal) throw new InputError(refusal);
}

/**
 * What one unit of the objective is worth once scaled. Every limit and every value is converted by this, so it is also
 * the place that refuses jobs for which the objective has no meaning.
 */
export function unitOf(jobs: ScaledJobs, objective: Objective): bigint {
  checkAccepted(jobs, objective);
  const costUnit = countsJobs(objective) ? 1n : jobs.scale;
  return usesWeights(objective) ? costUnit * jobs.weightScale : costUnit;
}

export interface Score {
  /** The objective, in units of `unitOf`. */
  readonly cost: bigint;
  /** The index of the first kind of job that passes its deadline, if one does. */
  readonly overdue?: number;
}

export function scoreOf(jobs: ScaledJobs, runs: readonly IndexedRun[], objective: Objective): Score {
  const { measure, combine } = OBJECTIVE_RULES[objective];
  // With the timeline, this defines what a schedule is worth: every field must have its meaning in one of the two.
  handlesEvery<
    keyof ScaledJob,
    keyof Curve | 'operations' | 'count' | 'release' | 'due' | 'deadline' | 'weight'
  >();
  const timeline = new Timeline(jobs);
  let cost: bigint | undefined;
  let overdue: number | undefined;
  for (const run of runs) {
    const placed = timeline.append(run);
    const { kind, end, completes } = placed;
    if (!completes) continue;
    if (kind.deadline !== undefined && end > kind.deadline) overdue ??= run.job;
    // The jobs of a run share a due date, so its last costs the most.
    const last = measureOf(measure, kind, end);
    if (last === undefined) continue;
    if (combine === 'max') cost = max(cost ?? last, last);
    else cost = (cost ?? 0n) + kind.weight * (run.count === 1 ? last : totalOf(measure, placed));
  }
  return { cost: cost ?? 0n, overdue };
}

/** The objective of a schedule, whether or not it keeps the deadlines. */
export const costOf = (jobs: ScaledJobs, runs: readonly IndexedRun[], objective: Objective): bigint =>
  scoreOf(jobs, runs, objective).cost;

/** The sum of a measure over a run's jobs. A run may hold 10^15 of them, so they are not visited one by one. */
function totalOf(measure: Measure, placed: Placed): bigint {
  if (!isOneOf(measure, ['completion', 'tardiness'])) return totalByHalving(measure, placed);
  // Under these two, a late job costs its lateness. The late jobs are the run's last ones.
  const due = dueUnder(measure, placed.kind)!;
  const late = measure === 'completion' ? placed.count : countAfter(placed, due);
  const endsOfLate = sumOfEnds(placed, placed.count) - sumOfEnds(placed, placed.count - late);
  return endsOfLate - BigInt(late) * due;
}

/** Costs never fall along a run. So if two jobs cost the same, all between them do. */
function totalByHalving(measure: Measure, { kind, curve, start, done, count }: Placed): bigint {
  const costOfJob = (k: number): bigint => measureOf(measure, kind, endOf(curve, start, done, k))!;
  const total = (first: number, last: number): bigint => {
    const least = costOfJob(first);
    if (least === costOfJob(last)) return least * BigInt(last - first + 1);
    const middle = Math.floor((first + last) / 2);
    return total(first, middle) + total(middle + 1, last);
  };
  return total(1, count);
}

/** Of a run's first `count` jobs. Linear times have a closed form, so a run may be of any length. */
function sumOfEnds({ curve, start, done }: Placed, count: number): bigint {
  if (!curve.table && !curve.timed) {
    const c = BigInt(count);
    const triangle = (c * (c + 1n)) / 2n;
    const firstWithoutSlope = curve.base + curve.slope * BigInt(done);
    return c * start + firstWithoutSlope * triangle + (curve.slope * triangle * (c + 2n)) / 3n;
  }
  let sum = 0n;
  let time = start;
  for (let k = 0; k < count; k++) {
    time = endOf(curve, time, done + k);
    sum += time;
  }
  return sum;
}
