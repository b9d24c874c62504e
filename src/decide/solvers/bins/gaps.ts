import { ascending, floorDiv, gcd, max, min } from '../../../core/exact/integers.js';
import { countWhile, groupBy } from '../lists.js';
import {
  earliestEndOf,
  latestStartOf,
  type ListedOperation,
  middleOf,
  slackOf,
  totalTime,
} from './operations.js';

/** Operations whose order is known, in that order. On parallel machines an entry has one for each machine. */
export type FixedOperations = readonly (readonly ListedOperation[])[];

/** One machine, or `width` parallel ones, cut into gaps by fixed operations. Gap 0 lies before the first of them. */
export interface Gaps {
  readonly width: number;
  readonly fixed: FixedOperations;
  /** By gap: the operations that can lie in no other. */
  readonly confined: readonly (readonly ListedOperation[])[];
  /** The other operations, by ascending time. */
  readonly free: readonly ListedOperation[];
  /** The gcd of their times. */
  readonly unit: bigint;
  /** By gap: the most free work that a machine can do in it, in units. Below 0, there is no schedule. */
  readonly capacities: readonly bigint[];
  /** Smaller capacities, with each fixed operation in the middle of its window or the machines equally loaded. Only a guess. */
  readonly evenCapacities?: readonly bigint[];
}

const earliestStartOfAll = (operations: readonly ListedOperation[]): bigint =>
  operations.map(({ earliestStart }) => earliestStart).reduce(min);
const latestEndOfAll = (operations: readonly ListedOperation[]): bigint =>
  operations.map(({ latestEnd }) => latestEnd).reduce(max);

/** Up to two choices of fixed operations: those with less slack than the shortest of the loose operations, and than a typical one. */
export function fixedChoices(operations: readonly ListedOperation[], width: number): FixedOperations[] {
  const start = earliestStartOfAll(operations);
  const end = latestEndOfAll(operations);
  const mostSlack = operations.map(slackOf).reduce(max);
  const looseTimes = operations
    .filter((operation) => mostSlack < 0n || 2n * slackOf(operation) >= mostSlack)
    .map(({ time }) => time)
    .sort(ascending);
  const candidates = operations.filter(
    (it) => !it.optional && (it.earliestStart > start || it.latestEnd < end),
  );
  const withSlackBelow = (time: bigint): FixedOperations =>
    inKnownOrder(
      candidates.filter((operation) => slackOf(operation) < time),
      width,
    );
  const few = withSlackBelow(looseTimes[0]);
  const many = withSlackBelow(looseTimes[looseTimes.length >> 1]);
  return many.length > few.length ? [few, many] : [few];
}

/** As many of the candidates as follow one another: none can end before the previous one's latest start. */
function inKnownOrder(candidates: readonly ListedOperation[], width: number): FixedOperations {
  const groups = width === 1 ? candidates.map((operation) => [operation]) : onEveryMachine(candidates, width);
  const fixed: ListedOperation[][] = [];
  for (const group of groups.sort(([a], [b]) => ascending(middleOf(a), middleOf(b)))) {
    const previous = fixed.at(-1)?.[0];
    if (!previous || earliestEndOf(group[0]) > latestStartOf(previous)) fixed.push(group);
  }
  return fixed;
}

/** Equal operations with a compulsory part overlap, so `width` of them take a machine each. */
function onEveryMachine(operations: readonly ListedOperation[], width: number): ListedOperation[][] {
  const equal = groupBy(operations, (it) => `${it.earliestStart} ${it.latestEnd} ${it.time}`);
  return [...equal.values()].filter((group) => group.length === width && slackOf(group[0]) < group[0].time);
}

/** By gap: when it opens at the earliest, and closes at the latest. */
interface Edges {
  readonly opens: readonly bigint[];
  readonly closes: readonly bigint[];
}

