import { Rational } from '../../core/exact/rational.js';

/** The bound O(m^a B^b), as its two exponents. Without triples m stands for n, and a free B for the largest number. */
export interface Degrees {
  readonly m: number;
  readonly B: number;
}

export const CONSTANT: Degrees = { m: 0, B: 0 };

/** The factor in a lower bound. Any would do: it only has to be small enough for the formulas that people write. */
export const SMALL: Rational = Rational.of(1n, 10n ** 9n);

/** The degrees of a × b^power. */
export const times = (a: Degrees, b: Degrees, power: number = 1): Degrees => ({
  m: a.m + b.m * power,
  B: a.B + b.B * power,
});

/** Bounds each of them, since m and B are at least 1. */
export const highest = (all: readonly Degrees[]): Degrees =>
  all.length === 0 ? CONSTANT : all.reduce((a, b) => ({ m: Math.max(a.m, b.m), B: Math.max(a.B, b.B) }));

/** Whole numbers that depend on the instance alone, each under a name of its own. */
export type Divisors = ReadonlyMap<string, { readonly size: Degrees; readonly power: number }>;

/** What is known of all the values that a formula takes on one instance. */
export interface Magnitude {
  readonly size: Degrees;
  /** Their product, times a constant, makes every one of the values whole. */
  readonly divisors: Divisors;
  /** Why no common denominator is known, in which case `divisors` says nothing. */
  readonly unscalable?: string;
  /** It has only one value on an instance. */
  readonly fixed: boolean;
}

/** No polynomial was found that bounds a formula. */
export class Unbounded extends Error {}

/** A common multiple by default, and with a sum for `combine` a product. */
export function mergeDivisors(
  all: readonly Divisors[],
  combine: (a: number, b: number) => number = Math.max,
): Divisors {
  const merged = new Map<string, { size: Degrees; power: number }>();
  for (const divisors of all) {
    for (const [name, { size, power }] of divisors)
      merged.set(name, { size, power: combine(merged.get(name)?.power ?? 0, power) });
  }
  return merged;
}

export const productOf = (divisors: Divisors): Degrees =>
  [...divisors.values()].reduce((all, { size, power }) => times(all, size, power), CONSTANT);

/** Of a sum, a minimum or a maximum of a fixed number of parts. */
export const either = (parts: readonly Magnitude[]): Magnitude => ({
  size: highest(parts.map(({ size }) => size)),
  divisors: mergeDivisors(parts.map(({ divisors }) => divisors)),
  unscalable: parts.find(({ unscalable }) => unscalable)?.unscalable,
  fixed: parts.every(({ fixed }) => fixed),
});

export const multiplied = (a: Magnitude, b: Magnitude): Magnitude => ({
  ...either([a, b]),
  size: times(a.size, b.size),
  divisors: mergeDivisors([a.divisors, b.divisors], (x, y) => x + y),
});

/** Of a product of k such values. */
export const raised = ({ size, divisors, unscalable, fixed }: Magnitude, k: number): Magnitude => ({
  size: times(CONSTANT, size, k),
  divisors: new Map([...divisors].map(([name, divisor]) => [name, { ...divisor, power: divisor.power * k }])),
  unscalable,
  fixed,
});

/** Of whole numbers. One that is not 0 is at least 1 in size, so no degree is negative. */
export const whole = (size: Degrees, fixed: boolean): Magnitude => ({
  size: highest([size, CONSTANT]),
  divisors: new Map(),
  fixed,
});

export const varyingDivisor = (divisor: string): string =>
  `it divides by ${divisor}, which differs from job to job or from term to term, so the common denominator may grow exponentially`;
