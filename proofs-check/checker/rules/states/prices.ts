import { max, min } from '../../../../src/core/exact/integers.js';
import { PRICE_UNIT } from '../../../../src/model/scheduling/certificate.js';
import { jobCount } from '../../../../src/model/scheduling/jobs.js';
import type { PosedJob, Problem } from '../../problem.js';
import { whole } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import { ANY_REGULAR_COST, needScope, type Scope } from '../../scope.js';
import { budgetLeft, type Chains, charge, type State } from './state.js';

const SCOPE: Scope = {
  costs: ANY_REGULAR_COST.filter((cost) => cost !== 'deadlines'),
  machines: ['one machine', 'parallel machines'],
  timesDependOn: [],
};

/** Chains times units of time. */
const MOST_CELLS = 4_000_000;

/** Multipliers are whole numbers of this fraction of a unit of cost. */
const UNIT = BigInt(PRICE_UNIT);

/**
 * Lemma (Lagrangian bound). Give each chain any multiplier λ, its `price` in the certificate. Let a machine run any
 * jobs, as often as it likes, and earn λ for each; let V(t) be its least cost less earnings from time t on. Then every
 * left-shifted continuation costs at least the λ of all jobs left, plus V(f) for each machine that is free from f on.
 *
 * Proof. A continuation runs each job that is left once. So its cost is the sum of their λ, plus each machine's cost
 * less earnings. It ends by the horizon, so what one machine does in it is among the choices over which V is the least.
 *
 * Returns the test whether this bound passes the limit. Under a cost, the jobs of a chain are equal.
 */
export function priceBound(problem: Problem, chains: Chains, prices: unknown): (state: State) => boolean {
  needScope('a bound by prices', SCOPE, problem);
  need(Array.isArray(prices) && prices.length === chains.length, 'each chain needs one price');
  const multipliers = prices.map((price) => BigInt(whole(price, 0, Number.MAX_SAFE_INTEGER, 'a price')));
  const netCostFrom = leastNetCosts(problem, chains, multipliers);
  const sizes = chains.map(jobCount);
  return (state) => {
    let bound = 0n;
    multipliers.forEach((multiplier, chain) => {
      bound += multiplier * BigInt(sizes[chain] - state.done[chain]);
    });
    for (const { free } of state.machines) bound += netCostFrom[Number(free)];
    return bound > UNIT * budgetLeft(problem, state);
  };
}

/** V(t) for every whole t up to the horizon. At time t a machine either waits one unit or starts a job. */
function leastNetCosts(problem: Problem, chains: Chains, multipliers: readonly bigint[]): bigint[] {
  const horizon = horizonOf(problem.jobs);
  need(horizon * BigInt(chains.length) <= MOST_CELLS, 'the times are too long for prices');

  const netCostFrom = new Array<bigint>(Number(horizon) + 1).fill(0n);
  for (let start = Number(horizon) - 1; start >= 0; start--) {
    problem.spend(5 * chains.length);
    let least = netCostFrom[start + 1];
    chains.forEach(([job], chain) => {
      const end = BigInt(start) + job.curve.base;
      const keepsDates = start >= job.release && (job.undated || end <= job.deadline);
      if (!keepsDates || end > horizon) return;
      const netCost = UNIT * charge(problem, job, end) - multipliers[chain];
      least = min(least, netCost + netCostFrom[Number(end)]);
    });
    netCostFrom[start] = least;
  }
  return netCostFrom;
}

/** If each job starts as early as it can, which costs nothing, none ends after the last release plus all times. */
function horizonOf(jobs: readonly PosedJob[]): bigint {
  const lastRelease = jobs.map((job) => job.release).reduce(max);
  return jobs.reduce((time, { curve, count }) => time + curve.base * BigInt(count), lastRelease);
}
