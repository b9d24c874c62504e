import { charge } from '../charge.js';
import { InputError } from '../errors.js';
import { type Interval } from '../exact/interval.js';
import { LIMITS } from '../limits.js';
import { abs, bitLength, max } from '../exact/integers.js';
import { rationalPower } from '../exact/power.js';
import { larger, Rational, smaller, tooManyDigits } from '../exact/rational.js';
import { type Fold, type FoldName, type Operator, type Relation, type Sum, writtenName } from './ast.js';

/** A power whose value is not rational. Only a processing time may have one. */
export class IrrationalError extends InputError {}

export function applyOperator(operator: Operator, left: Rational, right: Rational, place: string): Rational {
  switch (operator) {
    case '+':
      return left.add(right);
    case '-':
      return left.sub(right);
    case '*':
      return left.mul(right);
    case '/':
      if (right.sign() === 0) throw new InputError('division by zero', place);
      return left.div(right);
    case '^': {
      const value = exactPower(left, right, place);
      if (value) return value;
      throw new IrrationalError(
        `${left} to the power ${right} is irrational; only a processing time may be`,
        place,
      );
    }
  }
}

/** The power if it is rational. Its size is checked before it is computed. */
export function exactPower(base: Rational, exponent: Rational, place: string): Rational | undefined {
  const size = abs(exponent.numerator) / exponent.denominator;
  if (size > BigInt(LIMITS.exponent))
    throw new InputError(`an exponent is past the limit of ${LIMITS.exponent}`, place);
  const bits = bitLength(max(abs(base.numerator), base.denominator)) - 1;
  if (bits * Number(size) > 4 * LIMITS.digits) throw tooManyDigits(place);
  if (base.sign() === 0 && exponent.sign() < 0) throw new InputError('division by zero', place);
  if (exponent.isInteger()) return base.pow(exponent.numerator);
  if (base.sign() < 0) throw new InputError(`the negative number ${base} has no power ${exponent}`, place);
  return rationalPower(base, exponent);
}

/** min, max, floor or ceil. Each is non-decreasing in every argument. */
export function applyBuiltIn(name: string, args: readonly Rational[]): Rational {
  if (name === 'min') return args.reduce(smaller);
  if (name === 'max') return args.reduce(larger);
  return Rational.of(name === 'floor' ? args[0].floor() : args[0].ceil());
}

export const holds = (left: Rational, relation: Relation, right: Rational): boolean =>
  holdsAtSign(relation, left.compare(right));

/** Whether a comparison holds where its left side less its right side has this sign. */
export function holdsAtSign(relation: Relation, sign: number): boolean {
  if (sign === 0) return relation.includes('=');
  return relation.startsWith(sign < 0 ? '<' : '>');
}

/** The same where that difference is only known to lie in an interval. Undefined unless all of it gives one answer. */
export function holdsThroughout(relation: Relation, { low, high }: Interval): boolean | undefined {
  const least = low?.sign() ?? -1;
  const most = high?.sign() ?? 1;
  const signs = [-1, 0, 1].filter((sign) => least <= sign && sign <= most);
  const answers = signs.map((sign) => holdsAtSign(relation, sign));
  return answers.every((answer) => answer === answers[0]) ? answers[0] : undefined;
}

/** The number of terms from `from` to `to`: none where they cross. */
export function termCount(from: Rational, to: Rational, place: string): bigint {
  if (!from.isInteger() || !to.isInteger()) {
    throw new InputError(`a range needs whole ends, but this one runs from ${from} to ${to}`, place);
  }
  return max(0n, to.numerator - from.numerator + 1n);
}

/** The remainder of floor division, which has the sign of the divisor. */
export function applyMod(left: Rational, right: Rational, place: string): Rational {
  return left.sub(right.mul(Rational.of(applyOperator('/', left, right, place).floor())));
}

type Combine = (a: Rational, b: Rational) => Rational;

const OVER_RANGE: Readonly<Record<FoldName | 'sum', { combine: Combine; empty?: Rational }>> = {
  sum: { combine: (a, b) => a.add(b), empty: Rational.ZERO },
  prod: { combine: (a, b) => a.mul(b), empty: Rational.ONE },
  maxof: { combine: larger },
  minof: { combine: smaller },
};

export const combinerOf = (expr: Sum | Fold): Combine => OVER_RANGE[writtenName(expr)].combine;

export function emptyValue(expr: Sum | Fold): Rational {
  const { empty } = OVER_RANGE[writtenName(expr)];
  if (empty) return empty;
  throw new InputError(`the range of this ${writtenName(expr)} is empty, so it has no value`, expr.at);
}

export function checkLength(expr: Sum | Fold, terms: bigint): void {
  if (terms <= BigInt(LIMITS.sumTerms)) return;
  throw new InputError(
    `this ${writtenName(expr)} has ${terms} terms and no closed form; the limit is ${LIMITS.sumTerms}`,
    expr.at,
  );
}

/** A step builds a fraction and compares it with the limit on digits. */
const WORK_PER_STEP = 6;

const LARGE = 1n << 256n;
const HUGE = 1n << 1500n;

/** Reducing a long fraction costs many times a short one. */
function stepsFor({ numerator, denominator }: Rational): number {
  const isShort = denominator <= LARGE && numerator <= LARGE && numerator >= -LARGE;
  if (isShort) return 1;
  if (denominator === 1n) return 10;
  return denominator > HUGE ? 5000 : 100;
}

/** Counts operations, so that no formula can keep tripart busy for long. */
export class Meter {
  private steps = 0;

  constructor(private readonly limit: number = LIMITS.formulaSteps) {}

  /** Records one operation by its result. */
  record(value: Rational, place: string): void {
    this.charge(stepsFor(value), place);
  }

  charge(steps: number, place: string): void {
    charge(steps * WORK_PER_STEP);
    this.steps += steps;
    if (this.steps <= this.limit) return;
    throw new InputError(`evaluating this takes more than ${this.limit} steps, which is the limit`, place);
  }
}
