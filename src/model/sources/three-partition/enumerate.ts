import { InputError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { wholeNumber } from '../../../core/exact/rational.js';
import { checkSpan, compareSizes, multisets } from '../sizes.js';
import type { Instance, WholeRange } from '../source.js';
import { sizeRange } from './instance.js';

/** Whether three sizes can sum to B. For any m, an instance exists exactly then: B is 3, 6, 7 or at least 9. */
export function hasInstances(bound: number): boolean {
  const { least, most } = sizeRange(bound);
  return 3 * least <= bound && bound <= 3 * most;
}

/**
 * Every valid instance with this m and B, as ascending sizes, in lexicographic order. With `start`, the sizes of
 * one of them, it begins there.
 */
export function* enumerateInstances(
  m: number,
  bound: number,
  start?: readonly number[],
): Generator<Instance> {
  if (!hasInstances(bound)) return;
  for (const sizes of multisets(3 * m, m * bound, sizeRange(bound), start))
    yield { m, bound, sizes, shift: 0 };
}

export function checkRange(m: WholeRange, bound: WholeRange): void {
  checkSpan('m', m);
  checkSpan('B', bound);
  if (m.to > LIMITS.m) throw new InputError(`m goes up to ${m.to}; the limit is ${LIMITS.m}`);
  wholeNumber(BigInt(m.to) * BigInt(bound.to), 'the largest sum m*B', 1);
  if (enumerateRange({ from: 1, to: 1 }, bound).next().done) {
    throw new InputError(
      'the range holds no valid instance: three sizes with B/4 < x < B/2 sum to B only where B is 3, 6, 7 or at least 9',
    );
  }
}

/** Every valid instance in a range: by m, then B, then sizes. With `start`, one of them, it begins there. */
export function* enumerateRange(m: WholeRange, bound: WholeRange, start?: Instance): Generator<Instance> {
  for (let triples = start?.m ?? m.from; triples <= m.to; triples++) {
    const resumed = triples === start?.m ? start : undefined;
    for (let sum = resumed?.bound ?? bound.from; sum <= bound.to; sum++) {
      yield* enumerateInstances(triples, sum, sum === resumed?.bound ? resumed.sizes : undefined);
    }
  }
}

/** The order of `enumerateRange`, for instances with ascending sizes. */
export function compareInstances(a: Instance, b: Instance): number {
  return a.m - b.m || a.bound - b.bound || compareSizes(a.sizes, b.sizes);
}

/** Additions that counting may take: a few hundredths of a second. */
const COUNTING_STEPS = 10_000_000;

/** How many instances a range holds, without listing them. Undefined where they are too many to count at once. */
export function countRange(m: WholeRange, bound: WholeRange): number | undefined {
  let total = 0;
  let steps = 0;
  for (let triples = m.from; triples <= m.to; triples++) {
    for (let sum = bound.from; sum <= bound.to; sum++) {
      if (!hasInstances(sum)) continue;
      const { least, most } = sizeRange(sum);
      const spare = triples * (sum - 3 * least);
      const [short, long] = [3 * triples, most - least].sort((a, b) => a - b);
      steps += (short + 1) * (spare + 1);
      if (steps > COUNTING_STEPS) return undefined;
      total += partitionsInBox(spare, short, long);
      if (!Number.isSafeInteger(total)) return undefined;
    }
  }
  return total;
}

/**
 * The ways to write `total` as at most `parts` parts of at most `largest`, or the other way round: a coefficient of
 * the Gaussian binomial, which is the product of (1 - q^(largest + i)) / (1 - q^i) over i = 1..parts.
 */
function partitionsInBox(total: number, parts: number, largest: number): number {
  const ways = new Float64Array(total + 1);
  ways[0] = 1;
  for (let i = 1; i <= parts; i++) {
    for (let k = total; k >= largest + i; k--) ways[k] -= ways[k - largest - i];
    for (let k = i; k <= total; k++) ways[k] += ways[k - i];
    if (ways.some((count) => count > Number.MAX_SAFE_INTEGER)) return Infinity;
  }
  return ways[total];
}
