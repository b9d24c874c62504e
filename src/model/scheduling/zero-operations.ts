import { InputError, quote } from '../../core/errors.js';
import { lineOf } from './formula-times/line.js';
import { isAlwaysZero } from './formula-times/zero.js';
import { isShop, type Job, type JobSet, machineCount, type Time } from './jobs.js';

/** Whether a time is shown to be 0 in every position and at every start. */
export function isZero(time: Time): boolean {
  const line = lineOf(time, 'v') ?? lineOf(time, 't');
  if (line) return line.every((part) => part.sign() === 0);
  return time.p !== undefined && isAlwaysZero(time.p);
}

export const hasZeroOperation = ({ jobs }: JobSet): boolean =>
  jobs.some(({ operations }) => operations?.some(isZero));

/** Whether a job would visit no machine if it skipped those where it takes 0. */
export const isEmpty = ({ operations }: Job): boolean =>
  operations !== undefined && operations.length > 0 && operations.every(isZero);

/** The jobs under `zero-operations: skip`. Their operations of length 0 are gone, so no solver needs to know of it. */
export function skipZeroOperations<Jobs extends JobSet>(jobSet: Jobs): Jobs {
  if (!isShop(jobSet)) return jobSet;
  const empty = jobSet.jobs.find(isEmpty);
  if (empty)
    throw new InputError(
      `every operation of job ${quote(empty.id)} takes 0, so under "zero-operations: skip" it visits no machine, which tripart does not model; leave the job out`,
    );
  const jobs = jobSet.jobs.map((job) => ({
    ...job,
    operations: job.operations?.filter((operation) => !isZero(operation)),
  }));
  // A machine that every job skips is still a machine of the shop.
  return { ...jobSet, jobs, machines: machineCount(jobSet), zeroOperations: 'skip' };
}
