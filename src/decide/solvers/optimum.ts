import { type Budget, orUndecided, type StopReason } from '../../core/budget.js';
import { max, min } from '../../core/exact/integers.js';
import { measureOf, scoreOf } from '../../model/scheduling/cost.js';
import { leastLateCost } from '../../model/scheduling/deadlines.js';
import { type Objective, OBJECTIVE_RULES, usesWeights } from '../../model/scheduling/objectives.js';
import type { ScaledJobs } from '../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';
import { packedProbes } from './bins/probes.js';
import { likelyOptimum } from './bnb.js';
import { greedySchedules } from './greedy.js';
import type { Seek } from './local/alongside.js';
import type { LocalSearch } from './local/search.js';
import {
  horizon,
  isConstant,
  isOneMachine,
  isSequencing,
  type Outcome,
  pose,
  type Problem,
  type Search,
} from './problem.js';
import { within } from './rounds.js';

/** Starts a search. It is `patient` where it will be run to its end. `seek` takes turns with it. */
export type Decider = (problem: Problem, patient: boolean, seek?: Seek) => Search;

export interface Methods {
  readonly decide: Decider;
  readonly local?: LocalSearch;
  /** Whether packings may find the place to start. */
  readonly packs: boolean;
}

const QUICK_ROUNDS = [1, 3];

/** Once so many halvings have found nothing, the best schedule is probably close to the optimum. */
const MOST_MISSES = 3;

/** While a long search pauses, so many shorter ones try to raise the lower bound. */
const LIFTS = 3;

/** Each better schedule earns the local search this much more work. */
const WORK_PER_IMPROVEMENT = 20_000;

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
 * Minimises any regular objective by asking "at most y?". Only a NO raises the lower bound and only a timed schedule
 * lowers the upper one, so guesses can cost time but not truth.
 */
export function minimise(jobs: ScaledJobs, objective: Objective, methods: Methods, budget: Budget): Optimum {
  const minimiser = new Minimiser(jobs, objective, methods, budget);
  const stop = orUndecided(() => minimiser.run());
  const { low, high, runs } = minimiser;
  return { low, high, runs, stopped: stop?.reason };
}

class Minimiser {
  low: bigint;
  high: bigint;
  runs?: readonly IndexedRun[];

  constructor(
    private readonly jobs: ScaledJobs,
    private readonly objective: Objective,
    private readonly methods: Methods,
    private readonly budget: Budget,
  ) {
    this.low = floorOf(jobs, objective);
    this.high = this.low;
  }

  run(): undefined {
    const { jobs, objective, budget } = this;
    // At a limit that lets any one job be late, a sum is posed with its weights.
    const lateCosts = usesWeights(objective) ? jobs.jobs.map((job) => leastLateCost(objective, job)) : [0n];
    const model = pose(jobs, objective, lateCosts.reduce(max));
    for (const runs of greedySchedules(model)) this.offer(runs);
    if (this.methods.packs && (!this.runs || model.cost || !isOneMachine(model)))
      for (const [limit, outcome] of packedProbes(jobs, objective, this.low, budget))
        this.note(limit, outcome);
    if (!this.runs) this.findAnySchedule(model);
    if (!this.runs || this.low === this.high) return;

    const likely = min(this.high, likelyOptimum(pose(jobs, objective, this.high), budget));
    if (this.low < likely) this.probe(likely - 1n, 1);
    if (model.cost) this.closeCost();
    else this.closeLargest(model, likely);
  }

  private findAnySchedule({ timed }: Problem): void {
    const { jobs, objective, methods } = this;
    const { local } = methods;
    // With a limit, more methods apply.
    const anyhow = timed ? pose(jobs, objective) : pose(jobs, 'cmax', horizon(jobs));
    const search = methods.decide(anyhow, true, local && ((work) => local.seek(undefined, work)));
    const outcome = within(search, Infinity)!;
    if (outcome.answer === 'yes') this.offer(outcome.runs);
  }

  /** Under a sum a NO is dearer the closer it is to the optimum, so the search works down from its best schedule. */
  private closeCost(): void {
    // That no job need be late, or a single one, is a question for the faster methods.
    if (this.low === 0n && this.probe(0n, 1) === 'no' && this.high > 1n) this.probe(1n, 1);
    while (this.low < this.high) {
      this.settle(this.high - 1n);
      if (this.low < this.high) this.probe(this.middle(), 1);
    }
  }

