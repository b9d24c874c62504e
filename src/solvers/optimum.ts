import { type Budget, orUndecided, type StopReason } from '../common/budget.js';
import { max, min } from '../exact/integers.js';
import type { Objective } from '../scheduling/jobs.js';
import type { ScaledJobs } from '../scheduling/scaled.js';
import { type IndexedRun, objectiveOf, runTimeline } from '../scheduling/timeline.js';
import { likelyOvershoot } from './bnb.js';
import { type Outcome, pose, type Problem } from './problem.js';
import { sortedOrder } from './sorted.js';

/** Decides a problem. With `quick` it may give up instead, and return undefined. */
export type Decider = (problem: Problem, quick: boolean) => Outcome | undefined;

/** The optimum lies from `low` to `high`, and `runs` attains `high`. The two meet unless the search was stopped. */
export interface Optimum {
  readonly low: bigint;
  readonly high: bigint;
  readonly runs: readonly IndexedRun[];
  readonly stopped?: StopReason;
}

/** Minimises by asking "at most y?". Only a NO raises the lower bound, so guesses can cost time but not truth. */
export function minimise(jobs: ScaledJobs, objective: Objective, decide: Decider, budget: Budget): Optimum {
  const valueOf = (schedule: readonly IndexedRun[]): bigint =>
    objectiveOf(runTimeline(jobs, schedule), objective);
  const atZero = pose(jobs, objective, 0n);
  let runs: readonly IndexedRun[] = sortedOrder(atZero);
  let high = valueOf(runs);
  let low =
    objective === 'lmax' ? jobs.jobs.flatMap(({ due }) => (due === undefined ? [] : [-due])).reduce(max) : 0n;
  /** Whether a schedule of value at most `limit` was found. */
  const probe = (limit: bigint, quick: boolean): boolean => {
    const outcome = decide(pose(jobs, objective, limit), quick);
    if (outcome?.answer === 'no') low = limit + 1n;
    if (outcome?.answer === 'yes') [runs, high] = [outcome.runs, valueOf(outcome.runs)];
    return outcome?.answer === 'yes';
  };

  const result = orUndecided(() => {
    // Quick probes gallop up from a likely value, so that a stopped search still holds a good schedule.
    let from = objective === 'late-jobs' ? 0n : max(low, likelyOvershoot(atZero, budget));
    for (let step = 0n; from < high; step = 16n * step + 1n) {
      const limit = from + min(step, (high - from) / 2n);
      if (!probe(limit, true)) from = limit + 1n;
      else if (from < high && !probe(high - 1n, true)) break;
    }
    while (low < high) if (probe(high - 1n, false) && low < high) probe((low + high - 1n) >> 1n, false);
  });
  return { low, high, runs, stopped: result?.reason };
}
