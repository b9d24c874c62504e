import { Stopped } from '../budget.js';
import { abs, gcd, lcm } from './integers.js';
import {
  exponentOf,
  leadingFirst,
  type Monomial,
  over,
  printMonomial,
  times,
  totalDegree,
} from './monomial.js';
import { Rational } from './rational.js';
import type { Work } from './work.js';

/** Past these a polynomial stops the search that made it. */
export const POLYNOMIAL_LIMITS = { terms: 20_000, degree: 200, digits: 500 } as const;

const TOO_LONG = 10n ** BigInt(POLYNOMIAL_LIMITS.digits);
const LONG = 1n << 128n;

export interface Term {
  readonly monomial: Monomial;
  readonly coefficient: Rational;
}

/** An immutable polynomial in named variables, with rational coefficients. */
export class Polynomial {
  static readonly ZERO: Polynomial = Polynomial.of([]);
  static readonly ONE: Polynomial = Polynomial.constant(1n);

  private text?: string;
  private names?: string[];

  private constructor(
    /** Like terms are collected, and none is zero. */
    readonly terms: readonly Term[],
    /** What one pass over the terms costs: reducing a long fraction takes many times a short one. */
    readonly cost: number,
  ) {}

  static of(terms: Iterable<Term>): Polynomial {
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
    return Polynomial.ofUnlike([...collected.values()]);
  }

  private static ofUnlike(terms: readonly Term[]): Polynomial {
    const kept = terms.filter(({ coefficient }) => coefficient.numerator !== 0n);
    let cost = 1;
    for (const { monomial, coefficient } of kept) {
      const { numerator, denominator } = coefficient;
      const tooLong = abs(numerator) >= TOO_LONG || denominator >= TOO_LONG;
      if (tooLong || totalDegree(monomial) > POLYNOMIAL_LIMITS.degree) throw new Stopped('size');
      cost += (denominator > LONG ? 50 : 1) + (monomial.length >> 2);
    }
    return new Polynomial(kept, cost);
  }

  static constant(value: Rational | bigint): Polynomial {
    return Polynomial.ofUnlike([{ monomial: [], coefficient: Rational.from(value) }]);
  }

  static variable(name: string, exponent: number = 1): Polynomial {
    return Polynomial.ofUnlike([
      { monomial: exponent > 0 ? [[name, exponent]] : [], coefficient: Rational.ONE },
    ]);
  }

  static sum(parts: readonly Polynomial[]): Polynomial {
    return Polynomial.of(parts.flatMap(({ terms }) => terms));
  }

  add(other: Polynomial): Polynomial {
    return this.isZero() ? other : other.isZero() ? this : Polynomial.of(this.terms.concat(other.terms));
  }

  sub(other: Polynomial): Polynomial {
    return this.add(other.neg());
  }

  plus(constant: bigint): Polynomial {
    return this.add(Polynomial.constant(constant));
  }

  neg(): Polynomial {
    const terms = this.terms.map((term) => ({
      monomial: term.monomial,
      coefficient: term.coefficient.neg(),
    }));
    return new Polynomial(terms, this.cost);
  }

  scale(factor: Rational): Polynomial {
    return Polynomial.ofUnlike(
      this.terms.map((term) => ({ monomial: term.monomial, coefficient: term.coefficient.mul(factor) })),
    );
  }

  mul(other: Polynomial, work: Work): Polynomial {
    work.spend(this.cost * other.cost);
    if (this === Polynomial.ONE || other === Polynomial.ONE) return this === Polynomial.ONE ? other : this;
    const products: Term[] = [];
    for (const a of this.terms) {
      for (const b of other.terms)
        products.push({
          monomial: times(a.monomial, b.monomial),
          coefficient: a.coefficient.mul(b.coefficient),
        });
    }
    return this.terms.length === 1 || other.terms.length === 1
      ? Polynomial.ofUnlike(products)
      : Polynomial.of(products);
  }

  pow(exponent: number, work: Work): Polynomial {
    let power = Polynomial.ONE;
    for (let k = 0; k < exponent; k++) power = power.mul(this, work);
    return power;
  }

  /** The quotient, if the division leaves nothing over. */
  divide(divisor: Polynomial, work: Work): Polynomial | undefined {
    const lead = divisor.leading();
    const quotient: Term[] = [];
    let rest = Polynomial.ofUnlike(this.terms);
    while (!rest.isZero()) {
      work.spend(rest.cost);
      const top = rest.leading();
      const monomial = over(top.monomial, lead.monomial);
      if (!monomial) return undefined;
      quotient.push({ monomial, coefficient: top.coefficient.div(lead.coefficient) });
      rest = rest.sub(Polynomial.ofUnlike(quotient.slice(-1)).mul(divisor, work));
    }
    return Polynomial.ofUnlike(quotient);
  }

