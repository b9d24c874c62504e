import { Polynomial } from '../../core/exact/polynomial.js';
import type { Rational } from '../../core/exact/rational.js';
import { unlessTooLarge, Work } from '../../core/exact/work.js';
import { atLeastZero, type Fact, type Goal, opposite } from '../../core/formula/symbolic/facts.js';
import type { Identity, Proof } from './certificate.js';
import { type Corner, cornerOf, fallingVariables, plainCoefficient, positivePart } from './corner.js';
import { findCombination, findIdentity } from './identity.js';

/** Whole values of variables, by name. */
export type Point = ReadonlyMap<string, bigint>;

/** Enough to halve a range of 2^64 values down to one. */
const MOST_SPLITS = 100;
/** Splits along one branch that settle neither side. */
const MOST_GUESSES = 4;
/** A linear program is tried down to this many splits, for this many steps. */
const COMBINED = { depth: 1, steps: 20_000 };
/** How far along an edge a point is tried. Its many divisors keep fractions of it whole. */
const FAR = 12n * 10n ** 6n;
/** Where the large values of a coordinate may be taken to begin. */
const TAIL_STARTS = [0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64].map((k) => 1n << BigInt(k));

export function proveAtOnce(
  goal: Goal,
  work: Work,
  corner: Corner = cornerOf(goal.facts, work),
): Identity | undefined {
  const identity = findIdentity(goal, corner, work);
  if (identity || corner.constraints.length === 0) return identity;
  // Another corner, where the latest facts are the coordinates: under B ≥ m, that of B = m + u.
  return findIdentity(goal, cornerOf(goal.facts.toReversed(), work), work);
}

/**
 * Splits the domain until each part has an identity. It gives up as soon as it meets a point that breaks the
 * goal, and hands that point to `suspect`.
 */
export function proveBySplitting(
  goal: Goal,
  work: Work,
  suspect: (point: Point) => void = () => {},
): Proof | undefined {
  const search = (facts: readonly Fact[], guesses: number): Proof | undefined => {
    const part = { ...goal, facts };
    const corner = cornerOf(facts, work);
    const identity = proveAtOnce(part, work, corner);
    if (identity) return identity;
    const point = failingPoint(part, corner, work);
    if (point) {
      suspect(point);
      return undefined;
    }

    const depth = facts.length - goal.facts.length;
    if (depth <= COMBINED.depth && corner.constraints.length > 0) {
      const combined = unlessTooLarge(() => findCombination(part, corner, new Work(COMBINED.steps, work)));
      if (combined) return combined;
    }

    if (depth >= MOST_SPLITS) return undefined;
    const split = chooseSplit(part, corner, guesses, work);
    if (!split) return undefined;
    const { fact, guessed } = split;
    const guessesMade = guessed ? guesses + 1 : guesses;
    if (guessesMade > MOST_GUESSES) return undefined;
    const fails = search([...facts, opposite(fact)], guessesMade);
    if (!fails) return undefined;
    const holds = search([...facts, fact], guessesMade);
    return holds && { fact, holds, fails };
  };
  return search(goal.facts, 0);
}

/** Tries the corner itself, and a far point on each edge that leaves it. */
function failingPoint({ polynomial, strict, facts }: Goal, corner: Corner, work: Work): Point | undefined {
  for (const edge of [undefined, ...corner.coordinates]) {
    const valueOf = (p: Polynomial): bigint => p.valueAt((name) => (name === edge ? FAR : 0n), work).ceil();
    const point = new Map([...corner.variables].map(([name, p]) => [name, valueOf(p)]));
    const signOf = (p: Polynomial): number => p.valueAt((name) => point.get(name) ?? 0n, work).sign();
    const breaksGoal = strict ? signOf(polynomial) <= 0 : signOf(polynomial) < 0;
    if (breaksGoal && facts.every((fact) => signOf(fact) >= 0)) return point;
  }
  return undefined;
}

/** A fact to split on. Any is sound, since both of its sides are then proved. */
function chooseSplit(
  goal: Goal,
  corner: Corner,
  guesses: number,
  work: Work,
): { fact: Fact; guessed: boolean } | undefined {
  const under = (fact: Fact): Identity | undefined =>
    proveAtOnce({ ...goal, facts: [...goal.facts, fact] }, work);
  // An identity with the multiplier 0 says that its side is empty, and splitting off an empty side gains nothing.
  const settles = (fact: Fact): boolean => {
    const identity = under(fact);
    return identity !== undefined && !identity.multiplier.isZero();
  };
  const divides = (fact: Fact): boolean =>
    [fact, opposite(fact)].every((side) => !under(side)?.multiplier.isZero());
  const atLeast = (slack: string, k: bigint): Fact => atLeastZero(corner.facts.get(slack)!.plus(-k));

  const coordinates = relevantCoordinates(goal, corner, work);
  const tops = new Map(coordinates.map((name) => [name, topOf(name, corner)]));
  const free = coordinates.filter((name) => tops.get(name) !== 0n);

  // Small values are split off where the claim is plain for all large ones.
  for (const name of free.filter((other) => tops.get(other) === undefined)) {
    if (!settles(atLeast(name, TAIL_STARTS.at(-1)!))) continue;
    const fact = TAIL_STARTS.map((k) => atLeast(name, k)).find(settles)!;
    if (divides(fact)) return { fact, guessed: false };
  }
  // A range with a known end is halved.
  for (const name of free) {
    const top = tops.get(name);
    if (top === undefined) continue;
    const fact = atLeast(name, (top + 1n) / 2n);
    if (divides(fact)) return { fact, guessed: false };
  }
  // Failing both, guess: compare two variables, or split off a coordinate's 0.
  const differences = (all: readonly Polynomial[]): Fact[] =>
    all.flatMap((a, k) => all.slice(k + 1).map((b) => atLeastZero(a.sub(b))));
  const candidates = [
    ...differences(goal.polynomial.variables().map((name) => Polynomial.variable(name))),
    ...free.map((name) => atLeast(name, 1n)),
    ...differences(free.map((name) => corner.facts.get(name)!)),
  ].filter((fact) => !fact.asConstant() && divides(fact));
  const fact =
    candidates.find((side) => settles(side) && settles(opposite(side))) ??
    candidates.find((side) => settles(side) || settles(opposite(side))) ??
    candidates[guesses % candidates.length];
  return fact && { fact, guessed: true };
}

/** The coordinates of the goal, and those on which their far ends depend. */
function relevantCoordinates(goal: Goal, corner: Corner, work: Work): string[] {
  const relevant = new Set(goal.polynomial.substitute(corner.variables, work).variables());
  for (const { value } of corner.constraints) {
    if (!fallingVariables(value).some((name) => relevant.has(name))) continue;
    for (const name of value.variables()) relevant.add(name);
  }
  return corner.coordinates.filter((name) => relevant.has(name));
}

/** The largest value of a coordinate, if a constraint gives one in plain numbers. */
function topOf(name: string, { constraints }: Corner): bigint | undefined {
  const tops = constraints.flatMap(({ value }): Rational[] => {
    const width = positivePart(value).asConstant();
    const coefficient = plainCoefficient(value, name);
    return width && coefficient && coefficient.sign() < 0 ? [width.div(coefficient.neg())] : [];
  });
  return tops.sort((a, b) => a.compare(b))[0]?.floor();
}
