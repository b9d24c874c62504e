import type { Budget } from '../../../core/budget.js';
import { min } from '../../../core/exact/integers.js';
import type { Row, SlotStep } from '../../../model/scheduling/certificate.js';
import { duration } from '../../../model/scheduling/scaled.js';
import { countBelow, overrun, type OpenJobs, type SlotModel, type Ranges } from './model.js';
import { Staircase } from './staircase.js';

export type Side = 'early' | 'late';

export function widestRanges({ distinct, chains, bulk }: SlotModel): Ranges {
  return { low: distinct.map(() => 0), high: distinct.map(() => chains[bulk].size) };
}

/** Ranges that are cheap to narrow. */
interface Stairs {
  readonly low: Staircase;
  readonly high: Staircase;
}

const asStairs = ({ low, high }: Ranges): Stairs => ({ low: Staircase.of(low), high: Staircase.of(high) });
const asLists = ({ low, high }: Stairs): Ranges => ({ low: low.toArray(), high: high.toArray() });

/** One side of a split: at most `atMost` bulk jobs before the slot, or more than that. */
function sideOf({ low, high }: Stairs, slot: number, atMost: number, side: Side): Stairs {
  return side === 'early'
    ? { low, high: high.filled(atMost, high.countBelow(atMost), slot) }
    : { low: low.filled(atMost + 1, slot - 1, low.countBelow(atMost + 1)), high };
}

export const narrowed = (ranges: Ranges, slot: number, atMost: number, side: Side): Ranges =>
  asLists(sideOf(asStairs(ranges), slot, atMost, side));

/**
 * No more than `overrun` with no slot filled, in logarithmic time: every slot gets the least slope. Where the slopes
 * differ little, as in the gadgets that have many slots, that pins them just as well.
 */
function roughOverrun(model: SlotModel, { low, high }: Stairs, open: OpenJobs, row: Row): bigint {
  const [base, slope] = [open.baseSums[1], open.slopes[0]];
  const excess = (slots: number): bigint =>
    open.baseSums[slots] + slope * ((slope < 0n ? high : low).sum(slots) + BigInt((slots * (slots + 1)) / 2));
  if ('slot' in row)
    return model.bulkTime(low.at(row.slot - 1) + row.slot) + excess(row.slot) - open.deadlines[row.slot - 1];
  const { end, deadline } = model.groups[row.group - 1];
  const surely = high.countBelow(end);
  const time = model.bulkTime(end + surely) + excess(surely) - deadline;
  if (base >= 0n && slope >= 0n) return time;
  const maybe = low.countBelow(end);
  const { curve } = model.chains[model.bulk];
  const added = min(duration(curve, end + surely, 1), duration(curve, end + maybe - 1, 1));
  return time + BigInt(maybe - surely) * min(0n, added + base + min(0n, slope * BigInt(end - 1 + maybe)));
}

/** Below this many slots, the exact bound is as quick as the rough one. */
const ROUGH_FROM = 24;

/**
 * Shrinks ranges by trying one side of a split and refuting it with a single row, until nothing moves. Each success
 * is logged as those two steps. Returns undefined once the ranges themselves are refuted.
 */
export function tighten(
  model: SlotModel,
  open: OpenJobs,
  start: Ranges,
  steps: SlotStep[],
  budget: Budget,
): Ranges | undefined {
  const q = model.distinct.length;
  let ranges = asStairs(start);
  let rough = q >= ROUGH_FROM && ranges.low.last === 0;
  const breaks = (within: Stairs, row: Row): boolean => {
    budget.spend(rough ? 40 : 2 * q);
    return (rough ? roughOverrun(model, within, open, row) : overrun(model, asLists(within), open, row)) > 0n;
  };
  const exclude = (slot: number, atMost: number, first: Side, row: Row): void => {
    steps.push({ rule: 'split', slot, atMost, first }, { rule: 'overrun', row });
    ranges = sideOf(ranges, slot, atMost, first === 'early' ? 'late' : 'early');
  };
  const refuted = (row: Row): boolean => breaks(ranges, row) && steps.push({ rule: 'overrun', row }) > 0;
  // Of slots that share a deadline, the last is the first to miss it.
  const dueSlots = open.deadlines.flatMap((deadline, k) =>
    deadline === open.deadlines[k + 1] ? [] : [k + 1],
  );
  const ends = model.groups.map(({ end }) => end);

  /** Finds the fewest slots that cannot all precede each bulk deadline. */
  const raiseLows = (): boolean => {
    let guess = 0;
    let stride = 0;
    for (let group = 1; group <= ends.length; group++) {
      const end = ends[group - 1];
      const [surely, maybe] = [ranges.high.countBelow(end), ranges.low.countBelow(end)];
      const tooMany = (slot: number): boolean => breaks(sideOf(ranges, slot, end - 1, 'early'), { group });
      const slot = firstTrue(surely + 1, maybe, guess + stride, tooMany);
      // If fewer slots fit than surely come first, the row itself is broken.
      if ((slot ?? maybe + 1) === surely + 1 && refuted({ group })) return false;
      if (slot === undefined) continue;
      exclude(slot, end - 1, 'early', { group });
      [guess, stride] = [slot, guess > 0 ? slot - guess : 0];
    }
    return true;
  };

  /** Closes a range where even one more bulk job before it breaks a later deadline. */
  const lowerHighs = (): void => {
    for (let slot = q; slot >= 1; slot--) {
      const [atMost, most] = [ranges.low.at(slot - 1), ranges.high.at(slot - 1)];
      if (atMost === most || (slot < q && atMost === ranges.low.at(slot))) continue;
      const later = sideOf(ranges, slot, atMost, 'late');
      const group = countBelow(ends, most + 1) + 1;
      const near = dueSlots[countBelow(dueSlots, slot)];
      const rows: Row[] = [
        { slot: q },
        ...(near < q ? [{ slot: near }] : []),
        ...(group <= ends.length ? [{ group }] : []),
      ];
      const row = rows.find((candidate) => breaks(later, candidate));
      if (row) exclude(slot, atMost, 'late', row);
    }
  };

  while (ranges.low.sum(q) < ranges.high.sum(q)) {
    const before = ranges;
    if (!raiseLows() || dueSlots.some((slot) => refuted({ slot }))) return undefined;
    lowerHighs();
    if (before === ranges && !rough) break;
    // A rough pass that leaves a range open is followed by exact ones.
    rough = false;
  }
  // With every position fixed, the search over jobs takes the rows from here, except those before the first slot.
  rough = false;
  const leading = ends.filter((end) => end <= ranges.low.first);
  return leading.some((_, g) => refuted({ group: g + 1 })) ? undefined : asLists(ranges);
}

export const isClosed = ({ low, high }: Ranges): boolean => low.every((count, k) => count === high[k]);

/** Gallops out from a guess, then bisects. What it returns has passed the test, whether or not the test is monotone. */
function firstTrue(
  from: number,
  to: number,
  guess: number,
  test: (value: number) => boolean,
): number | undefined {
  let [fails, passes] = [from - 1, to + 1];
  for (let probe = Math.min(to, Math.max(from, guess)), step = 1; passes - fails > 1; step *= 2) {
    if (probe <= fails || probe >= passes) probe = (fails + passes) >> 1;
    if (test(probe)) [passes, probe] = [probe, probe - step];
    else [fails, probe] = [probe, probe + step];
  }
  return passes > to ? undefined : passes;
}
