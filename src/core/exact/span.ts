import { larger, Rational, smaller } from './rational.js';

/** The real numbers from `low` to `high`. A missing end is infinite. */
export interface Span {
  readonly low?: Rational;
  readonly high?: Rational;
}

export const EVERYTHING: Span = {};
export const only = (value: Rational): Span => ({ low: value, high: value });

export const atLeast = ({ low }: Span, value: Rational): boolean =>
  low !== undefined && low.compare(value) >= 0;
export const atMost = ({ high }: Span, value: Rational): boolean =>
  high !== undefined && high.compare(value) <= 0;
export const isPositive = ({ low }: Span): boolean => low !== undefined && low.sign() > 0;

export const negated = ({ low, high }: Span): Span => ({ low: high?.neg(), high: low?.neg() });
export const plus = (a: Span, b: Span): Span => ({
  low: a.low && b.low && a.low.add(b.low),
  high: a.high && b.high && a.high.add(b.high),
});
export const hull = (a: Span, b: Span): Span => ({
  low: a.low && b.low && smaller(a.low, b.low),
  high: a.high && b.high && larger(a.high, b.high),
});
export const greater = (a: Span, b: Span): Span => ({
  low: a.low && b.low ? larger(a.low, b.low) : (a.low ?? b.low),
  high: a.high && b.high && larger(a.high, b.high),
});

export function times(a: Span, b: Span): Span {
  const ends = ({ low, high }: Span): { value?: Rational; sign: number }[] => [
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

export function inverse(span: Span): Span {
  if (isPositive(span))
    return {
      low: span.high ? Rational.ONE.div(span.high) : Rational.ZERO,
      high: Rational.ONE.div(span.low!),
    };
  return isPositive(negated(span)) ? negated(inverse(negated(span))) : EVERYTHING;
}
