import { ascending, max } from '../../core/exact/integers.js';
import { duration } from '../../model/scheduling/scaled.js';
import { compareAt } from './compare-at.js';
import { hasReleases, isSequencing, type Problem, type Kind } from './problem.js';

/** Earliest deadline first; among equals the steepest first, where it gains most from an early position. */
export function sortedOrder({ kinds }: Problem): Kind[] {
  const byDeadline = compareAt(kinds.map((kind) => kind.deadline));
  const byRest = (a: Kind, b: Kind): number =>
    ascending(a.release, b.release) || ascending(b.curve.slope, a.curve.slope);
  return kinds
    .map((_, k) => k)
    .sort((a, b) => byDeadline(a, b) || byRest(kinds[a], kinds[b]))
    .map((k) => kinds[k]);
}

/** Whether all times are a_j + f(v) for one f. Swapping two neighbours then leaves every other job's times alone. */
export function haveOneShape({ kinds }: Problem): boolean {
  const [{ curve: first }] = kinds;
  return kinds.every(({ curve }) => curve.slope === first.slope && curve.table === first.table);
}

/**
 * Whether the sorted order is optimal: with one shape by the swap above, and with one deadline because only the
 * total time counts, which the rearrangement inequality minimises.
 */
export function sortedIsOptimal(problem: Problem): boolean {
  const [first] = problem.kinds;
  if (hasReleases(problem) || !isSequencing(problem)) return false;
  return (
    haveOneShape(problem) ||
    problem.kinds.every(
      ({ curve, deadline }) => deadline === first.deadline && curve.table === first.curve.table,
    )
  );
}

/** The most by which kinds in this order pass a deadline: at most 0 if they are all on time. */
export function overshoot(order: readonly Kind[]): bigint {
  let time = 0n;
  let done = 0;
  let worst = -order[0].deadline;
  for (const { curve, count, release, deadline } of order) {
    time = max(time, release) + duration(curve, done, count);
    done += count;
    worst = max(worst, time - deadline);
  }
  return worst;
}
