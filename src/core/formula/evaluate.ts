import { InputError, quote } from '../errors.js';
import { Rational, withinDigits } from '../exact/rational.js';
import {
  branchOf,
  BUILT_IN_FUNCTIONS,
  type Definition,
  type Definitions,
  type Expr,
  type Fold,
  type Sum,
} from './ast.js';
import { type Bindings, inBody } from './bindings.js';
import { degreeIn } from './degree.js';
import { namesUsed } from './names.js';
import {
  applyBuiltIn,
  applyMod,
  applyOperator,
  checkLength,
  combinerOf,
  emptyValue,
  holds,
  Meter,
  termCount,
} from './operations.js';

/** Values of the indices and parameters in scope. */
export type Locals = Bindings<Rational>;

/** A name whose value the caller supplies, such as `x(j)`. `place` is for its errors. */
export type Supplied = (args: readonly Rational[], place: string) => Rational;

const NO_LOCALS: Locals = new Map();

/** Reads formulas as exact numbers. Each definition is evaluated once per list of arguments. */
export class Evaluator {
  private readonly memo = new Map<string, Rational>();
  private readonly meter = new Meter();
  private readonly uses = new Map<string, Set<string>>();

  constructor(
    readonly definitions: Definitions = new Map(),
    private readonly supplied: ReadonlyMap<string, Supplied> = new Map(),
    private readonly parent?: Evaluator,
  ) {}

  /** An evaluator that knows further names. Definitions that use none of them keep sharing this one's values. */
  extend(supplied: Readonly<Record<string, Supplied>>): Evaluator {
    return new Evaluator(this.definitions, new Map(Object.entries(supplied)), this);
  }

  /** The limit on steps counts all that this evaluator does; `extend` starts a fresh count. */
  evaluate(expr: Expr, locals: Locals = NO_LOCALS): Rational {
    const value = withinDigits(this.compute(expr, locals), expr.at);
    this.meter.record(value, expr.at);
    return value;
  }

  /** The value of a defined or supplied name, such as `N` or `V(2)`. */
  value(name: string, args: readonly Rational[] = [], place: string = name): Rational {
    const supplied = this.supplier(name);
    if (supplied) return supplied(args, place);
    const definition = this.definitions.get(name);
    if (!definition) throw new InputError(`unknown name ${quote(name)}`, place);
    const { memo } = this.owner(definition);
    const key = args.length === 0 ? name : `${name}(${args.join()})`;
    let value = memo.get(key);
    if (!value) {
      value = this.evaluate(definition.body, inBody(definition, args));
      memo.set(key, value);
    }
    return value;
  }

  private supplier(name: string): Supplied | undefined {
    return this.supplied.get(name) ?? this.parent?.supplier(name);
  }

  /** The outermost evaluator under which `definition` has the same value as here. */
  private owner(definition: Definition): Evaluator {
    if (!this.parent) return this;
    const used = this.parent.usedBy(definition);
    for (const name of this.supplied.keys()) if (used.has(name)) return this;
    return this.parent.owner(definition);
  }

  private usedBy(definition: Definition): Set<string> {
    if (this.parent) return this.parent.usedBy(definition);
    const used =
      this.uses.get(definition.name) ?? namesUsed(definition.body, this.definitions, definition.parameters);
    this.uses.set(definition.name, used);
    return used;
  }

  private compute(expr: Expr, locals: Locals): Rational {
    switch (expr.kind) {
      case 'number':
        return expr.value;
      case 'name':
        return locals.get(expr.name) ?? this.value(expr.name, [], expr.at);
      case 'negate':
        return this.evaluate(expr.operand, locals).neg();
      case 'binary':
        return applyOperator(
          expr.operator,
          this.evaluate(expr.left, locals),
          this.evaluate(expr.right, locals),
          expr.at,
        );
      case 'mod':
        return applyMod(this.evaluate(expr.left, locals), this.evaluate(expr.right, locals), expr.at);
      case 'if': {
        const left = this.evaluate(expr.left, locals);
        const right = this.evaluate(expr.right, locals);
        return this.evaluate(branchOf(expr, holds(left, expr.relation, right)), locals);
      }
      case 'sum':
      case 'fold':
        return this.overRange(expr, locals);
      case 'call': {
        const args = expr.args.map((arg) => this.evaluate(arg, locals));
        return BUILT_IN_FUNCTIONS.includes(expr.name)
          ? applyBuiltIn(expr.name, args)
          : this.value(expr.name, args, expr.at);
      }
    }
  }

  private overRange(expr: Sum | Fold, locals: Locals): Rational {
    const from = this.evaluate(expr.from, locals);
    const terms = termCount(from, this.evaluate(expr.to, locals), expr.at);
    if (terms === 0n) return emptyValue(expr);
    const scope = new Map(locals);
    const term = (k: number): Rational =>
      this.evaluate(expr.term, scope.set(expr.variable, Rational.of(from.numerator + BigInt(k))));
    const degree = expr.kind === 'sum' ? degreeIn(expr.term, expr.variable, this.definitions) : Infinity;
    if (terms > degree + 1)
      return newtonSum(
        Array.from({ length: degree + 1 }, (_, k) => term(k)),
        terms,
      );
    checkLength(expr, terms);
    const combine = combinerOf(expr);
    let total = term(0);
    for (let k = 1; k < terms; k++) {
      total = withinDigits(combine(total, term(k)), expr.at);
      this.meter.record(total, expr.at);
    }
    return total;
  }
}

/** The sum of a polynomial's first n values, from its first degree + 1: Σ_k C(n, k + 1) · Δ^k f(0). */
function newtonSum(values: readonly Rational[], n: bigint): Rational {
  let total = Rational.ZERO;
  let binomial = n;
  let differences = values;
  for (let k = 1n; differences.length > 0; k++) {
    total = total.add(differences[0].mul(Rational.of(binomial)));
    binomial = (binomial * (n - k)) / (k + 1n);
    differences = differences.slice(1).map((next, i) => next.sub(differences[i]));
  }
  return total;
}
