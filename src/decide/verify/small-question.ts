import { floorDiv } from '../../core/exact/integers.js';
import type { Gadget } from '../../model/gadget/build.js';
import { handlesEvery } from '../../model/scheduling/fields.js';
import { measureOf, unitOf } from '../../model/scheduling/cost.js';
import { canAffordLateness, deadlineUnder } from '../../model/scheduling/deadlines.js';
import { OBJECTIVE_RULES } from '../../model/scheduling/objectives.js';
import type { Curve, ScaledJob, ScaledJobs } from '../../model/scheduling/scaled.js';
import { scaled } from '../../model/scheduling/validate.js';

/** How far a walk through schedules goes. Work counts tries, not time, so no verdict depends on the machine. */
export interface WalkLimits {
  readonly operations: number;
  readonly work: number;
}

export const SMALL: WalkLimits = { operations: 24, work: 6_000 };

/** `accepted`: every schedule that meets the threshold was. `too-many`: so were all that were reached. */
export type WalkOutcome = 'accepted' | 'refused' | 'too-many';

/** Whether a schedule meets the threshold, in the form that a walk asks it: job by job. */
export interface SmallQuestion {
  /** With irrational times rounded up, so that what meets the threshold here truly does. */
  readonly model: ScaledJobs;
  /** False if they were rounded, which may hide a schedule that meets the threshold. */
  readonly isExact: boolean;
  readonly operations: number;
  /** By kind, from the job's own and from the threshold. */
  readonly deadlines: readonly (bigint | undefined)[];
  /** Missing where a schedule that keeps those deadlines meets the threshold. */
  readonly sum?: { readonly limit: bigint; costOf(job: ScaledJob, end: bigint): bigint };
}

/** Undefined where the jobs are too many for a walk. */
export function smallQuestion(jobSet: Gadget['jobs'], most: WalkLimits): SmallQuestion | undefined {
  // The walks time their schedules themselves.
  handlesEvery<
    keyof ScaledJob,
    keyof Curve | 'operations' | 'count' | 'release' | 'due' | 'deadline' | 'weight'
  >();
  const { objective, threshold } = jobSet;
  const { low, high: model } = scaled(jobSet);
  const operations = model.jobs.reduce((sum, job) => sum + job.count * (job.operations?.length ?? 1), 0);
  if (Math.max(operations, model.machines) > most.operations) return undefined;
  const limit = floorDiv(threshold.numerator * unitOf(model, objective), threshold.denominator);
  const { measure } = OBJECTIVE_RULES[objective];
  const costOf = (job: ScaledJob, end: bigint): bigint => job.weight * (measureOf(measure, job, end) ?? 0n);
  const sumMatters =
    OBJECTIVE_RULES[objective].combine === 'sum' &&
    (limit < 0n || model.jobs.some((job) => canAffordLateness(objective, job, limit)));
  return {
    model,
    isExact: low === model,
    operations,
    deadlines: model.jobs.map((job) => deadlineUnder(objective, job, limit)),
    sum: sumMatters ? { limit, costOf } : undefined,
  };
}

/** A time that a job or operation cannot beat, in any position and from any start. */
export const leastTime = ({ base, slope, table, timed }: Curve): bigint =>
  table || timed || slope < 0n ? 0n : base + slope;

export const passes = (end: bigint, deadline: bigint | undefined): boolean =>
  deadline !== undefined && end > deadline;
