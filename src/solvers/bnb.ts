import type { Budget } from '../common/budget.js';
import { ascending, max } from '../exact/integers.js';
import { overloadSlack } from './overload.js';
import { chainsOf, horizon, type Outcome, overshoot, type Problem, reversal, type Task } from './problem.js';
import { overrun, poolOf, slotModel } from './slots/model.js';
import { searchSlots } from './slots/search.js';
import { openWindows } from './slots/windows.js';
import { sortedIsOptimal, sortedOrder } from './sorted.js';
import { searchStates } from './states.js';

/** The nodes of the first round; each round has four times those of the last. */
const FIRST_ROUND = 256;

/** About as many states cost what one node of the search over slots does. */
const STATES_PER_NODE = 16;

/** With a smaller bulk the search over slots is a slow way to try every order, and gets only the first round. */
const SMALLEST_BULK = 3;

/** The search over states walks every position, so it gets a turn only if it might finish or the bulk is small. */
const STATES_WORTH = { states: 1e8, jobsPerSlot: 20 };

/**
 * The branch and bound. The search over slots never expands the bulk, and settles gadgets in its first round. The
 * search over states takes any jobs. Where both apply they take turns with growing allowances. Undefined if neither
 * has finished after `rounds`.
 */
export function branchAndBound(
  problem: Problem,
  budget: Budget,
  rounds: number = Infinity,
): Outcome | undefined {
  const backwards = reversal(problem);
  if (backwards) {
    const outcome = branchAndBound(backwards, budget, rounds);
    if (outcome?.answer === 'yes') return { answer: 'yes', runs: outcome.runs.toReversed() };
    return outcome && { answer: 'no', proof: () => ({ reversed: true, ...outcome.proof() }) };
  }

  budget.spend(problem.tasks.length);
  const sorted = sortedOrder(problem);
  if (overshoot(sorted) <= 0n) return { answer: 'yes', runs: sorted };
  if (sortedIsOptimal(problem)) return { answer: 'no', proof: () => ({ rule: 'sorted' }) };
  const lucky = problem.mayMiss > 0 ? branchAndBound(excused(problem, sorted), budget, 1) : undefined;
  if (lucky?.answer === 'yes') return lucky;

  const chains = chainsOf(problem);
  const model = slotModel(problem, chains);
  const byStates =
    !model ||
    problem.n <= STATES_WORTH.jobsPerSlot * model.distinct.length ||
    chains.reduce((states, { size }) => states * (size + 1), 1) <= STATES_WORTH.states;
  const hasBulk = model && chains[model.bulk].size >= SMALLEST_BULK;
  for (let round = 0; round < rounds; round++) {
    const nodes = byStates || rounds < Infinity ? FIRST_ROUND * 4 ** round : Infinity;
    const bySlots = model && (round === 0 || hasBulk) && searchSlots(model, { nodes }, budget);
    if (bySlots) return bySlots;
    const width = Math.floor((STATES_PER_NODE * nodes) / problem.n);
    const outcome =
      byStates &&
      width > 0 &&
      searchStates(problem, chains, budget, { width, slack: overloadSlack(problem, chains, budget) });
    if (outcome) return outcome;
  }
  return undefined;
}

/** A guess at which jobs to let be late: those due last, and among them the steepest. */
function excused({ n, mayMiss }: Problem, sorted: readonly Task[]): Problem {
  const never = horizon(sorted);
  const lastFirst = sorted.toSorted((a, b) => ascending(b.deadline, a.deadline));
  let left = mayMiss;
  const tasks = lastFirst.flatMap((task) => {
    const count = task.deadline >= never ? 0 : Math.min(left, task.count);
    left -= count;
    return [
      { ...task, count: task.count - count },
      { ...task, count, deadline: never },
    ];
  });
  return { n, mayMiss: 0, tasks: tasks.filter(({ count }) => count > 0) };
}

/** How far the deadlines must move before no single row rules a schedule out. It only tells a search where to start. */
export function likelyOvershoot(posed: Problem, budget: Budget): bigint {
  const problem = reversal(posed) ?? posed;
  const chains = chainsOf(problem);
  const overload = -overloadSlack(
    problem,
    chains,
    budget,
  )({ done: chains.map(() => 0), missed: 0, time: 0n }, 0);
  const model = slotModel(problem, chains);
  if (!model) return overload;
  const rows = [{ group: 1 }, { group: model.groups.length }, { slot: model.distinct.length }];
  return rows
    .map((row) => overrun(model, openWindows(model), poolOf(model.distinct, 0, 0n), row))
    .reduce(max, overload);
}
