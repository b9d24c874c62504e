import {
  atLeast,
  atMost,
  type Bounded,
  EVERYTHING,
  greater,
  hull,
  type Interval,
  inverse,
  isNegative,
  isPoint,
  isPositive,
  negated,
  plus,
  point,
  times,
} from '../exact/interval.js';
import { enclosePower } from '../exact/power.js';
import { Rational } from '../exact/rational.js';
import { applyBuiltIn, exactPower } from './operations.js';

/** While one variable moves within an interval: the values that a formula takes, and all its difference quotients. */
export interface Drift {
  readonly value: Interval;
  readonly slope: Interval;
}

const { ZERO, ONE } = Rational;
export const STILL: Bounded = point(ZERO);
export const UNKNOWN: Drift = { value: EVERYTHING, slope: EVERYTHING };

export const opposite = ({ value, slope }: Drift): Drift => ({
  value: negated(value),
  slope: negated(slope),
});
export const sum = (a: Drift, b: Drift): Drift => ({
  value: plus(a.value, b.value),
  slope: plus(a.slope, b.slope),
});
export const difference = (a: Drift, b: Drift): Drift => sum(a, opposite(b));
export const product = (a: Drift, b: Drift): Drift => ({
  value: times(a.value, b.value),
  slope: plus(times(a.slope, b.value), times(a.value, b.slope)),
});

export function reciprocal({ value, slope }: Drift): Drift {
  const inverted = inverse(value);
  return { value: inverted, slope: negated(times(slope, times(inverted, inverted))) };
}

export function maximum(a: Drift, b: Drift): Drift {
  if (b.value.high && atLeast(a.value, b.value.high)) return a;
  if (a.value.high && atLeast(b.value, a.value.high)) return b;
  return { value: greater(a.value, b.value), slope: hull(a.slope, b.slope) };
}

export const minimum = (a: Drift, b: Drift): Drift => opposite(maximum(opposite(a), opposite(b)));

/** Between two multiples of b it moves as a - b·k does. Across one it jumps, but stays between 0 and b. */
export function remainder(a: Drift, b: Drift): Drift {
  const quotient = call('floor', [product(a, reciprocal(b))]);
  const { value, slope } = difference(a, product(b, quotient));
  return { value: isPoint(quotient.value) ? value : hull(STILL, b.value), slope };
}

export function call(name: string, args: readonly Drift[]): Drift {
  if (name === 'max') return args.reduce(maximum);
  if (name === 'min') return args.reduce(minimum);
  if (name !== 'floor' && name !== 'ceil') return UNKNOWN;
  const [{ value, slope }] = args;
  const [low, high] = [value.low, value.high].map((end) => end && applyBuiltIn(name, [end]));
  if (low && high && low.equals(high)) return { value: point(low), slope: STILL };
  // A step has no bound on its quotient, but it goes the way that its argument does.
  return {
    value: { low, high },
    slope: { low: atLeast(slope, ZERO) ? ZERO : undefined, high: atMost(slope, ZERO) ? ZERO : undefined },
  };
}

function raised(base: Rational, exponent: Rational, place: string): Bounded {
  const exact = exactPower(base, exponent, place);
  return exact ? point(exact) : enclosePower(base, exponent);
}

/** The values of x^exponent for x in `base`. */
function powerOver(base: Interval, exponent: Rational, place: string): Interval {
  if (exponent.sign() === 0) return point(ONE);
  if (exponent.sign() < 0) {
    const divisor = powerOver(base, exponent.neg(), place);
    return divisor.low?.sign() === 0 ? { low: ZERO } : inverse(divisor);
  }
  if (atLeast(base, ZERO)) {
    const low = raised(base.low!, exponent, place).low;
    return { low, high: base.high && raised(base.high, exponent, place).high };
  }
  if (!exponent.isInteger()) return EVERYTHING;
  const absolute = greater(greater(base, negated(base)), STILL);
  const size = powerOver(absolute, exponent, place);
  return exponent.numerator % 2n === 0n ? size : hull(size, negated(size));
}

export function power({ value, slope }: Drift, exponent: Rational, place: string): Drift {
  // A negative power has a pole at 0, across which no derivative bounds the quotients.
  if (exponent.sign() < 0 && !isPositive(value) && !isNegative(value)) return UNKNOWN;
  return {
    value: powerOver(value, exponent, place),
    slope: times(times(point(exponent), powerOver(value, exponent.sub(ONE), place)), slope),
  };
}

export function exponential(base: Rational, exponent: Drift, place: string): Drift {
  if (base.compare(ONE) < 0) return exponential(ONE.div(base), opposite(exponent), place);
  const { low, high } = exponent.value;
  const value = {
    low: low ? raised(base, low, place).low : ZERO,
    high: high && raised(base, high, place).high,
  };
  // 1 - 1/b ≤ ln b ≤ b - 1.
  const logarithm = { low: ONE.sub(ONE.div(base)), high: base.sub(ONE) };
  return { value, slope: times(times(value, logarithm), exponent.slope) };
}

/** For a value that follows now `a` and now `b`, and never jumps between them. */
export const eitherOf = (a: Drift, b: Drift): Drift => ({
  value: hull(a.value, b.value),
  slope: hull(a.slope, b.slope),
});

/** Adds a jump whose height lies in `height`. It has no bound on its quotient, but only in its own direction. */
export const withJump = ({ value, slope }: Drift, height: Interval): Drift => ({
  value,
  slope: {
    low: atLeast(height, ZERO) ? slope.low : undefined,
    high: atMost(height, ZERO) ? slope.high : undefined,
  },
});
