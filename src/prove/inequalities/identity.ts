import { exponentOf, type Monomial, over } from '../../core/exact/monomial.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import { Rational } from '../../core/exact/rational.js';
import type { Work } from '../../core/exact/work.js';
import type { Goal } from '../../core/formula/symbolic/facts.js';
import { type Identity, signsSuffice, type Slack } from './certificate.js';
import { combineWalls } from './combination.js';
import { type Corner, plainCoefficient, type Wall } from './corner.js';
import { takeSquares } from './squares.js';

type Attempt = Pick<Identity, 'multiplier' | 'polynomial'> & { readonly roots?: readonly Polynomial[] };

/** Looks for one identity that settles the goal, the most readable kinds first. */
export function findIdentity(goal: Goal, corner: Corner, work: Work): Identity | undefined {
  const moved = goal.polynomial.substitute(corner.variables, work);
  return firstIdentity(goal, corner, attempts(moved, goal.strict, corner.walls, work), work);
}

/** Looks for one that takes many facts at once, or that shows from them that the case is empty. */
export function findCombination(goal: Goal, corner: Corner, work: Work): Identity | undefined {
  function* combinations(): Generator<Attempt> {
    const polynomial = combineWalls(
      goal.polynomial.substitute(corner.variables, work),
      goal.strict,
      corner.walls,
      work,
    );
    if (polynomial) yield { multiplier: Polynomial.ONE, polynomial };
    const minusOne = combineWalls(Polynomial.ONE.neg(), false, corner.walls, work);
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

function* attempts(p: Polynomial, strict: boolean, walls: readonly Wall[], work: Work): Generator<Attempt> {
  const plain = { multiplier: Polynomial.ONE, polynomial: p };
  yield plain;
  // The case is empty if a slack and something positive add up to 0.
  for (const { slack, value } of walls) {
    if (value.constantTerm().sign() >= 0) continue;
    const others = walls.filter((wall) => wall.slack !== slack);
    const polynomial = fromFarEnds(value.neg(), others, work).add(Polynomial.variable(slack));
    yield { multiplier: Polynomial.ZERO, polynomial };
  }
  if (walls.length > 0) {
    yield { ...plain, polynomial: fromFarEnds(p, walls, work) };
    for (const wall of walls) yield { ...plain, polynomial: fromFarEnds(p, [wall], work) };
    yield betweenEnds(p, walls, work);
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

/** Rounds of rewriting one wall can take: each lowers a degree by one. */
const MOST_ROUNDS = 24;

/** A term that falls as y rises is measured from y's far end instead: -y = q - W, where q = W - y is the wall's slack. */
function fromFarEnds(p: Polynomial, walls: readonly Wall[], work: Work): Polynomial {
  // The slack of an equation is 0. Other walls may bring it in, so it is rewritten after them.
  const isEquation = ({ value }: Wall): boolean => value.negativePart().equals(value);
  for (const { slack, value } of [
    ...walls.filter((wall) => !isEquation(wall)),
    ...walls.filter(isEquation),
  ]) {
    const zero = Polynomial.variable(slack).sub(value);
    const falling = value.negativePart().terms;
    const moving = falling.filter(({ monomial }) => monomial.length > 0);
    for (const lead of moving.length > 0 ? moving : falling) {
      for (let round = 0; round < (lead.monomial.length > 0 ? MOST_ROUNDS : 1); round++) {
        work.spend(p.cost);
        const share = p.terms.flatMap(({ monomial, coefficient }) => {
          const rest = coefficient.sign() < 0 && over(monomial, lead.monomial);
          return rest ? [{ monomial: rest, coefficient: coefficient.div(lead.coefficient) }] : [];
        });
        if (share.length === 0) break;
        p = p.add(Polynomial.of(share).mul(zero, work));
      }
    }
  }
  return p;
}

/**
 * Bernstein's form. With q = W - y, multiplying by a power of W = y + q makes every term of one degree in y and q.
 * What is linear in y then stands as its two end values.
 */
function betweenEnds(p: Polynomial, walls: readonly Wall[], work: Work): Attempt {
  let multiplier = Polynomial.ONE;
  const done = new Set<string>();
  for (const wall of walls) {
    const falling = wall.value.negativePart();
    const width = wall.value.sub(falling);
    const ys = falling.variables();
    const linear = falling.terms.length === ys.length && ys.every((y) => plainCoefficient(wall.value, y));
    if (!linear || width.constantTerm().sign() === 0) {
      p = fromFarEnds(p, [wall], work);
      continue;
    }
    if (
      !p
        .negativePart()
        .variables()
        .some((y) => ys.includes(y) && !done.has(y))
    )
      continue;
    ys.forEach((y) => done.add(y));
    const degreeOf = (monomial: Monomial): number => ys.reduce((sum, y) => sum + exponentOf(monomial, y), 0);
    const degree = Math.max(...p.terms.map(({ monomial }) => degreeOf(monomial)));
    const unit = Rational.ONE.div(width.asConstant() ?? Rational.ONE);
    const [known, ends] = [width.scale(unit), Polynomial.variable(wall.slack).sub(falling).scale(unit)];
    let [homogeneous, power] = [Polynomial.ZERO, Polynomial.ONE];
    for (let k = 0; k <= degree; k++) {
      if (k > 0) power = power.mul(known, work);
      const part = p.filter(({ monomial }) => degreeOf(monomial) === k);
      homogeneous = homogeneous.mul(ends, work).add(part.mul(power, work));
    }
    [p, multiplier] = [homogeneous, multiplier.mul(power, work)];
  }
  return { multiplier, polynomial: p };
}
