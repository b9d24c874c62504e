import { Polynomial } from '../../core/exact/polynomial.js';
import { Rational } from '../../core/exact/rational.js';
import type { Work } from '../../core/exact/work.js';
import { type Fact, isAtom } from '../../core/formula/symbolic/facts.js';

/** A fact that is no coordinate, such as the far end of a range: its slack equals `value`, in the coordinates. */
export interface Wall {
  readonly slack: string;
  readonly value: Polynomial;
}

/** The variables moved to a corner of their domain, as in i = 1 + s, m = i + t, B = 3 + u. */
export interface Corner {
  /** Each fact by the name of its slack, which no formula can spell. */
  readonly facts: ReadonlyMap<string, Fact>;
  /** Each variable in the slacks that serve as coordinates. */
  readonly variables: ReadonlyMap<string, Polynomial>;
  /** In the order in which their variables were introduced. */
  readonly coordinates: readonly string[];
  /** Those on the latest coordinates first, since their ends depend on the earlier ones. */
  readonly walls: readonly Wall[];
}

export const isSlack = (name: string): boolean => name.startsWith('#');
const hasAtom = (fact: Fact): boolean => fact.variables().some(isAtom);

/** The coefficient of `variable`, if it occurs in one term only, alone and to the first power. */
export function plainCoefficient(p: Polynomial, variable: string): Rational | undefined {
  const [, linear, ...higher] = p.coefficientsIn(variable);
  return higher.length === 0 ? linear?.asConstant() : undefined;
}

export function cornerOf(given: readonly Fact[], work: Work): Corner {
  // Sizes come after what bounds them. An equation among them comes first, to take one of them out.
  const texts = new Set(given.map(String));
  const rank = (fact: Fact): number => (!hasAtom(fact) ? 0 : texts.has(`${fact.neg()}`) ? 1 : 2);
  const ordered = [0, 1, 2].flatMap((wanted) => given.filter((fact) => rank(fact) === wanted));
  const facts = new Map(ordered.map((fact, k) => [`#${k}`, fact]));
  const variables = new Map<string, Polynomial>();
  const coordinates: string[] = [];
  const walls = new Map<string, Polynomial>();

  const exchange = (slack: string, value: Polynomial, old: string): void => {
    const coefficient = plainCoefficient(value, old)!;
    const solved = Polynomial.variable(old).add(
      Polynomial.variable(slack).sub(value).scale(Rational.ONE.div(coefficient)),
    );
    walls.delete(slack);
    const change = new Map([[old, solved]]);
    for (const table of [variables, walls])
      for (const [name, p] of table) table.set(name, p.substitute(change, work));
    if (isSlack(old)) coordinates[coordinates.indexOf(old)] = slack;
    else {
      variables.set(old, solved);
      coordinates.push(slack);
    }
  };

  /** A variable not yet moved, or a coordinate that the fact keeps at or above 0, so that nothing known is lost. */
  const replaceable = (slack: string, value: Polynomial): string | undefined => {
    const unmoved = value.variables().findLast((name) => !isSlack(name) && plainCoefficient(value, name));
    if (unmoved !== undefined) return unmoved;
    const positive = value.sub(value.negativePart());
    const [only] = positive.variables();
    if (positive.terms.length !== 1 || only === undefined || !plainCoefficient(value, only)) return undefined;
    // Solving a size's upper end for B would hide B from every other size.
    return isSlack(only) && (!hasAtom(facts.get(slack)!) || hasAtom(facts.get(only)!)) ? only : undefined;
  };

  for (const [slack, fact] of facts) {
    walls.set(slack, fact.substitute(variables, work));
    for (let moved = true; moved;) {
      moved = false;
      for (const [name, value] of walls) {
        work.spend(value.cost);
        if (value.variables().every(isSlack) && !value.hasNegativeTerm()) walls.delete(name);
        else {
          const old = replaceable(name, value);
          if (old !== undefined) exchange(name, value, old);
          moved ||= old !== undefined;
        }
      }
    }
  }
  const depth = ({ value }: Wall): number =>
    Math.max(
      -1,
      ...value
        .negativePart()
        .variables()
        .map((name) => coordinates.indexOf(name)),
    );
  const latestFirst = [...walls].map(([slack, value]) => ({ slack, value })).reverse();
  return { facts, variables, coordinates, walls: latestFirst.sort((a, b) => depth(b) - depth(a)) };
}