  /** Under Lmax and Cmax, quick probes come first, so that a stopped search still holds a good schedule. */
  private closeLargest(model: Problem, likely: bigint): void {
    // On several machines the limits near the optimum are the hard ones, so the first schedules come from far above it.
    let isEasy = !isOneMachine(model);
    while (isEasy && likely < this.high) isEasy = this.probe((likely + this.high) >> 1n, 1) === 'yes';
    if (isSequencing(model) || isConstant(model))
      for (const rounds of QUICK_ROUNDS) this.gallop(likely, rounds);
    while (this.low < this.high) {
      this.settle(this.high - 1n);
      if (this.low < this.high) this.probe(this.middle(), 1);
      if (this.low < this.high) this.settle(this.middle());
    }
  }

  /** Probes upward from a likely value in growing strides, and past any limit that so many rounds do not settle. */
  private gallop(likely: bigint, rounds: number): void {
    let from = max(this.low, likely);
    let misses = 0;
    for (let stride = 0n; from < this.high && misses < MOST_MISSES; stride = 16n * stride + 1n) {
      const halfway = (this.high - from) / 2n;
      const limit = from + min(stride, halfway);
      const answer = this.probe(limit, rounds);
      if (answer !== 'yes' && stride >= halfway) misses++;
      if (answer !== 'yes') from = limit + 1n;
      else if (from < this.high && this.probe(this.high - 1n, rounds) !== 'yes') return;
    }
  }

  private middle(): bigint {
    return (this.low + this.high - 1n) >> 1n;
  }

  /** Runs a search to its end, unless its pauses settle the limit. A stopped one so still leaves a good lower bound. */
  private settle(limit: bigint): void {
    const search = this.start(limit, true);
    for (let round = 0; this.low <= limit && limit < this.high; round++) {
      if (this.note(limit, within(search, 1))) return;
      if (round > 1) this.lift(limit, round);
    }
  }

  private lift(limit: bigint, rounds: number): void {
    let tooHard = limit;
    for (let lifts = 0; lifts < LIFTS && this.low < min(tooHard, this.high); lifts++) {
      const easier = this.low + (min(tooHard, this.high) - this.low) / 2n;
      if (!this.probe(easier, rounds)) tooHard = easier;
    }
  }

  private probe(limit: bigint, rounds: number): Outcome['answer'] | undefined {
    return this.note(limit, within(this.start(limit, false), rounds));
  }

  /** Whatever the limit, the local search tries to beat the best schedule, which ends the search once it meets the limit. */
  private start(limit: bigint, patient: boolean): Search {
    const { decide, local } = this.methods;
    const seek: Seek | undefined =
      local &&
      ((work) => {
        this.improve(local, work);
        return this.high <= limit ? this.runs : undefined;
      });
    return decide(pose(this.jobs, this.objective, limit), patient, seek);
  }

  private improve(local: LocalSearch, work: number): void {
    for (let allowed = work; this.low < this.high; allowed = WORK_PER_IMPROVEMENT) {
      const better = local.seek(this.high - 1n, allowed);
      if (!better) return;
      this.offer(better);
    }
  }

  private note(limit: bigint, outcome?: Outcome): Outcome['answer'] | undefined {
    if (outcome?.answer === 'no') this.low = max(this.low, limit + 1n);
    if (outcome?.answer === 'yes') this.offer(outcome.runs);
    return outcome?.answer;
  }

  private offer(runs: readonly IndexedRun[]): void {
    const { cost, overdue } = scoreOf(this.jobs, runs, this.objective);
    if (overdue !== undefined || (this.runs && cost >= this.high)) return;
    this.runs = runs;
    this.high = cost;
  }
}

/** No sum is below 0, and no largest cost is below its value if every job completed at its release date. */
function floorOf({ jobs }: ScaledJobs, objective: Objective): bigint {
  const { measure, combine } = OBJECTIVE_RULES[objective];
  if (combine === 'sum') return 0n;
  return jobs.flatMap((job) => measureOf(measure, job, job.release) ?? []).reduce(max);
}
