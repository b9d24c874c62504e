import type { Rational } from '../../core/exact/rational.js';
import type { Shop } from './jobs.js';

/** In position v a job takes `base + slope·v + table[v] - table[v - 1]`: a table holds running sums from table[0] = 0. */
export interface Curve {
  readonly base: bigint;
  readonly slope: bigint;
  /** Equal tables are one object. */
  readonly table?: readonly bigint[];
  /** A further part that depends on the start. `duration` leaves it out and `endOf` adds it. Equal ones are one object. */
  readonly timed?: Timed;
}

/** The part of a time that depends on the start, in scaled units. It is for starts that a schedule can have. */
export interface Timed {
  (start: bigint, position: number): bigint;
  readonly usesPosition: boolean;
  /** Where it is `offset + rate·start`, rounded to the grid. If `exact`, no start that a schedule can have needs rounding. */
  readonly line?: { readonly offset: bigint; readonly rate: Rational; readonly exact: boolean };
}

export interface ScaledOperation extends Curve {
  /** From 0. */
  readonly machine: number;
}

export interface ScaledJob extends Curve {
  readonly count: number;
  /** Never negative: the machine starts at 0. */
  readonly release: bigint;
  readonly due?: bigint;
  readonly deadline?: bigint;
  readonly weight: bigint;
  /** In a shop every job has them, and its own curve is 0. */
  readonly operations?: readonly ScaledOperation[];
}

/** A job set in whole numbers, in the same order and without its names. */
export interface ScaledJobs {
  /** Every time was multiplied by this. */
  readonly scale: bigint;
  /** Every weight was multiplied by this. */
  readonly weightScale: bigint;
  readonly n: number;
  readonly machines: number;
  /** Missing on one machine and on parallel machines. */
  readonly shop?: Shop;
  readonly jobs: readonly ScaledJob[];
}

/**
 * Irrational times give two job sets, one with every time rounded down and one rounded up. No objective falls
 * when a time rises, so the true value lies between theirs. With rational times they are one object.
 */
export interface Bracket {
  readonly low: ScaledJobs;
  readonly high: ScaledJobs;
}

/** The time that `count` jobs of one curve take in the positions that follow `done`. */
export function duration({ base, slope, table }: Curve, done: number, count: number): bigint {
  const linear =
    count === 1
      ? base + slope * BigInt(done + 1)
      : BigInt(count) * base + slope * ((BigInt(count) * BigInt(2 * done + count + 1)) >> 1n);
  return table ? linear + table[done + count] - table[done] : linear;
}

/** When `count` jobs of one curve end, if they follow `done` others on their machine and the first starts at `start`. */
export function endOf(curve: Curve, start: bigint, done: number, count: number = 1): bigint {
  if (!curve.timed) return start + duration(curve, done, count);
  let time = start;
  for (let v = done + 1; v <= done + count; v++) time += duration(curve, v - 1, 1) + curve.timed(time, v);
  return time;
}