function edgesOf(operations: readonly ListedOperation[], fixed: FixedOperations): Edges {
  const opens = [earliestStartOfAll(operations)];
  for (const [{ earliestStart, time }] of fixed) opens.push(max(opens.at(-1)!, earliestStart) + time);
  const closes = [latestEndOfAll(operations)];
  for (const [{ latestEnd, time }] of fixed.toReversed()) closes.push(min(closes.at(-1)!, latestEnd) - time);
  return { opens, closes: closes.reverse() };
}

export function gapsBetween(
  operations: readonly ListedOperation[],
  fixed: FixedOperations,
  width: number,
): Gaps {
  const edges = edgesOf(operations, fixed);
  const { opens, closes } = edges;
  const isFixed = new Set(fixed.flat());
  const confined = opens.map((): ListedOperation[] => []);
  const free: ListedOperation[] = [];
  for (const operation of operations) {
    if (isFixed.has(operation)) continue;
    const firstGap = countWhile(fixed.length, (gap) => closes[gap] < earliestEndOf(operation));
    const fitsNoLaterGap = firstGap === fixed.length || opens[firstGap + 1] > latestStartOf(operation);
    if (fitsNoLaterGap && width === 1 && !operation.optional) confined[firstGap].push(operation);
    else free.push(operation);
  }
  free.sort((a, b) => ascending(a.time, b.time));

  const unit = free.reduce((common, { time }) => gcd(time, common), 0n) || 1n;
  const freeFrom = free.length > 0 ? earliestStartOfAll(free) : opens[0];
  const freeUntil = free.length > 0 ? latestEndOfAll(free) : opens[0];
  const capacities = opens.map((open, gap) => {
    const unused = closes[gap] - open - totalTime(confined[gap]);
    const reachable = max(0n, min(closes[gap], freeUntil) - max(open, freeFrom));
    return floorDiv(min(unused, reachable), unit);
  });
  const gaps = { width, fixed, confined, free, unit, capacities };

  if (width > 1 && fixed.length === 0) {
    const evenLoad = (totalTime(free) / unit + BigInt(width - 1)) / BigInt(width);
    return { ...gaps, evenCapacities: [min(capacities[0], evenLoad)] };
  }
  if (width > 1 || free.some(({ optional }) => optional)) return gaps;
  return withWorkOnBothSides(gaps, edges, totalTime(operations));
}

/**
 * On one machine with no late job, the free work up to the end of a gap must fit before that end, and the rest after
 * the next fixed operation. So a gap takes no more than the most up to its end, less the least up to its start.
 */
function withWorkOnBothSides(gaps: Gaps, { opens, closes }: Edges, allWork: bigint): Gaps {
  const { fixed, confined, unit } = gaps;
  const start = opens[0];
  const end = closes[fixed.length];
  const capacities: bigint[] = [];
  const likelyTotals: bigint[] = [];
  let placedWork = 0n;
  let least = 0n;
  gaps.capacities.forEach((capacity, gap) => {
    placedWork += totalTime(confined[gap]);
    const most = floorDiv(closes[gap] - start - placedWork, unit);
    capacities.push(min(capacity, most - max(0n, least)));
    if (gap === fixed.length) {
      likelyTotals.push(most);
      return;
    }
    placedWork += fixed[gap][0].time;
    least = -floorDiv(end - opens[gap + 1] - (allWork - placedWork), unit);
    likelyTotals.push((least + most) / 2n);
  });
  return { ...gaps, capacities, evenCapacities: evenedOut(gaps, capacities, likelyTotals) };
}

/** Capacities whose running totals keep to the likely ones. The last gap that holds anything takes what is left. */
function evenedOut(
  { free, unit }: Gaps,
  capacities: readonly bigint[],
  likelyTotals: readonly bigint[],
): bigint[] {
  const holdsOne = (capacity: bigint): boolean => free.length > 0 && capacity * unit >= free[0].time;
  const lastUseful = capacities.findLastIndex(holdsOne);
  let total = 0n;
  return capacities.map((most, gap) => {
    const capacity = gap >= lastUseful ? most : min(most, likelyTotals[gap] - total);
    if (holdsOne(capacity)) total += capacity;
    return max(0n, capacity);
  });
}
