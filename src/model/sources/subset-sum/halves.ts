import type { Budget } from '../../../core/budget.js';
import { sumOf } from '../sizes.js';

/** The sums of this many values take 32 MB. */
const LARGEST_HALF = 22;

/**
 * Meets in the middle: lists the sums of two halves of the values, and walks the lists against each other. Small values
 * are best put first. Those beyond two full halves are taken or left by backtracking. Gives the positions of the chosen values.
 */
export function byHalves(
  values: readonly number[],
  target: number,
  budget: Budget,
  largestHalf: number = LARGEST_HALF,
): number[] | undefined {
  if (target === 0) return [];
  if (values.length <= 1) return values[0] === target ? [0] : undefined;
  const listed = Math.min(values.length, 2 * largestHalf);
  const middle = listed >> 1;
  const halves = [values.slice(0, middle), values.slice(middle, listed)];
  const [low, high] = halves.map((half) => sumsOf(half, target, budget));
  const open = [{ next: values.length, wanted: target, supply: sumOf(values), taken: false }];
  const isTaken = values.map(() => false);
  for (let node; (node = open.pop());) {
    const { next, wanted, supply } = node;
    budget.spend(1);
    isTaken[next] = node.taken;
    if (wanted < 0 || wanted > supply) continue;
    if (next > listed) {
      const value = values[next - 1];
      const leave = { next: next - 1, wanted, supply: supply - value, taken: false };
      const take = { ...leave, wanted: wanted - value, taken: true };
      // Sums are densest at half the supply, so the branch that stays nearer to it is tried first.
      open.push(...(2 * wanted > supply ? [leave, take] : [take, leave]));
      continue;
    }
    budget.spend((low.length + high.length) >>> 2);
    const part = partIn(low, high, wanted);
    if (part === undefined) continue;
    return [
      ...byHalves(halves[0], part, budget)!,
      ...byHalves(halves[1], wanted - part, budget)!.map((k) => middle + k),
      ...isTaken.flatMap((taken, k) => (taken ? [k] : [])),
    ];
  }
  return undefined;
}

/** The distinct sums of subsets up to `most`, ascending. */
function sumsOf(values: readonly number[], most: number, budget: Budget): Float64Array {
  let sums = Float64Array.of(0);
  for (const value of values) {
    budget.spend(1 + (sums.length >>> 1));
    const merged = new Float64Array(2 * sums.length);
    let length = 0;
    for (let without = 0, withIt = 0; withIt < sums.length;) {
      const a = without < sums.length ? sums[without] : Infinity;
      const b = sums[withIt] + value;
      if (a > most && b > most) break;
      merged[length++] = a < b ? a : b;
      if (a <= b) without++;
      if (b <= a) withIt++;
    }
    sums = merged.subarray(0, length);
  }
  return sums;
}

/** An entry of `low` that one of `high` completes to `wanted`. */
function partIn(low: Float64Array, high: Float64Array, wanted: number): number | undefined {
  for (let a = 0, b = high.length - 1; a < low.length && b >= 0;) {
    const sum = low[a] + high[b];
    if (sum === wanted) return low[a];
    if (sum < wanted) a++;
    else b--;
  }
  return undefined;
}
