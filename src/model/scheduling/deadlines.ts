/**
 * What "the objective is at most `limit`" demands of each job alone, in the whole units of scaled jobs. It holds for
 * every measure. The checker derives the same on its own, and must not import this file.
 */
import { min } from '../../core/exact/integers.js';
import { dueUnder } from './cost.js';
import { measureRuleOf, type Objective, OBJECTIVE_RULES } from './objectives.js';
import type { ScaledJob } from './scaled.js';

type DatedJob = Pick<ScaledJob, 'base' | 'due' | 'deadline' | 'weight'>;

/** The date from which the objective counts a job's lateness. Undefined for a job that it never charges. */
export function chargedFrom(objective: Objective, job: DatedJob): bigint | undefined {
  const { measure, combine } = OBJECTIVE_RULES[objective];
  return combine === 'sum' && job.weight === 0n ? undefined : dueUnder(measure, job);
}

/** The least that a late job adds to a sum. Times are whole and costs regular, so it is the cost of one unit late. */
export const leastLateCost = (objective: Objective, job: DatedJob): bigint =>
  job.weight * measureRuleOf(objective).cost(1n, job.base);

/** Whether a job adds to a sum when it is late, and the limit leaves room for that. */
export const canAffordLateness = (objective: Objective, job: DatedJob, limit: bigint): boolean =>
  OBJECTIVE_RULES[objective].combine === 'sum' &&
  chargedFrom(objective, job) !== undefined &&
  leastLateCost(objective, job) <= limit;

/**
 * The job's own deadline, tightened by the limit. A limit on the largest cost gives every charged job a deadline.
 * A limit on a sum gives one to each charged job that cannot afford to be late. Undefined where there is neither.
 */
export function deadlineUnder(objective: Objective, job: DatedJob, limit: bigint): bigint | undefined {
  const due = chargedFrom(objective, job);
  if (due === undefined || canAffordLateness(objective, job, limit)) return job.deadline;
  const latest = OBJECTIVE_RULES[objective].combine === 'max' ? due + limit : due;
  return min(latest, job.deadline ?? latest);
}
