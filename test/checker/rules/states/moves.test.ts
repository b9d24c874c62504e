import { expect, test } from 'vitest';
import { allMoves, distinctMachines } from '../../../../proofs-check/checker/rules/states/moves.js';
import { isFeasible, leastCost } from '../../continuations.js';
import { insist, MODELS, withLimit } from '../../small-problems.js';
import { successors, visits, walks } from './visits.js';

for (const model of MODELS) {
  const drawn = walks(150, { models: [model] });

  test(`${model}: the best move leads to a best continuation, which a limit one unit lower shuts out`, () => {
    let feasible = 0;
    for (const { problem, chains, state, jobs, least, tight } of visits(drawn())) {
      const moves = allMoves(problem, state, jobs);
      const costs = successors(tight || problem, state, moves).map((after) =>
        leastCost(problem, chains, after),
      );
      insist(Math.min(...costs) === least, problem, state);
      if (!tight) continue;
      feasible++;
      if (!problem.cost) continue;
      const below = withLimit(problem, least - 1);
      for (const after of successors(below, state, moves))
        insist(after.cost < least && !isFeasible(below, chains, after), problem, state);
    }
    expect(feasible).toBeGreaterThan(100);
  });
}

test('a machine is passed over only if another is free at the same time and has filled as many positions', () => {
  const conditions = [
    [3n, 1],
    [3n, 1],
    [4n, 1],
    [4n, 2],
    [5n, 3],
  ];
  const machines = conditions.map(([free, used]) => ({ free, used }));
  expect(distinctMachines({ machines })).toEqual([0, 2, 3, 4]);
});
