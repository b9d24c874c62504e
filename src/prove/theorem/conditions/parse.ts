import { type Expr, mapChildren } from '../../../core/formula/ast.js';
import { formula } from '../formulas.js';

/** To the parser this is a letter. No primed name has it, since those are ASCII. */
const PRIME = 'ʹ';

const withPrimes = (expr: Expr): Expr => {
  const copy = mapChildren(expr, withPrimes);
  return copy.kind === 'name' || copy.kind === 'call'
    ? { ...copy, name: copy.name.replaceAll(PRIME, "'") }
    : copy;
};

/** One of a theorem's formulas, which may use the primed names of an outline. */
export const parsed = (text: string): Expr =>
  text.includes("'") ? withPrimes(formula(text.replaceAll("'", PRIME))) : formula(text);
