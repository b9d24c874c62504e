import { Budget, orUndecided, type SearchOptions } from '../../../core/budget.js';
import { gcd } from '../../../core/exact/integers.js';
import { sumOf } from '../sizes.js';
import type { SourceResult } from '../source.js';
import { choosing, type Numbers } from '../subset/rules.js';
import { byHalves } from './halves.js';

/** All sums are whole and at most 10^15, so doubles hold them exactly. */

/** The largest target for the table of sums, which takes 2 bytes for each. */
const LARGEST_TABLE = 2 ** 26;

/** Remainders are looked at for moduli up to this, before a search among more sizes than `few`. */
const REMAINDERS = { largestModulus: 32, few: 16 };

export function solveSubsetSum({ sizes, bound }: Numbers, options?: SearchOptions): SourceResult {
  const spare = sumOf(sizes) - bound;
  if (spare < 0 || !Number.isInteger(bound)) return { answer: 'no' };
  return orUndecided(() => {
    // A subset makes B exactly when the other sizes make the rest of the total.
    const result = choosing(subsetWithSum(sizes, Math.min(bound, spare), new Budget(options)), sizes);
    return result.answer === 'yes' && spare < bound
      ? { ...result, witness: result.witness.toReversed() }
      : result;
  });
}

export const commonFactor = (values: readonly number[]): number =>
  Number(values.reduce((common, value) => gcd(common, BigInt(value)), 0n));

function subsetWithSum(sizes: readonly number[], sum: number, budget: Budget): number[] | undefined {
  if (sum === 0) return [];
  const bundles = factorBreakersFirst(bundlesOf(sizes).filter(({ value }) => value <= sum));
  const unit = commonFactor(bundles.map(({ value }) => value));
  if (bundles.length === 0 || sum % unit !== 0) return undefined;
  const [values, target] = [bundles.map(({ value }) => value / unit), sum / unit];
  if (values.length > REMAINDERS.few && missesRemainder(values, target)) return undefined;
  const tableIsCheaper =
    target <= LARGEST_TABLE && (values.length * target) / 32 <= 16 * 2 ** (values.length / 2);
  return (tableIsCheaper ? byTable : byHalves)(values, target, budget)?.flatMap((k) => bundles[k].indices);
}

/** Equal sizes in bundles of 1, 2, 4, ... and what is left, from which any number of them can be made. Ascending. */
function bundlesOf(sizes: readonly number[]): { value: number; indices: number[] }[] {
  const holders = new Map<number, number[]>(sizes.map((size) => [size, []]));
  sizes.forEach((size, index) => holders.get(size)!.push(index));
  const bundles = [];
  for (const [size, left] of holders) {
    for (let copies = 1; left.length > 0; copies *= 2) {
      const indices = left.splice(0, copies);
      bundles.push({ value: size * indices.length, indices });
    }
  }
  return bundles.sort((a, b) => a.value - b.value);
}

/**
 * Meeting in the middle lists the sums of the first values only. If those shared a factor that a later one lacks,
 * a wrong choice for that one would be found out only after every choice for the others.
 */
function factorBreakersFirst<Bundle extends { value: number }>(bundles: readonly Bundle[]): Bundle[] {
  const [breakers, others]: Bundle[][] = [[], []];
  let common = 0n;
  for (const bundle of bundles) {
    const before = common;
    common = gcd(common, BigInt(bundle.value));
    (common === before ? others : breakers).push(bundle);
  }
  return [...breakers, ...others];
}

/** Whether, for some modulus, no subset even has the target's remainder. */
function missesRemainder(values: readonly number[], target: number): boolean {
  for (let modulus = 2; modulus <= REMAINDERS.largestModulus; modulus++) {
    const reached = new Set([0]);
    for (const value of values) {
      if (reached.size === modulus) break;
      for (const remainder of [...reached]) reached.add((remainder + value) % modulus);
    }
    if (!reached.has(target % modulus)) return true;
  }
  return false;
}

/** Bellman's table of the sums that can be made, one bit each. */
function byTable(values: readonly number[], target: number, budget: Budget): number[] | undefined {
  const reached = new Int32Array((target >>> 5) + 1);
  /** The value that first made each sum. What is left of the sum was made by earlier values. */
  const madeBy = new Uint16Array(32 * reached.length);
  reached[0] = 1;
  let greatest = 0;
  for (const [k, value] of values.entries()) {
    greatest = Math.min(target, greatest + value);
    const [words, bits] = [value >>> 5, value & 31];
    budget.spend(1 + (greatest >>> 7));
    for (let word = greatest >>> 5; word >= words; word--) {
      const carried = bits > 0 && word > words ? reached[word - words - 1] >>> (32 - bits) : 0;
      let fresh = ((reached[word - words] << bits) | carried) & ~reached[word];
      reached[word] |= fresh;
      for (; fresh !== 0; fresh &= fresh - 1) madeBy[32 * word + 31 - Math.clz32(fresh & -fresh)] = k;
    }
    if (((reached[target >>> 5] >>> (target & 31)) & 1) === 0) continue;
    const chosen: number[] = [];
    for (let sum = target; sum > 0; sum -= values[madeBy[sum]]) chosen.push(madeBy[sum]);
    return chosen;
  }
  return undefined;
}
