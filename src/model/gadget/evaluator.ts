import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/exact/rational.js';
import type { Range } from '../../core/formula/ast.js';
import { Evaluator, type Locals } from '../../core/formula/evaluate.js';
import { termCount } from '../../core/formula/operations.js';
import { type Instance, sourceOf } from '../sources/index.js';
import type { Reduction } from './reduction.js';

/** A sweep meets many instances of one n and B in a row, and most constants depend on nothing else. */
const latest = new WeakMap<Reduction, { n: number; bound: number; shared: Evaluator }>();

/** Evaluates formulas over a reduction's names on one instance. */
export function evaluatorFor(reduction: Reduction, instance: Instance): Evaluator {
  const { bound, sizes } = instance;
  let known = latest.get(reduction);
  if (known?.n !== sizes.length || known.bound !== bound) {
    const supplied = Object.entries(sourceOf(instance).values(instance))
      .filter(([name]) => !reduction.definitions.has(name))
      .map(([name, value]) => [name, () => value]);
    known = {
      n: sizes.length,
      bound,
      shared: new Evaluator(reduction.definitions).extend(Object.fromEntries(supplied)),
    };
    latest.set(reduction, known);
  }
  return known.shared.extend({ x: ([j], place) => Rational.from(sizes[sizeIndex(j, sizes.length, place)]) });
}

/** The index into `sizes` of x(j). */
export function sizeIndex(j: Rational, count: number, place: string): number {
  if (j.isInteger() && j.numerator >= 1n && j.numerator <= count) return Number(j.numerator) - 1;
  throw new InputError(`index out of range: there is no x(${j}), only x(1) to x(${count})`, place);
}

/** The scopes that a range gives its formulas, within `outer`: one for each value, or that alone without a range. */
export function* indexValues(
  range: Range | undefined,
  evaluator: Evaluator,
  outer?: Locals,
): Generator<Locals> {
  if (!range) return yield outer ?? new Map();
  const from = evaluator.evaluate(range.from, outer);
  const values = termCount(from, evaluator.evaluate(range.to, outer), range.from.at);
  if (values > LIMITS.rangeValues)
    throw new InputError(`this range has ${values} values; the limit is ${LIMITS.rangeValues}`, range.to.at);
  for (let k = 0n; k < values; k++) yield new Map(outer).set(range.variable, Rational.of(from.numerator + k));
}

/** A formula can fail on some instances only, so its error says which. */
export function onInstance<T>(instance: Instance, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${error.message} (with ${sourceOf(instance).describe(instance)})`)
      : error;
  }
}
