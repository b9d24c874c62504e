import { Polynomial } from '../../core/exact/polynomial.js';
import { Rational } from '../../core/exact/rational.js';
import type { Work } from '../../core/exact/work.js';
import { type Fact, isAtom } from '../../core/formula/symbolic/facts.js';

/** A fact that is no coordinate, such as the far end of a range: its slack equals `value`, in the coordinates. */
export interface Constraint {
  readonly slack: string;
  readonly value: Polynomial;
}

/**
 * The variables moved to a corner of their domain, as in i = 1 + s, m = i + t, B = 3 + u. Every slack is at least 0,
 * so a polynomial in the slacks with no negative term is at least 0 too.
 */
export interface Corner {
  /** Each fact by the name of its slack, which no formula can spell. */
  readonly facts: ReadonlyMap<string, Fact>;
  /** Each variable in the slacks that serve as coordinates. */
  readonly variables: ReadonlyMap<string, Polynomial>;
  /** In the order in which their variables were introduced. */
  readonly coordinates: readonly string[];
  /** Those on the latest coordinates first, since their ends depend on the earlier ones. */
  readonly constraints: readonly Constraint[];
}

export const isSlack = (name: string): boolean => name.startsWith('#');
const hasAtom = (fact: Fact): boolean => fact.variables().some(isAtom);

/** The coefficient of `variable`, if it occurs in one term only, alone and to the first power. */
export function plainCoefficient(p: Polynomial, variable: string): Rational | undefined {
  const [, linear, ...higher] = p.coefficientsIn(variable);
  return higher.length === 0 ? linear?.asConstant() : undefined;
}

/** The variables of the negative terms. */
export const fallingVariables = (p: Polynomial): readonly string[] => p.negativePart().variables();

export const positivePart = (p: Polynomial): Polynomial => p.sub(p.negativePart());

/** Sizes come after what bounds them. An equation among them comes first, to take one of them out. */
function inOrderOfUse(facts: readonly Fact[]): Fact[] {
  const texts = new Set(facts.map(String));
  const isEquation = (fact: Fact): boolean => texts.has(`${fact.neg()}`);
  const aboutSizes = facts.filter(hasAtom);
  return [
    ...facts.filter((fact) => !hasAtom(fact)),
    ...aboutSizes.filter(isEquation),
    ...aboutSizes.filter((fact) => !isEquation(fact)),
  ];
}

export function cornerOf(given: readonly Fact[], work: Work): Corner {
  const facts = new Map(inOrderOfUse(given).map((fact, k) => [`#${k}`, fact]));
  const variables = new Map<string, Polynomial>();
  const coordinates: string[] = [];
  const constraints = new Map<string, Polynomial>();

  /** Solves slack = value for `old`, so that the slack becomes a coordinate in its place. */
  const exchange = (slack: string, value: Polynomial, old: string): void => {
    const coefficient = plainCoefficient(value, old)!;
    const zero = Polynomial.variable(slack).sub(value);
    const solved = Polynomial.variable(old).add(zero.scale(Rational.ONE.div(coefficient)));
    constraints.delete(slack);
    const change = new Map([[old, solved]]);
    for (const table of [variables, constraints])
      for (const [name, p] of table) table.set(name, p.substitute(change, work));
    if (isSlack(old)) {
      coordinates[coordinates.indexOf(old)] = slack;
    } else {
      variables.set(old, solved);
      coordinates.push(slack);
    }
  };

  /** A variable not yet moved, or a coordinate that the fact keeps at or above 0, so that nothing known is lost. */
  const replaceable = (slack: string, value: Polynomial): string | undefined => {
    const unmoved = value.variables().findLast((name) => !isSlack(name) && plainCoefficient(value, name));
    if (unmoved !== undefined) return unmoved;
    const positive = positivePart(value);
    const [only] = positive.variables();
    if (positive.terms.length !== 1 || only === undefined) return undefined;
    if (!plainCoefficient(value, only) || !isSlack(only)) return undefined;
    // Solving a size's upper end for B would hide B from every other size.
    const hidesBound = hasAtom(facts.get(slack)!) && !hasAtom(facts.get(only)!);
    return hidesBound ? undefined : only;
  };

  /** Drops the constraints that the coordinates imply, and makes coordinates of those that can be. Says whether it made one. */
  const exchangeConstraints = (): boolean => {
    let exchanged = false;
    for (const [slack, value] of constraints) {
      work.spend(value.cost);
      if (value.variables().every(isSlack) && !value.hasNegativeTerm()) {
        constraints.delete(slack);
        continue;
      }
      const old = replaceable(slack, value);
      if (old === undefined) continue;
      exchange(slack, value, old);
      exchanged = true;
    }
    return exchanged;
  };

  for (const [slack, fact] of facts) {
    constraints.set(slack, fact.substitute(variables, work));
    // An exchange rewrites the other constraints, which may allow another.
    let exchanged = true;
    while (exchanged) exchanged = exchangeConstraints();
  }
  const latestBounded = ({ value }: Constraint): number =>
    Math.max(-1, ...fallingVariables(value).map((name) => coordinates.indexOf(name)));
  const latestFirst = [...constraints]
    .map(([slack, value]) => ({ slack, value }))
    .reverse()
    .sort((a, b) => latestBounded(b) - latestBounded(a));
  return { facts, variables, coordinates, constraints: latestFirst };
}
