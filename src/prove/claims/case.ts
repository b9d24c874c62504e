import type { Budget } from '../../core/budget.js';
import { Rational } from '../../core/exact/rational.js';
import type { Evaluator, Supplied } from '../../core/formula/evaluate.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { Run } from '../../model/scheduling/jobs.js';
import { type Instance, sourceOf } from '../../model/sources/index.js';
import { showSizes } from '../../model/sources/sizes.js';

/** One thing that claims are evaluated on: a triple in a block, a schedule, a small job set. */
export interface Case {
  /** Knows the case set's measured names, and for a gadget the reduction's. */
  readonly evaluator: Evaluator;
  describe(): string;
  /** A schedule that shows the value of a measured name. */
  witness?(name: string, index?: number): readonly Run[] | undefined;
}

/** What a case set gives in place of cases: the instance is too large for it, or the gadget is not of its kind. */
export type NoCase = { readonly tooLarge: number } | { readonly unfit: string };

/** Case sets that are evaluated together, in one run over the instances. */
export interface Pass {
  readonly caseSets: readonly string[];
  /** Prepares instances with one n and B, and gives the cases of each case set on them. */
  over(
    reduction: Reduction,
    batch: readonly Instance[],
    budget: Budget,
  ): (caseSet: string) => Iterable<Case | NoCase>;
}

/** Names a case that depends on the sizes, as in `m = 1, B = 13, sizes 4 4 5`. */
export function describeSizes(instance: Instance): string {
  return `${sourceOf(instance).describe(instance)}, sizes ${showSizes(instance)}`;
}

type Quantity = Rational | number | boolean;
export type Measures = Readonly<Record<string, Quantity | ((...indices: number[]) => Quantity)>>;

const exact = (value: Quantity): Rational =>
  value instanceof Rational ? value : Rational.from(Number(value));

/** Makes measurements known to formulas. Their arguments are indices, and true is 1. */
export function measuring(evaluator: Evaluator, measures: Measures): Evaluator {
  const supplied: Record<string, Supplied> = {};
  for (const [name, measure] of Object.entries(measures)) {
    supplied[name] =
      typeof measure === 'function'
        ? (args) => exact(measure(...args.map(({ numerator }) => Number(numerator))))
        : () => exact(measure);
  }
  return evaluator.extend(supplied);
}
