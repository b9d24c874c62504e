import type { Budget } from '../../common/budget.js';
import type { Row, SlotStep } from '../../scheduling/certificate.js';
import { countBelow, overrun, type Pool, type SlotModel, type Windows } from './model.js';

export type Side = 'early' | 'late';

export function openWindows({ distinct, chains, bulk }: SlotModel): Windows {
  return { low: distinct.map(() => 0), high: distinct.map(() => chains[bulk].size) };
}

/** One side of a split: at most `atMost` bulk jobs before the slot, or more than that. */
export function narrowed({ low, high }: Windows, slot: number, atMost: number, side: Side): Windows {
  return side === 'early'
    ? { low, high: high.slice().fill(atMost, Math.min(slot, countBelow(high, atMost)), slot) }
    : { low: low.slice().fill(atMost + 1, slot - 1, countBelow(low, atMost + 1)), high };
}

/**
 * Shrinks windows by trying one side of a split and refuting it with a single row, until nothing moves. Each success
 * is logged as those two steps. Returns undefined once the windows themselves are refuted.
 */
export function tighten(
  model: SlotModel,
  pool: Pool,
  start: Windows,
  steps: SlotStep[],
  budget: Budget,
): Windows | undefined {
  const q = model.distinct.length;
  let windows = start;
  const breaks = (within: Windows, row: Row): boolean => {
    budget.spend(2 * q);
    return overrun(model, within, pool, row) > 0n;
  };
  const exclude = (slot: number, atMost: number, first: Side, row: Row): void => {
    steps.push({ rule: 'split', slot, atMost, first }, { rule: 'overrun', row });
    windows = narrowed(windows, slot, atMost, first === 'early' ? 'late' : 'early');
  };
  const refuted = (row: Row): boolean => breaks(windows, row) && steps.push({ rule: 'overrun', row }) > 0;
  // Of slots that share a deadline, the last is the first to miss it.
  const dueSlots = pool.deadlines.flatMap((deadline, k) =>
    deadline === pool.deadlines[k + 1] ? [] : [k + 1],
  );

  /** Finds the fewest slots that cannot all precede each bulk deadline. */
  const raiseLows = (): boolean => {
    let guess = 0;
    let stride = 0;
    for (let group = 1; group <= model.groups.length; group++) {
      const { end } = model.groups[group - 1];
      const [surely, maybe] = [countBelow(windows.high, end), countBelow(windows.low, end)];
      const tooMany = (slot: number): boolean => breaks(narrowed(windows, slot, end - 1, 'early'), { group });
      const slot = firstTrue(surely + 1, maybe, guess + stride, tooMany);
      // If fewer slots fit than surely come first, the row itself is broken.
      if ((slot ?? maybe + 1) === surely + 1 && refuted({ group })) return false;
      if (slot === undefined) continue;
      exclude(slot, end - 1, 'early', { group });
      [guess, stride] = [slot, guess > 0 ? slot - guess : 0];
    }
    return true;
  };

  /** Closes a window where even one more bulk job before it breaks a later deadline. */
  const lowerHighs = (): void => {
    for (let slot = q; slot >= 1; slot--) {
      const atMost = windows.low[slot - 1];
      if (atMost === windows.high[slot - 1] || atMost === windows.low[slot]) continue;
      const later = narrowed(windows, slot, atMost, 'late');
      const group = model.groups.findIndex(({ end }) => end > windows.high[slot - 1]) + 1;
      const near = dueSlots[countBelow(dueSlots, slot)];
      const rows: Row[] = [
        { slot: q },
        ...(near < q ? [{ slot: near }] : []),
        ...(group > 0 ? [{ group }] : []),
      ];
      const row = rows.find((candidate) => breaks(later, candidate));
      if (row) exclude(slot, atMost, 'late', row);
    }
  };

  for (let before: Windows | undefined; before !== windows && !isClosed(windows);) {
    before = windows;
    if (!raiseLows() || dueSlots.some((slot) => refuted({ slot }))) return undefined;
    lowerHighs();
  }
  // With every position fixed, the search over jobs takes the rows from here, except those before the first slot.
  const leading = model.groups.filter(({ end }) => end <= windows.low[0]);
  return leading.some((_, g) => refuted({ group: g + 1 })) ? undefined : windows;
}

export const isClosed = ({ low, high }: Windows): boolean => low.every((count, k) => count === high[k]);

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
