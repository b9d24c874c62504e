import { InputError } from '../../core/errors.js';
import type { Rational } from '../../core/exact/rational.js';
import { unlessTooLarge, Work } from '../../core/exact/work.js';
import { children, type Expr, type Fold, type Range } from '../../core/formula/ast.js';
import { type Bindings, inBody, inRange } from '../../core/formula/bindings.js';
import { Evaluator } from '../../core/formula/evaluate.js';
import { forEachFree } from '../../core/formula/names.js';
import { printFormula } from '../../core/formula/print.js';
import type { Setting } from '../inequalities/read-statement.js';
import { expandedMagnitude } from './expand.js';
import {
  CONSTANT,
  either,
  type Magnitude,
  multiplied,
  productOf,
  raised,
  times,
  Unbounded,
  varyingDivisor,
  whole,
} from './magnitude.js';
import type { Quantity } from './quantities.js';

/** A quantity with its bound, or with why none was found. */
export type Estimate = Quantity & {
  readonly magnitude?: Magnitude & { expanded: boolean };
  readonly failure?: string;
};

type Locals = Bindings<Magnitude>;

const STEPS_PER_EXPANSION = 300_000;
/** Degrees stay exact as JavaScript numbers. */
const HIGHEST_DEGREE = 1e9;

const hasRemainder = (expr: Expr): boolean => expr.kind === 'mod' || children(expr).some(hasRemainder);

/** Bounds formulas by polynomials in m and B: from the expansion where there is one, else from the shape alone. */
export class Estimator {
  private readonly constants = new Map<string, Magnitude>();
  private divisions = 0;

  constructor(
    private readonly setting: Setting,
    private readonly work: Work,
  ) {}

  estimate(quantity: Quantity): Estimate {
    try {
      const magnitude = unlessTooLarge(() => this.measure(quantity.formula, quantity.ranges));
      return {
        ...quantity,
        magnitude,
        failure: magnitude ? undefined : 'the formulas are too large to bound',
      };
    } catch (error) {
      if (!(error instanceof Unbounded)) throw error;
      return { ...quantity, failure: error.message };
    }
  }

  /** `expanded` is false where the bound comes from the shape, which overlooks what cancels. */
  private measure(formula: Expr, ranges: readonly Range[] = []): Magnitude & { expanded: boolean } {
    const expanded = expandedMagnitude(
      formula,
      ranges,
      this.setting,
      new Work(STEPS_PER_EXPANSION, this.work),
    );
    if (!expanded) return { ...this.shapeOver(formula, ranges), expanded: false };
    // An expansion loses that a remainder stays below its divisor, and the shape does not.
    const shape = hasRemainder(formula) ? this.unlessUnbounded(formula, ranges) : undefined;
    const isTighter = shape && shape.size.m <= expanded.size.m && shape.size.B <= expanded.size.B;
    return { ...expanded, size: isTighter ? shape.size : expanded.size, expanded: true };
  }

  private unlessUnbounded(formula: Expr, ranges: readonly Range[]): Magnitude | undefined {
    try {
      return this.shapeOver(formula, ranges);
    } catch (error) {
      if (error instanceof Unbounded) return undefined;
      throw error;
    }
  }

  private shapeOver(formula: Expr, ranges: readonly Range[]): Magnitude {
    let locals: Locals = new Map();
    for (const range of ranges) locals = this.within(range, locals);
    return this.shape(formula, locals);
  }

  /** An index is whole, and no larger in size than the ends of its range. */
  private within({ variable, from, to }: Range, locals: Locals): Locals {
    const { size } = either([this.shape(from, locals), this.shape(to, locals)]);
    return inRange(locals, variable, whole(size, false));
  }

  private shape(expr: Expr, locals: Locals): Magnitude {
    const magnitude = this.compute(expr, locals);
    this.work.spend(1 + magnitude.divisors.size);
    const degrees = [magnitude.size, productOf(magnitude.divisors)].flatMap(({ m, B }) => [m, B]);
    if (degrees.some((degree) => Math.abs(degree) > HIGHEST_DEGREE))
      throw new Unbounded(`a degree is past 10^9 (${expr.at})`);
    return magnitude;
  }

