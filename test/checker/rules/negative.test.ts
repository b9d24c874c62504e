import { expect, test } from 'vitest';
import { checkNegative } from '../../../proofs-check/checker/rules/negative.js';
import { OBJECTIVE_RULES, OBJECTIVES } from '../../../src/model/scheduling/objectives.js';
import { leastCost } from '../continuations.js';
import { drawProblem, objection, samples, SUMS } from '../small-problems.js';

test('no schedule has a negative sum, and some have the sum 0', () => {
  const problems = samples(100, (dice) => drawProblem(dice, { costs: SUMS, dated: [0] }))();
  expect(Math.min(...problems.map((problem) => leastCost(problem)))).toBe(0);
});

test.each(OBJECTIVES)('under %s, the rule takes only a negative limit on a sum', (objective) => {
  const accepted = [-1n, 0n, 1n].filter((limit) => !objection(checkNegative, objective, limit));
  expect(accepted).toEqual(OBJECTIVE_RULES[objective].combine === 'sum' ? [-1n] : []);
});
