import { charge } from '../charge.js';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Rational } from '../exact/rational.js';
import {
  branchOf,
  BUILT_IN_FUNCTIONS,
  children,
  type Expr,
  type Fold,
  mapChildren,
  type Node,
  type Sum,
} from './ast.js';
import { type Bindings, inBody, inRange } from './bindings.js';
import type { Evaluator, Locals } from './evaluate.js';
import { forEachFree } from './names.js';
import { exactPower, holds } from './operations.js';

/**
 * Rewrites a formula so that it stands alone: each name in `bindings` is replaced, definitions are written
 * out, and what no longer holds a variable is folded to a number.
 */
export function specialise(formula: Expr, bindings: Bindings<Expr>, evaluator: Evaluator): Expr {
  return new Specialiser(evaluator, formula.at).rewrite(formula, bindings);
}

/** A size whose index is not a number. It has no place in a formula that stands alone. */
class MovingIndex extends InputError {}

const isNumber = (expr: Expr): expr is Node<'number'> => expr.kind === 'number';

class Specialiser {
  /** How many ranges have been met. Their variables become k1, k2, … so that none hides another. */
  private ranges = 0;
  /** The nodes of the result so far, and of each of its parts, as if written out. */
  private size = 0;
  private readonly sizes = new Map<Expr, number>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly place: string,
  ) {}

  rewrite(expr: Expr, scope: Bindings<Expr>): Expr {
    charge(10);
    const before = this.size++;
    const result = this.build(expr, scope);
    // A replaced name counts as all that it stands for, or nested definitions could double the text at each level.
    this.size = Math.max(this.size, before + (this.sizes.get(result) ?? 0));
    this.sizes.set(result, this.size - before);
    if (this.size > LIMITS.formulaLength)
      throw new InputError('written out in full, this formula is too long', this.place);
    return result;
  }

  private build(expr: Expr, scope: Bindings<Expr>): Expr {
    switch (expr.kind) {
      case 'number':
        return expr;
      case 'name':
        return scope.get(expr.name) ?? this.evaluated(expr);
      case 'negate':
      case 'binary':
      case 'mod':
        return this.folded(mapChildren(expr, (part) => this.rewrite(part, scope)));
      case 'if':
        return this.byCases(expr, scope);
      case 'sum':
      case 'fold':
        return this.overRange(expr, scope);
      case 'call':
        return this.call(expr, scope);
    }
  }

  private evaluated(expr: Expr, locals?: Locals): Expr {
    return { kind: 'number', value: this.evaluator.evaluate(expr, locals), at: expr.at };
  }

  /** A node whose parts are numbers becomes a number, if its value is rational. */
  private folded(node: Expr): Expr {
    return children(node).every(isNumber) && !isIrrationalPower(node) ? this.evaluated(node) : node;
  }

  private byCases(expr: Node<'if'>, scope: Bindings<Expr>): Expr {
    const left = this.rewrite(expr.left, scope);
    const right = this.rewrite(expr.right, scope);
    if (isNumber(left) && isNumber(right))
      return this.rewrite(branchOf(expr, holds(left.value, expr.relation, right.value)), scope);
    const whenTrue = this.branch(expr.whenTrue, scope);
    const whenFalse = this.branch(expr.whenFalse, scope);
    return { ...expr, left, right, whenTrue, whenFalse };
  }

  /** A branch may have no value, as x(j - 1) for j = 1. That is an error only where it is chosen, so it becomes 1/0. */
  private branch(expr: Expr, scope: Bindings<Expr>): Expr {
    try {
      return this.rewrite(expr, scope);
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof MovingIndex) throw error;
      const at = `${error.message}, so this case stands as 1/0`;
      const [left, right] = [Rational.ONE, Rational.ZERO].map((value): Expr => ({
        kind: 'number',
        value,
        at,
      }));
      return { kind: 'binary', operator: '/', left, right, at };
    }
  }

  private overRange(expr: Sum | Fold, scope: Bindings<Expr>): Expr {
    const variable = `k${++this.ranges}`;
    const inner = inRange(scope, expr.variable, { kind: 'name', name: variable, at: expr.at });
    const from = this.rewrite(expr.from, scope);
    const to = this.rewrite(expr.to, scope);
    try {
      return { ...expr, variable, from, to, term: this.rewrite(expr.term, inner) };
    } catch (error) {
      // A range over the sizes cannot stand alone, but its value can. Any other stays: digests hold its text.
      const locals = error instanceof MovingIndex && fixedLocals(expr, scope);
      if (!locals) throw error;
      return this.evaluated(expr, locals);
    }
  }

  private call(expr: Node<'call'>, scope: Bindings<Expr>): Expr {
    const args = expr.args.map((arg) => this.rewrite(arg, scope));
    if (args.every(isNumber) || BUILT_IN_FUNCTIONS.includes(expr.name)) return this.folded({ ...expr, args });
    const definition = this.evaluator.definitions.get(expr.name);
    if (definition) return this.rewrite(definition.body, inBody(definition, args));
    throw new MovingIndex(
      `in a processing time that is not linear, ${expr.name}(...) needs a fixed index`,
      expr.at,
    );
  }
}

function isIrrationalPower(node: Expr): boolean {
  if (node.kind !== 'binary' || node.operator !== '^') return false;
  const { left, right } = node;
  return isNumber(left) && isNumber(right) && !exactPower(left.value, right.value, node.at);
}

/** The values of the bound names that a formula uses, if all of them are numbers. */
function fixedLocals(expr: Expr, scope: Bindings<Expr>): Locals | undefined {
  const locals = new Map<string, Rational>();
  let fixed = true;
  forEachFree(expr, [], ({ name }) => {
    const bound = scope.get(name);
    if (bound?.kind === 'number') locals.set(name, bound.value);
    else if (bound) fixed = false;
  });
  return fixed ? locals : undefined;
}
