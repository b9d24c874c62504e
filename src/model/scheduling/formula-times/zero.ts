import { isPoint } from '../../../core/exact/interval.js';
import { Rational } from '../../../core/exact/rational.js';
import { children, type Expr } from '../../../core/formula/ast.js';
import { driftOf } from '../../../core/formula/drift.js';
import { degreeOf } from './variables.js';

/** Whether a formula is shown to be 0 at every start t ≥ 0 and in every position v ≥ 1, as `0*t^2` and `min(0, t)` are. */
export function isAlwaysZero(p: Expr): boolean {
  if (degreeOf(p, 'v') === 0) return isZeroFrom(p, 't', Rational.ZERO);
  if (degreeOf(p, 't') === 0) return isZeroFrom(p, 'v', Rational.ONE);
  // Bounds follow one variable at a time, so a formula in both is taken apart.
  switch (p.kind) {
    case 'number':
    case 'name':
      return false;
    case 'negate':
    case 'call':
      return children(p).every(isAlwaysZero);
    case 'mod':
      return isAlwaysZero(p.left);
    case 'if':
      return isAlwaysZero(p.whenTrue) && isAlwaysZero(p.whenFalse);
    case 'sum':
    case 'fold':
      return false;
    case 'binary':
      if (p.operator === '*') return children(p).some(isAlwaysZero);
      if (p.operator === '/') return isAlwaysZero(p.left);
      if (p.operator === '^') return isAlwaysZero(p.left) && isPositiveNumber(p.right);
      return children(p).every(isAlwaysZero);
  }
}

const isPositiveNumber = (expr: Expr): boolean => expr.kind === 'number' && expr.value.sign() > 0;

function isZeroFrom(p: Expr, variable: 't' | 'v', low: Rational): boolean {
  const { value } = driftOf(p, variable, { low }, new Map());
  return isPoint(value) && value.low!.sign() === 0;
}
