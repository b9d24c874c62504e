import type { Spend } from '../../problem.js';
import { fields, whole } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import { type Visit, walk } from '../table-walk.js';
import type { Items } from './items.js';
import { forEachPattern } from './patterns.js';
import { noRemainderFills, noSubsetFills } from './subset-sums.js';

/**
 * A cover is a table that refutes a bin packing. The rules "bins" and "slots" both end in one. See docs/packing.md.
 * It knows nothing of jobs, machines or objectives.
 */

/** The sizes of its items sum to at most `capacity`. */
export interface Bin {
  readonly capacity: bigint;
  /** If given, it takes exactly so many items, at least one. Either all bins of a packing have this, or none. */
  readonly itemCount?: number;
}

/** Equal bins are interchangeable. A state has the number that are still empty at `counts[column]`. */
interface BinKind {
  readonly capacity: number;
  readonly itemCount?: number;
  readonly column: number;
}

/** Up to this total capacity, doubles hold every sum and difference of sizes and capacities exactly. */
const MOST_CAPACITY = 2n ** 52n;
const MOST_MODULUS = 1000;

const total = (values: readonly bigint[]): bigint => values.reduce((sum, value) => sum + value, 0n);

/**
 * Rejects unless the table shows that the items cannot all be put in the bins.
 * The items are sizes in ascending order. They are positive, or may be 0 if the bins have an `itemCount`.
 */
export function checkCover(
  items: readonly bigint[],
  bins: readonly Bin[],
  table: unknown,
  spend: Spend,
): void {
  const capacities = bins.map((bin) => bin.capacity);
  if (lacksCapacity(items, capacities)) return;
  need(total(capacities) <= MOST_CAPACITY, 'the loads of a cover are too large');

  const itemGroups = groupEqual(items, (size) => size);
  const binGroups = groupEqual(bins, ({ capacity, itemCount }) => `${capacity} ${itemCount}`);
  const sizes = itemGroups.map(({ member }) => Number(member));
  const kinds = binGroups.map(({ member }, k) => ({
    capacity: Number(member.capacity),
    itemCount: member.itemCount,
    column: sizes.length + k,
  }));
  // A state counts the items left of each size, and then the empty bins of each kind. A move fills one bin.
  const start = [...itemGroups, ...binGroups].map(({ count }) => count);
  walk(table, start, bins.length, entryChecker(sizes, kinds, spend));
}

/**
 * Lemma (capacity). There is no packing if a capacity is negative, or if the sizes total more than the capacities.
 *
 * Proof. Each bin's load lies between 0 and its capacity, and the loads total the sizes.
 */
export function lacksCapacity(items: readonly bigint[], capacities: readonly bigint[]): boolean {
  return capacities.some((capacity) => capacity < 0n) || total(items) > total(capacities);
}

/**
 * Lemma (slack). Let the slack be the capacity of the empty bins less the sizes of the items left. In a packing of
 * those items, no bin wastes more than the slack. A bin's waste is its capacity less its load.
 *
 * Proof. The wastes sum to the slack, and none is negative.
 */
export function slackOf({ sizes, counts }: Items, kinds: readonly BinKind[]): number {
  const capacityLeft = kinds.reduce((sum, { capacity, column }) => sum + capacity * counts[column], 0);
  const sizeLeft = sizes.reduce((sum, size, column) => sum + size * counts[column], 0);
  return capacityLeft - sizeLeft;
}

/** An entry says that the smallest empty bin must waste more than the slack, or names an item to branch on. */
function entryChecker(sizes: readonly number[], kinds: readonly BinKind[], spend: Spend): Visit {
  return ({ counts, level }, entry, reach) => {
    spend(counts.length);
    const items = { sizes, counts };
    const emptyKinds = kinds.filter(({ column }) => counts[column] > 0);
    const slack = slackOf(items, emptyKinds);
    const smallest = emptyKinds.reduce((least, kind) => Math.min(least, kind.capacity), Infinity);

    if (entry === 'sums') {
      need(noSubsetFills(items, smallest, slack, spend), 'a bin marked "sums" can be filled');
      return;
    }
    if (typeof entry === 'object') {
      const modulus = whole(fields(entry, 'an entry of a cover').modulus, 2, MOST_MODULUS, 'a modulus');
      need(
        noRemainderFills(items, smallest, slack, modulus, spend),
        'a bin can be filled up to multiples of the modulus',
      );
      return;
    }

    // One item of the named size, the pivot, lies in a bin of some kind. The lemma on patterns says with what.
    const pivot = whole(entry, 0, sizes.length - 1, 'the size that a cover branches on');
    need(counts[pivot] > 0, 'a cover branches on a size that is used up');
    for (const { capacity, itemCount, column } of emptyKinds) {
      const others = [...counts];
      others[pivot]--;
      others[column]--;
      const restOfBin = {
        capacity: capacity - sizes[pivot],
        itemCount: itemCount === undefined ? undefined : itemCount - 1,
      };
      forEachPattern({ sizes, counts: others }, restOfBin, slack, spend, (left) =>
        reach({ counts: left, level: level + 1, time: 0n }),
      );
    }
  };
}

/** One member and the count of each group with equal keys, in the order of first appearance. */
function groupEqual<T>(list: readonly T[], keyOf: (member: T) => unknown): { member: T; count: number }[] {
  const groups = new Map<unknown, { member: T; count: number }>();
  for (const member of list) {
    const key = keyOf(member);
    const group = groups.get(key);
    if (group) group.count++;
    else groups.set(key, { member, count: 1 });
  }
  return [...groups.values()];
}
