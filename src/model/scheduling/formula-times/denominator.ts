import { InputError } from '../../../core/errors.js';
import { lcm, max } from '../../../core/exact/integers.js';
import { isPoint } from '../../../core/exact/interval.js';
import { Rational } from '../../../core/exact/rational.js';
import { type Expr, modAsFloor, type Node } from '../../../core/formula/ast.js';
import { type Bindings } from '../../../core/formula/bindings.js';
import { Encloser } from '../../../core/formula/enclose.js';
import { LIMITS } from '../../../core/limits.js';
import { degreeOf } from './variables.js';

/** If the denominator of t divides D, that of a formula in t divides `factor·D^power`. */
export interface Denominator {
  readonly factor: bigint;
  readonly power: bigint;
}

/** The positions in which a part of a formula is evaluated. */
type Positions = readonly number[];

/** Past this a common denominator is given up, and times are rounded. */
export const TOO_FINE: bigint = 10n ** BigInt(LIMITS.digits >> 1);

const HIGHEST_EXPONENT = 64n;
const WHOLE: Denominator = { factor: 1n, power: 0n };

/** Serves for either of two values, and so for their sum and difference. */
export const either = (a: Denominator, b: Denominator): Denominator => ({
  factor: lcm(a.factor, b.factor),
  power: max(a.power, b.power),
});

const product = (a: Denominator, b: Denominator): Denominator => ({
  factor: a.factor * b.factor,
  power: a.power + b.power,
});

/** Bounds a time's denominator in the given positions. Undefined where it may be irrational, or divides by t. */
export function denominatorOf(expr: Expr, positions: Positions): Denominator | undefined {
  if (positions.length === 0) return WHOLE;
  if (degreeOf(expr, 't') === 0) return withoutStart(expr, positions);
  switch (expr.kind) {
    case 'number':
      return { factor: expr.value.denominator, power: 0n };
    case 'name':
      return { factor: 1n, power: 1n };
    case 'mod':
      return denominatorOf(modAsFloor(expr), positions);
    case 'negate':
      return denominatorOf(expr.operand, positions);
    case 'call': {
      const ofArguments = ofAny(expr.args, positions);
      return ofArguments && (expr.name === 'floor' || expr.name === 'ceil' ? WHOLE : ofArguments);
    }
    case 'binary':
      return ofBinary(expr, positions);
    case 'if':
      return byCases(expr, positions);
    case 'sum':
    case 'fold':
      return undefined;
  }
}

function ofAny(parts: readonly Expr[], positions: Positions): Denominator | undefined {
  const each = parts.map((part) => denominatorOf(part, positions));
  return each.every((denominator) => denominator !== undefined) ? each.reduce(either) : undefined;
}

function byCases(expr: Node<'if'>, positions: Positions): Denominator | undefined {
  try {
    const followsStart = degreeOf(expr.left, 't') + degreeOf(expr.right, 't') > 0;
    const mayTake = (branch: Expr, v: number): boolean =>
      followsStart || new Encloser().chosen(expr, inPosition(v)) === branch;
    const [first, second] = [expr.whenTrue, expr.whenFalse].map((branch) =>
      denominatorOf(
        branch,
        positions.filter((v) => mayTake(branch, v)),
      ),
    );
    return first && second && either(first, second);
  } catch (error) {
    // A branch need not have a value where it is not chosen.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const inPosition = (v: number): Bindings<Rational> => new Map([['v', Rational.from(v)]]);

function ofBinary({ operator, left, right }: Node<'binary'>, positions: Positions): Denominator | undefined {
  const first = denominatorOf(left, positions);
  if (!first) return undefined;
  switch (operator) {
    case '+':
    case '-':
    case '*': {
      const second = denominatorOf(right, positions);
      return second && (operator === '*' ? product(first, second) : either(first, second));
    }
    case '/': {
      const reciprocal = degreeOf(right, 't') === 0 ? withoutStart(right, positions, true) : undefined;
      return reciprocal && product(first, reciprocal);
    }
    case '^': {
      if (right.kind !== 'number' || !right.value.isInteger()) return undefined;
      const exponent = right.value.numerator;
      if (exponent < 0n || exponent > HIGHEST_EXPONENT) return undefined;
      return { factor: first.factor ** exponent, power: first.power * exponent };
    }
  }
}

/** For a part without t, or for its reciprocal: its values in all positions are computed. */
function withoutStart(part: Expr, positions: Positions, inverted: boolean = false): Denominator | undefined {
  let factor = 1n;
  for (const v of degreeOf(part, 'v') > 0 ? positions : [1]) {
    const value = new Encloser().enclose(part, inPosition(v));
    if (!isPoint(value) || factor > TOO_FINE || (inverted && value.low.sign() === 0)) return undefined;
    factor = lcm(factor, (inverted ? Rational.ONE.div(value.low) : value.low).denominator);
  }
  return { factor, power: 0n };
}
