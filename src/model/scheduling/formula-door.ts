import { InputError } from '../../core/errors.js';
import type { JobSet, TimeFormula } from './jobs.js';
import type { Bracket } from './scaled.js';

/**
 * The one door through which times given by formulas enter the job model. A caller hands it in, so that code which
 * takes it, the checker above all, imports nothing that reads a formula. It is never called for a job set whose times
 * are all constant or linear in the position. `formula-times/` holds what is behind it.
 */
export interface FormulaTimes {
  /** The text that stands for a formula in a digest. */
  text(p: TimeFormula): string;
  /** The jobs in whole numbers, with every time rounded down and with every time rounded up. */
  scale(jobSet: JobSet): Bracket;
  /** Refuses a time that uses the start, unless it is positive and a later start never gives an earlier end. */
  checkStartTimes(jobSet: JobSet, bracket: Bracket): void;
}

function refuse(): never {
  throw new InputError('a time is given by a formula, but only constant and linear times are read here');
}

/** The door, shut. */
export const NO_FORMULAS: FormulaTimes = { text: refuse, scale: refuse, checkStartTimes: refuse };
