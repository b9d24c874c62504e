import type { Spend } from '../../problem.js';
import { need } from '../../rejection.js';
import type { Items } from './items.js';

/** This keeps a forged proof from filling the memory. */
const MOST_SUMS = 2 ** 23;

/**
 * Lemma (sums). There is no packing if no subset of the items sums to between capacity − slack and capacity, for the
 * capacity of some empty bin.
 *
 * Proof. That bin's items would be such a subset, since no bin wastes more than the slack.
 */
export function noSubsetFills(items: Items, capacity: number, slack: number, spend: Spend): boolean {
  const [firstSums, secondSums] = sumsOfHalves(items, capacity, spend);
  // Each first sum is paired with the largest second sum that fits beside it, which falls as the first rises.
  // The second sum 0 always fits.
  let partner = secondSums.length - 1;
  for (const first of firstSums) {
    while (first + secondSums[partner] > capacity) partner--;
    if (first + secondSums[partner] >= capacity - slack) return false;
  }
  return true;
}

/**
 * Lemma (remainders). There is no packing if, for every subset of the items, (capacity − its sum) mod `modulus` is
 * more than the slack, for the capacity of some empty bin.
 *
 * Proof. That bin's waste is capacity − sum for its own items. It is not negative, so it is at least its remainder.
 * But no bin wastes more than the slack.
 */
export function noRemainderFills(
  items: Items,
  capacity: number,
  slack: number,
  modulus: number,
  spend: Spend,
): boolean {
  const leastWaste = (remainder: number): number => (capacity + modulus - remainder) % modulus;
  return remaindersOfSums(items, modulus, spend).every((remainder) => leastWaste(remainder) > slack);
}

function remaindersOfSums({ sizes, counts }: Items, modulus: number, spend: Spend): number[] {
  const remainders = new Set([0]);
  sizes.forEach((size, k) => {
    // `modulus` copies of a size add a multiple of the modulus, so further copies give nothing new.
    const copies = Math.min(counts[k], modulus);
    for (let copy = 0; copy < copies; copy++) {
      spend(remainders.size);
      for (const remainder of [...remainders]) remainders.add((remainder + size) % modulus);
    }
  });
  return [...remainders];
}

/** Deals the items to two halves in turn, and lists each half's subset sums up to `most`, in ascending order. */
function sumsOfHalves({ sizes, counts }: Items, most: number, spend: Spend): Float64Array[] {
  const halves: Float64Array[] = [Float64Array.of(0), Float64Array.of(0)];
  const bundles = sizes.flatMap((size, k) => bundleCounts(counts[k]).map((copies) => copies * size));
  bundles.forEach((bundle, turn) => {
    const sums = withAndWithout(halves[turn % 2], bundle, most);
    spend(sums.length / 4);
    need(sums.length <= MOST_SUMS, 'the sums are too many to list');
    halves[turn % 2] = sums;
  });
  return halves;
}

/** Splits a count into 1, 2, 4, … and the rest. The subsets of these sum to exactly the numbers from 0 to the count. */
function bundleCounts(count: number): number[] {
  const bundles: number[] = [];
  let left = count;
  for (let power = 1; left > 0; power *= 2) {
    const bundle = Math.min(power, left);
    bundles.push(bundle);
    left -= bundle;
  }
  return bundles;
}

/** Merges the ascending `sums` with the same sums plus `size`. Each comes once, and none is above `most`. */
function withAndWithout(sums: Float64Array, size: number, most: number): Float64Array {
  const merged = new Float64Array(2 * sums.length);
  let length = 0;
  let copied = 0;
  for (let k = 0; k < sums.length; k++) {
    const raised = sums[k] + size;
    if (raised > most) break;
    while (copied < sums.length && sums[copied] <= raised) merged[length++] = sums[copied++];
    if (merged[length - 1] !== raised) merged[length++] = raised;
  }
  while (copied < sums.length) merged[length++] = sums[copied++];
  return merged.subarray(0, length);
}
