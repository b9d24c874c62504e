/** What `zero-operations: skip` means for a gadget, beyond what it means for any jobs. */
import { larger, Rational } from '../../core/exact/rational.js';
import { type Job, type JobSet, type Run, weightOf } from '../scheduling/jobs.js';
import { type Objective, OBJECTIVE_RULES, usesDueDates } from '../scheduling/objectives.js';
import { isEmpty, isZero } from '../scheduling/zero-operations.js';

/**
 * A formula may make a job's every operation 0 on some instances. Such a job visits no machine and completes when it
 * is released. Where that breaks no date and costs nothing, the answer is the same without the job.
 */
export function vanishes(job: Job, objective: Objective, threshold: Rational): boolean {
  if (!isEmpty(job)) return false;
  const end = larger(job.release, Rational.ZERO);
  if (job.deadline && end.compare(job.deadline) > 0) return false;
  const due = usesDueDates(objective) ? job.due : Rational.ZERO;
  if (!due) return true;
  const lateness = end.sub(due);
  if (OBJECTIVE_RULES[objective].combine === 'max') return lateness.compare(threshold) <= 0;
  return lateness.sign() <= 0 || weightOf(job).sign() === 0;
}

/** Turns a schedule of the jobs as written into one of the jobs without their operations of length 0. */
export function withoutSkippedRuns(asWritten: JobSet, schedule: readonly Run[]): Run[] {
  const newNumbers = new Map(asWritten.jobs.map((job) => [job.id, numbersAfterSkipping(job)]));
  return schedule.flatMap((run) => {
    if (run.operation === undefined) return run;
    const operation = newNumbers.get(run.id)![run.operation - 1];
    return operation === undefined ? [] : { ...run, operation };
  });
}

/** For each operation its number among those that are left, from 1, or undefined if it is skipped. */
function numbersAfterSkipping({ operations }: Job): (number | undefined)[] {
  let kept = 0;
  return operations!.map((operation) => (isZero(operation) ? undefined : ++kept));
}
