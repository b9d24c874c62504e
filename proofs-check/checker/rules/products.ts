import { floorDiv, max, min } from '../../../src/core/exact/integers.js';
import type { PosedJob, Problem, Spend } from '../problem.js';
import { need } from '../rejection.js';
import { ANY_REGULAR_COST, needScope, type Scope } from '../scope.js';

/** Only the deadlines are used. Leaving a cost out can only help a schedule. */
const SCOPE: Scope = { costs: ANY_REGULAR_COST, machines: ['one machine'], timesDependOn: ['start'] };

/** Keeps a forged proof from overflowing a set. */
const MOST_PRODUCTS = 16_000_000;

/** `count` copies of a whole factor, which is 2 or more. */
export interface Factor {
  readonly factor: bigint;
  readonly count: number;
}

/** A job that takes `offset + rate·t`, which is b·(t + a) with b = rate and a = offset / rate. */
interface Line {
  readonly rate: bigint;
  readonly offset: bigint;
}

/**
 * Rule "products". One job, the separator, has a constant time. Every other job takes b_j·(t + a) if it starts at t,
 * and so multiplies t + a by the factor b_j + 1. If the factors cannot be split into a product that fits before the
 * separator and one that fits after it, no schedule is feasible.
 *
 * Further copies of the separator are left out, which can only help a schedule.
 */
export function checkProducts(problem: Problem): void {
  const { jobs } = problem;
  needScope('the rule "products"', SCOPE, problem);
  need(
    jobs.every((job) => !job.undated),
    '"products" needs a deadline for every job',
  );
  const constant = jobs.filter((job) => !job.curve.timed);
  const growing = jobs.filter((job) => job.curve.timed);
  need(constant.length === 1 && growing.length > 0, '"products" needs one constant time, and others in t');
  const lines = growing.map(lineOf);
  need(
    lines.every(({ rate, offset }) => offset * lines[0].rate === lines[0].offset * rate),
    '"products" needs one a for all jobs',
  );

  const [before, after] = capacities(constant[0], growing, lines[0]);
  const factors = growing.map(({ count }, k) => ({ factor: lines[k].rate + 1n, count }));
  need(!canSplit(factors, min(before, after), max(before, after), problem.spend), 'some product fits');
}

function lineOf({ curve }: PosedJob): Line {
  const { line } = curve.timed!;
  need(
    line && line.rate.isInteger() && line.rate.sign() > 0,
    '"products" needs times b·(t + a) with a whole b',
  );
  return { rate: line.rate.numerator, offset: line.offset + curve.base };
}

/**
 * Lemma (capacities). In a feasible schedule, the factors before the separator multiply to at most the first number
 * returned, and those after it to at most the second.
 *
 * Proof. Each job multiplies t + a by its factor, and idle time only adds to it. So jobs that run between the times s
 * and e have a product of at most (e + a) / (s + a), provided that s + a > 0. The product is whole, so the quotient
 * may be rounded down. All of them run between their first release and their last deadline. Those before the separator
 * end by its latest start, and those after it start at its earliest end or later. An empty side has the product 1.
 */
function capacities(separator: PosedJob, growing: readonly PosedJob[], line: Line): [bigint, bigint] {
  /** t + a, times a positive number that cancels in the quotient. */
  const shifted = (time: bigint): bigint => line.rate * time + line.offset;
  const capacity = (start: bigint, end: bigint): bigint => max(1n, floorDiv(shifted(end), shifted(start)));

  const firstRelease = growing.map((job) => job.release).reduce(min);
  const lastDeadline = growing.map((job) => job.deadline).reduce(max);
  need(shifted(firstRelease) > 0n, '"products" needs t + a to be positive');
  const latestStart = separator.deadline - separator.curve.base;
  const earliestEnd = separator.release + separator.curve.base;
  return [
    capacity(firstRelease, min(lastDeadline, latestStart)),
    capacity(max(firstRelease, earliestEnd), lastDeadline),
  ];
}

/**
 * Lemma (splitting a product). Let all factors multiply to T. They split into a product of at most `small` and one of
 * at most `large` exactly if some of them multiply to a number P with ⌈T / large⌉ ≤ P ≤ small.
 *
 * Proof. The other side has the product T / P. To find P, multiply factors in one at a time. Each partial product
 * divides P, so a number with no multiple in P's range need not be kept.
 */
export function canSplit(factors: readonly Factor[], small: bigint, large: bigint, spend: Spend): boolean {
  const total = productUpTo(factors, small * large);
  if (total === undefined) return false;
  const least = (total + large - 1n) / large;
  const hasMultipleInRange = (product: bigint): boolean => (small / product) * product >= least;

  const products = new Set([1n]);
  for (const { factor, count } of factors) {
    if (!hasMultipleInRange(factor)) continue;
    for (const earlier of [...products]) {
      spend(5);
      let product = earlier;
      for (let copy = 0; copy < count; copy++) {
        product *= factor;
        if (!hasMultipleInRange(product)) break;
        products.add(product);
      }
      need(products.size <= MOST_PRODUCTS, 'there are too many products');
    }
  }
  return [...products].some((product) => product >= least);
}

/** The product of all factors, or nothing once it passes `most`: it could have any number of digits. */
function productUpTo(factors: readonly Factor[], most: bigint): bigint | undefined {
  let product = 1n;
  for (const { factor, count } of factors) {
    for (let copy = 0; copy < count; copy++) {
      product *= factor;
      if (product > most) return undefined;
    }
  }
  return product;
}
