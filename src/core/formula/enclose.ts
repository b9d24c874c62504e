import { at, InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { type Bounded, isPoint, negated, overCorners, plus, point } from '../exact/interval.js';
import { enclosePower } from '../exact/power.js';
import { Rational, withinDigits } from '../exact/rational.js';
import { branchOf, type Expr, type Fold, type Node, type Operator, type Sum } from './ast.js';
import { type Bindings } from './bindings.js';
import {
  applyBuiltIn,
  applyOperator,
  checkLength,
  combinerOf,
  emptyValue,
  exactPower,
  holdsThroughout,
  Meter,
  termCount,
} from './operations.js';

/** Reads formulas without definitions as intervals, which lets them hold irrational powers. */
export class Encloser {
  private readonly meter: Meter;
  private readonly powers = new Map<string, Bounded>();

  /** `values` is how many the caller will tabulate. They have a limit of their own, so each brings steps with it. */
  constructor(values: number = 0) {
    this.meter = new Meter(LIMITS.formulaSteps + values * STEPS_PER_VALUE);
  }

  enclose(expr: Expr, locals: Bindings<Rational>): Bounded {
    const value = this.compute(expr, locals);
    this.meter.record(withinDigits(value.high, expr.at), expr.at);
    withinDigits(value.low, expr.at);
    return value;
  }

  /** The branch that an `if` takes. Where the bounds on its two sides do not tell, it is refused. */
  chosen(expr: Node<'if'>, locals: Bindings<Rational>): Expr {
    const difference = plus(this.enclose(expr.left, locals), negated(this.enclose(expr.right, locals)));
    const holds = holdsThroughout(expr.relation, difference);
    if (holds !== undefined) return branchOf(expr, holds);
    throw new InputError(
      'a side of this comparison is irrational, and too close to the other to tell which case applies; compare rational values, such as their squares',
      expr.at,
    );
  }

  private compute(expr: Expr, locals: Bindings<Rational>): Bounded {
    switch (expr.kind) {
      case 'number':
        return point(expr.value);
      case 'name':
        return point(locals.get(expr.name)!);
      case 'negate':
        return negated(this.enclose(expr.operand, locals));
      case 'call': {
        const args = expr.args.map((arg) => this.enclose(arg, locals));
        const end = (side: keyof Bounded): Rational =>
          applyBuiltIn(
            expr.name,
            args.map((arg) => arg[side]),
          );
        return { low: end('low'), high: end('high') };
      }
      case 'binary':
        return this.operate(
          expr.operator,
          this.enclose(expr.left, locals),
          this.enclose(expr.right, locals),
          expr.at,
        );
      case 'mod':
        return this.remainder(this.enclose(expr.left, locals), this.enclose(expr.right, locals), expr.at);
      case 'if':
        return this.enclose(this.chosen(expr, locals), locals);
      case 'sum':
      case 'fold':
        return this.overRange(expr, locals);
    }
  }

  private remainder(left: Bounded, right: Bounded, place: string): Bounded {
    const quotient = this.operate('/', left, right, place);
    const whole = quotient.low.floor();
    if (whole !== quotient.high.floor())
      throw new InputError(
        'an irrational value here is too close to a multiple to tell its remainder',
        place,
      );
    const multiple = this.operate('*', right, point(Rational.of(whole)), place);
    return this.operate('-', left, multiple, place);
  }

  private overRange(expr: Sum | Fold, locals: Bindings<Rational>): Bounded {
    const [from, to] = [this.enclose(expr.from, locals), this.enclose(expr.to, locals)];
    if (!isPoint(from) || !isPoint(to)) throw new InputError('a range needs whole ends', expr.at);
    const terms = termCount(from.low, to.low, expr.at);
    if (terms === 0n) return point(emptyValue(expr));
    checkLength(expr, terms);
    const scope = new Map(locals);
    const term = (k: bigint): Bounded =>
      this.enclose(expr.term, scope.set(expr.variable, from.low.add(Rational.of(k))));
    // Each way to combine terms takes its extremes at the ends of its arguments.
    const combine = combinerOf(expr);
    let total = term(0n);
    for (let k = 1n; k < terms; k++) {
      total = overCorners(total, term(k), (x, y) => point(withinDigits(combine(x, y), expr.at)));
      this.meter.record(total.high, expr.at);
    }
    return total;
  }

  private operate(operator: Operator, left: Bounded, right: Bounded, place: string): Bounded {
    // Away from zero, and for a power with a positive base or one exponent, each operator is monotone in each argument.
    const nearZero = (x: Bounded): boolean => !isPoint(x) && x.low.sign() <= 0 && x.high.sign() >= 0;
    if ((operator === '/' && nearZero(right)) || (operator === '^' && nearZero(left))) {
      throw new InputError('an irrational value here is too close to zero to tell its sign', place);
    }
    if (operator === '^' && left.low.sign() < 0 && !isPoint(right)) {
      throw new InputError('a negative number needs an exponent that is known exactly', place);
    }
    return overCorners(left, right, (x, y) =>
      operator === '^' ? this.power(x, y, place) : point(applyOperator(operator, x, y, place)),
    );
  }

  private power(base: Rational, exponent: Rational, place: string): Bounded {
    const exact = exactPower(base, exponent, place);
    if (exact) return point(exact);
    const key = `${base}^${exponent}`;
    let power = this.powers.get(key);
    if (!power) {
      this.meter.charge(IRRATIONAL_POWER_STEPS, place);
      power = at(place, () => enclosePower(base, exponent));
      this.powers.set(key, power);
    }
    return power;
  }
}

/** A logarithm and an exponential to 60 digits take as long as this many operations on short fractions. */
const IRRATIONAL_POWER_STEPS = 100;

/** Enough for two irrational powers and the arithmetic around them. */
const STEPS_PER_VALUE = 400;
