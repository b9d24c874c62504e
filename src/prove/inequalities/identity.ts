import { exponentOf, type Monomial, over } from '../../core/exact/monomial.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import { Rational } from '../../core/exact/rational.js';
import type { Work } from '../../core/exact/work.js';
import type { Goal } from '../../core/formula/symbolic/facts.js';
import { type Identity, signsSuffice, type Slack } from './certificate.js';
import { combineConstraints } from './combination.js';
import { type Corner, fallingVariables, plainCoefficient, positivePart, type Constraint } from './corner.js';
import { takeSquares } from './squares.js';

/** A candidate for an identity. `checkProof` expands the one that is chosen, so a fault here cannot prove anything. */
type Attempt = Pick<Identity, 'multiplier' | 'polynomial'> & { readonly roots?: readonly Polynomial[] };

/** Looks for one identity that settles the goal, the most readable kinds first. */
export function findIdentity(goal: Goal, corner: Corner, work: Work): Identity | undefined {
  const moved = goal.polynomial.substitute(corner.variables, work);
  return firstIdentity(goal, corner, attempts(moved, goal.strict, corner.constraints, work), work);
}

/** Looks for one that takes many facts at once, or that shows from them that the case is empty. */
export function findCombination(goal: Goal, corner: Corner, work: Work): Identity | undefined {
  function* combinations(): Generator<Attempt> {
    const moved = goal.polynomial.substitute(corner.variables, work);
    const polynomial = combineConstraints(moved, goal.strict, corner.constraints, work);
    if (polynomial) yield { multiplier: Polynomial.ONE, polynomial };
    // If -1 can be written with no negative term, no point meets all the facts.
    const minusOne = combineConstraints(Polynomial.ONE.neg(), false, corner.constraints, work);
    if (minusOne) yield { multiplier: Polynomial.ZERO, polynomial: minusOne.plus(1n) };
  }
  return firstIdentity(goal, corner, combinations(), work);
}

function firstIdentity(
  goal: Goal,
  corner: Corner,
  tried: Iterable<Attempt>,
  work: Work,
): Identity | undefined {
  for (const attempt of tried) {
    if (!signsSuffice(attempt, goal.strict)) continue;
    const known = [...corner.facts].map(([name, value]): Slack => ({ name, value, squared: false }));
    const squares = (attempt.roots ?? []).map((root, k): Slack => ({
      name: squareName(k),
      value: root.substitute(corner.facts, work),
      squared: true,
    }));
    const { multiplier, polynomial } = attempt;
    const used = new Set([...multiplier.variables(), ...polynomial.variables()]);
    const slacks = [...known, ...squares].filter(({ name }) => used.has(name));
    // A variable that no fact moved has no known sign.
    if (slacks.length === used.size) return { slacks, multiplier, polynomial };
  }
  return undefined;
}

const squareName = (k: number): string => `#square${k}`;

function* attempts(
  p: Polynomial,
  strict: boolean,
  constraints: readonly Constraint[],
  work: Work,
): Generator<Attempt> {
  const plain = { multiplier: Polynomial.ONE, polynomial: p };
  yield plain;
  // The case is empty if a slack and something positive add up to 0.
  for (const { slack, value } of constraints) {
    if (value.constantTerm().sign() >= 0) continue;
    const others = constraints.filter((constraint) => constraint.slack !== slack);
    const polynomial = fromFarEnds(value.neg(), others, work).add(Polynomial.variable(slack));
    yield { multiplier: Polynomial.ZERO, polynomial };
  }
  if (constraints.length > 0) {
    yield { ...plain, polynomial: fromFarEnds(p, constraints, work) };
    for (const constraint of constraints) yield { ...plain, polynomial: fromFarEnds(p, [constraint], work) };
    yield betweenEnds(p, constraints, work);
  }
  const found = takeSquares(p, strict, work);
  if (!found) return;
  const squares = found.squares.map(({ weight }, k) => weight.mul(Polynomial.variable(squareName(k)), work));
  yield {
    multiplier: found.multiplier,
    polynomial: Polynomial.sum([found.rest, ...squares]),
    roots: found.squares.map(({ root }) => root),
  };
}

