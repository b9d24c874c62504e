import type { Budget } from '../../../core/budget.js';
import { max } from '../../../core/exact/integers.js';
import { PRICE_UNIT } from '../../../model/scheduling/certificate.js';
import type { Objective } from '../../../model/scheduling/objectives.js';
import type { ScaledJobs } from '../../../model/scheduling/scaled.js';
import type { Chain } from '../chains.js';
import { charge, isConstant, type Problem, totalLength } from '../problem.js';
import type { State } from './state.js';

/** Chains times units of time. The certificate's format allows no more. */
const MOST_CELLS = 4_000_000;

/** The step size grows after a better bound and shrinks otherwise, until it is too small to matter. */
const STEP_SIZE = { first: 0.1, up: 1.5, down: 0.85, largest: 2, smallest: 1e-6 };
const ITERATIONS = { fewest: 400, most: 5_000 };

/** The share of each new subgradient in the running mean. */
const NEW_SHARE = 0.01;

/** The relaxation does not depend on the limit, so all questions about one list of jobs and one objective share it. */
const relaxations = new WeakMap<ScaledJobs, Map<Objective, LagrangianRelaxation | undefined>>();

/** A whole multiplier for each chain, in units of 1 / PRICE_UNIT, and the bound that they give. */
export interface Multipliers {
  readonly values: readonly number[];
  /** No continuation of the state costs less. */
  readonly bound: (state: State) => bigint;
}

/**
 * Drops the demand that each job runs exactly once. A machine may run any jobs, as often as it likes, and earns a job's
 * multiplier each time. A true schedule earns each multiplier once, so it costs at least their sum plus each machine's
 * least net cost. That holds for any multipliers; floats only look for good ones, by subgradient steps.
 *
 * Covers every measure, with constant times on one machine or on identical ones.
 */
export class LagrangianRelaxation {
  private readonly times: number[];
  /** By start and chain: the cost in the multipliers' units, or Infinity where the job may not run then. */
  private readonly costs: Float64Array;
  /** The running mean of the subgradients: how many jobs of each chain went unrun. */
  private readonly direction: number[];
  private best: { multipliers: number[]; bound: number };
  private stepSize = STEP_SIZE.first;
  private iterations = 0;

  /** Undefined where it does not apply, the table would be too large, or a sum in it could leave the whole doubles. */
  static of(problem: Problem, chains: readonly Chain[]): LagrangianRelaxation | undefined {
    if (!problem.cost || problem.shop || !isConstant(problem)) return undefined;
    const { jobs, objective } = problem.question!;
    const known = relaxations.get(jobs) ?? new Map<Objective, LagrangianRelaxation | undefined>();
    relaxations.set(jobs, known);
    if (!known.has(objective)) known.set(objective, LagrangianRelaxation.create(problem, chains));
    return known.get(objective);
  }

  private static create(problem: Problem, chains: readonly Chain[]): LagrangianRelaxation | undefined {
    const { kinds, n, machines } = problem;
    const horizon = kinds.map(({ release }) => release).reduce(max) + totalLength(kinds);
    if (horizon * BigInt(chains.length) > MOST_CELLS) return undefined;
    const dearest = kinds.map((kind) => charge(problem, kind, horizon)).reduce(max);
    const largestMultiplier = Number(dearest + 1n) * PRICE_UNIT * n;
    const largestSum = 2 * largestMultiplier * (Number(horizon) + 1) * (machines + 1);
    if (largestSum > Number.MAX_SAFE_INTEGER) return undefined;
    return new LagrangianRelaxation(problem, chains, Number(horizon), largestMultiplier);
  }

  private constructor(
    private readonly problem: Problem,
    private readonly chains: readonly Chain[],
    private readonly horizon: number,
    private readonly largestMultiplier: number,
  ) {
    this.times = chains.map(({ curve }) => Number(curve.base));
    this.costs = new Float64Array(horizon * chains.length).fill(Infinity);
    chains.forEach(({ kinds: [kind] }, chain) => {
      const lastEnd = kind.undated ? horizon : Math.min(horizon, Number(kind.deadline));
      let end = kind.release + kind.curve.base;
      for (let start = Number(kind.release); start + this.times[chain] <= lastEnd; start++)
        this.costs[start * chains.length + chain] = PRICE_UNIT * Number(charge(problem, kind, end++));
    });
    this.direction = chains.map(() => 0);
    this.best = { multipliers: chains.map(() => 0), bound: -1 };
  }

