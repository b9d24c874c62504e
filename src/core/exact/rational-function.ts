import { Stopped } from '../budget.js';
import { exponentOf, over } from './monomial.js';
import { Polynomial } from './polynomial.js';
import { POLYNOMIAL_LIMITS } from './terms.js';
import { Rational } from './rational.js';
import type { Work } from './work.js';

/** A factor of a denominator. Its coefficients are whole and coprime, and the leading one is positive. */
export interface Factor {
  readonly base: Polynomial;
  readonly power: number;
}

/** A polynomial over a product of factors. Keeping them apart gives small common denominators without a gcd. */
export class RationalFunction {
  constructor(
    readonly numerator: Polynomial,
    readonly factors: readonly Factor[] = [],
  ) {}

  /** Cancels what it can. The result has the same value only where no factor is zero. */
  static reduced(numerator: Polynomial, factors: readonly Factor[], work: Work): RationalFunction {
    const left = factors.flatMap(({ base, power }) => {
      if (power > POLYNOMIAL_LIMITS.degree) throw new Stopped('size');
      for (; power > 0; power--) {
        const quotient = numerator.divide(base, work);
        if (!quotient) return [{ base, power }];
        numerator = quotient;
      }
      return [];
    });
    return new RationalFunction(numerator, left);
  }

  add(other: RationalFunction, work: Work): RationalFunction {
    work.spend(this.numerator.cost + other.numerator.cost);
    if (this.factors.length + other.factors.length === 0)
      return new RationalFunction(this.numerator.add(other.numerator));
    const common = mergeFactors(this.factors, other.factors, Math.max, work);
    const raised = ({ numerator, factors }: RationalFunction): Polynomial =>
      numerator.mul(
        product(
          mergeFactors(common, factors, (all, own) => all - own, work),
          work,
        ),
        work,
      );
    return RationalFunction.reduced(raised(this).add(raised(other)), common, work);
  }

  sub(other: RationalFunction, work: Work): RationalFunction {
    return this.add(other.neg(), work);
  }

  neg(): RationalFunction {
    return new RationalFunction(this.numerator.neg(), this.factors);
  }

  mul(other: RationalFunction, work: Work): RationalFunction {
    const factors = mergeFactors(this.factors, other.factors, (a, b) => a + b, work);
    return RationalFunction.reduced(this.numerator.mul(other.numerator, work), factors, work);
  }

  /** For an exponent of at least 0. */
  pow(exponent: number, work: Work): RationalFunction {
    const factors = this.factors.map(({ base, power }) => ({ base, power: power * exponent }));
    return RationalFunction.reduced(this.numerator.pow(exponent, work), factors, work);
  }

  /** One over a function that is not zero. Variables that divide every term become factors of their own. */
  inverse(work: Work): RationalFunction {
    const { terms } = this.numerator;
    const shared = terms[0].monomial
      .map(([name]) => [name, Math.min(...terms.map((term) => exponentOf(term.monomial, name)))] as const)
      .filter(([, power]) => power > 0);
    const rest = Polynomial.of(terms.map((term) => ({ ...term, monomial: over(term.monomial, shared)! })));
    const unit = Rational.from(rest.leading().coefficient.sign()).div(rest.content());
    const factors = shared.map(([name, power]) => ({ base: Polynomial.variable(name), power }));
    if (!rest.asConstant()) factors.push({ base: rest.scale(unit), power: 1 });
    return new RationalFunction(product(this.factors, work).scale(unit), factors);
  }

  asPolynomial(): Polynomial | undefined {
    return this.factors.length === 0 ? this.numerator : undefined;
  }

  asConstant(): Rational | undefined {
    return this.asPolynomial()?.asConstant();
  }

  variables(): string[] {
    return [this.numerator, ...this.factors.map(({ base }) => base)].flatMap((part) => part.variables());
  }

  toString(): string {
    return this.factors.length === 0
      ? `${this.numerator}`
      : `(${this.numerator})/(${printFactors(this.factors)})`;
  }
}

export function product(factors: readonly Factor[], work: Work): Polynomial {
  return factors.reduce((all, { base, power }) => all.mul(base.pow(power, work), work), Polynomial.ONE);
}

/** Every factor of either list, with `combine` of its two powers. A missing factor has power 0. */
function mergeFactors(
  a: readonly Factor[],
  b: readonly Factor[],
  combine: (left: number, right: number) => number,
  work: Work,
): Factor[] {
  const powerIn = (list: readonly Factor[], base: Polynomial): number => {
    work.spend(list.length * base.cost);
    return list.find((factor) => factor.base.equals(base))?.power ?? 0;
  };
  return [...a, ...b.filter(({ base }) => powerIn(a, base) === 0)].map(({ base }) => ({
    base,
    power: combine(powerIn(a, base), powerIn(b, base)),
  }));
}

/** `m*(B*m + 3)^2`, and `1` for no factors. */
export function printFactors(factors: readonly Factor[]): string {
  const parts = factors.map(({ base, power }) => {
    const bare = /^[\p{L}\d_]+$/u.test(`${base}`) || (factors.length === 1 && power === 1);
    return (bare ? `${base}` : `(${base})`) + (power === 1 ? '' : `^${power}`);
  });
  return parts.join('*') || '1';
}