/** Rounds of rewriting one constraint can take: each lowers a degree by one. */
const MOST_ROUNDS = 24;

/** A term that falls as y rises is measured from y's far end instead: -y = q - W, where q = W - y is the constraint's slack. */
function fromFarEnds(p: Polynomial, constraints: readonly Constraint[], work: Work): Polynomial {
  // The slack of an equation is 0. Other constraints may bring it in, so it is rewritten after them.
  const isEquation = ({ value }: Constraint): boolean => value.negativePart().equals(value);
  const ordered = [
    ...constraints.filter((constraint) => !isEquation(constraint)),
    ...constraints.filter(isEquation),
  ];
  for (const { slack, value } of ordered) {
    const zero = Polynomial.variable(slack).sub(value);
    const falling = value.negativePart().terms;
    const moving = falling.filter(({ monomial }) => monomial.length > 0);
    for (const lead of moving.length > 0 ? moving : falling) {
      // A constant divides every term and lowers no degree, so further rounds would not end.
      const rounds = lead.monomial.length > 0 ? MOST_ROUNDS : 1;
      for (let round = 0; round < rounds; round++) {
        work.spend(p.cost);
        const quotient = negativeTermsOver(p, lead);
        if (quotient.isZero()) break;
        p = p.add(quotient.mul(zero, work));
      }
    }
  }
  return p;
}

/** The negative terms of p that `divisor` divides, divided by it. */
function negativeTermsOver(p: Polynomial, divisor: Polynomial['terms'][number]): Polynomial {
  const quotients = p.negativePart().terms.flatMap(({ monomial, coefficient }) => {
    const rest = over(monomial, divisor.monomial);
    return rest ? [{ monomial: rest, coefficient: coefficient.div(divisor.coefficient) }] : [];
  });
  return Polynomial.of(quotients);
}

/**
 * Bernstein's form. With q = W - y, multiplying by a power of W = y + q makes every term of one degree in y and q.
 * What is linear in y then stands as its two end values.
 */
function betweenEnds(p: Polynomial, constraints: readonly Constraint[], work: Work): Attempt {
  let multiplier = Polynomial.ONE;
  const done = new Set<string>();
  for (const constraint of constraints) {
    const falling = constraint.value.negativePart();
    const ys = falling.variables();
    const linear =
      falling.terms.length === ys.length && ys.every((y) => plainCoefficient(constraint.value, y));
    // A width that may be 0 cannot be a multiplier.
    if (!linear || positivePart(constraint.value).constantTerm().sign() === 0) {
      p = fromFarEnds(p, [constraint], work);
      continue;
    }
    const helps = fallingVariables(p).some((y) => ys.includes(y) && !done.has(y));
    if (!helps) continue;
    for (const y of ys) done.add(y);
    const homogeneous = homogenised(p, constraint, work);
    p = homogeneous.polynomial;
    multiplier = multiplier.mul(homogeneous.multiplier, work);
  }
  return { multiplier, polynomial: p };
}

/** With p_k the part of p of degree k in the constraint's y, and d the highest: W^d·p = Σ p_k·W^k·(y + q)^(d - k). */
function homogenised(p: Polynomial, { slack, value }: Constraint, work: Work): Attempt {
  const falling = value.negativePart();
  const ys = falling.variables();
  const degreeOf = (monomial: Monomial): number => ys.reduce((sum, y) => sum + exponentOf(monomial, y), 0);
  const degree = Math.max(...p.terms.map(({ monomial }) => degreeOf(monomial)));

  // A width that is a number is scaled to 1, so that the identity needs no multiplier.
  const unit = Rational.ONE.div(positivePart(value).asConstant() ?? Rational.ONE);
  const width = positivePart(value).scale(unit);
  const widthInSlacks = Polynomial.variable(slack).sub(falling).scale(unit);

  // Horner's rule in y + q.
  let polynomial = Polynomial.ZERO;
  let power = Polynomial.ONE;
  for (let k = 0; k <= degree; k++) {
    if (k > 0) power = power.mul(width, work);
    const part = p.filter(({ monomial }) => degreeOf(monomial) === k);
    polynomial = polynomial.mul(widthInSlacks, work).add(part.mul(power, work));
  }
  return { multiplier: power, polynomial };
}
