import { ascending, min } from '../../../core/exact/integers.js';
import { groupBy } from '../lists.js';
import type { Bin, Packing } from './cover/search.js';
import type { Gaps } from './gaps.js';
import { type ListedOperation, middleOf, totalTime } from './operations.js';

/** One gap of one machine, as a bin. The late jobs have the gap after the last. */
export interface GapBin extends Bin {
  readonly gap: number;
  readonly machine: number;
}

/** The bins for these capacities, without those too small for any operation. */
export function binsOf(
  { free, unit, width }: Gaps,
  capacities: readonly bigint[],
  lateCapacity: bigint = 0n,
): GapBin[] {
  const allUnits = totalTime(free) / unit;
  const shortest = (free[0]?.time ?? unit) / unit;
  const bins = capacities.flatMap((capacity, gap) =>
    Array.from({ length: width }, (_, machine) => ({ load: min(capacity, allUnits), gap, machine })),
  );
  bins.push({ load: min(lateCapacity / unit, allUnits), gap: capacities.length, machine: 0 });
  return bins.filter(({ load }) => load < 0n || load >= shortest);
}

const byWindow = (a: ListedOperation, b: ListedOperation): number => ascending(middleOf(a), middleOf(b));

/** For each machine, the operations in the order they run, in groups: gap 0, fixed operation 0, gap 1, and so on, and last the late jobs. */
export function sequencesOf(
  { fixed, confined, free, unit, width }: Gaps,
  bins: readonly GapBin[],
  { groups }: Packing,
): ListedOperation[][][] {
  // Equal bins get their fullest groups first, which keeps the fixed operations in place for longest.
  const totalled = groups.map((group) => ({ ...group, total: group.units.reduce((a, b) => a + b, 0n) }));
  const fullestLast = totalled.reverse().sort((a, b) => ascending(a.total, b.total));
  const groupsByLoad = groupBy(fullestLast, ({ bin }) => bin.load);
  const earliestLast = free.toSorted(byWindow).reverse();
  const freeBySize = groupBy(earliestLast, ({ time }) => time / unit);

  const sequences = Array.from({ length: width }, (_, machine) =>
    confined.flatMap((own, gap) => [[...own], gap < fixed.length ? [fixed[gap][machine]] : []]),
  );
  const lateGroup = 2 * fixed.length + 1;
  for (const { load, gap, machine } of bins) {
    const group = sequences[machine][Math.min(2 * gap, lateGroup)];
    const sizes = groupsByLoad.get(load)?.pop()?.units ?? [];
    for (const size of sizes) group.push(freeBySize.get(size)!.pop()!);
  }
  return sequences.map((sequence) => sequence.map((group) => group.sort(byWindow)));
}
