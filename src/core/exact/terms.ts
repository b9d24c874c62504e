import { Stopped } from '../budget.js';
import { abs, gcd, lcm } from './integers.js';
import { type Monomial, printMonomial, times, totalDegree } from './monomial.js';
import { Rational } from './rational.js';

/** Past these a polynomial stops the search that made it. */
export const POLYNOMIAL_LIMITS = { terms: 20_000, degree: 200, digits: 500 } as const;

const TOO_LONG = 10n ** BigInt(POLYNOMIAL_LIMITS.digits);
const LONG = 1n << 128n;

export interface Term {
  readonly monomial: Monomial;
  readonly coefficient: Rational;
}

/** Adds up the terms that have one monomial. */
export function collectLike(terms: Iterable<Term>): Term[] {
  const collected = new Map<string, Term>();
  for (const term of terms) {
    const key = printMonomial(term.monomial);
    const like = collected.get(key);
    collected.set(
      key,
      like ? { monomial: like.monomial, coefficient: like.coefficient.add(term.coefficient) } : term,
    );
    if (collected.size > POLYNOMIAL_LIMITS.terms) throw new Stopped('size');
  }
  return [...collected.values()];
}

export function checkSize({ monomial, coefficient }: Term): void {
  const tooLong = abs(coefficient.numerator) >= TOO_LONG || coefficient.denominator >= TOO_LONG;
  if (tooLong || totalDegree(monomial) > POLYNOMIAL_LIMITS.degree) throw new Stopped('size');
}

/** The steps of one pass over the terms: reducing a long fraction takes many times a short one. */
export function costOf(terms: readonly Term[]): number {
  let cost = 1;
  for (const { monomial, coefficient } of terms)
    cost += (coefficient.denominator > LONG ? 50 : 1) + (monomial.length >> 2);
  return cost;
}

/** Each term of one list times each of the other. Like terms are not collected. */
export function productsOf(first: readonly Term[], second: readonly Term[]): Term[] {
  const products: Term[] = [];
  for (const a of first) {
    for (const b of second)
      products.push({
        monomial: times(a.monomial, b.monomial),
        coefficient: a.coefficient.mul(b.coefficient),
      });
  }
  return products;
}

/** The greatest common divisor of the numerators over the least common multiple of the denominators. */
export function contentOf(terms: readonly Term[]): Rational {
  let top = 0n;
  let bottom = 1n;
  for (const { coefficient } of terms) {
    top = gcd(top, coefficient.numerator);
    bottom = lcm(bottom, coefficient.denominator);
    if (bottom >= TOO_LONG) throw new Stopped('size');
  }
  return Rational.of(top || 1n, bottom);
}
