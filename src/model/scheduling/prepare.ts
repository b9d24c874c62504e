import type { FormulaTimes } from './formula-door.js';
import { hasFormula, type JobSet } from './jobs.js';
import { scaleJobs } from './scale.js';
import type { Bracket } from './scaled.js';
import { checkPositive, checkStructure } from './well-formed.js';

/** Only a job set that has passed every check is entered. */
const prepared = new WeakMap<JobSet, Bracket>();

/**
 * Refuses a job set that breaks the model, and gives any other in whole numbers. Solvers and the checker rely on this:
 * a job's time is positive, an operation's is not negative, and a later start never gives an earlier end.
 */
export function prepareJobs(jobSet: JobSet, formulas: FormulaTimes): Bracket {
  const known = prepared.get(jobSet);
  if (known) return known;
  checkStructure(jobSet);
  const bracket = hasFormula(jobSet) ? prepareWithFormulas(jobSet, formulas) : prepareWithout(jobSet);
  prepared.set(jobSet, bracket);
  return bracket;
}

function prepareWithout(jobSet: JobSet): Bracket {
  const jobs = scaleJobs(jobSet);
  const bracket = { low: jobs, high: jobs };
  checkPositive(jobSet, bracket);
  return bracket;
}

function prepareWithFormulas(jobSet: JobSet, formulas: FormulaTimes): Bracket {
  const bracket = formulas.scale(jobSet);
  checkPositive(jobSet, bracket);
  formulas.checkStartTimes(jobSet, bracket);
  return bracket;
}
