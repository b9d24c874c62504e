import type { ScaledJob } from '../../../model/scheduling/scaled.js';

/** When a job runs, in every schedule that meets the limit. */
export interface TimeWindow {
  readonly earliestStart: bigint;
  readonly latestEnd: bigint;
  /** Or else it is late, and its weight counts against the limit. */
  readonly optional?: boolean;
}

/** Counts every copy. */
export const sumOverJobs = (
  jobs: readonly ScaledJob[],
  part: (job: ScaledJob, k: number) => bigint,
): bigint => jobs.reduce((sum, job, k) => sum + BigInt(job.count) * part(job, k), 0n);
