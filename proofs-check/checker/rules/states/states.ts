import { ascending } from '../../../../src/core/exact/integers.js';
import { exceedsBounds } from './bounds.js';
import { allMoves, emptyState, jobsLeft, type State, successor } from './moves.js';
import { priceBound } from './prices.js';
import { chainsOf } from '../../chains.js';
import { isOneMachine, type Problem } from '../../problem.js';
import { fields } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import { usefulMoves } from './pruning.js';

/** Keeps a forged proof from filling the memory with the successors of one state. */
const MOST_CHAINS = 2_000;

/** Rule "states": every way to start a schedule runs into a missed deadline, too high a cost or a bound. */
export function checkStates(problem: Problem, proof: Readonly<Record<string, unknown>>): void {
  const table = fields(proof.states, 'a table of states');
  const pruned = proof.pruned === true;
  const chains = problem.cost && !pruned ? problem.jobs.map((task) => [task]) : chainsOf(problem);
  const priced = proof.prices === undefined ? undefined : priceBound(problem, chains, proof.prices);
  const withPositions = problem.positional && !problem.shop && !isOneMachine(problem);
  const keyOf = ({ done, machines, begun }: State): string =>
    [
      done,
      ...(withPositions
        ? machines.map(({ used }) => used)
        : begun.map(({ chain, ran }) => `${chain}:${ran}`)),
    ].join(';');
  /** A key may end with the cost so far. */
  const entryOf = (key: string, { cost }: State): unknown => {
    const listed = [key, `${key},${cost}`].find((name) => Object.hasOwn(table, name));
    need(listed !== undefined, `the proof is incomplete: no entry for the state ${key.slice(0, 60)}`);
    return table[listed];
  };

  const start = emptyState(problem, chains);
  for (let reached = new Map([[keyOf(start), [start]]]); reached.size > 0;) {
    const step = reached;
    reached = new Map();
    for (const [key, rivals] of step) {
      for (const state of undominated(rivals, marksOf, problem.spend)) {
        const jobs = jobsLeft(chains, state);
        problem.spend(10 * jobs.length);
        need(jobs.length > 0, 'a branch of the proof reaches the end without a contradiction');
        const isRefuted = (): boolean => priced?.(state) || exceedsBounds(problem, state, jobs);
        if (pruned && isRefuted()) continue;
        const entry = entryOf(key, state);
        if (entry !== 'branch') {
          need(entry === 'overload', 'a state has an unknown rule');
          need(isRefuted(), 'a state marked "overload" has room');
          continue;
        }
        need(
          chains.length <= MOST_CHAINS,
          `the proof is incomplete: no table can branch on over ${MOST_CHAINS} chains`,
        );

        for (const move of (pruned ? usefulMoves : allMoves)(problem, state, jobs)) {
          problem.spend(chains.length + problem.machines);
          const after = successor(problem, state, move);
          if (!after) continue;
          const afterKey = keyOf(after);
          if (!reached.get(afterKey)?.push(after)) reached.set(afterKey, [after]);
        }
      }
    }
  }
}

const marksOf = ({ machines, begun, cost }: State): bigint[] => [
  ...machines.map(({ free }) => free),
  ...begun.map(({ ready }) => ready),
  cost,
];

/** Leaves out each state that has another with no larger mark. */
function undominated<T>(states: readonly T[], marksOf: (state: T) => bigint[], spend: Problem['spend']): T[] {
  const sorted = states
    .map((state) => ({ state, marks: marksOf(state) }))
    .sort((a, b) => a.marks.reduce((order, mark, k) => order || ascending(mark, b.marks[k]), 0));
  const kept: typeof sorted = [];
  let least = sorted[0].marks;
  for (const entry of sorted) {
    const isCoveredBy = (marks: readonly bigint[]): boolean => {
      spend(1);
      return marks.every((mark, k) => mark <= entry.marks[k]);
    };
    // What the least marks so far do not cover, no single state does.
    if (isCoveredBy(least) && kept.findLast(({ marks }) => isCoveredBy(marks))) continue;
    kept.push(entry);
    least = least.map((mark, k) => (mark < entry.marks[k] ? mark : entry.marks[k]));
  }
  return kept.map(({ state }) => state);
}
