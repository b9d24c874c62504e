import { min } from '../../../../src/core/exact/integers.js';
import { rest } from '../../chains.js';
import type { Spend } from '../../problem.js';
import { fields } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import { walk } from '../table-walk.js';
import {
  deadlineOfSlot,
  endOfPosition,
  type OpenSlots,
  openSlots,
  type SlotProblem,
  timeAt,
} from './bulk.js';
import { checkLoads, type Segment } from './loads.js';
import { overruns, type Ranges, readRow } from './rows.js';

/**
 * Step "assign": every slot's position is known, and the table refutes each way to fill the slots in order.
 *
 * A state counts the jobs that each chain has put in slots. Its `time` is their excess. Less excess makes every later
 * job end earlier, as the walk requires.
 */
export function checkAssign(problem: SlotProblem, ranges: Ranges, table: unknown, spend: Spend): void {
  const { chains, slotCount } = problem;
  need(
    ranges.low.every((least, k) => least === ranges.high[k]),
    '"assign" needs every range to be a single number',
  );
  const slots = new PlacedSlots(problem, ranges.low);

  const start = chains.map(() => 0);
  walk(table, start, slotCount, ({ counts, level: filled, time: filledExcess }, entry, reach) => {
    spend(30 * slotCount);
    const chainsLeft = chains.map((chain, c) => rest(chain, counts[c]));

    if (entry === 'branch') {
      // The next slot takes the next job of some chain.
      const slot = filled + 1;
      chainsLeft.forEach(([job], c) => {
        if (!job) return;
        const excess = filledExcess + timeAt(job.curve, slots.position(slot));
        if (excess > slots.mostExcess(slot, job.deadline)) return;
        reach({ counts: counts.with(c, counts[c] + 1), level: slot, time: excess });
      });
      return;
    }

    const open = openSlots(chainsLeft, filled, filledExcess);
    const namesRow = typeof entry === 'object' && !('cover' in fields(entry, 'a rule'));
    if (namesRow) {
      need(
        overruns(problem, ranges, open, readRow(problem, open, entry)),
        'a row marked as overrun can be met',
      );
    } else {
      checkLoads(open.slopes, slots.segments(open), entry, spend);
    }
  });
}

/**
 * Lemma (allowed excess). If position P must end by D, the slots up to P have an excess of at most D − T(P).
 *
 * Proof. It ends at T(P) plus that excess.
 */
export function allowedExcess(problem: SlotProblem, position: number, deadline: bigint): bigint {
  return deadline - endOfPosition(problem, position, 0n);
}

/** Slots whose positions are known. */
export class PlacedSlots {
  /** For each slot k that is the last before the end of some group: the most excess of slots 1 to k. */
  private readonly allowedByGroups = new Map<number, bigint>();

  /** `bulkBefore` lists e(k). */
  constructor(
    private readonly problem: SlotProblem,
    private readonly bulkBefore: readonly number[],
  ) {
    let slotsBefore = 0;
    for (const { lastJob, deadline } of problem.groups) {
      while (slotsBefore < problem.slotCount && bulkBefore[slotsBefore] < lastJob) slotsBefore++;
      const allowed = allowedExcess(problem, lastJob + slotsBefore, deadline);
      this.allowedByGroups.set(slotsBefore, min(allowed, this.allowedByGroups.get(slotsBefore) ?? allowed));
    }
  }

  position(slot: number): number {
    return this.bulkBefore[slot - 1] + slot;
  }

  /** The allowed excess of slots 1 to `slot`, by a deadline of that slot and by the groups that end before the next. */
  mostExcess(slot: number, deadline: bigint): bigint {
    const allowed = allowedExcess(this.problem, this.position(slot), deadline);
    return min(allowed, this.allowedByGroups.get(slot) ?? allowed);
  }

  /**
   * Cuts the open slots into segments, after each slot that a group's end follows and after the last slot.
   *
   * Lemma (segments). Over the first c open slots, Σ slope · position is at most their allowed excess, less the
   * excess of the filled slots and the c smallest bases.
   *
   * Proof. An excess is base + slope · position, and any c bases sum to at least the c smallest.
   */
  segments(open: OpenSlots): Segment[] {
    const { slotCount } = this.problem;
    const segments: Segment[] = [];
    let positions: bigint[] = [];
    let excessWithoutSlopes = open.filledExcess;
    for (let slot = open.filled + 1; slot <= slotCount; slot++) {
      positions.push(BigInt(this.position(slot)));
      excessWithoutSlopes += open.bases[slot - open.filled - 1];
      if (this.allowedByGroups.has(slot) || slot === slotCount) {
        const bound = this.mostExcess(slot, deadlineOfSlot(open, slot)) - excessWithoutSlopes;
        segments.push({ positions, bound });
        positions = [];
      }
    }
    return segments;
  }
}
