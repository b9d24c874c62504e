import type { Polynomial } from '../../../core/exact/polynomial.js';
import type { Rational } from '../../../core/exact/rational.js';
import { type Comparison, type Definition, type Expr, type Relation } from '../../../core/formula/ast.js';
import { precedence } from '../../../core/formula/print.js';
import { isAtom, Unreadable } from '../../../core/formula/symbolic/facts.js';
import { formula, primed } from '../formulas.js';
import { NO_INDEX } from '../outline.js';

export const coqNumber = ({ numerator, denominator }: Rational): string =>
  denominator === 1n && numerator >= 0n ? `${numerator}` : `(${numerator} # ${denominator})`;

export const bracketed = (text: string): string => (/^[\w']+$|^\([^()]*\)$/.test(text) ? text : `(${text})`);

export const applied = (name: string, ...args: readonly string[]): string =>
  [name, ...args.map(bracketed)].join(' ');

/**
 * A formula in the terms of Formulas.v, node for node. A `plain` one is made of polynomials, whose powers are written
 * as Coq's tactics know them.
 */
export function coqFormula(expr: Expr, plain: boolean = false): string {
  const text = (child: Expr): string => coqFormula(child, plain);
  const part = (child: Expr, least: number): string =>
    precedence(child) < least ? bracketed(text(child)) : text(child);
  switch (expr.kind) {
    case 'number':
      return coqNumber(expr.value);
    case 'name':
      return expr.name;
    case 'negate':
      // Without brackets Coq would read "- 1" as one number.
      return `- ${expr.operand.kind === 'number' ? `(${text(expr.operand)})` : part(expr.operand, 4)}`;
    case 'mod':
      return applied('modulo', text(expr.left), text(expr.right));
    case 'if': {
      const { name, smaller, larger } = coqIf(expr);
      return applied(name, ...[smaller, larger, expr.whenTrue, expr.whenFalse].map(text));
    }
    case 'call':
      return expr.name === 'min' || expr.name === 'max'
        ? expr.args.map(text).reduce((a, b) => applied(`Q${expr.name}`, a, b))
        : applied(expr.name, ...expr.args.map(text));
    case 'sum':
      return applied('sum', text(expr.from), text(expr.to), `fun ${expr.variable} => ${text(expr.term)}`);
    case 'fold':
      throw new Unreadable(`the Coq sources have no ${expr.name}`, expr.at);
    case 'binary': {
      // A min of one argument is that argument, which may need the brackets that a call does not.
      const side = (child: Expr, least: number): string =>
        child.kind === 'call' && /^m(in|ax)$/.test(child.name) ? bracketed(text(child)) : part(child, least);
      const own = precedence(expr);
      const operator = own === 4 && !plain ? '**' : expr.operator;
      return `${side(expr.left, own === 4 ? 5 : own)} ${operator} ${side(expr.right, own + 1)}`;
    }
  }
}

export const coqComparison = (left: string, relation: Relation, right: string): string =>
  `${left} ${relation === '=' ? '==' : relation} ${right}`;

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** The function of Formulas.v for an `if`, and its first two arguments. a > b is written as b < a. */
export function coqIf({ left, relation, right }: Comparison): {
  name: string;
  smaller: Expr;
  larger: Expr;
} {
  const name = { '<': 'if_lt', '>': 'if_lt', '<=': 'if_le', '>=': 'if_le', '=': 'if_eq' }[relation];
  return relation.startsWith('>')
    ? { name, smaller: right, larger: left }
    : { name, smaller: left, larger: right };
}

export function coqDefinition({ name, parameters, body }: Definition): string {
  const names = parameters.map((parameter) => (parameter === primed(NO_INDEX) ? '_' : parameter));
  const binders = names.length > 0 ? ` (${names.join(' ')} : Q)` : '';
  return `Definition ${name}${binders} : Q := ${coqFormula(body)}.`;
}

/** The algebra names an atom by its formula. */
export const coqVariable = (name: string): string => (isAtom(name) ? coqFormula(formula(name), true) : name);

/** The constant term stands last, where the tactic `signs` looks for it. */
export function coqPolynomial(p: Polynomial, variable: (name: string) => string = coqVariable): string {
  const terms = p.terms.toSorted((a, b) => Number(a.monomial.length === 0) - Number(b.monomial.length === 0));
  const parts = terms.map(({ monomial, coefficient }, k) => {
    const minus = k > 0 && coefficient.sign() < 0;
    const size = coqNumber(minus ? coefficient.neg() : coefficient);
    const powers = monomial.map(
      ([name, power]) => bracketed(variable(name)) + (power > 1 ? ` ^ ${power}` : ''),
    );
    const factors = size === '1' && powers.length > 0 ? powers : [size, ...powers];
    return (k === 0 ? '' : minus ? ' - ' : ' + ') + factors.join(' * ');
  });
  return parts.join('') || '0';
}

/** A user's text inside a comment. Quotes and comment marks would reach past it, so only plain characters stay. */
export const coqComment = (text: string): string =>
  `(* ${text.replace(/[^\p{L}\p{N} ,.:;=+/|<>^_'()-]/gu, (character) => (character === '*' ? '·' : ' '))} *)`;
