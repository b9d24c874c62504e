import type { Rational } from '../../../../core/exact/rational.js';
import type { Fact } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import { SIZE, TOTAL } from '../variables.js';
import type { Choice } from './pieces.js';

export interface Operation {
  /** Those that can run it, from 1: one in a shop, and all of them on parallel machines. */
  readonly machines: readonly number[];
  readonly time: Linear;
}

/** A time by which a job must end. */
export interface Limit {
  readonly date: Linear;
  /** It completes "must end by …". */
  readonly words: string;
}

/** A job of the frame, or the item of size x. The objective Cmax or Lmax has become one more limit. */
export interface Job {
  readonly name: string;
  readonly operations: readonly Operation[];
  readonly release: Linear;
  readonly limits: readonly Limit[];
  /** Only under weighted late jobs does a job have a due date, or a weight other than 0. */
  readonly due?: Linear;
  readonly weight: Linear;
}

/** A reduction as a fixed frame of jobs and one item for each size. */
export interface FrameGadget {
  readonly source: 'partition' | 'subset-sum';
  readonly shop?: 'job' | 'open';
  readonly machines: number;
  readonly frame: readonly Job[];
  /** Its times and its weight are a multiple of x plus a constant. Its dates may use all variables. */
  readonly item: Job;
  /** Under weighted late jobs: the weight that may be late. */
  readonly budget?: Linear;
  /** B in the variables of the proof. */
  readonly target: Linear;
  /** What holds of every instance that meets the assumptions, and of each floor, ceil, min and max in the formulas. */
  readonly facts: readonly Fact[];
  /** The cases of each min, max and if. */
  readonly choices: readonly Choice[];
}

export const slopeOf = (form: Linear): Rational => form.coefficientOf(SIZE);

/** The total of an item's time or weight over some items, from their total size and their number. */
export function overItems(form: Linear, size: Linear, number: Linear): Linear {
  return size.times(slopeOf(form)).plus(number, form.constant);
}

/** The least that an item's number can be, if its size is from 1 to `largest`. */
export function leastOf(form: Linear, largest: Linear = Linear.of(TOTAL)): Linear {
  return form.with(SIZE, slopeOf(form).sign() >= 0 ? Linear.ONE : largest);
}

export function greatestOf(form: Linear, largest: Linear = Linear.of(TOTAL)): Linear {
  return form.with(SIZE, slopeOf(form).sign() >= 0 ? largest : Linear.ONE);
}
