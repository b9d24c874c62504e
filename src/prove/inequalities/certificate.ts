import type { Polynomial } from '../../core/exact/polynomial.js';
import type { Work } from '../../core/exact/work.js';
import { type Fact, type Goal, opposite } from '../../core/formula/symbolic/facts.js';

/** A name for a quantity that is at least 0: a known fact, or the square of any polynomial. */
export interface Slack {
  readonly name: string;
  readonly value: Polynomial;
  readonly squared: boolean;
}

/** `multiplier` × the goal's polynomial = `polynomial`. Both are written in the slacks, with no negative coefficient. */
export interface Identity {
  readonly slacks: readonly Slack[];
  readonly multiplier: Polynomial;
  readonly polynomial: Polynomial;
}

export interface Split {
  readonly fact: Fact;
  readonly holds: Proof;
  readonly fails: Proof;
}

export type Proof = Identity | Split;

/**
 * Whether the signs alone settle the goal. A positive constant term makes the product positive, so both its factors
 * are; with a multiplier of 0 that says that the case is empty. For ≥ a positive multiplier is enough.
 */
export function signsSuffice(
  { multiplier, polynomial }: Pick<Identity, 'multiplier' | 'polynomial'>,
  strict: boolean,
): boolean {
  if (multiplier.hasNegativeTerm() || polynomial.hasNegativeTerm()) return false;
  return polynomial.constantTerm().sign() > 0 || (!strict && multiplier.constantTerm().sign() > 0);
}

/** Checks a proof by expanding it. Nothing that the search worked out is taken on trust. */
export function checkProof(goal: Goal, proof: Proof, work: Work): boolean {
  return 'fact' in proof ? checkSplit(goal, proof, work) : checkIdentity(goal, proof, work);
}

function checkSplit(goal: Goal, { fact, holds, fails }: Split, work: Work): boolean {
  // With whole coefficients the fact's value is whole, so it is at least 0 or at most -1.
  if (!fact.terms.every(({ coefficient }) => coefficient.isInteger())) return false;
  const under = (side: Fact): Goal => ({ ...goal, facts: [...goal.facts, side] });
  return checkProof(under(fact), holds, work) && checkProof(under(opposite(fact)), fails, work);
}

function checkIdentity(goal: Goal, identity: Identity, work: Work): boolean {
  const { slacks, multiplier, polynomial } = identity;
  const values = new Map(slacks.map(({ name, value, squared }) => [name, value.pow(squared ? 2 : 1, work)]));

  // Signs say something only if every variable is at least 0: a square, or one of the goal's facts.
  const isAtLeastZero = ({ value, squared }: Slack): boolean =>
    squared || goal.facts.some((fact) => fact.equals(value));
  if (!slacks.every(isAtLeastZero)) return false;
  const variables = [...multiplier.variables(), ...polynomial.variables()];
  if (!variables.every((name) => values.has(name))) return false;
  if (!signsSuffice(identity, goal.strict)) return false;

  const left = multiplier.substitute(values, work).mul(goal.polynomial, work);
  const right = polynomial.substitute(values, work);
  return left.equals(right);
}

/** Each identity of a proof, with the facts that its splits add. */
export function leavesOf(
  proof: Proof,
  when: readonly Fact[] = [],
): { when: readonly Fact[]; identity: Identity }[] {
  if (!('fact' in proof)) return [{ when, identity: proof }];
  return [
    ...leavesOf(proof.fails, [...when, opposite(proof.fact)]),
    ...leavesOf(proof.holds, [...when, proof.fact]),
  ];
}
