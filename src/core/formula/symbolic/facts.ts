import { Polynomial } from '../../exact/polynomial.js';
import { Rational } from '../../exact/rational.js';

/**
 * Every variable of a symbolic reading is a whole number, and all that is known of them is a list of facts. A fact
 * is a polynomial with whole coefficients that is at least 0.
 */
export type Fact = Polynomial;

/** The fact p ≥ 0. The terms with variables sum to a multiple of their content, so the constant rounds down. */
export function atLeastZero(p: Polynomial): Fact {
  const moving = p.filter(({ monomial }) => monomial.length > 0);
  const unit = Rational.ONE.div(moving.content());
  return moving.scale(unit).plus(p.constantTerm().mul(unit).floor());
}

/** The fact that holds exactly where this one does not. */
export const opposite = (fact: Fact): Fact => fact.neg().plus(-1n);

/** The fact p > 0. */
export const aboveZero = (p: Polynomial): Fact => opposite(atLeastZero(p.neg()));

/** `m >= 2`, `m <= 1`, `B >= m + 1`. */
export function printFact(fact: Fact): string {
  const less = fact.negativePart().neg();
  const more = fact.add(less);
  return more.asConstant() ? `${less} <= ${more}` : `${more} >= ${less}`;
}

/** That a polynomial is at least 0, or with `strict` above 0, wherever the facts hold. */
export interface Goal {
  readonly polynomial: Polynomial;
  readonly strict: boolean;
  readonly facts: readonly Fact[];
}

/**
 * Whether a goal could be shown. `about` says why a reading needs it. A reading that has a choice asks each way
 * without `thorough` first.
 */
export type Oracle = (goal: Goal, about: string, thorough: boolean) => boolean;

/** A formula has no reading as a rational function. */
export class Unreadable extends Error {
  constructor(cause: string, place: string) {
    super(`${cause} (${place})`);
  }
}

/** A formula has one reading where `fact` holds and another where it does not. */
export class Fork extends Unreadable {
  constructor(
    readonly fact: Fact,
    cause: string,
    place: string,
  ) {
    super(cause, place);
  }
}

export const isAtom = (variable: string): boolean => variable.includes('(');

/** Readings of one formula under further facts that together leave nothing out. */
export interface Case<T> {
  readonly when: readonly Fact[];
  readonly reading: T;
}

const MOST_CASES = 64;

/** Calls `read` again on each side of every fork that it meets. */
export function inCases<T>(read: (when: readonly Fact[]) => T): Case<T>[] {
  let forks = 0;
  const explore = (when: readonly Fact[]): Case<T>[] => {
    try {
      return [{ when, reading: read(when) }];
    } catch (error) {
      if (!(error instanceof Fork) || ++forks >= MOST_CASES) throw error;
      const sides = [opposite(error.fact), error.fact];
      if (sides.some((side) => when.some((fact) => fact.equals(side)))) throw error;
      return sides.flatMap((side) => explore([...when, side]));
    }
  };
  return explore([]);
}
