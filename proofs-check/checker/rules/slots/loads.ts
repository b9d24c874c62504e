import { ascending, floorDiv, gcd, lcm } from '../../../../src/core/exact/integers.js';
import { Rational } from '../../../../src/core/exact/rational.js';
import type { Spend } from '../../problem.js';
import { fields } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import { checkCover } from '../cover/cover.js';

/** Lemmas that refute dealing some numbers to the open slots, one to each. They know nothing else of the jobs. */

/**
 * Consecutive slots, at least one. Positions are positive, and ascend through all segments. Over this segment and all
 * before it, the sum of each slot's number times its position is at most `bound`.
 */
export interface Segment {
  readonly positions: readonly bigint[];
  readonly bound: bigint;
}

/** The sizes ascend from 0. A segment's load is the sum of the sizes dealt to it. */
export interface Deal {
  readonly sizes: readonly bigint[];
  readonly segments: readonly Segment[];
}

/** Any falling multipliers are sound. These are 1/P for a segment's last position P, to this precision. */
const MULTIPLIER_SCALE = 2n ** 96n;

const sum = (values: readonly bigint[]): bigint => values.reduce((total, value) => total + value, 0n);
const lastPosition = ({ positions }: Segment): bigint => positions.at(-1)!;

/** Entries "weigh", "round" and "cover": the ascending `slopes` cannot be dealt to the segments. */
export function checkLoads(
  slopes: readonly bigint[],
  segments: readonly Segment[],
  entry: unknown,
  spend: Spend,
): void {
  const deal = inSizes(slopes, segments);
  if (entry === 'weigh') {
    need(weighingRefutes(deal), 'a state marked "weigh" has room');
    return;
  }
  const loads = forcedLoads(deal);
  if (entry === 'round') {
    need(loads === 'impossible', 'a state marked "round" has room');
    return;
  }
  const { cover } = fields(entry, "a state's rule");
  need(cover !== undefined && loads !== 'not forced', '"cover" needs the loads to be forced');
  if (loads === 'impossible') return;
  const bins = segments.map(({ positions }, s) => ({ capacity: loads[s], itemCount: positions.length }));
  checkCover(deal.sizes, bins, cover, spend);
}

/**
 * Lemma (sizes). Write each slope as the least slope plus size · g, where g is the greatest common divisor of their
 * differences. A bound on Σ slope · position is then the bound ⌊(bound − least slope · Σ position) / g⌋ on
 * Σ size · position.
 *
 * Proof. Substitute. The sum is whole, so its bound may be rounded down.
 */
export function inSizes(slopes: readonly bigint[], segments: readonly Segment[]): Deal {
  const [leastSlope] = slopes;
  const differences = slopes.map((slope) => slope - leastSlope);
  // If all slopes are equal, any g will do.
  const divisor = differences.reduce(gcd) || 1n;
  let positionSum = 0n;
  return {
    sizes: differences.map((difference) => difference / divisor),
    segments: segments.map(({ positions, bound }) => {
      positionSum += sum(positions);
      return { positions, bound: floorDiv(bound - leastSlope * positionSum, divisor) };
    }),
  };
}

/**
 * Lemma (weighing). Take multipliers μ(1) ≥ μ(2) ≥ … ≥ 0, one for each segment, and 0 after the last. Give a slot of
 * segment s the coefficient μ(s) · position. Every deal has Σ size · coefficient ≤ Σ (μ(s) − μ(s + 1)) · bound(s). So
 * there is none if this fails even with the smallest sizes at the largest coefficients.
 *
 * Proof. Multiply the inequality of segment s by μ(s) − μ(s + 1) ≥ 0, and add them all. A slot of segment s occurs in
 * those from s on, whose factors sum to μ(s). By the rearrangement inequality, no deal makes the left side smaller.
 */
export function weighingRefutes({ sizes, segments }: Deal): boolean {
  const multipliers = [...segments.map((segment) => MULTIPLIER_SCALE / lastPosition(segment)), 0n];
  const coefficients = segments.flatMap(({ positions }, s) =>
    positions.map((position) => position * multipliers[s]),
  );
  const largestFirst = coefficients.sort(ascending).reverse();
  const leastLeftSide = sum(largestFirst.map((coefficient, k) => coefficient * sizes[k]));
  const rightSide = sum(segments.map(({ bound }, s) => (multipliers[s] - multipliers[s + 1]) * bound));
  return leastLeftSide > rightSide;
}

/**
 * Lemma (rounding). Let segment s have the load U(s) and the last position P(s) = G · p(s), where G is the greatest
 * common divisor of all P(s). Let Δ(s) be the sum, over the slots up to segment s, of the distance to their segment's
 * last position. Then p(1) U(1) + … + p(s) U(s) ≤ R(s), where R(s) = ⌊(bound(s) + largest size · Δ(s)) / G⌋.
 *
 * Proof. To move every size to the last position of its segment adds at most the largest size times Δ(s). The left
 * side is then a multiple of G.
 *
 * This returns each p(s) as `factor` and each R(s) as `bound`.
 */
export function roundedBounds({ sizes, segments }: Deal): { factor: bigint; bound: bigint }[] {
  const largestSize = sizes.at(-1)!;
  const divisor = segments.map(lastPosition).reduce(gcd);
  let distance = 0n;
  return segments.map((segment) => {
    const last = lastPosition(segment);
    distance += sum(segment.positions.map((position) => last - position));
    return { factor: last / divisor, bound: floorDiv(segment.bound + largestSize * distance, divisor) };
  });
}

/**
 * Lemma (forced loads). Let L(s) = (R(s) − R(s − 1)) / p(s), with R(0) = 0. The sizes of a deal sum to at most Σ L(s).
 * If they sum to exactly that, each load U(s) equals L(s), which must then be whole.
 *
 * Proof. Multiply the rounded inequality s by 1/p(s) − 1/p(s + 1), and the last by 1/p(s). These factors are positive,
 * since p rises, and the results add up to Σ U(s) ≤ Σ L(s). If that is an equation, so is each inequality, and the
 * difference of two neighbours is p(s) U(s) = R(s) − R(s − 1).
 */
export function forcedLoads(deal: Deal): bigint[] | 'impossible' | 'not forced' {
  const rounded = roundedBounds(deal);
  const loads = rounded.map(({ factor, bound }, s) =>
    Rational.of(bound - (rounded[s - 1]?.bound ?? 0n), factor),
  );

  // Both sums are compared over one denominator.
  const denominator = loads.map((load) => load.denominator).reduce(lcm);
  const loadSum = sum(loads.map((load) => load.numerator * (denominator / load.denominator)));
  const sizeSum = denominator * sum(deal.sizes);
  if (sizeSum < loadSum) return 'not forced';
  if (sizeSum > loadSum) return 'impossible';
  const allWhole = denominator === 1n;
  return allWhole ? loads.map((load) => load.numerator) : 'impossible';
}
