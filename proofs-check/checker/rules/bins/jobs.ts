import type { ScaledJob } from '../../../../src/model/scheduling/scaled.js';

/** A job runs between these two times. If it `mayBeLate`, it does so or else is a late job, which may run anywhere. */
export interface JobWindow {
  readonly earliestStart: bigint;
  readonly latestEnd: bigint;
  readonly mayBeLate: boolean;
}

/** By job. A job without a due date costs nothing. */
export type DueDates = readonly (bigint | undefined)[];

/** The processing time of a job with constant times, over all its operations. */
export function timeOf(job: ScaledJob): bigint {
  return job.operations?.reduce((sum, { base }) => sum + base, 0n) ?? job.base;
}

export function sumOverCopies(
  jobs: readonly ScaledJob[],
  term: (job: ScaledJob, j: number) => bigint,
): bigint {
  return jobs.reduce((sum, job, j) => sum + BigInt(job.count) * term(job, j), 0n);
}

export const totalWork = (jobs: readonly ScaledJob[]): bigint => sumOverCopies(jobs, timeOf);
