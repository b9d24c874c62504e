import { InputError } from '../../errors.js';
import { isWholeValued } from '../../exact/discrete.js';
import { abs } from '../../exact/integers.js';
import { Polynomial } from '../../exact/polynomial.js';
import { POLYNOMIAL_LIMITS } from '../../exact/terms.js';
import { RationalFunction } from '../../exact/rational-function.js';
import type { Work } from '../../exact/work.js';
import {
  branchOf,
  BUILT_IN_FUNCTIONS,
  type Definitions,
  type Expr,
  modAsFloor,
  type Range,
  type Relation,
} from '../ast.js';
import { inBody } from '../bindings.js';
import { applyBuiltIn, applyOperator } from '../operations.js';
import { aboveZero, Unreadable } from './facts.js';
import { floorOf } from './floor.js';
import { RangeReader } from './ranges.js';
import { bind, type Context, type Scope } from './scope.js';
import type { Surroundings } from './surroundings.js';

/**
 * Reads formulas as rational functions. A reading has the Evaluator's value at every whole point that meets the
 * scope's facts: each step that is valid only under a condition first has the scope show that condition.
 */
export class SymbolicReader {
  constructor(
    private readonly definitions: Definitions,
    private readonly surroundings: Surroundings,
    readonly work: Work,
  ) {}

  read(expr: Expr, context: Context): RationalFunction {
    this.work.spend(1);
    const part = (child: Expr): RationalFunction => this.read(child, context);
    switch (expr.kind) {
      case 'number':
        return new RationalFunction(Polynomial.constant(expr.value));
      case 'name':
        return context.locals.get(expr.name) ?? this.value(expr.name, [], context.scope, expr.at);
      case 'negate':
        return part(expr.operand).neg();
      case 'sum':
      case 'fold':
        return new RangeReader(this, this.surroundings, this.work).read(expr, context);
      case 'mod':
        return part(modAsFloor(expr));
      case 'if': {
        const holds = this.holds(part(expr.left), expr.relation, part(expr.right), context.scope, expr.at);
        return part(branchOf(expr, holds));
      }
      case 'call':
        return BUILT_IN_FUNCTIONS.includes(expr.name)
          ? this.builtIn(expr.name, expr.args.map(part), context.scope, expr.at)
          : this.value(expr.name, expr.args.map(part), context.scope, expr.at);
      case 'binary': {
        const [left, right] = [part(expr.left), part(expr.right)];
        if (expr.operator === '+') return left.add(right, this.work);
        if (expr.operator === '-') return left.sub(right, this.work);
        if (expr.operator === '*') return left.mul(right, this.work);
        if (expr.operator === '/') return left.mul(this.inverse(right, context.scope, expr.at), this.work);
        return this.power(left, right, context.scope, expr.at);
      }
    }
  }

  /** The context inside a range: its index is a new variable. */
  enter({ variable, from, to }: Range, context: Context): Context {
    const { scope, name } = context.scope.enter(
      variable,
      'index',
      this.end(from, context),
      this.end(to, context),
    );
    return bind({ ...context, scope }, variable, Polynomial.variable(name));
  }

  /** An end of a range or a sum. */
  end(expr: Expr, context: Context): Polynomial {
    const value = this.read(expr, context);
    const end = value.asPolynomial();
    if (end && isWholeValued(end, this.work)) return end;
    // An assumption such as B = floor(B) can make it whole.
    const floor = end && floorOf(value, context.scope, expr.at, this.work);
    if (floor && context.scope.shows(floor.sub(end), false, 'the end of a range is whole', false))
      return floor;
    throw new Unreadable('the end of a range was not shown to be whole', expr.at);
  }

  private value(name: string, args: RationalFunction[], scope: Scope, place: string): RationalFunction {
    const definition = this.definitions.get(name);
    if (!definition) return this.surroundings.supplied(name, args, scope, place);
    for (const arg of args) this.work.spend(arg.numerator.cost);
    const key = `${name}(${args.join()})`;
    let value = scope.recall(key);
    if (!value) {
      const locals = inBody(definition, args);
      value = this.read(definition.body, { scope, locals });
      scope.memo.set(key, value);
    }
    return value;
  }

  /** The divisor is shown to differ from 0 here, before it can cancel. */
  private inverse(divisor: RationalFunction, scope: Scope, place: string): RationalFunction {
    if (divisor.numerator.isZero()) throw new Unreadable('division by zero', place);
    const inverse = divisor.inverse(this.work);
    scope.positive(inverse.factors, place);
    return inverse;
  }

  private power(
    base: RationalFunction,
    exponent: RationalFunction,
    scope: Scope,
    place: string,
  ): RationalFunction {
    const [number, k] = [base.asConstant(), exponent.asConstant()];
    if (!k) {
      const power = this.surroundings.power?.(base, exponent, scope);
      if (power) return power;
      throw new Unreadable('an exponent is not constant', place);
    }
    if (number) {
      try {
        return new RationalFunction(Polynomial.constant(applyOperator('^', number, k, place)));
      } catch (error) {
        throw error instanceof InputError
          ? new Unreadable(`${number}^(${k}) has no exact value here`, place)
          : error;
      }
    }
    if (!k.isInteger()) throw new Unreadable('an exponent is not whole', place);
    if (abs(k.numerator) > POLYNOMIAL_LIMITS.degree)
      throw new Unreadable(
        `an exponent is past the limit of ${POLYNOMIAL_LIMITS.degree} for polynomials`,
        place,
      );
    return (k.sign() < 0 ? this.inverse(base, scope, place) : base).pow(Number(abs(k.numerator)), this.work);
  }

  /** Whether a comparison holds throughout the scope, or nowhere in it. Otherwise the reading forks. */
  holds(
    left: RationalFunction,
    relation: Relation,
    right: RationalFunction,
    scope: Scope,
    place: string,
  ): boolean {
    const { numerator, factors } = left.sub(right, this.work);
    // This has the sign of left - right.
    const gap = scope.positive(factors, place).sign > 0 ? numerator : numerator.neg();
    const isPositive = (p: Polynomial): boolean =>
      scope.decides(aboveZero(p), 'the case that if takes', 'if takes now one case and now another', place);
    switch (relation) {
      case '>':
        return isPositive(gap);
      case '<':
        return isPositive(gap.neg());
      case '<=':
        return !isPositive(gap);
      case '>=':
        return !isPositive(gap.neg());
      case '=':
        return !isPositive(gap) && !isPositive(gap.neg());
    }
  }

  builtIn(name: string, args: RationalFunction[], scope: Scope, place: string): RationalFunction {
    const numbers = args.map((arg) => arg.asConstant());
    if (numbers.every((number) => number !== undefined))
      return new RationalFunction(Polynomial.constant(applyBuiltIn(name, numbers)));
    if (name === 'floor') return new RationalFunction(floorOf(args[0], scope, place, this.work));
    if (name === 'ceil') return new RationalFunction(floorOf(args[0].neg(), scope, place, this.work).neg());
    return args.reduce((a, b) => {
      const { numerator, factors } = a.sub(b, this.work);
      const failure = `${name} takes now one argument and now another`;
      const order =
        scope.positive(factors, place).sign *
        scope.sign(numerator, false, `the argument that ${name} takes`, failure, place);
      return order > 0 === (name === 'max') ? a : b;
    });
  }
}
