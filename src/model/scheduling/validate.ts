import { FORMULA_TIMES } from './formula-times/index.js';
import type { JobSet } from './jobs.js';
import { prepareJobs } from './prepare.js';
import type { Bracket } from './scaled.js';

/** Any job set in whole numbers, once it has been found valid. */
export const scaled = (jobSet: JobSet): Bracket => prepareJobs(jobSet, FORMULA_TIMES);

/** The one validator, for files, gadgets and the library. `prepareJobs` says what it ensures. */
export function validateJobs(jobSet: JobSet): JobSet {
  scaled(jobSet);
  return jobSet;
}
