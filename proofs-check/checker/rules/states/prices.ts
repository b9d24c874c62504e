import { max, min } from '../../../../src/core/exact/integers.js';
import { PRICE_UNIT } from '../../../../src/model/scheduling/certificate.js';
import { jobCount } from '../../../../src/model/scheduling/jobs.js';
import type { State } from './moves.js';
import { charge } from '../../charge.js';
import type { Problem, PosedJob } from '../../problem.js';
import { whole } from '../../proof-fields.js';
import { need } from '../../rejection.js';

/** Chains times units of time. */
const MOST_CELLS = 4_000_000;

/**
 * Whether a state must cost too much, by prices. Let a machine run any jobs, as often as it likes, and earn the price of
 * each. A true completion earns each open price once, so it costs at least those prices plus each machine's best balance.
 */
export function priceBound(
  problem: Problem,
  chains: readonly PosedJob[][],
  given: unknown,
): (state: State) => boolean {
  const { cost, jobs: tasks } = problem;
  need(
    cost && !problem.shop && !problem.timed && !problem.positional,
    'prices need a sum, constant times and no shop',
  );
  need(Array.isArray(given) && given.length === chains.length, 'each chain needs one price');
  const prices = given.map((price) => BigInt(whole(price, 0, Number.MAX_SAFE_INTEGER, 'a price')));
  const unit = BigInt(PRICE_UNIT);
  // No job that starts as early as it can ends after this.
  const end = tasks.reduce(
    (time, { curve, count }) => time + curve.base * BigInt(count),
    tasks.map((task) => task.release).reduce(max),
  );
  need(end * BigInt(chains.length) <= MOST_CELLS, 'the times are too long for prices');

  const balance = new Array<bigint>(Number(end) + 1).fill(0n);
  for (let start = Number(end) - 1; start >= 0; start--) {
    problem.spend(5 * chains.length);
    balance[start] = chains.reduce(
      (least, [task], c) => {
        const finish = BigInt(start) + task.curve.base;
        if (start < task.release || finish > end || (finish > task.deadline && !task.undated)) return least;
        return min(least, unit * charge(problem, task, finish) - prices[c] + balance[Number(finish)]);
      },
      balance[start + 1],
    );
  }
  const sizes = chains.map(jobCount);
  return (state) => {
    const open = prices.reduce((sum, price, c) => sum + price * BigInt(sizes[c] - state.done[c]), 0n);
    return (
      state.machines.reduce((sum, { free }) => sum + balance[Number(free)], open) >
      unit * (cost.limit - state.cost)
    );
  };
}
