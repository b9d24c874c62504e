import { InputError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { wholeNumber } from '../../../core/exact/rational.js';
import { checkSpan, MOST_SIZES, multisets, sumOf } from '../sizes.js';
import type { Instance, WholeRange } from '../source.js';
import { instanceOf, type SubsetRules } from './rules.js';

export function checkShape(n: WholeRange, maxSize: number): void {
  checkSpan('n', n);
  wholeNumber(maxSize, 'the largest size', 1);
  if (n.to > MOST_SIZES) throw new InputError(`n goes up to ${n.to}; the limit is ${MOST_SIZES}`);
  wholeNumber(BigInt(n.to) * BigInt(maxSize), 'the largest sum of the sizes', 1);
}

export function checkRange(rules: SubsetRules, n: WholeRange, maxSize: number, sampled?: boolean): void {
  checkShape(n, maxSize);
  if (!rules.exists({ n: n.to, maxSize }, 'yes') && !rules.exists({ n: n.to, maxSize }, 'no'))
    throw new InputError(`the range holds no instance of ${rules.title}; allow more sizes, or larger ones`);
  // The largest B of a range is all that the sizes make, less one least size.
  if (!sampled && rules.combine(Array(n.to).fill(maxSize)) > 2 * LIMITS.wholeNumber) {
    throw new InputError(
      'the range holds values of B past the limit of 10^15; narrow it, or let --random COUNT draw those within the limit',
    );
  }
}

/** The ascending lists of n sizes in a range: by their total, then from the left. */
export function* listsOf(
  n: number,
  sizes: { least: number; most: number },
  start?: readonly number[],
): Generator<number[]> {
  const first = start ? sumOf(start) : n * sizes.least;
  for (let total = first; total <= n * sizes.most; total++)
    yield* multisets(n, total, sizes, total === first ? start : undefined);
}

/** By n, then the total, then the sizes from the left, then B. With `start`, one of them, it begins there. */
export function* enumerateRange(
  rules: SubsetRules,
  n: WholeRange,
  most: number,
  start?: Instance,
): Generator<Instance> {
  for (let length = start?.sizes.length ?? n.from; length <= n.to; length++) {
    for (const sizes of listsOf(length, { least: rules.leastSize, most }, start?.sizes)) {
      const from = start?.bound ?? 0;
      start = undefined;
      for (const bound of rules.bounds(sizes)) if (bound >= from) yield instanceOf(rules, { sizes, bound });
    }
  }
}

export function countRange(rules: SubsetRules, span: WholeRange, maxSize: number): number | undefined {
  const kinds = BigInt(maxSize - rules.leastSize + 1);
  let total = 0;
  // There are C(kinds + n - 1, n) multisets of n sizes.
  for (let n = 1, lists = kinds; n <= span.to; lists = (lists * (kinds + BigInt(n))) / BigInt(++n)) {
    if (lists > Number.MAX_SAFE_INTEGER) return undefined;
    if (n >= span.from) total += rules.count({ n, maxSize }, Number(lists)) ?? Infinity;
    if (!Number.isSafeInteger(total)) return undefined;
  }
  return total;
}
