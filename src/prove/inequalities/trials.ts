import type { Rational } from '../../core/exact/rational.js';
import type { Work } from '../../core/exact/work.js';
import type { Point } from './positivity.js';

/** An instance on which a statement is evaluated. */
export interface Trial {
  /** The counter and B, which say the instance in a counterexample. */
  readonly shown: Readonly<Record<string, Rational>>;
  readonly count: bigint;
  /** False for a B that no sizes fit. */
  readonly hasInstance: boolean;
  /** For an index from 1 to `count`. */
  size(j: bigint): bigint;
  /** All the sizes, if they are few enough to list. */
  sizes(): readonly bigint[] | undefined;
}

/** A count and a scale, such as m and B, from which a few instances are made. */
export type Seed = readonly [bigint, bigint];

/** Where to look for a counterexample among the instances of one source. */
export interface Trials {
  readonly small: readonly Seed[];
  readonly rest: readonly Seed[];
  readonly least: Seed;
  at(seed: Seed, usesSizes: boolean, work: Work): Iterable<Trial>;
  /** Seeds and instances near a point at which the prover's reading of a statement is false. */
  near(suspect: Point, work: Work): { seeds?: Seed[]; trials?: Trial[] };
}

export const wholeNumbers = (from: number, to: number): bigint[] =>
  Array.from({ length: to - from + 1 }, (_, k) => BigInt(from + k));

export const powersOfTen = (...exponents: number[]): bigint[] => exponents.map((k) => 10n ** BigInt(k));

export const seedsOf = (counts: readonly bigint[], scales: readonly bigint[]): Seed[] =>
  counts.flatMap((count) => scales.map((scale): Seed => [count, scale]));
