import { isPoint } from '../../../core/exact/interval.js';
import { Rational } from '../../../core/exact/rational.js';
import { Encloser } from '../../../core/formula/enclose.js';
import type { Time } from '../jobs.js';
import { degreeOf } from './variables.js';

/** A time's constant and slope, if it is linear in the variable and uses no other. */
export function lineOf({ base, slope, p }: Time, variable: 'v' | 't'): [Rational, Rational] | undefined {
  if (!p) return variable === 'v' || slope.sign() === 0 ? [base, slope] : undefined;
  if (degreeOf(p, variable) > 1 || degreeOf(p, variable === 'v' ? 't' : 'v') > 0) return undefined;
  const [first, second] = [Rational.ZERO, Rational.ONE].map((at) =>
    new Encloser().enclose(p, new Map([[variable, at]])),
  );
  return isPoint(first) && isPoint(second) ? [first.low, second.low.sub(first.low)] : undefined;
}