  /** The best multipliers after about so much work in all, aiming at a bound past `limit`. */
  multipliers(limit: bigint, work: number, budget: Budget): Multipliers {
    const cells = this.chains.length * this.horizon;
    const aim = PRICE_UNIT * Number(limit);
    const allowed = Math.min(ITERATIONS.most, Math.max(ITERATIONS.fewest, work / cells));
    while (this.iterations < allowed && this.stepSize > STEP_SIZE.smallest && this.best.bound <= aim) {
      budget.spend(cells / 10);
      this.improve(aim + PRICE_UNIT);
      this.iterations++;
    }
    return { values: this.best.multipliers, bound: this.boundBy(this.best.multipliers) };
  }

  private boundBy(multipliers: readonly number[]): Multipliers['bound'] {
    const { chains } = this;
    const { netCosts } = this.solveForOneMachine(multipliers);
    const unit = BigInt(PRICE_UNIT);
    return ({ done, machines, cost }) => {
      let sum = 0;
      for (let chain = 0; chain < chains.length; chain++)
        sum += multipliers[chain] * (chains[chain].size - done[chain]);
      for (const { free } of machines) sum += netCosts[Number(free)];
      // Costs are whole, so the bound is rounded up.
      return sum > 0 ? cost + (BigInt(sum) + unit - 1n) / unit : cost;
    };
  }

  /** The volume algorithm: a step from the best multipliers, along the running mean of the subgradients. */
  private improve(aim: number): void {
    const { chains, direction, best } = this;
    const multipliers = this.stepToward(aim);
    const { netCosts, choices } = this.solveForOneMachine(multipliers);
    const bound = multipliers.reduce(
      (sum, multiplier, chain) => sum + multiplier * chains[chain].size,
      this.problem.machines * netCosts[0],
    );

    const share = best.bound < 0 ? 1 : NEW_SHARE;
    this.unrunJobs(choices).forEach((count, chain) => {
      direction[chain] += share * (count - direction[chain]);
    });
    if (bound > best.bound) {
      this.best = { multipliers, bound };
      this.stepSize = Math.min(STEP_SIZE.largest, this.stepSize * STEP_SIZE.up);
    } else this.stepSize *= STEP_SIZE.down;
  }

  /** A long job's multiplier moves further than a short one's. */
  private stepToward(aim: number): number[] {
    const { times, direction, best } = this;
    const norm = direction.reduce((sum, count, chain) => sum + count * count * times[chain], 0);
    const length = norm === 0 ? 0 : (this.stepSize * (aim - best.bound)) / norm;
    return best.multipliers.map((multiplier, chain) => {
      const moved = Math.round(multiplier + length * direction[chain] * times[chain]);
      return Math.min(this.largestMultiplier, Math.max(0, moved));
    });
  }

  /** The subgradient: by how many jobs each chain falls short if every machine follows the choices. */
  private unrunJobs(choices: Int32Array): number[] {
    const unrun = this.chains.map(({ size }) => size);
    let time = 0;
    while (time < this.horizon) {
      const chain = choices[time];
      if (chain >= 0) unrun[chain] -= this.problem.machines;
      time += chain >= 0 ? this.times[chain] : 1;
    }
    return unrun;
  }

  /** For each time, the least cost less earnings of one machine from then on, and the chain that starts then, or −1. */
  private solveForOneMachine(multipliers: readonly number[]): {
    netCosts: Float64Array;
    choices: Int32Array;
  } {
    const { horizon, times, costs } = this;
    const netCosts = new Float64Array(horizon + 1);
    const choices = new Int32Array(horizon).fill(-1);
    for (let start = horizon - 1; start >= 0; start--) {
      let least = netCosts[start + 1];
      for (let chain = 0; chain < times.length; chain++) {
        const own = costs[start * times.length + chain] - multipliers[chain];
        if (own >= 0) continue;
        const total = own + netCosts[start + times[chain]];
        if (total >= least) continue;
        least = total;
        choices[start] = chain;
      }
      netCosts[start] = least;
    }
    return { netCosts, choices };
  }
}
