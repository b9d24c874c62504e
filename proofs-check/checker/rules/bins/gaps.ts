import { max, min } from '../../../../src/core/exact/integers.js';
import { firstIndex } from '../../binary-search.js';
import { need } from '../../rejection.js';
import { earliestEnd, hasCompulsoryPart, latestStart, type Operation } from './operations.js';

/**
 * The proof lists fixed operations, as `walls`: their order on the machine is known, though their times need not be.
 * A gap is the time before the first, between two neighbours, or after the last.
 */

/** In every schedule and on every machine, the gap lies between these times. */
export interface Gap {
  readonly from: bigint;
  readonly to: bigint;
}

/**
 * The list has `width` operations for each fixed place, where `width` is the number of parallel machines, or else 1.
 * Rejects unless every machine runs one operation for each place, in the listed order. Returns one for each place.
 */
export function fixedSequence(listed: readonly Operation[], width: number): Operation[] {
  need(listed.length % width === 0, 'a wall needs a job for each machine');
  need(!listed.some((operation) => operation.mayBeLate), 'a job that may be late is no wall');
  const fixed: Operation[] = [];
  for (let k = 0; k < listed.length; k += width) {
    need(
      width === 1 || runOnDifferentMachines(listed.slice(k, k + width)),
      'the jobs of a wall may share a machine',
    );
    const previous = fixed.at(-1);
    need(!previous || mustFollow(listed[k], previous), 'the walls may run in another order');
    fixed.push(listed[k]);
  }
  return fixed;
}

/**
 * Lemma (one on each), for parallel machines. Jobs with the same time and window, and with a compulsory part, run on
 * different machines. So if there are as many as machines, each machine runs one.
 *
 * Proof. All of them are running during that part.
 */
export function runOnDifferentMachines(operations: readonly Operation[]): boolean {
  const [first] = operations;
  const equalsFirst = ({ time, earliestStart, latestEnd }: Operation): boolean =>
    time === first.time && earliestStart === first.earliestStart && latestEnd === first.latestEnd;
  return hasCompulsoryPart(first) && operations.every(equalsFirst);
}

/**
 * Lemma (known order). If an operation's earliest end is past another's latest start, it follows the other on any
 * machine that runs both.
 *
 * Proof. It cannot end before the other starts, and they do not overlap.
 */
export function mustFollow(operation: Operation, other: Operation): boolean {
  return earliestEnd(operation) > latestStart(other);
}

/**
 * Lemma (gaps). Let all work lie within `span`. The gap after a fixed operation begins no earlier than if the fixed
 * operations run in order, each as early as it can. The gap before one ends no later than if each runs as late as it
 * can.
 *
 * Proof. By induction along the order, forwards for the beginnings and backwards for the ends.
 */
export function gapsAround(fixed: readonly Operation[], span: Gap): Gap[] {
  const beginnings = [span.from];
  for (const { earliestStart, time } of fixed) beginnings.push(max(beginnings.at(-1)!, earliestStart) + time);
  const ends = [span.to];
  for (const { latestEnd, time } of fixed.toReversed()) ends.push(min(ends.at(-1)!, latestEnd) - time);
  ends.reverse();
  return beginnings.map((from, g) => ({ from, to: ends[g] }));
}

/**
 * Lemma (confined operation). Take the first gap that lasts until an operation's earliest end. If the next gap begins
 * after the operation's latest start, or there is none, the operation can run in no other gap.
 *
 * Proof. Earlier gaps end too soon, and later ones begin too late, since beginnings and ends both ascend.
 *
 * Returns the number of that gap, or undefined if the operation may have a choice.
 */
export function onlyGapFor(operation: Operation, gaps: readonly Gap[]): number | undefined {
  const last = gaps.length - 1;
  const end = earliestEnd(operation);
  const first = firstIndex(last, (g) => gaps[g].to >= end);
  return first === last || gaps[first + 1].from > latestStart(operation) ? first : undefined;
}
