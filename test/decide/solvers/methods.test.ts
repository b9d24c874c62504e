import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/core/budget.js';
import { Rational } from '../../../src/core/exact/rational.js';
import { unitOf } from '../../../src/model/scheduling/cost.js';
import { OBJECTIVE_RULES, OBJECTIVES } from '../../../src/model/scheduling/objectives.js';
import { namedRuns } from '../../../src/model/scheduling/runs.js';
import { scaled } from '../../../src/model/scheduling/validate.js';
import { commonDueSearch } from '../../../src/decide/solvers/common-due.js';
import { chainsOf } from '../../../src/decide/solvers/chains.js';
import { pose } from '../../../src/decide/solvers/problem.js';
import { productSearch } from '../../../src/decide/solvers/products.js';
import { optimise } from '../../../src/decide/solvers/solve.js';
import { LagrangianRelaxation } from '../../../src/decide/solvers/states/multipliers.js';
import { searchStates } from '../../../src/decide/solvers/states/search.js';
import { windowSearch } from '../../../src/decide/solvers/windows/search.js';
import { checkCertificate } from '../../../src/decide/verify/check-certificate.js';
import { judge } from '../../checker/forger.js';
import {
  fullShops,
  jobsOfModel,
  objectivesOf,
  LAYOUTS,
  models,
  multiplying,
  oneDueDate,
  windowed,
} from '../../support/models.js';
import { q, runs } from '../../support/problems.js';

/** Small jobs seldom get past the first method that takes a turn, so here each runs alone, against the exhaustive search. */

const budget = () => new Budget({ timeLimit: Infinity });
const byStates = (problem, width = Infinity, multipliers = undefined) =>
  searchStates(problem, chainsOf(problem), budget(), { width, multipliers });
const byMultipliers = (problem) => {
  const multipliers = LagrangianRelaxation.of(problem, chainsOf(problem))?.multipliers(
    problem.cost.limit,
    1e5,
    budget(),
  );
  return multipliers && byStates(problem, Infinity, multipliers);
};
const byWindows = (problem) => windowSearch(problem, budget())?.(Infinity);

/** Whatever a method says at the optimum and one unit under it is right and checks. Returns its answers and proofs. */
function tried(sets, objectives, method, count) {
  const said = { yes: 0, no: 0, undecided: 0, proofs: [] };
  const property = (model) => {
    for (const objective of objectivesOf(model, objectives)) {
      const set = jobsOfModel(model, objective);
      const jobs = scaled(set).low;
      const unit = unitOf(jobs, objective);
      const { value } = optimise(set, { method: 'exhaustive', timeLimit: Infinity });
      const best = value?.mul(q(unit)).floor();
      for (const limit of value ? [best, best - 1n] : [1000n * unit]) {
        if (limit < 0n && OBJECTIVE_RULES[objective].combine === 'sum') continue;
        const outcome = method(pose(jobs, objective, limit));
        said[outcome?.answer ?? 'undecided']++;
        if (!outcome) continue;
        const atMost = Rational.of(limit, unit);
        expect(outcome.answer).toBe(limit === best ? 'yes' : 'no');
        if (outcome.answer === 'yes')
          expect(checkCertificate(set, namedRuns(set, outcome.runs), { atMost }).valid).toBe(true);
        else {
          said.proofs.push(JSON.parse(JSON.stringify(outcome.proof())));
          expect(judge(set, atMost)(said.proofs.at(-1))).toBe(true);
        }
      }
    }
  };
  fc.assert(fc.property(sets, property), runs(count));
  expect(said.yes * said.no).toBeGreaterThan(0);
  return said;
}

describe('the search over states, with its bounds and pruning', () => {
  test.each(LAYOUTS)('%s', (layout) => {
    expect(
      tried(models({ layout, most: layout.includes('machine') ? 6 : 5 }), OBJECTIVES, byStates, 12).undecided,
    ).toBe(0);
  });
  test.each(LAYOUTS.slice(0, 2))('%s, with multipliers', (layout) => {
    tried(models({ layout, most: 6, kinds: ['constant'] }), OBJECTIVES.slice(2), byMultipliers, 6);
  });
  test('does not say NO once its beam has dropped a state', () => {
    const { undecided } = tried(windowed, ['total-tardiness'], (problem) => byStates(problem, 1), 4);
    expect(undecided).toBeGreaterThan(0);
  });
});

test('the search over windows decides one machine and both shops, and uses each kind of step', () => {
  const sets = [
    [windowed, 12],
    [fullShops('job', 3), 6],
    [fullShops('open', 2), 4],
    ...['one machine', 'job', 'open'].map((layout) => [models({ layout, most: 6, kinds: ['constant'] }), 6]),
  ];
  const results = sets.map(([jobs, count]) => tried(jobs, ['lmax', 'cmax'], byWindows, count));
  expect(results.filter(({ undecided }) => undecided > 0)).toEqual([]);

  // Three jobs of size 2, around one that is pinned at 3, need a branching.
  const jobs = [
    { release: 3, due: 4, steps: [{ machine: 0, time: { text: '1' } }] },
    { count: 3, due: 7, steps: [{ machine: 0, time: { text: '2' } }] },
  ];
  for (const shop of [undefined, 'job'])
    results.push(tried(fc.constant({ shop, jobs }), ['lmax'], byWindows, 1));
  const rules = results.flatMap(({ proofs }) => proofs).flatMap(({ steps }) => steps.map(([rule]) => rule));
  expect([...new Set(rules)].sort()).toEqual(['empty', 'first', 'full', 'last', 'order', 'outside']);
});

test('the search for a common due date decides one due date', () => {
  const method = (problem) =>
    (commonDueSearch(problem, chainsOf(problem), budget()) ?? (() => byStates(problem)))(Infinity);
  const { undecided, proofs } = tried(oneDueDate, ['total-tardiness'], method, 25);
  expect(undecided).toBe(0);
  expect(proofs.filter(({ rule }) => rule === 'common-due').length).toBeGreaterThan(8);
});

test('the search over products', () => {
  const { no, undecided } = tried(
    multiplying,
    ['cmax', 'lmax'],
    (problem) => productSearch(problem, budget())?.(Infinity),
    15,
  );
  expect(no).toBeGreaterThan(undecided);
});
