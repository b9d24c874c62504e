import type { Definitions, Expr } from './ast.js';

const known = new WeakMap<
  Definitions,
  { ofExpr: WeakMap<Expr, Map<string, number>>; ofCall: Map<string, number> }
>();

/** Past this a closed form costs more than it saves, and the cap keeps the analysis itself small. */
const HIGHEST = 64;

/**
 * An upper bound on a formula's degree as a polynomial in one local variable, read from its shape alone.
 * It is Infinity where the formula may be no polynomial, and 0 only where the variable is not used.
 */
export function degreeIn(expr: Expr, variable: string, definitions: Definitions): number {
  const cache = known.get(definitions) ?? {
    ofExpr: new WeakMap<Expr, Map<string, number>>(),
    ofCall: new Map<string, number>(),
  };
  known.set(definitions, cache);

  const degree = (part: Expr, locals: ReadonlyMap<string, number>): number => {
    switch (part.kind) {
      case 'number':
        return 0;
      case 'name':
        return locals.get(part.name) ?? 0;
      case 'negate':
        return degree(part.operand, locals);
      case 'mod':
        return degree(part.left, locals) + degree(part.right, locals) > 0 ? Infinity : 0;
      case 'sum':
      case 'fold': {
        // A sum is empty when its ends cross, so moving ends make it a polynomial only piecewise.
        if (degree(part.from, locals) + degree(part.to, locals) > 0) return Infinity;
        const term = degree(part.term, new Map(locals).set(part.variable, 0));
        return part.kind === 'fold' && term > 0 ? Infinity : term;
      }
      case 'call': {
        const args = part.args.map((arg) => degree(arg, locals)).map((d) => (d > HIGHEST ? Infinity : d));
        if (args.every((d) => d === 0)) return 0;
        const definition = definitions.get(part.name);
        if (!definition) return Infinity;
        const key = `${part.name}(${args})`;
        const result =
          cache.ofCall.get(key) ??
          degree(definition.body, new Map(definition.parameters.map((name, k) => [name, args[k]])));
        cache.ofCall.set(key, result);
        return Math.max(1, result);
      }
      case 'binary': {
        const [left, right] = [degree(part.left, locals), degree(part.right, locals)];
        if (part.operator === '*') return left + right;
        if (part.operator === '+' || part.operator === '-') return Math.max(left, right);
        if (right > 0) return Infinity;
        if (part.operator === '/' || left === 0) return left;
        const exponent = part.right.kind === 'number' ? part.right.value : undefined;
        return exponent?.isInteger() && exponent.sign() > 0 ? left * Number(exponent.numerator) : Infinity;
      }
    }
  };

  const byVariable = cache.ofExpr.get(expr) ?? new Map<string, number>();
  cache.ofExpr.set(expr, byVariable);
  const result = byVariable.get(variable) ?? degree(expr, new Map([[variable, 1]]));
  byVariable.set(variable, result);
  return result > HIGHEST ? Infinity : result;
}
