import { createJobs, decide } from '../../../dist/index.js';

/** tripart gets the job file that CP-SAT's model is built from. Reading it is timed too, so nothing is cached. */
export function load() {
  return ({ jobFile }, timeLimit) =>
    () =>
      decide(createJobs(jobFile), jobFile.threshold, { timeLimit }).answer;
}
