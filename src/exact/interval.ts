import { Decimal } from 'decimal.js';
import { exactRoot } from './integers.js';
import { larger, Rational, smaller } from './rational.js';

/** A real number, known to lie between two rationals. They are equal when it is known exactly. */
export interface Interval {
  readonly low: Rational;
  readonly high: Rational;
}

export const point = (value: Rational): Interval => ({ low: value, high: value });
export const isPoint = ({ low, high }: Interval): boolean => low.equals(high);

/** The range of an operation that takes its extremes at the corners of its arguments' box. */
export function overCorners(
  a: Interval,
  b: Interval,
  operate: (x: Rational, y: Rational) => Interval,
): Interval {
  const ends = (interval: Interval): Rational[] =>
    isPoint(interval) ? [interval.low] : [interval.low, interval.high];
  const corners = ends(a).flatMap((x) => ends(b).map((y) => operate(x, y)));
  return { low: corners.map((c) => c.low).reduce(smaller), high: corners.map((c) => c.high).reduce(larger) };
}

/** `base` ≥ 0 to a fractional power, where that is rational. */
export function rationalPower(base: Rational, exponent: Rational): Rational | undefined {
  const top = exactRoot(base.numerator, exponent.denominator);
  const bottom = exactRoot(base.denominator, exponent.denominator);
  return top === undefined || bottom === undefined
    ? undefined
    : Rational.of(top, bottom).pow(exponent.numerator);
}

/** Certificates about irrational times are replayed on these bounds, so the two figures are part of their format. */
const KEPT_DIGITS = 40;
const Working = Decimal.clone({ precision: 60 });

/**
 * Bounds on an irrational power of a positive base. decimal.js rounds the two quotients and the power each to
 * within one unit of the 60th digit. Within the limits on exponents and digits that moves the result by less
 * than 10^-50 of itself, so widening by 10^-45 before rounding outward encloses the true value.
 */
export function enclosePower(base: Rational, exponent: Rational): Interval {
  const decimal = (value: Rational): Decimal => new Working(`${value.numerator}`).div(`${value.denominator}`);
  const power = decimal(base).pow(decimal(exponent));
  const error = power.mul('1e-45');
  return {
    low: Rational.from(power.sub(error).toSignificantDigits(KEPT_DIGITS, Decimal.ROUND_FLOOR).toString()),
    high: Rational.from(power.add(error).toSignificantDigits(KEPT_DIGITS, Decimal.ROUND_CEIL).toString()),
  };
}
