import { gcd, lcm } from '../../../../core/exact/integers.js';
import { type Exact, Rational } from '../../../../core/exact/rational.js';

/** An unknown of a proof, such as B or the start of an operation. */
export interface Variable {
  /** Its term in Coq. Two variables with one term are the same. */
  readonly coq: string;
  /** What a report calls it. */
  readonly name: string;
  readonly whole: boolean;
  /** Of the size or the number of a set of items. */
  readonly set?: {
    readonly measure: 'size' | 'number';
    /** A Coq function that tells whether an item is in the set. */
    readonly test: string;
    /** It completes "the items that …". */
    readonly words: string;
    /** The sum over the classes that make up the set. */
    readonly classes: Linear;
  };
}

export interface Term {
  readonly variable: Variable;
  readonly coefficient: Rational;
}

/** A constant plus multiples of variables. It is immutable, and no coefficient is 0. */
export class Linear {
  static readonly ZERO: Linear = new Linear(new Map(), Rational.ZERO);
  static readonly ONE: Linear = new Linear(new Map(), Rational.ONE);

  private constructor(
    private readonly byVariable: ReadonlyMap<string, Term>,
    readonly constant: Rational,
  ) {}

  static number(value: Exact): Linear {
    return new Linear(new Map(), Rational.from(value));
  }

  static of(variable: Variable): Linear {
    return new Linear(new Map([[variable.coq, { variable, coefficient: Rational.ONE }]]), Rational.ZERO);
  }

  static sum(parts: readonly Linear[]): Linear {
    return parts.reduce((sum, part) => sum.plus(part), Linear.ZERO);
  }

  get terms(): Term[] {
    return [...this.byVariable.values()];
  }

  get variables(): Variable[] {
    return this.terms.map(({ variable }) => variable);
  }

  isConstant(): boolean {
    return this.byVariable.size === 0;
  }

  isZero(): boolean {
    return this.isConstant() && this.constant.sign() === 0;
  }

  equals(other: Linear): boolean {
    return this.minus(other).isZero();
  }

  coefficientOf(variable: Variable): Rational {
    return this.byVariable.get(variable.coq)?.coefficient ?? Rational.ZERO;
  }

  /** This plus `factor` times `other`. */
  plus(other: Linear, factor: Rational = Rational.ONE): Linear {
    const terms = new Map(this.byVariable);
    for (const [key, { variable, coefficient }] of other.byVariable) {
      const sum = this.coefficientOf(variable).add(coefficient.mul(factor));
      if (sum.sign() === 0) terms.delete(key);
      else terms.set(key, { variable, coefficient: sum });
    }
    return new Linear(terms, this.constant.add(other.constant.mul(factor)));
  }

  minus(other: Linear): Linear {
    return this.plus(other, Rational.ONE.neg());
  }

  times(factor: Exact): Linear {
    return Linear.ZERO.plus(this, Rational.from(factor));
  }

  /** This with `value` in the place of a variable. */
  with(variable: Variable, value: Linear): Linear {
    const coefficient = this.coefficientOf(variable);
    return coefficient.sign() === 0 ? this : this.plus(value.minus(Linear.of(variable)), coefficient);
  }

  withoutConstant(): Linear {
    return new Linear(this.byVariable, Rational.ZERO);
  }

  at(valueOf: (variable: Variable) => Rational): Rational {
    let value = this.constant;
    for (const { variable, coefficient } of this.byVariable.values())
      value = value.add(coefficient.mul(valueOf(variable)));
    return value;
  }
}

/** The positive factor that makes these numbers whole and without a common divisor. One of them is not 0. */
export function factorToWhole(numbers: readonly Rational[]): Rational {
  const denominators = numbers.map(({ denominator }) => denominator).reduce(lcm);
  const numerators = numbers.map(({ numerator }) => numerator).reduce(gcd, 0n);
  return Rational.of(denominators, numerators);
}
