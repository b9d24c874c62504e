import { ascending, max, min } from '../../../../src/core/exact/integers.js';
import { firstIndex } from '../../binary-search.js';
import type { Spend } from '../../problem.js';
import type { MachineModel } from '../../scope.js';
import { earliestEnd, hasCompulsoryPart, latestStart, type Operation } from './operations.js';
import type { Precedence } from './precedences.js';

/** Lemmas that narrow windows, in place. A schedule that keeps the old windows keeps the new ones too. */

/** The models in which operations with the same `machine` never overlap. The lemmas about a machine need that. */
const DEDICATED_MACHINES: readonly MachineModel[] = ['one machine', 'job shop', 'open shop'];

/** Applies each lemma once a round. Jobs that may be late take no part, since they need not keep their windows. */
export function narrow(
  operations: readonly Operation[],
  precedences: readonly Precedence[],
  model: MachineModel,
  rounds: number,
  spend: Spend,
): 'refuted' | 'open' {
  const onTime = operations.filter((operation) => !operation.mayBeLate);
  const machines = DEDICATED_MACHINES.includes(model) ? workByMachine(onTime) : [];
  for (let round = 0; round < rounds; round++) {
    spend(10 * operations.length);
    followPrecedences(precedences);
    for (const machine of machines) {
      precedeFullEnd(machine);
      mirror(machine);
      precedeFullEnd(machine);
      mirror(machine);
    }
    if (onTime.some(windowIsTooShort)) return 'refuted';
    for (const machine of machines) {
      const parts = compulsoryParts(machine);
      if (anyOverlap(parts)) return 'refuted';
      for (const operation of machine) avoidCompulsoryParts(operation, parts, spend);
    }
  }
  return onTime.some(windowIsTooShort) ? 'refuted' : 'open';
}

const windowIsTooShort = (operation: Operation): boolean => earliestEnd(operation) > operation.latestEnd;

/** The operations of positive time on each machine. To leave the others out only drops constraints. */
function workByMachine(operations: readonly Operation[]): Operation[][] {
  const machines = new Map<number, Operation[]>();
  for (const operation of operations) {
    if (operation.time === 0n) continue;
    const others = machines.get(operation.machine);
    if (others) others.push(operation);
    else machines.set(operation.machine, [operation]);
  }
  return [...machines.values()];
}

/** Reads time backwards, as −t. Schedules stay schedules, so a lemma then gives its mirror image. Twice undoes it. */
function mirror(operations: readonly Operation[]): void {
  for (const operation of operations) {
    const { earliestStart, latestEnd } = operation;
    operation.earliestStart = -latestEnd;
    operation.latestEnd = -earliestStart;
  }
}

/**
 * Lemma (precedence). If a precedes b, then b starts no earlier than a's earliest end, and a ends no later than b's
 * latest start.
 *
 * Proof. a's earliest end ≤ a's end ≤ b's start ≤ b's latest start.
 */
export function followPrecedences(precedences: readonly Precedence[]): void {
  for (const [first, second] of precedences) {
    second.earliestStart = max(second.earliestStart, earliestEnd(first));
  }
  for (const [first, second] of precedences.toReversed()) {
    first.latestEnd = min(first.latestEnd, latestStart(second));
  }
}

/**
 * Lemma (full end), for the operations of one machine, which all end by E. Let those that cannot start before t have
 * the work W. If t + W + (the machine's shortest time) > E, every other operation ends by E − W.
 *
 * Proof. Another operation does not fit between t and E beside them, so it starts before t. It then starts before
 * each of them and so precedes them all, and they need W before E.
 */
export function precedeFullEnd(operations: readonly Operation[]): void {
  const shortest = operations.map(({ time }) => time).reduce(min);
  const end = operations.map(({ latestEnd }) => latestEnd).reduce(max);
  const latestFirst = operations.toSorted((a, b) => ascending(b.earliestStart, a.earliestStart));
  // The operations passed so far cannot start before t, and have this work.
  let t = end;
  let work = 0n;
  let othersEndBy = end;
  for (const operation of latestFirst) {
    const passedAllFromT = operation.earliestStart < t;
    if (passedAllFromT && t + work + shortest > end) othersEndBy = end - work;
    operation.latestEnd = min(operation.latestEnd, othersEndBy);
    t = operation.earliestStart;
    work += operation.time;
  }
}

/** Its owner is running from `from` to `to` in every schedule. */
interface CompulsoryPart {
  readonly owner: Operation;
  readonly from: bigint;
  readonly to: bigint;
}

/** In the order of their starts. */
export function compulsoryParts(operations: readonly Operation[]): CompulsoryPart[] {
  return operations
    .filter(hasCompulsoryPart)
    .map((owner) => ({ owner, from: latestStart(owner), to: earliestEnd(owner) }))
    .sort((a, b) => ascending(a.from, b.from));
}

/**
 * Lemma (overlap), for the operations of one machine. If two compulsory parts overlap, there is no schedule.
 *
 * Proof. Both owners would be running at once.
 */
export function anyOverlap(parts: readonly CompulsoryPart[]): boolean {
  return parts.slice(1).some((part, k) => part.from < parts[k].to);
}

/**
 * Lemma (time-tabling), for the operations of one machine. If an operation, started as early as it can, would overlap
 * another's compulsory part, it starts no earlier than that part's end. Likewise with time read backwards.
 *
 * Proof. It cannot end before the part begins, and may not overlap it.
 *
 * The parts are in order and do not overlap, so each loop meets them in turn.
 */
export function avoidCompulsoryParts(
  operation: Operation,
  parts: readonly CompulsoryPart[],
  spend: Spend,
): void {
  let next = firstIndex(parts.length, (k) => parts[k].to > operation.earliestStart);
  while (next < parts.length && parts[next].from < earliestEnd(operation)) {
    spend(1);
    if (parts[next].owner !== operation) operation.earliestStart = parts[next].to;
    next++;
  }
  let previous = firstIndex(parts.length, (k) => parts[k].from >= operation.latestEnd) - 1;
  while (previous >= 0 && parts[previous].to > latestStart(operation)) {
    spend(1);
    if (parts[previous].owner !== operation) operation.latestEnd = parts[previous].from;
    previous--;
  }
}
