import { charge } from '../charge.js';
import { InputError } from '../errors.js';
import {
  atLeast,
  atMost,
  type Bounded,
  EVERYTHING,
  type Interval,
  isPoint,
  negated,
  point,
} from '../exact/interval.js';
import { Rational } from '../exact/rational.js';
import { branchOf, type Expr, type Fold, type Node, type Sum, writtenName } from './ast.js';
import { type Bindings, inRange } from './bindings.js';
import {
  call,
  difference,
  type Drift,
  eitherOf,
  exponential,
  maximum,
  minimum,
  opposite,
  power,
  product,
  reciprocal,
  remainder,
  STILL,
  sum,
  UNKNOWN,
  withJump,
} from './drift-rules.js';
import { Encloser } from './enclose.js';
import { forEachFree } from './names.js';
import { holdsAtSign, holdsThroughout, termCount } from './operations.js';

/** Each term of a range is enclosed again for every interval that a caller tries. */
const MOST_TERMS = 100n;

const { ZERO, ONE } = Rational;

/** Encloses a formula without definitions by the rules of derivatives, on intervals. The result may be too wide, never too narrow. */
export function driftOf(formula: Expr, variable: string, over: Interval, fixed: Bindings<Rational>): Drift {
  return new DriftReader(variable, over).read(formula, fixed);
}

class DriftReader {
  constructor(
    private readonly variable: string,
    private readonly over: Interval,
    private readonly encloser: Encloser = new Encloser(),
  ) {}

  read(expr: Expr, fixed: Bindings<Rational>): Drift {
    charge(50);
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
      case 'if':
        return this.byCases(expr, fixed);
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
        return difference(left, right);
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

  private byCases(expr: Node<'if'>, fixed: Bindings<Rational>): Drift {
    const gap = this.gapOf(expr, fixed);
    const holds = holdsThroughout(expr.relation, gap.value);
    if (holds !== undefined) return this.read(branchOf(expr, holds), fixed);
    try {
      return this.aroundCrossing(expr, gap, fixed) ?? this.withUnknownCrossing(expr, gap, fixed);
    } catch (error) {
      // A branch need not have a value where it is not chosen.
      if (error instanceof InputError) return UNKNOWN;
      throw error;
    }
  }

  /** The left side of a comparison less its right side. */
  private gapOf({ left, right }: Node<'if'>, fixed: Bindings<Rational>): Drift {
    return difference(this.read(left, fixed), this.read(right, fixed));
  }

  /**
   * Where the gap is linear, the one point at which it is 0 is known. Each branch is then read only on its own side,
   * and the jumps into and out of that point are measured there.
   */
  private aroundCrossing(expr: Node<'if'>, gap: Drift, fixed: Bindings<Rational>): Drift | undefined {
    const { low, high } = this.over;
    const anchor = low ?? high ?? ZERO;
    const atAnchor = this.narrowed(point(anchor)).gapOf(expr, fixed).value;
    if (!isPoint(gap.slope) || !isPoint(atAnchor)) return undefined;
    const branchAt = (sign: number): Expr => branchOf(expr, holdsAtSign(expr.relation, sign));
    const rate = gap.slope.low!;
    if (rate.sign() === 0) return this.read(branchAt(atAnchor.low!.sign()), fixed);

    const crossing = anchor.sub(atAnchor.low!.div(rate));
    const [before, there, after] = [-rate.sign(), 0, rate.sign()].map(branchAt);
    if (high && high.compare(crossing) < 0) return this.read(before, fixed);
    if (low && low.compare(crossing) > 0) return this.read(after, fixed);
    const atCrossing = (branch: Expr): Drift => this.narrowed(point(crossing)).read(branch, fixed);
    const jump = (from: Expr, to: Expr): Interval =>
      from === to ? STILL : difference(atCrossing(to), atCrossing(from)).value;

    const sides: Drift[] = [];
    if (!low?.equals(crossing))
      sides.push(withJump(this.narrowed({ low, high: crossing }).read(before, fixed), jump(before, there)));
    if (!high?.equals(crossing))
      sides.push(withJump(this.narrowed({ low: crossing, high }).read(after, fixed), jump(there, after)));
    const { value } = atCrossing(there);
    return sides.map((side) => eitherOf(side, { value, slope: side.slope })).reduce(eitherOf);
  }

  /** A gap that only rises or only falls switches the branch at most once, by their difference at some point. */
  private withUnknownCrossing(expr: Node<'if'>, gap: Drift, fixed: Bindings<Rational>): Drift {
    const whenTrue = this.read(expr.whenTrue, fixed);
    const whenFalse = this.read(expr.whenFalse, fixed);
    const both = eitherOf(whenTrue, whenFalse);
    const rises = atLeast(gap.slope, ZERO);
    if (expr.relation === '=' || (!rises && !atMost(gap.slope, ZERO))) return withJump(both, EVERYTHING);
    const endsTrue = holdsAtSign(expr.relation, rises ? 1 : -1);
    const towardTrue = difference(whenTrue, whenFalse).value;
    return withJump(both, endsTrue ? towardTrue : negated(towardTrue));
  }

  private narrowed(over: Interval): DriftReader {
    return new DriftReader(this.variable, over, this.encloser);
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
