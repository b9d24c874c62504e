import { larger, Rational, smaller } from './rational.js';

/** The real numbers from `low` to `high`. A missing end is infinite. */
export interface Interval {
  readonly low?: Rational;
  readonly high?: Rational;
}

/** An interval with both ends. It also stands for one real number within it, known exactly if the ends are equal. */
export type Bounded = Required<Interval>;

export const EVERYTHING: Interval = {};
export const point = (value: Rational): Bounded => ({ low: value, high: value });
export const isPoint = ({ low, high }: Interval): boolean => !!low && !!high && low.equals(high);

export const atLeast = ({ low }: Interval, value: Rational): boolean =>
  low !== undefined && low.compare(value) >= 0;
export const atMost = ({ high }: Interval, value: Rational): boolean =>
  high !== undefined && high.compare(value) <= 0;
export const isPositive = ({ low }: Interval): boolean => low !== undefined && low.sign() > 0;
export const isNegative = ({ high }: Interval): boolean => high !== undefined && high.sign() < 0;

export function negated(a: Bounded): Bounded;
export function negated(a: Interval): Interval;
export function negated({ low, high }: Interval): Interval {
  return { low: high?.neg(), high: low?.neg() };
}

export function plus(a: Bounded, b: Bounded): Bounded;
export function plus(a: Interval, b: Interval): Interval;
export function plus(a: Interval, b: Interval): Interval {
  return { low: a.low && b.low && a.low.add(b.low), high: a.high && b.high && a.high.add(b.high) };
}

/** The least interval that holds both. */
export const hull = (a: Interval, b: Interval): Interval => ({
  low: a.low && b.low && smaller(a.low, b.low),
  high: a.high && b.high && larger(a.high, b.high),
});

/** The values of max(x, y), for x in `a` and y in `b`. */
export const greater = (a: Interval, b: Interval): Interval => ({
  low: a.low && b.low ? larger(a.low, b.low) : (a.low ?? b.low),
  high: a.high && b.high && larger(a.high, b.high),
});

/** A product takes its extremes at the ends of its factors. An infinite end times 0 counts as 0. */
export function times(a: Interval, b: Interval): Interval {
  const ends = ({ low, high }: Interval): { value?: Rational; sign: number }[] => [
    { value: low, sign: low?.sign() ?? -1 },
    { value: high, sign: high?.sign() ?? 1 },
  ];
  const finite: Rational[] = [];
  const infinite = new Set<number>();
  for (const x of ends(a)) {
    for (const y of ends(b)) {
      if (x.sign * y.sign === 0) finite.push(Rational.ZERO);
      else if (x.value && y.value) finite.push(x.value.mul(y.value));
      else infinite.add(x.sign * y.sign);
    }
  }
  return {
    low: infinite.has(-1) ? undefined : finite.reduce(smaller),
    high: infinite.has(1) ? undefined : finite.reduce(larger),
  };
}

/** The values of 1/x. They are unbounded where the interval holds 0. */
export function inverse(a: Interval): Interval {
  if (isNegative(a)) return negated(inverse(negated(a)));
  if (!isPositive(a)) return EVERYTHING;
  return { low: a.high ? Rational.ONE.div(a.high) : Rational.ZERO, high: Rational.ONE.div(a.low!) };
}

/** The range of an operation that takes its extremes at the corners of its arguments' box. */
export function overCorners(a: Bounded, b: Bounded, operate: (x: Rational, y: Rational) => Bounded): Bounded {
  const ends = (interval: Bounded): Rational[] =>
    isPoint(interval) ? [interval.low] : [interval.low, interval.high];
  const corners = ends(a).flatMap((x) => ends(b).map((y) => operate(x, y)));
  return { low: corners.map((c) => c.low).reduce(smaller), high: corners.map((c) => c.high).reduce(larger) };
}
