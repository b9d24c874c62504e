import type { Rational } from '../../core/exact/rational.js';
import type { Expr, Operator } from '../../core/formula/ast.js';
import { printFormula } from '../../core/formula/print.js';
import type { Time } from '../../model/scheduling/jobs.js';

const at = '';
export const variable = (name: string): Expr => ({ kind: 'name', name, at });
export const number = (value: Rational): Expr => ({ kind: 'number', value, at });
export const binary = (left: Expr, operator: Operator, right: Expr): Expr => ({
  kind: 'binary',
  operator,
  left,
  right,
  at,
});

/** As people write it: `5`, `3*v` or `40 - 3*v`. */
export function linearFormula(base: Rational, slope: Rational, name: string): Expr {
  if (slope.sign() === 0) return number(base);
  const multiple = (factor: Rational): Expr => binary(number(factor), '*', variable(name));
  if (base.sign() === 0) return multiple(slope);
  return slope.sign() > 0
    ? binary(number(base), '+', multiple(slope))
    : binary(number(base), '-', multiple(slope.neg()));
}

export const timeFormula = ({ base, slope, p }: Time): Expr => p ?? linearFormula(base, slope, 'v');

export const timeText = (time: Time): string => printFormula(timeFormula(time));
