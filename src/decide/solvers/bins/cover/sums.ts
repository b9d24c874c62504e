import TinyQueue from 'tinyqueue';
import type { Work } from '../../work.js';

/** Lists of sums grow to 2 to these powers, in turn. The last takes 64 MB. */
const LIST_BITS = [6, 10, 14, 17, 19, 21, 23];

/**
 * Deals items to two bins, where `counts[k]` items have the size `values[k]`. Returns how many of each go to the
 * `small` bin, or undefined where the sums are too many to list.
 */
export function* splitInTwo(
  values: readonly number[],
  counts: readonly number[],
  small: number,
  large: number,
): Work<number[] | 'none' | undefined> {
  // Bundles of 1, 2, 4, … copies and the rest add up to any number of copies.
  const bundles: { column: number; copies: number }[] = [];
  values.forEach((_, column) => {
    for (let copies = 1, left = counts[column]; left > 0; left -= copies, copies *= 2)
      bundles.push({ column, copies: Math.min(copies, left) });
  });
  const sizes = bundles.map(({ column, copies }) => values[column] * copies);
  const total = sizes.reduce((a, b) => a + b, 0);
  for (const bits of LIST_BITS) {
    const guessed =
      2 * bits < sizes.length
        ? yield* byDifferences(sizes, large - small, small + large - total, bits)
        : undefined;
    const chosen = guessed ?? (yield* subsetWithin(sizes, total - large, small, bits));
    if (chosen === 'none') return chosen;
    if (!chosen) continue;
    const taken = values.map(() => 0);
    for (const k of chosen) taken[bundles[k].column] += bundles[k].copies;
    return taken;
  }
  return undefined;
}

/** The remainders of one modulus are the bits of a small integer. */
const LARGEST_MODULUS = 30;

/** A modulus for which no subset even has the remainder of a sum from `low` to `high`. */
export function missingModulus(
  values: readonly number[],
  counts: readonly number[],
  low: number,
  high: number,
): number | undefined {
  for (let modulus = high - low + 2; low > 0 && modulus <= LARGEST_MODULUS; modulus++) {
    let wanted = 0;
    for (let sum = low; sum <= high; sum++) wanted |= 1 << (sum % modulus);
    const all = (1 << modulus) - 1;
    let reached = 1;
    for (let column = 0; column < values.length && !(reached & wanted); column++) {
      const step = values[column] % modulus;
      for (let copies = Math.min(counts[column], modulus); copies > 0; copies--)
        reached |= ((reached << step) | (reached >>> (modulus - step))) & all;
    }
    if (!(reached & wanted)) return modulus;
  }
  return undefined;
}

/** Which sizes sum to between `low` and `high`: a sum from one half of them, and one from the other. */
function* subsetWithin(
  sizes: readonly number[],
  low: number,
  high: number,
  bits: number,
): Work<number[] | 'none' | undefined> {
  if (low <= 0) return [];
  if (sizes.length <= 1) return low <= sizes[0] && sizes[0] <= high ? [0] : 'none';
  const halves = [0, 1].map((side) => sizes.filter((_, k) => k % 2 === side));
  const first = yield* sumsOf(halves[0], high, bits);
  const second = first && (yield* sumsOf(halves[1], high, bits));
  const pair = second && pairWithin(first, second, low, high);
  if (!pair || pair === 'none') return pair;
  const chosen: number[] = [];
  for (const side of [0, 1]) {
    const part = (yield* subsetWithin(halves[side], pair[side], pair[side], bits)) as number[];
    for (const k of part) chosen.push(2 * k + side);
  }
  return chosen;
}

function pairWithin(first: Float64Array, second: Float64Array, low: number, high: number): number[] | 'none' {
  for (let i = 0, j = second.length - 1; i < first.length && j >= 0;) {
    const sum = first[i] + second[j];
    if (sum > high) j--;
    else if (sum < low) i++;
    else return [first[i], second[j]];
  }
  return 'none';
}

/** The distinct sums of subsets up to `high`, ascending. Undefined past 2^bits of them. */
function* sumsOf(sizes: readonly number[], high: number, bits: number): Work<Float64Array | undefined> {
  let sums: Float64Array = Float64Array.of(0);
  for (const size of sizes) {
    sums = withSize(sums, size, high, Math.min(2 * sums.length, high + 1, 2 ** bits + 1));
    if (sums.length > 2 ** bits) return undefined;
    yield 1 + sums.length / 4;
  }
  return sums;
}

/** Merges the sums with the same plus `size`, and stops at `most` of them. */
function withSize(sums: Float64Array, size: number, high: number, most: number): Float64Array {
  const merged = new Float64Array(most);
  let length = 0;
  for (let i = 0, j = 0; j < sums.length && length < most;) {
    const without = i < sums.length ? sums[i] : Infinity;
    const added = sums[j] + size;
    if (without <= added) i++;
    if (added <= without) j++;
    const sum = without < added ? without : added;
    if (sum > high) break;
    merged[length++] = sum;
  }
  return merged.subarray(0, length);
}

/** An item, or two of these that go to different bins and so weigh their difference. */
type Difference = { readonly size: number } & (
  { readonly index: number } | { readonly larger: Difference; readonly smaller: Difference }
);

/**
 * A guess by Karmarkar and Karp's differencing: the two largest sizes are parted until so few are left that their sums
 * can be listed. One more item, of size `gap`, makes the small bin as large as the other.
 */
function* byDifferences(
  sizes: readonly number[],
  gap: number,
  slack: number,
  bits: number,
): Work<number[] | undefined> {
  const queue = new TinyQueue<Difference>(
    [...sizes, gap].map((size, index) => ({ size, index })),
    (a, b) => b.size - a.size,
  );
  while (queue.length > 2 * bits) {
    const [larger, smaller] = [queue.pop()!, queue.pop()!];
    queue.push({ size: larger.size - smaller.size, larger, smaller });
  }
  yield 4 * sizes.length;
  const kept = queue.data.map(({ size }) => size);
  const total = kept.reduce((a, b) => a + b);
  const chosen = yield* subsetWithin(
    kept,
    Math.ceil((total - slack) / 2),
    Math.floor((total + slack) / 2),
    bits,
  );
  if (!Array.isArray(chosen)) return undefined;
  const sides: boolean[] = new Array(sizes.length + 1);
  const pending = queue.data.map((node, k) => ({ node, side: chosen.includes(k) }));
  for (const { node, side } of pending) {
    if ('index' in node) sides[node.index] = side;
    else pending.push({ node: node.larger, side }, { node: node.smaller, side: !side });
  }
  return [...sizes.keys()].filter((k) => sides[k] === sides[sizes.length]);
}
