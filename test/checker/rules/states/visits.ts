import { chainsOf } from '../../../../proofs-check/checker/chains.js';
import { allMoves, successor } from '../../../../proofs-check/checker/rules/states/moves.js';
import { emptyState, jobsLeft } from '../../../../proofs-check/checker/rules/states/state.js';
import { leastCost } from '../../continuations.js';
import { drawProblem, samples, withLimit } from '../../small-problems.js';

/** Problems, each with the numbers that choose a path through its states. */
export const walks = (count, options = {}) =>
  samples(count, (dice) => ({
    problem: drawProblem(dice, options),
    turns: dice.list(6, () => dice.between(0, 59)),
  }));

export const successors = (problem, state, moves) =>
  moves.map((move) => successor(problem, state, move)).filter(Boolean);

/**
 * The states on each path, with `least`, the least cost of a schedule that begins so. Where that is finite, `tight` is
 * the problem with this limit, in which the state only just has a feasible continuation.
 */
export function* visits(drawnWalks) {
  for (const { problem, turns } of drawnWalks) {
    const chains = chainsOf(problem);
    let state = emptyState(problem, chains);
    for (const turn of turns) {
      const jobs = jobsLeft(chains, state);
      if (jobs.length === 0) break;
      const least = leastCost(problem, chains, state);
      yield { problem, chains, state, jobs, least, tight: least < Infinity && withLimit(problem, least) };
      const next = successors(problem, state, allMoves(problem, state, jobs));
      if (next.length === 0) break;
      state = next[turn % next.length];
    }
  }
}
