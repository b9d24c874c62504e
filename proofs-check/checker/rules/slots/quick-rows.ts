import { min } from '../../../../src/core/exact/integers.js';
import { endOfPosition, type OpenSlots, type SlotProblem, timeAt } from './bulk.js';
import type { Row } from './rows.js';
import { countBelow, entryAt, type Stairs, sumOfFirst } from './stairs.js';

/** The `Ranges` of rows.ts, kept as trees. */
export interface RangeTrees {
  readonly low: Stairs;
  readonly high: Stairs;
}

/**
 * Lemma (quick bounds). The bounds of rows.ts still hold if every slot job is given the least slope, and every
 * correction is replaced by one number that is at most each of them.
 *
 * Proof. Positions are positive, so neither change raises a bound.
 *
 * These bounds prove nothing more, but take logarithmic time and not linear. They are for slots that are all open.
 */
export class QuickBounds {
  private readonly leastBase: bigint;
  private readonly leastSlope: bigint;
  /** At the index c, the sum of the c smallest bases. */
  private readonly baseSums = [0n];

  constructor(
    private readonly problem: SlotProblem,
    { bases, slopes }: OpenSlots,
  ) {
    this.leastBase = bases[0];
    this.leastSlope = slopes[0];
    bases.forEach((base, k) => this.baseSums.push(this.baseSums[k] + base));
  }

  overruns(ranges: RangeTrees, row: Row): boolean {
    const earliestEnd =
      row.kind === 'slot'
        ? this.earliestEndOfSlot(ranges, row.slot)
        : this.earliestEndOfBulkJob(ranges, row.lastJob);
    return earliestEnd > row.deadline;
  }

  earliestEndOfSlot(ranges: RangeTrees, slot: number): bigint {
    const firstPosition = entryAt(ranges.low, slot - 1) + slot;
    return endOfPosition(this.problem, firstPosition, this.leastExcess(ranges, slot));
  }

  earliestEndOfBulkJob(ranges: RangeTrees, job: number): bigint {
    const { bulk } = this.problem;
    const surelyBefore = countBelow(ranges.high, job);
    const maybeBefore = countBelow(ranges.low, job);
    // A bulk job's time is linear in the position, so it is least at one end of the positions in question.
    const leastBulkTime = min(timeAt(bulk, job + surelyBefore + 1), timeAt(bulk, job + maybeBefore));
    // A slot that precedes the job has a position from 1 to this one.
    const lastPosition = job - 1 + maybeBefore;
    const leastOwnExcess = this.leastBase + min(0n, this.leastSlope * BigInt(lastPosition));
    const corrections = BigInt(maybeBefore - surelyBefore) * min(0n, leastBulkTime + leastOwnExcess);
    const excess = this.leastExcess(ranges, surelyBefore);
    return endOfPosition(this.problem, job + surelyBefore, excess) + corrections;
  }

  private leastExcess({ low, high }: RangeTrees, lastSlot: number): bigint {
    // The positions are e(k) + k, for k from 1 to `lastSlot`.
    const bulkBefore = sumOfFirst(this.leastSlope < 0n ? high : low, lastSlot);
    const positions = bulkBefore + BigInt((lastSlot * (lastSlot + 1)) / 2);
    return this.baseSums[lastSlot] + this.leastSlope * positions;
  }
}
