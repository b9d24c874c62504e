import { expect, test } from 'vitest';
import { chainsOf } from '../../../../proofs-check/checker/chains.js';
import { keyOf, undominated } from '../../../../proofs-check/checker/rules/states/dominance.js';
import { allMoves } from '../../../../proofs-check/checker/rules/states/moves.js';
import { emptyState, jobsLeft } from '../../../../proofs-check/checker/rules/states/state.js';
import { leastCost } from '../../continuations.js';
import { drawProblem, insist, MODELS, samples } from '../../small-problems.js';
import { successors } from './visits.js';

/** What a state leaves to do, and in which positions. */
const workLeft = ({ done, begun, machines }) =>
  [done, begun.map(({ chain, ran }) => [chain, ran]), machines.map(({ used }) => used)].join(';');

for (const model of MODELS) {
  const problems = samples(60, (dice) => drawProblem(dice, { models: [model], sizes: [3, 4] }));

  test(`${model}: of the states of one key, a kept one is as good as any`, () => {
    const seen = { dropped: 0, incomparable: 0 };
    for (const problem of problems()) {
      const chains = chainsOf(problem);
      const best = (states) => Math.min(...states.map((state) => leastCost(problem, chains, state)));
      let round = [emptyState(problem, chains)];
      while (round.length > 0) {
        const byKey = new Map();
        for (const state of round)
          byKey.set(keyOf(problem, state), [...(byKey.get(keyOf(problem, state)) ?? []), state]);
        round = [];
        for (const states of byKey.values()) {
          insist(new Set(states.map(workLeft)).size === 1, problem, states);
          const kept = undominated(states, () => {});
          insist(best(kept) === best(states), problem, states);
          seen.dropped += states.length - kept.length;
          seen.incomparable += kept.length - 1;
          for (const state of kept)
            round.push(...successors(problem, state, allMoves(problem, state, jobsLeft(chains, state))));
        }
      }
    }
    expect(Math.min(seen.dropped, seen.incomparable)).toBeGreaterThan(5);
  });
}

test('a state is dropped if it equals another, and kept if it is one unit better in any one respect', () => {
  const stateOf = ([free, ready, cost]) => ({ machines: [{ free }], begun: [{ ready }], cost });
  const kept = (...labels) => undominated(labels.map(stateOf), () => {}).length;
  expect(kept([5n, 5n, 5n], [5n, 5n, 5n], [5n, 5n, 6n])).toBe(1);
  expect(kept([4n, 5n, 5n], [5n, 4n, 5n], [5n, 5n, 4n])).toBe(3);
  // The least entries of the first two dominate the third, but neither state does.
  expect(kept([1n, 9n, 0n], [2n, 0n, 9n], [3n, 5n, 5n])).toBe(3);
});
