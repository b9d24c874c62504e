import { ascending, max } from '../../../../src/core/exact/integers.js';
import type { Direction, TimeWindows } from './time-windows.js';

/** Lemmas about operations of one resource, so that no two of them overlap. */

/** Operations whose windows all lie between `from` and `to`, read forwards. The lemmas need at least one member. */
export interface TaskInterval {
  readonly from: bigint;
  readonly to: bigint;
  readonly members: readonly number[];
}

export function taskInterval(
  windows: TimeWindows,
  operations: readonly number[],
  from: bigint,
  to: bigint,
): TaskInterval {
  const liesWithin = (k: number): boolean =>
    windows.earliestStart('forwards', k) >= from && windows.latestEnd('forwards', k) <= to;
  return { from, to, members: operations.filter(liesWithin) };
}

/**
 * Lemma (earliest completion). The last of some operations ends no earlier than if they run in the order of their
 * earliest starts, each as early as it can.
 *
 * Proof. In that schedule, take the last operation that starts at its own earliest start r. The schedule ends at r
 * plus the time of that operation and all later ones. In no schedule does any of those start before r.
 */
export function earliestCompletion(
  windows: TimeWindows,
  direction: Direction,
  operations: readonly number[],
): bigint {
  const startOf = (k: number): bigint => windows.earliestStart(direction, k);
  const inOrder = operations.toSorted((a, b) => ascending(startOf(a), startOf(b)));
  let time = startOf(inOrder[0]);
  for (const k of inOrder) time = max(time, startOf(k)) + windows.times[k];
  return time;
}

/**
 * Lemma (overload). If the earliest completion of a task interval is past `to`, the case has no schedule.
 *
 * Proof. Every member must end by `to`.
 */
export function isOverloaded(windows: TimeWindows, { to, members }: TaskInterval): boolean {
  return earliestCompletion(windows, 'forwards', members) > to;
}

/**
 * Lemma (edge finding). If the earliest completion of a task interval together with one more operation is past `to`,
 * that operation follows all members. Read backwards, where the interval ends at −`from`, it precedes them all.
 *
 * Proof. If a member were the last of them, all would have ended by `to`.
 */
export function mustFollowAll(
  windows: TimeWindows,
  direction: Direction,
  { from, to, members }: TaskInterval,
  operation: number,
): boolean {
  const end = direction === 'forwards' ? to : -from;
  return earliestCompletion(windows, direction, [...members, operation]) > end;
}

/**
 * Lemma (not between). If the members of a task interval and one more operation take longer than `to` − `from`, that
 * operation follows all members or precedes them all.
 *
 * Proof. Between two members, it would run between `from` and `to` as they all do.
 */
export function cannotRunBetween(
  { times }: TimeWindows,
  { from, to, members }: TaskInterval,
  operation: number,
): boolean {
  const work = members.reduce((sum, k) => sum + times[k], times[operation]);
  return work > to - from;
}

/** Narrows a case in which the operation follows all members: it starts no earlier than their earliest completion. */
export function placeAfterAll(
  windows: TimeWindows,
  direction: Direction,
  { members }: TaskInterval,
  operation: number,
): void {
  windows.startNoEarlier(direction, operation, earliestCompletion(windows, direction, members));
}
