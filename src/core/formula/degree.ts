import type { Definitions, Expr, Fold, Node, Sum } from './ast.js';
import { type Bindings, inBody, inRange } from './bindings.js';

/** Past this a closed form costs more than it saves, and the cap keeps the analysis itself small. */
const HIGHEST = 64;

const capped = (degree: number): number => (degree > HIGHEST ? Infinity : degree);

const readers = new WeakMap<Definitions, DegreeReader>();

/**
 * An upper bound on a formula's degree as a polynomial in one local variable, read from its shape alone.
 * It is Infinity where the formula may be no polynomial, and 0 only where the variable is not used.
 */
export function degreeIn(expr: Expr, variable: string, definitions: Definitions): number {
  let reader = readers.get(definitions);
  if (!reader) {
    reader = new DegreeReader(definitions);
    readers.set(definitions, reader);
  }
  return reader.degreeIn(expr, variable);
}

/** Each local name is bound to its own degree in the variable. */
class DegreeReader {
  private readonly ofFormula = new WeakMap<Expr, Map<string, number>>();
  private readonly ofCall = new Map<string, number>();

  constructor(private readonly definitions: Definitions) {}

  degreeIn(expr: Expr, variable: string): number {
    const byVariable = this.ofFormula.get(expr) ?? new Map<string, number>();
    let degree = byVariable.get(variable);
    if (degree === undefined) {
      degree = capped(this.read(expr, new Map([[variable, 1]])));
      this.ofFormula.set(expr, byVariable.set(variable, degree));
    }
    return degree;
  }

  private read(expr: Expr, locals: Bindings<number>): number {
    switch (expr.kind) {
      case 'number':
        return 0;
      case 'name':
        return locals.get(expr.name) ?? 0;
      case 'negate':
        return this.read(expr.operand, locals);
      case 'mod':
        return this.anyMoves([expr.left, expr.right], locals) ? Infinity : 0;
      case 'if':
        // A comparison that moves makes it a polynomial only piecewise.
        if (this.anyMoves([expr.left, expr.right], locals)) return Infinity;
        return Math.max(this.read(expr.whenTrue, locals), this.read(expr.whenFalse, locals));
      case 'sum':
      case 'fold':
        return this.overRange(expr, locals);
      case 'call':
        return this.call(expr, locals);
      case 'binary':
        return this.binary(expr, locals);
    }
  }

  private anyMoves(parts: readonly Expr[], locals: Bindings<number>): boolean {
    return parts.some((part) => this.read(part, locals) > 0);
  }

  private overRange(expr: Sum | Fold, locals: Bindings<number>): number {
    // A sum is empty when its ends cross, so moving ends make it a polynomial only piecewise.
    if (this.anyMoves([expr.from, expr.to], locals)) return Infinity;
    const term = this.read(expr.term, inRange(locals, expr.variable, 0));
    return expr.kind === 'fold' && term > 0 ? Infinity : term;
  }

  private call({ name, args }: Node<'call'>, locals: Bindings<number>): number {
    const degrees = args.map((arg) => capped(this.read(arg, locals)));
    if (degrees.every((degree) => degree === 0)) return 0;
    const definition = this.definitions.get(name);
    if (!definition) return Infinity;
    const key = `${name}(${degrees})`;
    const degree = this.ofCall.get(key) ?? this.read(definition.body, inBody(definition, degrees));
    this.ofCall.set(key, degree);
    // The call uses the variable even if the body ignores it.
    return Math.max(1, degree);
  }

  private binary(expr: Node<'binary'>, locals: Bindings<number>): number {
    const left = this.read(expr.left, locals);
    const right = this.read(expr.right, locals);
    switch (expr.operator) {
      case '+':
      case '-':
        return Math.max(left, right);
      case '*':
        return left + right;
      case '/':
        return right > 0 ? Infinity : left;
      case '^': {
        if (right > 0) return Infinity;
        if (left === 0) return 0;
        const exponent = expr.right.kind === 'number' ? expr.right.value : undefined;
        return exponent?.isInteger() && exponent.sign() > 0 ? left * Number(exponent.numerator) : Infinity;
      }
    }
  }
}
