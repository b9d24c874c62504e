import { ascending, min } from '../../../core/exact/integers.js';
import type { Row } from '../../../model/scheduling/certificate.js';
import { duration } from '../../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../../model/scheduling/timeline.js';
import { countWhile } from '../lists.js';
import { type Chain, unroll } from '../chains.js';
import { hasReleases, isSequencing, type Problem } from '../problem.js';

/** Past this many distinct jobs even the root is out of reach. */
const MOST_SLOTS = 40_000;

/** A job outside the bulk. In position v it takes `base + slope·v` longer than a bulk job would. */
export interface Distinct {
  readonly chain: number;
  /** How many jobs of its chain come before it. */
  readonly rank: number;
  readonly base: bigint;
  readonly slope: bigint;
  readonly deadline: bigint;
}

/**
 * The longest chain is the bulk; the other q jobs fill slots 1 to q in the order they run. The time at a position is
 * the bulk's time, in closed form, plus the excess of the distinct jobs so far. So the bulk is never expanded.
 */
export interface SlotModel {
  readonly chains: readonly Chain[];
  readonly bulk: number;
  /** Per bulk deadline: how many bulk jobs must be done by then. */
  readonly groups: readonly { readonly end: number; readonly deadline: bigint }[];
  /** By ascending slope. */
  readonly distinct: readonly Distinct[];
  /** The time that the first positions would take if all held bulk jobs. */
  readonly bulkTime: (positions: number) => bigint;
}

/** Between `low[k]` and `high[k]` bulk jobs run before slot k + 1. Both lists ascend. */
export interface Ranges {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** The first slots are filled; each list describes the jobs that are left, sorted on its own. */
export interface OpenJobs {
  readonly placed: number;
  /** The excess of the placed jobs. */
  readonly spent: bigint;
  readonly slopes: readonly bigint[];
  /** `baseSums[r]` is the sum of the r smallest bases. */
  readonly baseSums: readonly bigint[];
  readonly deadlines: readonly bigint[];
}

export function slotModel(problem: Problem, chains: readonly Chain[]): SlotModel | undefined {
  if (!isSequencing(problem) || hasReleases(problem) || chains.some(({ curve }) => curve.table))
    return undefined;
  const bulk = chains.reduce((best, { size }, c) => (size > chains[best].size ? c : best), 0);
  const { curve, kinds, size } = chains[bulk];
  if (size === problem.n || problem.n - size > MOST_SLOTS) return undefined;
  let end = 0;
  const groups = kinds
    .map(({ count, deadline }) => ({ end: (end += count), deadline }))
    .filter(({ deadline }, g) => deadline !== kinds[g + 1]?.deadline);
  const distinct: Distinct[] = [];
  chains.forEach((other, chain) => {
    if (chain === bulk) return;
    const [base, slope] = [other.curve.base - curve.base, other.curve.slope - curve.slope];
    let rank = 0;
    for (const { count, deadline } of other.kinds) {
      for (let copy = 0; copy < count; copy++) distinct.push({ chain, rank: rank++, base, slope, deadline });
    }
  });
  distinct.sort((a, b) => ascending(a.slope, b.slope) || ascending(a.base, b.base));
  return { chains, bulk, groups, distinct, bulkTime: (positions) => duration(curve, 0, positions) };
}

/** `left` is in the model's order. */
export function poolOf(left: readonly Distinct[], placed: number, spent: bigint): OpenJobs {
  const baseSums = [0n];
  for (const base of left.map((job) => job.base).sort(ascending))
    baseSums.push(baseSums[baseSums.length - 1] + base);
  return {
    placed,
    spent,
    baseSums,
    slopes: left.map((job) => job.slope),
    deadlines: left.map((job) => job.deadline).sort(ascending),
  };
}

/** How many entries of an ascending list are below `limit`. */
export const countBelow = (list: readonly number[], limit: number): number =>
  countWhile(list.length, (k) => list[k] < limit);

/** By how much every schedule within the ranges passes a row's deadline, at least. Positive refutes them all. */
export function overrun(model: SlotModel, { low, high }: Ranges, open: OpenJobs, row: Row): bigint {
  if ('slot' in row) {
    // Of the jobs in this slot and the later ones, one is due no later than this.
    const deadline = open.deadlines[row.slot - 1 - open.placed];
    return (
      model.bulkTime(low[row.slot - 1] + row.slot) + leastExcess({ low, high }, open, row.slot) - deadline
    );
  }
  const { end, deadline } = model.groups[row.group - 1];
  const surely = countBelow(high, end);
  let time = model.bulkTime(end + surely) + leastExcess({ low, high }, open, surely);
  const [base, slope] = [open.baseSums[1], open.slopes[0]];
  if (base < 0n || slope < 0n) {
    // A slot that may come before the group's end adds a position, and an excess that can outweigh it.
    for (let k = surely; k < low.length && low[k] < end; k++) {
      const position = (slope < 0n ? Math.min(high[k], end - 1) : low[k]) + k + 1;
      time += min(0n, duration(model.chains[model.bulk].curve, end + k, 1) + base + slope * BigInt(position));
    }
  }
  return time - deadline;
}

/** The first slots cost least with the flattest jobs, the steepest of them first (the rearrangement inequality). */
function leastExcess(
  { low, high }: Ranges,
  { placed, spent, slopes, baseSums }: OpenJobs,
  slots: number,
): bigint {
  let total = spent + baseSums[slots - placed];
  for (let k = placed; k < slots; k++) {
    // A falling excess is least at the far end of its range.
    const slope = slopes[slots - 1 - k];
    total += slope * BigInt((slope < 0n ? high : low)[k] + k + 1);
  }
  return total;
}

/** The schedule with `before[k]` bulk jobs before `order[k]`. */
export function runsOf(
  { chains, bulk }: SlotModel,
  before: readonly number[],
  order: readonly Distinct[],
): IndexedRun[] {
  const picks = order.flatMap(({ chain }, k) => [
    { chain: bulk, count: before[k] - (before[k - 1] ?? 0) },
    { chain, count: 1 },
  ]);
  return unroll(chains, [...picks, { chain: bulk, count: chains[bulk].size - before[before.length - 1] }]);
}
