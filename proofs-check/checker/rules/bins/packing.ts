import { ascending, floorDiv, gcd, max, min } from '../../../../src/core/exact/integers.js';
import { need } from '../../rejection.js';
import { fixedSequence, type Gap, gapsAround, onlyGapFor } from './gaps.js';
import { type Operation, workOf } from './operations.js';

/** Items and bins, in one unit. The sizes ascend. */
export interface Packing {
  readonly sizes: readonly bigint[];
  readonly capacities: readonly bigint[];
}

/** The operations of a machine, each of which is fixed, confined to one gap, or an item. */
interface Layout {
  /** All their windows lie within this. */
  readonly span: Gap;
  /** Gap g comes before fixed operation g. The last gap comes after them all. */
  readonly fixed: readonly Operation[];
  readonly gaps: readonly Gap[];
  /** By gap, the work of the operations that are confined to it. */
  readonly confinedWork: readonly bigint[];
  readonly items: readonly Operation[];
}

/**
 * Lemma (packing). A schedule that keeps the windows gives a solution of the packing that this returns.
 *
 * Proof. There is a bin for each gap of each machine, and one for the late jobs. Put each item in the bin of the gap
 * in which it runs, or in the last bin if it is late. The lemmas below bound each bin's load. Every load is a
 * multiple of the items' greatest common divisor, so in that unit a capacity may be rounded down.
 *
 * `operations` have positive times and share one machine, or `width` parallel machines.
 */
export function packingOf(
  operations: readonly Operation[],
  listedAsFixed: readonly Operation[],
  width: number,
  lateCapacity: bigint,
): Packing {
  const layout = layoutOf(operations, listedAsFixed, width);
  const { items } = layout;
  const unit = items.length === 0 ? 1n : items.map(({ time }) => time).reduce(gcd);
  const sizes = items.map(({ time }) => time / unit).sort(ascending);

  let gapCapacities = capacitiesByLength(layout, unit);
  const oneMachineRunsAll = width === 1 && !items.some((item) => item.mayBeLate);
  if (oneMachineRunsAll) {
    const byWork = capacitiesByWorkAround(layout, unit);
    gapCapacities = gapCapacities.map((capacity, g) => min(capacity, byWork[g]));
  }
  const onEachMachine = gapCapacities.flatMap((capacity) => new Array<bigint>(width).fill(capacity));
  return { sizes, capacities: usefulCapacities([...onEachMachine, lateCapacity / unit], sizes) };
}

export function layoutOf(
  operations: readonly Operation[],
  listedAsFixed: readonly Operation[],
  width: number,
): Layout {
  const others = new Set(operations);
  for (const operation of listedAsFixed) {
    need(others.has(operation), 'a wall is named twice, or is not work of its machine');
    others.delete(operation);
  }
  const span = spanOf(operations);
  const fixed = fixedSequence(listedAsFixed, width);
  const gaps = gapsAround(fixed, span);

  const confinedWork = gaps.map(() => 0n);
  const items: Operation[] = [];
  for (const operation of others) {
    // To know its gap is to know its bin only if there is one machine, and the operation cannot be late.
    const gap = width === 1 && !operation.mayBeLate ? onlyGapFor(operation, gaps) : undefined;
    if (gap === undefined) items.push(operation);
    else confinedWork[gap] += operation.time;
  }
  return { span, fixed, gaps, confinedWork, items };
}

function spanOf(operations: readonly Operation[]): Gap {
  return {
    from: operations.map(({ earliestStart }) => earliestStart).reduce(min),
    to: operations.map(({ latestEnd }) => latestEnd).reduce(max),
  };
}

/**
 * Lemma (length of a gap). The items in a gap take at most its length less the work confined to it. They also take at
 * most the length of its overlap with the span of all items' windows.
 *
 * Proof. They run within both, and overlap neither each other nor the confined operations. A late job counts as in
 * no gap, wherever it runs.
 */
export function capacitiesByLength({ gaps, confinedWork, items }: Layout, unit: bigint): bigint[] {
  const itemSpan = items.length === 0 ? { from: 0n, to: 0n } : spanOf(items);
  return gaps.map(({ from, to }, g) => {
    const free = to - from - confinedWork[g];
    const overlap = max(0n, min(to, itemSpan.to) - max(from, itemSpan.from));
    return floorDiv(min(free, overlap), unit);
  });
}

/**
 * Lemma (work around a gap), for one machine that runs every item within its window. Call fixed and confined
 * operations placed.
 *
 * (a) The items up to and in a gap take at most the time from the span's beginning to the gap's end, less the placed
 *     work up to and in the gap.
 * (b) The items in and after a gap take at most the time from the gap's beginning to the span's end, less the placed
 *     work in and after the gap. All other items lie in earlier gaps.
 *
 * So the items in the gap take at most (a) less those that (b) sends to earlier gaps.
 *
 * Proof. In each case the work named runs in the time named, without overlap.
 */
export function capacitiesByWorkAround(
  { span, fixed, gaps, confinedWork, items }: Layout,
  unit: bigint,
): bigint[] {
  const allItems = workOf(items) / unit;
  const allPlaced = confinedWork.reduce((sum, work) => sum + work, workOf(fixed));
  let placedBefore = 0n;
  return gaps.map(({ from, to }, g) => {
    const mostUpToHere = floorDiv(to - span.from - placedBefore - confinedWork[g], unit);
    const mostFromHere = floorDiv(span.to - from - (allPlaced - placedBefore), unit);
    // No gap is earlier than the first.
    const leastEarlier = g === 0 ? 0n : max(0n, allItems - mostFromHere);
    placedBefore += confinedWork[g] + (fixed[g]?.time ?? 0n);
    return mostUpToHere - leastEarlier;
  });
}

/**
 * No bin needs more capacity than all items take, and a bin that can hold no item may go. A negative capacity stays,
 * since it refutes the packing.
 */
function usefulCapacities(capacities: readonly bigint[], sizes: readonly bigint[]): bigint[] {
  const allItems = sizes.reduce((sum, size) => sum + size, 0n);
  const smallest = sizes[0] ?? 1n;
  return capacities
    .map((capacity) => min(capacity, allItems))
    .filter((capacity) => capacity < 0n || capacity >= smallest);
}
