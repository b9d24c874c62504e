import { expect, test } from 'vitest';
import { priceBound } from '../../../../proofs-check/checker/rules/states/prices.js';
import { ownChains } from '../../continuations.js';
import { drawProblem, IDENTICAL, insist, objection, samples, SUMS, withLimit } from '../../small-problems.js';
import { visits, walks } from './visits.js';

const COVERED = { models: IDENTICAL, times: ['constant'] };
const PRICES = [0, 1000, 2000, 3500, 6000, 12_000, 40_000];

for (const measure of SUMS) {
  const drawn = walks(200, { ...COVERED, costs: [measure], sizes: [1, 2, 2, 3] });

  test(`under ${measure}, no prices refute a best continuation, and some refute one unit less`, () => {
    let met = 0;
    let turn = 0;
    for (const { problem, chains, state, least, tight } of visits(drawn())) {
      if (!tight) continue;
      for (let attempt = 0; attempt < 3; attempt++) {
        turn++;
        const prices = chains.map((_, chain) => PRICES[(turn + chain * attempt) % PRICES.length]);
        insist(!priceBound(tight, chains, prices)(state), tight, state, prices);
        if (least > state.cost && priceBound(withLimit(problem, least - 1), chains, prices)(state)) met++;
      }
    }
    expect(met).toBeGreaterThan(10);
  });
}

test('prices are declined without a cost, in a shop, and for times that vary', () => {
  for (const problem of samples(100, drawProblem)()) {
    const chains = ownChains(problem);
    const isCovered = problem.cost && !problem.shop && !problem.timed && !problem.positional;
    insist(
      !objection(
        priceBound,
        problem,
        chains,
        chains.map(() => 0),
      ) === Boolean(isCovered),
      problem,
    );
  }
});

test('each chain needs one price, and the table of times is bounded', () => {
  const [problem] = samples(1, (dice) => drawProblem(dice, { ...COVERED, costs: ['late'], sizes: [1] }))();
  const chains = ownChains(problem);
  for (const prices of [[], [0, 0], '0', { length: 1 }, [-1], [0.5]])
    expect(objection(priceBound, problem, chains, prices)).toContain('price');
  const long = { ...problem, jobs: [{ ...problem.jobs[0], release: 10n ** 12n }] };
  expect(objection(priceBound, long, ownChains(long), [0])).toContain('too long');
});
