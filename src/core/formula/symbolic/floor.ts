import { isWholeValued } from '../../exact/discrete.js';
import { Polynomial } from '../../exact/polynomial.js';
import { product, type RationalFunction } from '../../exact/rational-function.js';
import { Rational } from '../../exact/rational.js';
import type { Work } from '../../exact/work.js';
import { aboveZero, atLeastZero } from './facts.js';
import type { Scope } from './scope.js';

/** The floor of a value, as a polynomial in which an atom stands for what is not plainly whole. */
export function floorOf(value: RationalFunction, scope: Scope, place: string, work: Work): Polynomial {
  if (value.factors.length > 0) {
    const { factors, sign } = scope.positive(value.factors, place);
    const dividend = sign > 0 ? value.numerator : value.numerator.neg();
    return quotient(dividend, product(factors, work), scope, work);
  }
  const p = value.numerator;
  if (isWholeValued(p, work)) return p;
  // Whole terms pass through, so that floor(m/2 + B) and floor(m/2) share one atom.
  const rest = Polynomial.of(
    p.terms.map((term) => {
      const whole = Rational.of(term.coefficient.floor());
      return { ...term, coefficient: term.coefficient.sub(whole) };
    }),
  );
  if (rest.asConstant()) return p.sub(rest);
  const floor = scope.atoms.define(`floor(${rest})`, {
    uses: rest.variables(),
    facts: (atom) => [atLeastZero(rest.sub(atom)), aboveZero(atom.plus(1n).sub(rest))],
    bound: rest,
    ends: {
      low: rest.add(Polynomial.constant(Rational.of(1n, rest.content().denominator))).plus(-1n),
      high: rest,
    },
  });
  return p.sub(rest).add(floor);
}

/** For a positive divisor, the whole q that leaves a remainder from 0 up to the divisor. */
function quotient(dividend: Polynomial, divisor: Polynomial, scope: Scope, work: Work): Polynomial {
  const least = [1n, 0n].find((k) =>
    scope.shows(dividend.sub(divisor.scale(Rational.of(k))), false, 'a quotient is not negative', false),
  );
  const q = scope.atoms.define(`floor((${dividend})/(${divisor}))`, {
    uses: [...dividend.variables(), ...divisor.variables()],
    facts: (atom) => {
      const remainder = dividend.sub(divisor.mul(atom, work));
      return [atLeastZero(remainder), aboveZero(divisor.sub(remainder))];
    },
    ends: { low: Polynomial.constant(least ?? 0n), high: dividend },
  });
  if (least !== undefined) scope.learn(q, q.plus(-least));
  return q;
}
