import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Rational } from '../exact/rational.js';
import { BUILT_IN_FUNCTIONS, type Expr } from './ast.js';
import type { Evaluator, Locals } from './evaluate.js';
import { forEachFree } from './names.js';
import { exactPower } from './operations.js';

class MovingIndex extends InputError {}

/** The values of the bound names that a formula uses, if all of them are numbers. */
function fixedLocals(expr: Expr, scope: ReadonlyMap<string, Expr>): Locals | undefined {
  const locals = new Map<string, Rational>();
  let fixed = true;
  forEachFree(expr, [], ({ name }) => {
    const bound = scope.get(name);
    if (bound?.kind === 'number') locals.set(name, bound.value);
    else if (bound) fixed = false;
  });
  return fixed ? locals : undefined;
}

/**
 * Rewrites a formula so that it stands alone: each name in `bindings` is replaced, definitions are written
 * out, and what no longer holds a variable is folded to a number.
 */
export function specialise(formula: Expr, bindings: ReadonlyMap<string, Expr>, evaluator: Evaluator): Expr {
  let sums = 0;
  let size = 0;
  const isNumber = (expr: Expr): expr is Extract<Expr, { kind: 'number' }> => expr.kind === 'number';
  const sizes = new Map<Expr, number>();

  const rewrite = (expr: Expr, scope: ReadonlyMap<string, Expr>): Expr => {
    const before = size++;
    const result = build(expr, scope);
    // A replaced name counts as all that it stands for, or nested definitions could double the text at each level.
    size = Math.max(size, before + (sizes.get(result) ?? 0));
    sizes.set(result, size - before);
    if (size > LIMITS.formulaLength)
      throw new InputError('written out in full, this formula is too long', formula.at);
    return result;
  };

  const build = (expr: Expr, scope: ReadonlyMap<string, Expr>): Expr => {
    const number = (value: Rational): Expr => ({ kind: 'number', value, at: expr.at });
    const folded = (node: Expr, parts: readonly Expr[]): Expr =>
      parts.every(isNumber) ? number(evaluator.evaluate(node)) : node;
    switch (expr.kind) {
      case 'number':
        return expr;
      case 'name':
        return scope.get(expr.name) ?? number(evaluator.evaluate(expr));
      case 'negate': {
        const operand = rewrite(expr.operand, scope);
        return folded({ ...expr, operand }, [operand]);
      }
      case 'binary': {
        const [left, right] = [rewrite(expr.left, scope), rewrite(expr.right, scope)];
        const irrational =
          expr.operator === '^' &&
          isNumber(left) &&
          isNumber(right) &&
          !exactPower(left.value, right.value, expr.at);
        return irrational ? { ...expr, left, right } : folded({ ...expr, left, right }, [left, right]);
      }
      case 'mod': {
        const [left, right] = [rewrite(expr.left, scope), rewrite(expr.right, scope)];
        return folded({ ...expr, left, right }, [left, right]);
      }
      case 'sum':
      case 'fold': {
        const variable = `k${++sums}`;
        const inner = new Map(scope).set(expr.variable, { kind: 'name', name: variable, at: expr.at });
        const [from, to] = [rewrite(expr.from, scope), rewrite(expr.to, scope)];
        try {
          return { ...expr, variable, from, to, term: rewrite(expr.term, inner) };
        } catch (error) {
          // A range over the sizes cannot stand alone, but its value can. Any other stays: digests hold its text.
          const locals = error instanceof MovingIndex && fixedLocals(expr, scope);
          if (!locals) throw error;
          return number(evaluator.evaluate(expr, locals));
        }
      }
      case 'call': {
        const args = expr.args.map((arg) => rewrite(arg, scope));
        if (args.every(isNumber) || BUILT_IN_FUNCTIONS.includes(expr.name))
          return folded({ ...expr, args }, args);
        const definition = evaluator.definitions.get(expr.name);
        if (!definition)
          throw new MovingIndex(
            `in a processing time that is not linear, ${expr.name}(...) needs a fixed index`,
            expr.at,
          );
        return rewrite(definition.body, new Map(definition.parameters.map((name, k) => [name, args[k]])));
      }
    }
  };

  return rewrite(formula, bindings);
}
