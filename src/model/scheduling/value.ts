import type { Answer } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import { Rational } from '../../core/exact/rational.js';
import { scoreOf, unitOf } from './cost.js';
import type { JobSet, Run } from './jobs.js';
import { type Objective, usesDueDates } from './objectives.js';
import { indexRuns } from './runs.js';
import type { Bracket } from './scaled.js';

/** One objective of a schedule. The two ends are equal unless times are irrational. */
export interface ScheduleValue {
  readonly low: Rational;
  readonly high: Rational;
  /** The first job that passes its deadline. It is not `sure` where irrational times leave that open. */
  readonly overdue?: { readonly id: string; readonly sure: boolean };
}

/** Times a schedule on both sides of the jobs' bracket. */
export function valueOf(
  jobSet: JobSet,
  { low, high }: Bracket,
  schedule: readonly Run[],
  objective: Objective,
): ScheduleValue {
  checkObjective(jobSet, objective);
  const indexed = indexRuns(jobSet, high, schedule);
  const slow = scoreOf(high, indexed, objective);
  const fast = low === high ? slow : scoreOf(low, indexed, objective);
  const most = Rational.of(slow.cost, unitOf(high, objective));
  const value = { low: low === high ? most : Rational.of(fast.cost, unitOf(low, objective)), high: most };
  const overdue = fast.overdue ?? slow.overdue;
  if (overdue === undefined) return value;
  return { ...value, overdue: { id: jobSet.jobs[overdue].id, sure: fast.overdue !== undefined } };
}

/** Whether a schedule keeps every deadline and has a value of at most `limit`. */
export function meets({ low, high, overdue }: ScheduleValue, limit: Rational): Answer {
  if (overdue?.sure || low.compare(limit) > 0) return 'no';
  return !overdue && high.compare(limit) <= 0 ? 'yes' : 'undecided';
}

export function checkObjective(jobSet: JobSet, objective: Objective): JobSet {
  if (!usesDueDates(objective) || jobSet.jobs.some((job) => job.due)) return jobSet;
  throw new InputError(
    `no job has a due date, which the objective ${objective} needs; give "due", or use --objective cmax`,
  );
}
