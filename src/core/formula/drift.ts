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
import { type Expr, type Fold, type Node, type Sum, writtenName } from './ast.js';
import { type Bindings, inRange } from './bindings.js';
import { Encloser } from './enclose.js';
import { forEachFree } from './names.js';
import { applyBuiltIn, exactPower, termCount } from './operations.js';

/** While one variable moves within an interval: the values that a formula takes, and all its difference quotients. */
export interface Drift {
  readonly value: Interval;
  readonly slope: Interval;
}

const { ZERO, ONE } = Rational;
const STILL = point(ZERO);
/** Each term of a range is enclosed again for every interval that a caller tries. */
const MOST_TERMS = 100n;
const UNKNOWN: Drift = { value: EVERYTHING, slope: EVERYTHING };

/** Encloses a formula without definitions by the rules of derivatives, on intervals. The result may be too wide, never too narrow. */
export function driftOf(formula: Expr, variable: string, over: Interval, fixed: Bindings<Rational>): Drift {
  return new DriftReader(variable, over).read(formula, fixed);
}

class DriftReader {
  private readonly encloser = new Encloser();

  constructor(
    private readonly variable: string,
    private readonly over: Interval,
  ) {}

  read(expr: Expr, fixed: Bindings<Rational>): Drift {
    const value = this.constant(expr, fixed);
    if (value) return { value, slope: STILL };
    const part = (child: Expr): Drift => this.read(child, fixed);
    switch (expr.kind) {
      case 'number':
        return { value: point(expr.value), slope: STILL };
      case 'name':
        return { value: this.over, slope: point(ONE) };
      case 'negate':
        return opposite(part(expr.operand));
      case 'call':
        return call(expr.name, expr.args.map(part));
      case 'mod':
        return remainder(part(expr.left), part(expr.right));
      case 'sum':
      case 'fold':
        return this.overRange(expr, fixed);
      case 'binary':
        return this.binary(expr, fixed);
    }
  }

  /** The value of a part that does not use the variable. */
  private constant(expr: Expr, fixed: Bindings<Rational>): Bounded | undefined {
    let moves = false;
    forEachFree(expr, [], ({ name }) => (moves ||= name === this.variable));
    return moves ? undefined : this.encloser.enclose(expr, fixed);
  }

  /** The same, where it is known exactly. */
  private exactConstant(expr: Expr, fixed: Bindings<Rational>): Rational | undefined {
    const value = this.constant(expr, fixed);
    return value && isPoint(value) ? value.low : undefined;
  }

  private binary(expr: Node<'binary'>, fixed: Bindings<Rational>): Drift {
    const left = this.read(expr.left, fixed);
    const right = this.read(expr.right, fixed);
    switch (expr.operator) {
      case '+':
        return sum(left, right);
      case '-':
        return sum(left, opposite(right));
      case '*':
        return product(left, right);
      case '/':
        return product(left, reciprocal(right));
      case '^': {
        const exponent = this.exactConstant(expr.right, fixed);
        if (exponent) return power(left, exponent, expr.at);
        const base = this.exactConstant(expr.left, fixed);
        return base && base.sign() > 0 ? exponential(base, right, expr.at) : UNKNOWN;
      }
    }
  }

  private overRange(expr: Sum | Fold, fixed: Bindings<Rational>): Drift {
    const from = this.exactConstant(expr.from, fixed);
    const to = this.exactConstant(expr.to, fixed);
    if (!from || !to || expr.variable === this.variable) return UNKNOWN;
    const count = termCount(from, to, expr.at);
    if (count === 0n || count > MOST_TERMS) return UNKNOWN;
    const terms = Array.from({ length: Number(count) }, (_, k) =>
      this.read(expr.term, inRange(fixed, expr.variable, from.add(Rational.from(k)))),
    );
    const combine = { sum, prod: product, maxof: maximum, minof: minimum }[writtenName(expr)];
    return terms.reduce(combine);
  }
}

const opposite = ({ value, slope }: Drift): Drift => ({ value: negated(value), slope: negated(slope) });
const sum = (a: Drift, b: Drift): Drift => ({ value: plus(a.value, b.value), slope: plus(a.slope, b.slope) });
const product = (a: Drift, b: Drift): Drift => ({
  value: times(a.value, b.value),
  slope: plus(times(a.slope, b.value), times(a.value, b.slope)),
});

function reciprocal({ value, slope }: Drift): Drift {
  const inverted = inverse(value);
  return { value: inverted, slope: negated(times(slope, times(inverted, inverted))) };
}

function maximum(a: Drift, b: Drift): Drift {
  if (b.value.high && atLeast(a.value, b.value.high)) return a;
  if (a.value.high && atLeast(b.value, a.value.high)) return b;
  return { value: greater(a.value, b.value), slope: hull(a.slope, b.slope) };
}

const minimum = (a: Drift, b: Drift): Drift => opposite(maximum(opposite(a), opposite(b)));

/** Between two multiples of b it moves as a - b·k does. Across one it jumps, but stays between 0 and b. */
function remainder(a: Drift, b: Drift): Drift {
  const quotient = call('floor', [product(a, reciprocal(b))]);
  const { value, slope } = sum(a, opposite(product(b, quotient)));
  return { value: isPoint(quotient.value) ? value : hull(STILL, b.value), slope };
}

function call(name: string, args: readonly Drift[]): Drift {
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

function power({ value, slope }: Drift, exponent: Rational, place: string): Drift {
  // A negative power has a pole at 0, across which no derivative bounds the quotients.
  if (exponent.sign() < 0 && !isPositive(value) && !isNegative(value)) return UNKNOWN;
  return {
    value: powerOver(value, exponent, place),
    slope: times(times(point(exponent), powerOver(value, exponent.sub(ONE), place)), slope),
  };
}

function exponential(base: Rational, exponent: Drift, place: string): Drift {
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
