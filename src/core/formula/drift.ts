import { enclosePower, type Interval, isPoint, point } from '../exact/interval.js';
import { Rational } from '../exact/rational.js';
import {
  atLeast,
  atMost,
  EVERYTHING,
  greater,
  hull,
  inverse,
  isPositive,
  negated,
  only,
  plus,
  type Span,
  times,
} from '../exact/span.js';
import { binds, type Expr, type Fold, type Sum, writtenName } from './ast.js';
import { Encloser } from './enclose.js';
import { forEachFree } from './names.js';
import { applyBuiltIn, exactPower, termCount } from './operations.js';

/** While one variable moves within a span: the values that a formula takes, and all its difference quotients. */
export interface Drift {
  readonly value: Span;
  readonly slope: Span;
}

const { ZERO, ONE } = Rational;
const STILL = only(ZERO);
/** Each term of a range is enclosed again for every span that a caller tries. */
const MOST_TERMS = 100n;
const UNKNOWN: Drift = { value: EVERYTHING, slope: EVERYTHING };

/** Encloses a formula without definitions by the rules of derivatives, on intervals. The result may be too wide, never too narrow. */
export function driftOf(
  formula: Expr,
  variable: string,
  over: Span,
  fixed: ReadonlyMap<string, Rational>,
  encloser: Encloser = new Encloser(),
): Drift {
  const constant = (expr: Expr): Interval | undefined => {
    let moves = false;
    forEachFree(expr, [], ({ name }) => (moves ||= name === variable));
    return moves ? undefined : encloser.enclose(expr, fixed);
  };
  const drift = (expr: Expr): Drift => {
    const value = constant(expr);
    if (value) return { value, slope: STILL };
    if (expr.kind === 'name') return { value: over, slope: only(ONE) };
    if (expr.kind === 'negate') return opposite(drift(expr.operand));
    if (expr.kind === 'call') return call(expr.name, expr.args.map(drift));
    if (expr.kind === 'mod') return remainder(drift(expr.left), drift(expr.right));
    if (binds(expr)) return overRange(expr);
    if (expr.kind !== 'binary') return UNKNOWN;
    const [left, right] = [drift(expr.left), drift(expr.right)];
    if (expr.operator === '+') return sum(left, right);
    if (expr.operator === '-') return sum(left, opposite(right));
    if (expr.operator === '*') return product(left, right);
    if (expr.operator === '/') return product(left, reciprocal(right));
    const [base, exponent] = [constant(expr.left), constant(expr.right)];
    if (exponent && isPoint(exponent)) return power(left, exponent.low, expr.at);
    return base && isPoint(base) && isPositive(base) ? exponential(base.low, right, expr.at) : UNKNOWN;
  };
  const overRange = (expr: Sum | Fold): Drift => {
    const [from, to] = [constant(expr.from), constant(expr.to)];
    if (!from || !to || !isPoint(from) || !isPoint(to) || expr.variable === variable) return UNKNOWN;
    const terms = termCount(from.low, to.low, expr.at);
    if (terms === 0n || terms > MOST_TERMS) return UNKNOWN;
    const combine = { sum, prod: product, maxof: maximum, minof: minimum }[writtenName(expr)];
    return Array.from({ length: Number(terms) }, (_, k) =>
      driftOf(
        expr.term,
        variable,
        over,
        new Map(fixed).set(expr.variable, from.low.add(Rational.from(k))),
        encloser,
      ),
    ).reduce(combine);
  };
  return drift(formula);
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
  const { low, high } = quotient.value;
  return { value: low && high && low.equals(high) ? value : hull(STILL, b.value), slope };
}

function call(name: string, args: readonly Drift[]): Drift {
  if (name === 'max') return args.reduce(maximum);
  if (name === 'min') return args.reduce(minimum);
  if (name !== 'floor' && name !== 'ceil') return UNKNOWN;
  const [{ value, slope }] = args;
  const [low, high] = [value.low, value.high].map((end) => end && applyBuiltIn(name, [end]));
  if (low && high && low.equals(high)) return { value: only(low), slope: STILL };
  // A step has no bound on its quotient, but it goes the way that its argument does.
  return {
    value: { low, high },
    slope: { low: atLeast(slope, ZERO) ? ZERO : undefined, high: atMost(slope, ZERO) ? ZERO : undefined },
  };
}

function raised(base: Rational, exponent: Rational, place: string): Interval {
  const exact = exactPower(base, exponent, place);
  return exact ? point(exact) : enclosePower(base, exponent);
}

function power({ value, slope }: Drift, exponent: Rational, place: string): Drift {
  const to = (span: Span, e: Rational): Span => {
    if (e.sign() === 0) return only(ONE);
    if (e.sign() < 0) {
      const below = to(span, e.neg());
      return below.low?.sign() === 0 ? { low: ZERO } : inverse(below);
    }
    if (atLeast(span, ZERO))
      return { low: raised(span.low!, e, place).low, high: span.high && raised(span.high, e, place).high };
    if (!e.isInteger()) return EVERYTHING;
    const size = to(greater(greater(span, negated(span)), STILL), e);
    return e.numerator % 2n === 0n ? size : hull(size, negated(size));
  };
  // A negative power has a pole at 0, across which no derivative bounds the quotients.
  if (exponent.sign() < 0 && !isPositive(value) && !isPositive(negated(value))) return UNKNOWN;
  return {
    value: to(value, exponent),
    slope: times(times(only(exponent), to(value, exponent.sub(ONE))), slope),
  };
}

function exponential(base: Rational, exponent: Drift, place: string): Drift {
  if (base.compare(ONE) < 0) return exponential(ONE.div(base), opposite(exponent), place);
  const { low, high } = exponent.value;
  const value = {
    low: low ? raised(base, low, place).low : ZERO,
    high: high && raised(base, high, place).high,
  };
  const logarithm = { low: ONE.sub(ONE.div(base)), high: base.sub(ONE) };
  return { value, slope: times(times(value, logarithm), exponent.slope) };
}
