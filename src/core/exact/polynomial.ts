import { exponentOf, leadingFirst, over } from './monomial.js';
import { printTerms } from './print-terms.js';
import { Rational } from './rational.js';
import { checkSize, collectLike, contentOf, costOf, productsOf, type Term } from './terms.js';
import type { Work } from './work.js';

/** An immutable polynomial in named variables, with rational coefficients. */
export class Polynomial {
  static readonly ZERO: Polynomial = Polynomial.of([]);
  static readonly ONE: Polynomial = Polynomial.constant(1n);

  private text?: string;
  private names?: string[];

  private constructor(
    /** Like terms are collected, and none is zero. */
    readonly terms: readonly Term[],
    /** What one pass over the terms costs, in steps of `Work`. */
    readonly cost: number,
  ) {}

  static of(terms: Iterable<Term>): Polynomial {
    return Polynomial.ofUnlike(collectLike(terms));
  }

  private static ofUnlike(terms: readonly Term[]): Polynomial {
    const kept = terms.filter(({ coefficient }) => coefficient.numerator !== 0n);
    kept.forEach(checkSize);
    return new Polynomial(kept, costOf(kept));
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
    if (this.isZero()) return other;
    if (other.isZero()) return this;
    return Polynomial.of(this.terms.concat(other.terms));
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
    if (this === Polynomial.ONE) return other;
    if (other === Polynomial.ONE) return this;
    const products = productsOf(this.terms, other.terms);
    // One term times unlike terms gives unlike terms.
    const areUnlike = this.terms.length === 1 || other.terms.length === 1;
    return areUnlike ? Polynomial.ofUnlike(products) : Polynomial.of(products);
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
    return contentOf(this.terms);
  }

  isZero(): boolean {
    return this.terms.length === 0;
  }

  equals(other: Polynomial): boolean {
    return this === other || (this.terms.length === other.terms.length && `${this}` === `${other}`);
  }

  /** A formula, highest degree first. Equal polynomials have equal texts. */
  toString(): string {
    return (this.text ??= printTerms(this.terms));
  }
}
