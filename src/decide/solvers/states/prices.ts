import type { Budget } from '../../../core/budget.js';
import { max } from '../../../core/exact/integers.js';
import { PRICE_UNIT } from '../../../model/scheduling/certificate.js';
import type { Objective } from '../../../model/scheduling/objectives.js';
import type { ScaledJobs } from '../../../model/scheduling/scaled.js';
import { type Chain, charge, isConstant, type Problem } from '../problem.js';
import type { State } from './state.js';

/** Chains times units of time. The certificate's format allows no more. */
const MOST_CELLS = 4_000_000;

/** The step grows after a better bound and shrinks otherwise. Each new direction has this share in the mean. */
const STEPS = { first: 0.1, up: 1.5, down: 0.85, last: 1e-6, fewest: 400, most: 5_000, share: 0.01 };

/** Prices do not depend on the limit, so all questions about one list of jobs and one objective share them. */
const markets = new WeakMap<ScaledJobs, Map<Objective, Market | undefined>>();

/** Whole prices, and the bound that they give. */
export interface Prices {
  readonly values: readonly number[];
  /** No completion of the state costs less. */
  readonly bound: (state: State) => bigint;
}

/**
 * A Lagrangian bound for sums with constant times. Let each machine run any jobs, as often as it likes, and earn a price
 * for each. A true schedule earns each price once, so it costs at least the prices plus each machine's best balance.
 * That holds for any prices; floats only look for good ones, by subgradient steps.
 */
export class Market {
  private readonly times: number[];
  /** By start and chain: the cost in units of price, or Infinity where the job may not run then. */
  private readonly costs: Float64Array;
  private readonly unrun: number[];
  private best: { prices: number[]; value: number };
  private step = STEPS.first;
  private taken = 0;

  /** Undefined where the table would be too large, or a sum in it could leave the whole doubles. */
  static of(problem: Problem, chains: readonly Chain[]): Market | undefined {
    if (!problem.cost || problem.shop || !isConstant(problem)) return undefined;
    const { jobs, objective } = problem.question!;
    const known = markets.get(jobs) ?? new Map<Objective, Market | undefined>();
    if (!known.has(objective)) markets.set(jobs, known.set(objective, Market.open(problem, chains)));
    return known.get(objective);
  }

  private static open(problem: Problem, chains: readonly Chain[]): Market | undefined {
    const work = chains.reduce((sum, { curve, size }) => sum + curve.base * BigInt(size), 0n);
    const end = problem.tasks.map(({ release }) => release).reduce(max) + work;
    if (end * BigInt(chains.length) > MOST_CELLS) return undefined;
    const dearest = problem.tasks.map((task) => charge(problem, task, end)).reduce(max);
    const highest = Number(dearest + 1n) * PRICE_UNIT * problem.n;
    const fits = 2 * highest * (Number(end) + 1) * (problem.machines + 1) <= Number.MAX_SAFE_INTEGER;
    return fits ? new Market(problem, chains, Number(end), highest) : undefined;
  }

  private constructor(
    private readonly problem: Problem,
    private readonly chains: readonly Chain[],
    private readonly end: number,
    private readonly highest: number,
  ) {
    this.times = chains.map(({ curve }) => Number(curve.base));
    this.costs = new Float64Array(end * chains.length).fill(Infinity);
    chains.forEach(({ tasks: [task] }, c) => {
      const last = (task.undated || task.deadline > end ? end : Number(task.deadline)) - this.times[c];
      const [weight, lastOnTime] = [PRICE_UNIT * Number(task.weight), Number(task.due) - this.times[c]];
      for (let start = Number(task.release); start <= last; start++)
        this.costs[start * chains.length + c] =
          start <= lastOnTime ? 0 : problem.cost!.flat ? weight : weight * (start - lastOnTime);
    });
    this.unrun = chains.map(() => 0);
    this.best = { prices: [...this.unrun], value: -1 };
  }

  /** The best prices after about so much work in all, aiming past `limit`. */
  prices(limit: bigint, work: number, budget: Budget): Prices {
    const { chains } = this;
    const cells = chains.length * this.end;
    const aim = PRICE_UNIT * Number(limit);
    const most = Math.min(STEPS.most, Math.max(STEPS.fewest, work / cells));
    for (; this.taken < most && this.step > STEPS.last && this.best.value <= aim; this.taken++) {
      budget.spend(cells / 10);
      this.improve(aim + PRICE_UNIT);
    }
    const { prices } = this.best;
    const { balance } = this.balances(prices);
    const unit = BigInt(PRICE_UNIT);
    const bound = ({ done, machines, cost }: State): bigint => {
      let sum = 0;
      for (let c = 0; c < chains.length; c++) sum += prices[c] * (chains[c].size - done[c]);
      for (const { free } of machines) sum += balance[Number(free)];
      return sum > 0 ? cost + (BigInt(sum) + unit - 1n) / unit : cost;
    };
    return { values: prices, bound };
  }

  /** The volume algorithm: a step from the best prices, along a running mean of how much of each job went unrun. */
  private improve(aim: number): void {
    const { chains, times, unrun, best } = this;
    const { machines } = this.problem;
    const norm = unrun.reduce((sum, count, c) => sum + count * count * times[c], 0);
    const length = norm && (this.step * (aim - best.value)) / norm;
    const prices = best.prices.map((price, c) =>
      Math.min(this.highest, Math.max(0, Math.round(price + length * unrun[c] * times[c]))),
    );
    const { balance, choice } = this.balances(prices);
    const value = prices.reduce((sum, price, c) => sum + price * chains[c].size, machines * balance[0]);
    const missing = chains.map(({ size }) => size);
    for (let time = 0; time < this.end; time += choice[time] < 0 ? 1 : times[choice[time]])
      if (choice[time] >= 0) missing[choice[time]] -= machines;

    const share = best.value < 0 ? 1 : STEPS.share;
    missing.forEach((count, c) => (unrun[c] += share * (count - unrun[c])));
    if (value > best.value) [this.best, this.step] = [{ prices, value }, Math.min(2, this.step * STEPS.up)];
    else this.step *= STEPS.down;
  }

  /** For each time, the least cost less earnings of one machine from then on, and the chain that it starts with. */
  private balances(prices: readonly number[]): { balance: Float64Array; choice: Int32Array } {
    const { end, times, costs } = this;
    const balance = new Float64Array(end + 1);
    const choice = new Int32Array(end).fill(-1);
    for (let start = end - 1; start >= 0; start--) {
      let least = balance[start + 1];
      for (let c = 0; c < times.length; c++) {
        const own = costs[start * times.length + c] - prices[c];
        if (own >= 0) continue;
        const total = own + balance[start + times[c]];
        if (total >= least) continue;
        least = total;
        choice[start] = c;
      }
      balance[start] = least;
    }
    return { balance, choice };
  }
}
