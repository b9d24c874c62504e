import { min } from '../../../../src/core/exact/integers.js';
import { fields, whole } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import {
  deadlineOfSlot,
  endOfPosition,
  type Group,
  type OpenSlots,
  type SlotProblem,
  timeAt,
} from './bulk.js';

/** A row is a deadline that a proof names: that of a slot, or that of a group of the bulk. */
export type Row =
  | { readonly kind: 'slot'; readonly slot: number; readonly deadline: bigint }
  | ({ readonly kind: 'group' } & Group);

/** The schedules with low[k − 1] ≤ e(k) ≤ high[k − 1] for each slot k. Both lists ascend. */
export interface Ranges {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

export function readRow({ groups, slotCount }: SlotProblem, open: OpenSlots, given: unknown): Row {
  const row = fields(given, 'a row');
  if ('slot' in row) {
    const slot = whole(row.slot, open.filled + 1, slotCount, 'the slot of a row');
    return { kind: 'slot', slot, deadline: deadlineOfSlot(open, slot) };
  }
  return { kind: 'group', ...groups[whole(row.group, 1, groups.length, 'the group of a row') - 1] };
}

/** Whether every schedule within the ranges, with the filled slots as they are, misses the row's deadline. */
export function overruns(problem: SlotProblem, ranges: Ranges, open: OpenSlots, row: Row): boolean {
  const earliestEnd =
    row.kind === 'slot'
      ? earliestEndOfSlot(problem, ranges, open, row.slot)
      : earliestEndOfBulkJob(problem, ranges, open, row.lastJob);
  return earliestEnd > row.deadline;
}

/**
 * Lemma (least excess). The first c open slots have at least this excess: the c smallest bases, plus the c smallest
 * slopes in falling order, each times its slot's first possible position, or its last if the slope is negative.
 *
 * Proof. Fix the positions. They are positive, so smaller bases and slopes give no more. They ascend, so by the
 * rearrangement inequality the slopes give least in falling order. Then bound each product on its own.
 *
 * This returns the bound for slots 1 to `lastSlot`, with the true excess of the filled ones.
 */
export function leastExcess({ low, high }: Ranges, open: OpenSlots, lastSlot: number): bigint {
  let excess = open.filledExcess;
  for (let slot = open.filled + 1; slot <= lastSlot; slot++) {
    const base = open.bases[slot - open.filled - 1];
    const slope = open.slopes[lastSlot - slot];
    const bulkBefore = slope < 0n ? high[slot - 1] : low[slot - 1];
    excess += base + slope * BigInt(bulkBefore + slot);
  }
  return excess;
}

/**
 * Lemma (end of a slot). Slot k ends no earlier than T(low(k) + k) plus the least excess of slots 1 to k.
 *
 * Proof. It ends at T(e(k) + k) plus their excess, and T rises.
 */
export function earliestEndOfSlot(
  problem: SlotProblem,
  ranges: Ranges,
  open: OpenSlots,
  slot: number,
): bigint {
  return endOfPosition(problem, ranges.low[slot - 1] + slot, leastExcess(ranges, open, slot));
}

/**
 * Lemma (end of a bulk job). Let c slots surely precede bulk job K, those with high(k) < K. The job ends no earlier
 * than T(K + c) plus the least excess of those slots, plus a correction for each further slot with low(k) < K: the
 * least that the slot could add by preceding the job, if that is negative.
 *
 * Proof. Slot k precedes the job exactly if e(k) < K, and then so do all earlier slots. It therefore moves the job from
 * position K + k − 1 to K + k, which adds a bulk job's time in position K + k to T, and it adds its own excess. A slot
 * that does not precede the job adds 0.
 */
export function earliestEndOfBulkJob(
  problem: SlotProblem,
  ranges: Ranges,
  open: OpenSlots,
  job: number,
): bigint {
  const { low, high } = ranges;
  const surelyBefore = high.findLastIndex((most) => most < job) + 1;
  need(surelyBefore >= open.filled, 'a row lies among the slots that are already filled');
  let end = endOfPosition(problem, job + surelyBefore, leastExcess(ranges, open, surelyBefore));

  const [leastBase] = open.bases;
  const [leastSlope] = open.slopes;
  const maybeBefore = low.findLastIndex((least) => least < job) + 1;
  for (let slot = surelyBefore + 1; slot <= maybeBefore; slot++) {
    // If the slot precedes the job, then low(k) ≤ e(k) ≤ K − 1.
    const bulkBefore = leastSlope < 0n ? job - 1 : low[slot - 1];
    const leastOwnExcess = leastBase + leastSlope * BigInt(bulkBefore + slot);
    end += min(0n, timeAt(problem.bulk, job + slot) + leastOwnExcess);
  }
  return end;
}
