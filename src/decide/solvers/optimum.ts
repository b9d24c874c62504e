import { type Budget, orUndecided, type StopReason } from '../../core/budget.js';
import { max, min } from '../../core/exact/integers.js';
import { measureOf, scoreOf } from '../../model/scheduling/cost.js';
import { leastLateCost } from '../../model/scheduling/deadlines.js';
import { type Objective, OBJECTIVE_RULES, usesWeights } from '../../model/scheduling/objectives.js';
import type { ScaledJobs } from '../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';
import { packedProbes } from './bins/probes.js';
import { likelyOptimum, type Search, within } from './bnb.js';
import { greedySchedules } from './greedy.js';
import {
  horizon,
  isConstant,
  isOneMachine,
  isSequencing,
  type Outcome,
  pose,
  type Problem,
} from './problem.js';

/** Starts a search. It is `patient` where it will be run to its end. */
export type Decider = (problem: Problem, patient: boolean) => Search;

const QUICK_ROUNDS = [1, 3];

/** While a long search pauses, so many shorter ones try to raise the lower bound. */
const LIFTS = 3;

/**
 * The optimum lies from `low` to `high`, and `runs` attains `high`. The two meet unless the search was stopped. Without
 * `runs`, no schedule that keeps the deadlines was found; unless the search was stopped, there is none.
 */
export interface Optimum {
  readonly low: bigint;
  readonly high: bigint;
  readonly runs?: readonly IndexedRun[];
  readonly stopped?: StopReason;
}

/**
 * Minimises by asking "at most y?". Only a NO raises the lower bound, so guesses can cost time but not truth. If it
 * `packs`, packings find the place to start.
 */
export function minimise(
  jobs: ScaledJobs,
  objective: Objective,
  decide: Decider,
  packs: boolean,
  budget: Budget,
): Optimum {
  let low = floorOf(jobs, objective);
  let high = low;
  let runs: readonly IndexedRun[] | undefined;
  const offer = (schedule: readonly IndexedRun[]): void => {
    const { cost, overdue } = scoreOf(jobs, schedule, objective);
    if (overdue === undefined && (!runs || cost < high)) [runs, high] = [schedule, cost];
  };
  const note = (limit: bigint, outcome?: Outcome): Outcome['answer'] | undefined => {
    if (outcome?.answer === 'no') low = max(low, limit + 1n);
    if (outcome?.answer === 'yes') offer(outcome.runs);
    return outcome?.answer;
  };
  const probe = (limit: bigint, rounds: number): Outcome['answer'] | undefined =>
    note(limit, within(decide(pose(jobs, objective, limit), false), rounds));

  /** Runs a search to its end, unless its pauses settle the limit. A stopped one so still leaves a good lower bound. */
  const settle = (limit: bigint): void => {
    const search = decide(pose(jobs, objective, limit), true);
    for (let round = 0; low <= limit && limit < high && !note(limit, within(search, 1)); round++) {
      for (let lift = 0, hard = limit; round > 1 && lift < LIFTS && low < min(hard, high); lift++) {
        const easier = low + (min(hard, high) - low) / 2n;
        if (!probe(easier, round)) hard = easier;
      }
    }
  };

  // At a limit that lets any one job be late, a sum is posed with its weights.
  const lateCosts = usesWeights(objective) ? jobs.jobs.map((job) => leastLateCost(objective, job)) : [0n];
  const first = pose(jobs, objective, lateCosts.reduce(max));
  greedySchedules(first).forEach(offer);
  const result = orUndecided(() => {
    if (packs && (!runs || first.cost || !isOneMachine(first)))
      for (const [limit, outcome] of packedProbes(jobs, objective, low, budget)) note(limit, outcome);
    if (!runs) {
      const anyhow = first.timed ? pose(jobs, objective) : pose(jobs, 'cmax', horizon(jobs));
      const outcome = within(decide(anyhow, true), Infinity)!;
      if (outcome.answer === 'no') return;
      offer(outcome.runs);
    }
    if (low === high) return;
    // Quick probes gallop up from a likely value, so that a stopped search still holds a good schedule.
    const likely = min(high, likelyOptimum(pose(jobs, objective, high), budget));
    if (low < likely) probe(likely - 1n, 1);
    // That no job need be late, or a single one, is a question for the faster methods.
    if (first.cost && low === 0n && probe(0n, 1) === 'no' && high > 1n) probe(1n, 1);
    // On several machines the limits near the optimum are the hard ones, so the first schedules come from far above it.
    while (!first.cost && !isOneMachine(first) && likely < high && probe((likely + high) >> 1n, 1) === 'yes');
    for (const rounds of !first.cost && (isSequencing(first) || isConstant(first)) ? QUICK_ROUNDS : []) {
      for (let from = max(low, likely), step = 0n; from < high; step = 16n * step + 1n) {
        const limit = from + min(step, (high - from) / 2n);
        if (probe(limit, rounds) !== 'yes') from = limit + 1n;
        else if (from < high && probe(high - 1n, rounds) !== 'yes') break;
      }
    }
    while (low < high) {
      settle(high - 1n);
      if (low < high) probe((low + high - 1n) >> 1n, 1);
      if (low < high && !first.cost) settle((low + high - 1n) >> 1n);
    }
  });
  return { low, high, runs, stopped: result?.reason };
}

/** The value if every job completed at its release date. */
function floorOf({ jobs }: ScaledJobs, objective: Objective): bigint {
  const { measure, combine } = OBJECTIVE_RULES[objective];
  return combine === 'sum'
    ? 0n
    : jobs.flatMap((job) => measureOf(measure, job, job.release) ?? []).reduce(max);
}
