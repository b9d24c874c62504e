import { leadingFirst, over } from '../../core/exact/monomial.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import { Rational } from '../../core/exact/rational.js';
import type { Work } from '../../core/exact/work.js';

/** `multiplier` × p = `rest` + Σ weight × root². No weight, nor the multiplier or the rest, has a negative term. */
export interface Squares {
  readonly multiplier: Polynomial;
  readonly squares: readonly { readonly weight: Polynomial; readonly root: Polynomial }[];
  readonly rest: Polynomial;
}

const HALF = Rational.of(1n, 2n);
const MOST_SQUARES = 4;
/** Squares help with short claims that touch 0. On long ones they only use up the allowance. */
const MOST_TERMS = 80;

/** Takes squares out of p until what is left has no negative term and, with `strict`, a positive constant. */
export function takeSquares(
  p: Polynomial,
  strict: boolean,
  work: Work,
  left: number = MOST_SQUARES,
): Squares | undefined {
  if (!p.hasNegativeTerm()) {
    if (strict && p.constantTerm().sign() === 0) return undefined;
    return { multiplier: Polynomial.ONE, squares: [], rest: p };
  }
  if (left === 0 || p.terms.length > MOST_TERMS || p.leading().coefficient.sign() < 0) return undefined;
  for (const { multiplier, weight, root } of candidates(p, work)) {
    const remainder = p.mul(multiplier, work).sub(root.pow(2, work).mul(weight, work));
    const found = takeSquares(remainder, strict, work, left - 1);
    if (!found) continue;
    return {
      multiplier: multiplier.mul(found.multiplier, work),
      squares: [{ weight: weight.mul(found.multiplier, work), root }, ...found.squares],
      rest: found.rest,
    };
  }
  return undefined;
}

function* candidates(
  p: Polynomial,
  work: Work,
): Generator<{ multiplier: Polynomial; weight: Polynomial; root: Polynomial }> {
  // a·y² + b·y = a·(y + b/2a)² - b²/4a.
  for (const name of p.negativePart().variables()) {
    const [, b, a, ...higher] = p.coefficientsIn(name);
    if (!a || higher.length > 0 || a.hasNegativeTerm() || !b.hasNegativeTerm()) continue;
    const y = Polynomial.variable(name);
    // The square takes in all of b, or only its negative terms.
    const linearParts = b.negativePart().equals(b) ? [b] : [b, b.negativePart()];
    for (const linear of linearParts) {
      const half = linear.scale(HALF);
      const shift = half.divide(a, work);
      if (shift) {
        yield { multiplier: Polynomial.ONE, weight: a, root: y.add(shift) };
      } else if (a.constantTerm().sign() > 0) {
        // Where a does not divide b, multiply through by it: a·(a·y² + b·y) = (a·y + b/2)² - b²/4.
        yield { multiplier: a, weight: Polynomial.ONE, root: a.mul(y, work).add(half) };
      }
    }
  }
  const weight = p.leading().coefficient;
  const root = squareRoot(p.scale(Rational.ONE.div(weight)), work);
  if (root) yield { multiplier: Polynomial.ONE, weight: Polynomial.constant(weight), root };
}

/** The longhand square root of a polynomial with leading coefficient 1, as far as its terms divide. */
function squareRoot(p: Polynomial, work: Work): Polynomial | undefined {
  const top = p.leading().monomial;
  if (top.some(([, k]) => k % 2 === 1)) return undefined;
  const first = top.map(([name, k]) => [name, k / 2] as const);
  let root = Polynomial.of([{ monomial: first, coefficient: Rational.ONE }]);
  while (root.terms.length <= MOST_TERMS) {
    const rest = p.sub(root.pow(2, work));
    const monomial = rest.isZero() ? undefined : over(rest.leading().monomial, first);
    if (!monomial || leadingFirst(first, monomial) >= 0) break;
    root = root.add(Polynomial.of([{ monomial, coefficient: rest.leading().coefficient.mul(HALF) }]));
  }
  return root.terms.length > 1 ? root : undefined;
}