  private compute(expr: Expr, locals: Locals): Magnitude {
    const part = (child: Expr): Magnitude => this.shape(child, locals);
    switch (expr.kind) {
      case 'number':
        return whole(CONSTANT, true);
      case 'name':
        return locals.get(expr.name) ?? this.constant(expr.name);
      case 'negate':
        return part(expr.operand);
      case 'sum': {
        const inner = this.within(expr, locals);
        // The bound on the index bounds the number of terms too.
        const terms = inner.get(expr.variable)!;
        const sum = multiplied(terms, this.shape(expr.term, inner));
        return { ...sum, fixed: this.localsIn(expr, locals).every(({ fixed }) => fixed) };
      }
      case 'fold':
        return this.fold(expr, locals);
      case 'mod': {
        const [dividend, divisor] = [part(expr.left), part(expr.right)];
        return { ...either([dividend, divisor]), size: divisor.size };
      }
      case 'if': {
        // The sides of a comparison that moves count too: in a time in t, they are numbers of the instance.
        const sides = either([part(expr.left), part(expr.right)]);
        return either([part(expr.whenTrue), part(expr.whenFalse), ...(sides.fixed ? [] : [sides])]);
      }
      case 'call': {
        const args = expr.args.map(part);
        const { size, fixed } = either(args);
        if (expr.name === 'min' || expr.name === 'max') return either(args);
        if (expr.name === 'floor' || expr.name === 'ceil') return whole(size, fixed);
        if (expr.name === 'x') return whole({ m: 0, B: 1 }, fixed);
        const definition = this.setting.definitions.get(expr.name)!;
        return this.shape(definition.body, inBody(definition, args));
      }
      case 'binary':
        if (expr.operator === '^') return this.power(expr, locals);
        if (expr.operator === '/') return multiplied(part(expr.left), this.inverse(expr.right, locals));
        if (expr.operator === '*') return multiplied(part(expr.left), part(expr.right));
        return either([part(expr.left), part(expr.right)]);
    }
  }

  private constant(name: string): Magnitude {
    const definition = this.setting.definitions.get(name);
    // The numbers of a time in t are its coefficients, which t = 1 bounds, since nothing cancels in a shape.
    if (!definition && name === 't') return whole(CONSTANT, false);
    // The other names of an instance are B, and the counts m and n.
    if (!definition) return whole(name === 'B' ? { m: 0, B: 1 } : { m: 1, B: 0 }, true);
    const known = this.constants.get(name) ?? this.measure(definition.body);
    this.constants.set(name, known);
    return known;
  }

  private fold(expr: Fold, locals: Locals): Magnitude {
    const fixed = this.localsIn(expr, locals).every((local) => local.fixed);
    const term = { ...this.shape(expr.term, this.within(expr, locals)), fixed };
    if (expr.name !== 'prod') return term;
    const [from, to] = [expr.from, expr.to].map((end) => this.number(end, locals));
    if (!from || !to)
      throw new Unbounded(`the number of factors in ${printFormula(expr)} is not constant (${expr.at})`);
    const factors = Math.max(0, Number(to.sub(from).floor()) + 1);
    if (factors > HIGHEST_DEGREE) throw new Unbounded(`a prod has more than 10^9 factors (${expr.at})`);
    return raised(term, factors);
  }

  private localsIn(expr: Expr, locals: Locals): Magnitude[] {
    const used: Magnitude[] = [];
    forEachFree(expr, [], ({ name }) => {
      if (locals.has(name)) used.push(locals.get(name)!);
    });
    return used;
  }

  /** A divisor is n/Q for a whole n other than 0. So its inverse is at most Q in size, and has the denominator n. */
  private inverse(divisor: Expr, locals: Locals): Magnitude {
    const { size, divisors, unscalable, fixed } = this.shape(divisor, locals);
    if (unscalable)
      throw new Unbounded(`the divisor ${printFormula(divisor)} may be very near 0 (${divisor.at})`);
    const denominator = productOf(divisors);
    const numerator = whole(times(size, denominator), fixed);
    const name = `#${this.divisions}`;
    this.divisions++;
    return {
      size: denominator,
      divisors: new Map([[name, { size: numerator.size, power: 1 }]]),
      unscalable: fixed ? undefined : varyingDivisor(printFormula(divisor)),
      fixed,
    };
  }

  private power(expr: Extract<Expr, { kind: 'binary' }>, locals: Locals): Magnitude {
    const exponent = this.number(expr.right, locals);
    if (!exponent)
      throw new Unbounded(`the exponent of ${printFormula(expr)} is not constant, or too large (${expr.at})`);
    const base = exponent.sign() < 0 ? this.inverse(expr.left, locals) : this.shape(expr.left, locals);
    const k = Number((exponent.sign() < 0 ? exponent.neg() : exponent).ceil());
    if (k > HIGHEST_DEGREE) throw new Unbounded(`an exponent is past 10^9 (${expr.at})`);
    if (exponent.isInteger()) return raised(base, k);
    const unscalable = `${printFormula(expr)} may be irrational, and then no factor makes it whole`;
    // Rounding the exponent up gives an upper bound only once the bound on the base is at least 1.
    return raised({ ...base, size: whole(base.size, true).size, unscalable }, k);
  }

  /** The value of a formula that needs no instance. */
  private number(expr: Expr, locals: Locals): Rational | undefined {
    if (this.localsIn(expr, locals).length > 0) return undefined;
    try {
      return new Evaluator(this.setting.definitions).evaluate(expr);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}
