import type { Rational } from '../../../../core/exact/rational.js';
import type { Linear, Variable } from './form.js';

/** How Coq shows a statement: by a tactic that sees only the hypotheses that it `uses`. */
export interface Justification {
  readonly uses: readonly string[];
  readonly tactic: string;
}

/** `low ≤ high`, or `low < high` if it is strict. */
export interface Fact {
  readonly low: Linear;
  readonly high: Linear;
  readonly strict: boolean;
  /** Why it holds, for the report. */
  readonly why: string;
  /** Missing where a case of the proof supposes the fact. */
  readonly coq?: Justification;
  /** Whether it only says that the classes of items share out the sizes. */
  readonly aboutClasses?: boolean;
}

/** One case of a split. */
export interface Case {
  readonly facts: readonly Fact[];
  /** What the case supposes, where its facts do not say it best. */
  readonly words?: string;
  /** For a case that supposes no inequality: its statement in Coq, and the pattern that names the parts. */
  readonly coq?: { readonly statement: string; readonly pattern: string };
}

/** Cases of which one always holds. */
export interface Split {
  /**
   * `rounding` and `stretch` mostly have one case that is absurd at once, and are then told as a single step. The
   * cases of `target` leave out one more, in which a set of items is a solution.
   */
  readonly kind: 'plain' | 'rounding' | 'stretch' | 'target';
  /** Why the cases leave nothing out. */
  readonly why: string;
  readonly cases: readonly Case[];
  readonly coq: Justification;
  /** The facts on which that rests. */
  readonly needs?: readonly Fact[];
}

/** A value for every variable. */
export type Point = (variable: Variable) => Rational;

/** The reason for a fact that a case supposes. */
export const THIS_CASE = 'this case';

export function atMost(low: Linear, high: Linear, why: string, coq?: Justification): Fact {
  return { low, high, strict: false, why, coq };
}

export function below(low: Linear, high: Linear, why: string, coq?: Justification): Fact {
  return { low, high, strict: true, why, coq };
}

export function equal(left: Linear, right: Linear, why: string, coq?: Justification): Fact[] {
  return [atMost(left, right, why, coq), atMost(right, left, why, coq)];
}

export function opposite({ low, high, strict }: Fact, why: string): Fact {
  return { low: high, high: low, strict: !strict, why };
}

/** The larger side less the smaller. */
export function roomOf({ low, high }: Fact): Linear {
  return high.minus(low);
}

export function holdsAt({ low, high, strict }: Fact, point: Point): boolean {
  const sign = high.at(point).compare(low.at(point));
  return strict ? sign > 0 : sign >= 0;
}

/** Whether a point lies in none of the cases, so that the split rules it out. */
export function rulesOut({ cases }: Split, point: Point): boolean {
  return !cases.some(({ facts }) => facts.every((fact) => holdsAt(fact, point)));
}
