import { expect, test } from 'vitest';
import {
  branchingAt,
  EXCHANGE_RULES,
  prunedMoves,
} from '../../../../proofs-check/checker/rules/states/pruning.js';
import { leastCost } from '../../continuations.js';
import { COSTS, insist } from '../../small-problems.js';
import { successors, visits, walks } from './visits.js';

/** Whether one of the moves leads to a continuation that is exactly as good as the state's best. */
function keepsTheBest({ problem, chains, state, least, tight }, moves) {
  const costs = successors(tight, state, moves).map((after) => leastCost(problem, chains, after));
  return Math.min(...costs) === least;
}

// Each rule is tried alone, on all that its scope claims, whether or not an earlier rule would have applied.
for (const { scope, moves: rule } of EXCHANGE_RULES)
  for (const model of scope.machines) {
    const drawn = walks(model === 'one machine' ? 1000 : 200, {
      costs: COSTS.filter((cost) => scope.costs.includes(cost)),
      models: [model],
      times: ['constant', ...scope.timesDependOn],
    });

    test(`${rule.name}, ${model}: a best continuation survives, and other moves are cut`, () => {
      let fired = 0;
      for (const visit of visits(drawn())) {
        if (!visit.tight) continue;
        const branching = branchingAt(visit.tight, visit.state, visit.jobs);
        const moves = rule(branching);
        if (!moves) continue;
        insist(keepsTheBest(visit, moves), visit.tight, visit.state);
        const kept = new Set(moves.map(({ left, bit }) => `${visit.jobs.indexOf(left)} ${bit}`));
        if (kept.size < branching.candidates.length) fired++;
      }
      expect(fired).toBeGreaterThan(3);
    });
  }

const anything = walks(600);

test('the first rule that applies keeps a best continuation, in any model', () => {
  let tried = 0;
  for (const visit of visits(anything())) {
    if (!visit.tight) continue;
    insist(keepsTheBest(visit, prunedMoves(visit.tight, visit.state, visit.jobs)), visit.tight, visit.state);
    tried++;
  }
  expect(tried).toBeGreaterThan(600);
});
