import type { Budget } from '../../core/budget.js';
import { floorDiv, max, min } from '../../core/exact/integers.js';
import { compact } from '../../model/scheduling/timeline.js';
import {
  isOneMachine,
  type Kind,
  meetsQuestion,
  type Outcome,
  type Problem,
  type Turn,
  usesPositions,
} from './problem.js';

/** Jobs that multiply the clock, to be split before and after one job of constant time. */
interface Split {
  readonly constantJob: Kind;
  readonly multiplying: readonly Kind[];
  readonly factors: readonly bigint[];
  /** Whether the side with the smaller capacity is the one before the constant job. */
  readonly smallSideFirst: boolean;
  /** That side must take a product from `least` to `most`. */
  readonly least: bigint;
  readonly most: bigint;
}

/** So many copies of a kind, times an earlier product. */
interface Product {
  readonly kind?: Kind;
  readonly count: number;
  readonly before?: Product;
}

/**
 * A job that takes b·(t + a), for a whole b, multiplies t + a by b + 1 wherever it runs. Where all jobs but one do, for
 * one a, it matters only which product runs before that one. A turn tries with at most so many products in hand.
 *
 * Covers one machine without a cost, where every job has a deadline and no time uses v.
 */
export function productSearch(problem: Problem, budget: Budget): Turn | undefined {
  const split = splitOf(problem);
  return split && ((allowance) => searchProducts(problem, split, allowance, budget));
}

function splitOf(problem: Problem): Split | undefined {
  const { kinds } = problem;
  if (problem.cost || !isOneMachine(problem) || usesPositions(problem)) return undefined;
  if (kinds.some((kind) => kind.undated)) return undefined;
  const multiplying = kinds.filter(({ curve }) => curve.timed);
  const [constantJob, ...others] = kinds.filter(({ curve }) => !curve.timed);
  if (multiplying.length === 0 || constantJob?.count !== 1 || others.length > 0) return undefined;

  const lines = multiplying.map(({ curve }) => curve.timed!.line);
  if (!lines.every((line) => line?.rate.isInteger() && line.rate.sign() > 0)) return undefined;
  const rates = lines.map((line) => line!.rate.numerator);
  const offsets = multiplying.map(({ curve }, k) => curve.base + lines[k]!.offset);
  const shareOneShift = offsets.every((offset, k) => offset * rates[0] === offsets[0] * rates[k]);
  // The clock is (t + a) times the first rate, which keeps it whole.
  const clock = (time: bigint): bigint => time * rates[0] + offsets[0];
  const first = multiplying.map(({ release }) => release).reduce(min);
  const last = multiplying.map(({ deadline }) => deadline).reduce(max);
  if (!shareOneShift || clock(first) <= 0n) return undefined;

  /** The largest product that fits between two times. */
  const capacity = (from: bigint, to: bigint): bigint =>
    max(1n, floorDiv(clock(min(to, last)), clock(max(from, first))));
  const before = capacity(first, constantJob.deadline - constantJob.curve.base);
  const after = capacity(constantJob.release + constantJob.curve.base, last);
  const factors = rates.map((rate) => rate + 1n);
  const total = multiplying.reduce((product, { count }, k) => product * factors[k] ** BigInt(count), 1n);
  return {
    constantJob,
    multiplying,
    factors,
    smallSideFirst: before <= after,
    least: -floorDiv(-total, max(before, after)),
    most: min(before, after),
  };
}

function searchProducts(
  problem: Problem,
  split: Split,
  allowance: number,
  budget: Budget,
): Outcome | undefined {
  const { multiplying, factors, least, most } = split;
  // A part of the small side's product has a multiple from `least` to `most`.
  const canBePart = (product: bigint): boolean => most - (most % product) >= least;
  const empty: Product = { count: 0 };
  if (least === 1n) return scheduleOf(problem, split, empty);

  const products = new Map([[1n, empty]]);
  for (const [k, kind] of multiplying.entries()) {
    if (!canBePart(factors[k])) continue;
    if (products.size > allowance) return undefined;
    budget.hold(products.size);
    for (const [known, before] of [...products]) {
      budget.spend(5);
      let value = known * factors[k];
      for (let count = 1; count <= kind.count && canBePart(value); count++) {
        if (value >= least) return scheduleOf(problem, split, { kind, count, before });
        if (!products.has(value)) products.set(value, { kind, count, before });
        value *= factors[k];
      }
    }
  }
  return { answer: 'no', proof: () => ({ rule: 'products' }) };
}

/** The capacities use the widest dates of all jobs, so a product that fits them is only a guess. */
function scheduleOf(problem: Problem, split: Split, product: Product): Outcome | undefined {
  const { constantJob, multiplying, smallSideFirst } = split;
  const chosen = new Map<Kind, number>();
  for (let part = product; part.kind; part = part.before!) chosen.set(part.kind, part.count);
  const small = multiplying.map((kind) => ({ job: kind.job, count: chosen.get(kind) ?? 0 }));
  const large = multiplying.map((kind, k) => ({ job: kind.job, count: kind.count - small[k].count }));
  const runs = compact(
    smallSideFirst ? [...small, constantJob, ...large] : [...large, constantJob, ...small],
  );
  return meetsQuestion(problem, runs) ? { answer: 'yes', runs } : undefined;
}
