import type { Rational } from '../../core/exact/rational.js';
import { type Definition, type Expr, mapChildren } from '../../core/formula/ast.js';
import { parseFormula, parseHead, within } from '../../core/formula/parse.js';

type Name = Extract<Expr, { kind: 'name' }>;

export const named = (name: string, at: string = name): Name => ({ kind: 'name', name, at });

/** Whether a formula is just this number. */
export const isLiteral = (expr: Expr, value: bigint): boolean =>
  expr.kind === 'number' && expr.value.isInteger() && expr.value.numerator === value;

/** One of the theorems' own formulas. A fraction such as 3/4 becomes one number, as it is in the Coq sources. */
export function formula(text: string): Expr {
  const folded = (part: Expr): Expr => {
    const expr = mapChildren(part, folded);
    const number = (value: Rational): Expr => ({ kind: 'number', value, at: expr.at });
    if (expr.kind === 'negate' && expr.operand.kind === 'number') return number(expr.operand.value.neg());
    if (expr.kind !== 'binary' || expr.operator !== '/') return expr;
    const { left, right } = expr;
    return left.kind === 'number' && right.kind === 'number' ? number(left.value.div(right.value)) : expr;
  };
  return folded(parseFormula(text, () => `in ${text}`));
}

/** Definitions by their heads, as in `{ 'cut(i)': '3/4*B*i' }`. */
export const defined = (table: Readonly<Record<string, string | Expr>>): Definition[] =>
  Object.entries(table).map(([head, body]) => ({
    ...parseHead(head, within(head)),
    body: typeof body === 'string' ? formula(body) : body,
  }));

/**
 * A file's name as it stands among the theorems' names and in Coq. The prime keeps it apart from both, and a
 * character that Coq might not take is spelled by its code. Different names stay different.
 */
export const primed = (name: string): string =>
  `${name.replace(/^\d|[^A-Za-z\d_]/gu, (character) => `U'${character.codePointAt(0)!.toString(16)}'`)}'`;

/** A text with the file's names as the file spells them. */
export const unprimed = (text: string): string =>
  text.replace(/U'([\da-f]+)'|'/g, (_, code?: string) =>
    code ? String.fromCodePoint(parseInt(code, 16)) : '',
  );

/** A file's formula with a prime on each name that `isOwn`, or that a sum binds. `count` stands for n. */
export function withPrimes(expr: Expr, isOwn: (name: string) => boolean, count: Expr): Expr {
  const copy = mapChildren(expr, (part) =>
    withPrimes(
      part,
      'term' in expr && part === expr.term ? (name) => name === expr.variable || isOwn(name) : isOwn,
      count,
    ),
  );
  if ('term' in copy) return { ...copy, variable: primed(copy.variable) };
  if (copy.kind !== 'name' && copy.kind !== 'call') return copy;
  if (isOwn(copy.name)) return { ...copy, name: primed(copy.name) };
  return copy.name === 'n' ? count : copy;
}

/** Replaces names by formulas. Each bound variable gets a `fresh` name, so that it captures nothing. */
export function substituted(expr: Expr, values: ReadonlyMap<string, Expr>, fresh: () => string): Expr {
  if (expr.kind === 'name') return values.get(expr.name) ?? expr;
  const outside = (part: Expr): Expr => substituted(part, values, fresh);
  if (!('term' in expr)) return mapChildren(expr, outside);
  const variable = fresh();
  const term = substituted(expr.term, new Map(values).set(expr.variable, named(variable)), fresh);
  return { ...expr, variable, from: outside(expr.from), to: outside(expr.to), term };
}