  /** Replaces variables, all at once. */
  substitute(values: ReadonlyMap<string, Polynomial>, work: Work): Polynomial {
    work.spend(this.cost);
    const variable = this.variables().find((name) => values.has(name));
    if (variable === undefined) return this;
    const value = values.get(variable)!;
    return this.coefficientsIn(variable).reduceRight(
      (sum, coefficient) => sum.mul(value, work).add(coefficient.substitute(values, work)),
      Polynomial.ZERO,
    );
  }

  valueAt(valueOf: (variable: string) => bigint, work: Work): Rational {
    work.spend(this.cost);
    return this.terms.reduce((sum, { monomial, coefficient }) => {
      const product = monomial.reduce((all, [name, k]) => all * valueOf(name) ** BigInt(k), 1n);
      return sum.add(coefficient.mul(Rational.of(product)));
    }, Rational.ZERO);
  }

  /** Entry k is the polynomial that multiplies `variable`^k. */
  coefficientsIn(variable: string): Polynomial[] {
    const groups = Array.from({ length: this.degreeIn(variable) + 1 }, (): Term[] => []);
    for (const { monomial, coefficient } of this.terms) {
      const rest = monomial.filter(([name]) => name !== variable);
      groups[exponentOf(monomial, variable)].push({ monomial: rest, coefficient });
    }
    return groups.map((group) => Polynomial.ofUnlike(group));
  }

  degreeIn(variable: string): number {
    return this.terms.reduce((most, { monomial }) => Math.max(most, exponentOf(monomial, variable)), 0);
  }

  variables(): readonly string[] {
    return (this.names ??= [
      ...new Set(this.terms.flatMap(({ monomial }) => monomial.map(([name]) => name))),
    ].sort());
  }

  filter(keep: (term: Term) => boolean): Polynomial {
    return Polynomial.ofUnlike(this.terms.filter(keep));
  }

  negativePart(): Polynomial {
    return this.filter(({ coefficient }) => coefficient.sign() < 0);
  }

  hasNegativeTerm(): boolean {
    return this.terms.some(({ coefficient }) => coefficient.sign() < 0);
  }

  /** Of a polynomial that is not zero. */
  leading(): Term {
    return this.terms.reduce((a, b) => (leadingFirst(a.monomial, b.monomial) <= 0 ? a : b));
  }

  constantTerm(): Rational {
    return this.terms.find(({ monomial }) => monomial.length === 0)?.coefficient ?? Rational.ZERO;
  }

  /** The value, if there is no variable. */
  asConstant(): Rational | undefined {
    return this.terms.every(({ monomial }) => monomial.length === 0) ? this.constantTerm() : undefined;
  }

  /** The positive number whose division leaves whole coefficients without a common factor. 1 for zero. */
  content(): Rational {
    let [top, bottom] = [0n, 1n];
    for (const { coefficient } of this.terms) {
      [top, bottom] = [gcd(top, coefficient.numerator), lcm(bottom, coefficient.denominator)];
      if (bottom >= TOO_LONG) throw new Stopped('size');
    }
    return Rational.of(top || 1n, bottom);
  }

  isZero(): boolean {
    return this.terms.length === 0;
  }

  equals(other: Polynomial): boolean {
    return this === other || (this.terms.length === other.terms.length && `${this}` === `${other}`);
  }

  /** A formula, highest degree first. Equal polynomials have equal texts. */
  toString(): string {
    return (this.text ??= this.print());
  }

  private print(): string {
    const sorted = this.terms.toSorted((a, b) => leadingFirst(a.monomial, b.monomial));
    // "m - i" reads better than "-i + m".
    const first = sorted.findIndex(({ coefficient }) => coefficient.sign() > 0);
    if (first > 0) sorted.unshift(...sorted.splice(first, 1));
    const parts = sorted.map(({ monomial, coefficient }, k) => {
      const negative = coefficient.sign() < 0;
      const size = negative ? coefficient.neg() : coefficient;
      const factors = [size.equals(Rational.ONE) && monomial.length > 0 ? '' : size, printMonomial(monomial)];
      const sign = k === 0 ? (negative ? '-' : '') : negative ? ' - ' : ' + ';
      return sign + factors.filter((factor) => factor !== '').join('*');
    });
    return parts.join('') || '0';
  }
}
