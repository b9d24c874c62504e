import { chainsOf } from '../../chains.js';
import type { Problem } from '../../problem.js';
import { type Fields, fields } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import { ANY_REGULAR_COST, needScope, type Scope } from '../../scope.js';
import { exceedsBounds } from './bounds.js';
import { keyOf, undominated } from './dominance.js';
import { allMoves, type Move, successor } from './moves.js';
import { priceBound } from './prices.js';
import { prunedMoves } from './pruning.js';
import { type Chains, emptyState, jobsLeft, type State } from './state.js';

/** The bounds and exchange rules that need more than this have scopes of their own. */
const SCOPE: Scope = {
  costs: ANY_REGULAR_COST,
  machines: ['one machine', 'parallel machines', 'job shop', 'open shop'],
  timesDependOn: ['position', 'start'],
};

/** Keeps a forged proof from filling the memory with the successors of one state. */
const MOST_CHAINS = 2_000;

/**
 * Rule "states". Build schedules from the front, a move at a time, and drop every state that is dominated or that a
 * bound refutes. If the states run out and none was a complete schedule, no schedule is feasible.
 *
 * Proof. Suppose that one is, so that the empty state has a feasible continuation. If a round holds such a state, then
 * it keeps one (dominance.ts), no bound refutes that (bounds.ts, prices.ts), and one of its moves puts such a state
 * into the next round (moves.ts, pruning.ts). Each move leaves less work, so some round holds a complete schedule.
 *
 * The proof's table only says where to branch, so that the checker does no search that the solver did not.
 */
export function checkStates(problem: Problem, proof: Fields): void {
  needScope('the rule "states"', SCOPE, problem);
  const table = fields(proof.states, 'a table of states');
  const pruned = proof.pruned === true;
  // The format asks for this. A chain of one job and its copies is always sound.
  const chains: Chains = problem.cost && !pruned ? problem.jobs.map((job) => [job]) : chainsOf(problem);
  const exceedsPrices = proof.prices === undefined ? () => false : priceBound(problem, chains, proof.prices);
  const movesFrom = pruned ? prunedMoves : allMoves;

  /** The moves to follow from a state: none if it is refuted. */
  const movesToFollow = (key: string, state: State): Move[] => {
    const jobs = jobsLeft(chains, state);
    problem.spend(10 * jobs.length);
    need(jobs.length > 0, 'a branch of the proof reaches the end without a contradiction');
    const isRefuted = (): boolean => exceedsPrices(state) || exceedsBounds(problem, state, jobs);
    if (pruned && isRefuted()) return [];

    const entry = entryOf(table, key, state);
    if (entry === 'overload') {
      need(isRefuted(), 'a state marked "overload" has room');
      return [];
    }
    need(entry === 'branch', 'a state has an unknown rule');
    need(
      chains.length <= MOST_CHAINS,
      `the proof is incomplete: no table can branch on over ${MOST_CHAINS} chains`,
    );
    return movesFrom(problem, state, jobs);
  };

  let nextRound = new Map<string, State[]>();
  const reach = (state: State): void => {
    const key = keyOf(problem, state);
    const ofKey = nextRound.get(key);
    if (ofKey) ofKey.push(state);
    else nextRound.set(key, [state]);
  };

  reach(emptyState(problem, chains));
  while (nextRound.size > 0) {
    const round = nextRound;
    nextRound = new Map();
    for (const [key, states] of round) {
      for (const state of undominated(states, problem.spend)) {
        for (const move of movesToFollow(key, state)) {
          problem.spend(chains.length + problem.machines);
          const after = successor(problem, state, move);
          if (after) reach(after);
        }
      }
    }
  }
}

/** A table lists a state under its key, or under its key and its cost. */
function entryOf(table: Fields, key: string, { cost }: State): unknown {
  const listed = [key, `${key},${cost}`].find((name) => Object.hasOwn(table, name));
  need(listed !== undefined, `the proof is incomplete: no entry for the state ${key.slice(0, 60)}`);
  return table[listed];
}
