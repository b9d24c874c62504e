import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { Random } from '../../src/core/random.js';
import { createJobs } from '../../src/formats/job-file.js';
import { OBJECTIVES } from '../../src/model/scheduling/objectives.js';
import { scaled } from '../../src/model/scheduling/validate.js';
import { chainsOf } from '../../src/decide/solvers/chains.js';
import { pose } from '../../src/decide/solvers/problem.js';
import { decide, optimise } from '../../src/decide/solvers/solve.js';
import { windowSearch } from '../../src/decide/solvers/windows/search.js';
import { checkCertificate } from '../../src/decide/verify/check-certificate.js';
import {
  fullShops,
  jobsOfModel,
  LAYOUTS,
  models,
  multiplying,
  objectivesOf,
  oneDueDate,
  optimaOf,
  windowed,
} from '../support/models.js';
import { q, runs } from '../support/problems.js';
import { alterations, altered } from './alterations.js';
import { judge, range } from './forger.js';

/** The most that a table can ask: it has every state, so only the checker's own bounds and pruning stand in its way. */
const everyState = (entry) =>
  new Proxy({}, { getOwnPropertyDescriptor: () => ({ configurable: true }), get: () => entry });

describe('no rule refutes jobs that meet the limit', () => {
  const property = (model, seed, changes) => {
    const random = new Random(seed);
    const optima = optimaOf(model);
    for (const objective of objectivesOf(model, Object.keys(optima))) {
      const best = optima[objective];
      const set = jobsOfModel(model, objective);
      const accepts = judge(set, best);
      const prices = chainsOf(pose(scaled(set).low, objective, 1000n)).map(() => 500 * random.between(0, 40));
      const proofs = [
        ...['sorted', 'negative', 'moore', 'products', 'common-due'].map((rule) => ({ rule })),
        ...['branch', 'overload'].map((entry) => ({ rule: 'states', states: everyState(entry) })),
        { rule: 'states', pruned: true, states: everyState('branch') },
        { rule: 'states', pruned: true, prices, states: everyState('branch') },
        { rule: 'windows', steps: [['empty']] },
        { rule: 'windows', steps: [['full', 0, 0, random.between(0, 20)]] },
        ...[{ slot: 1 }, { group: 1 }].map((row) => ({
          rule: 'slots',
          bulk: 0,
          steps: [{ rule: 'overrun', row }],
        })),
      ];
      for (const method of ['auto', 'exhaustive']) {
        const { certificate } = decide(set, best.sub(q('1/1000000')), { method, certificate: true });
        proofs.push(certificate.proof, altered(certificate, changes).proof);
      }
      for (const proof of proofs)
        for (const reversed of [false, true])
          expect([proof.rule, accepts({ ...proof, reversed })]).toEqual([proof.rule, false]);
    }
  };
  test.each([
    ...LAYOUTS.map((layout) => [layout, models({ layout }), 4]),
    ['one due date', oneDueDate, 3],
    ['products', multiplying, 3],
  ])('%s', (_, sets, count) => fc.assert(fc.property(sets, fc.nat(), alterations, property), runs(count)));
});

// Each node is closed if any span is full, and otherwise narrowed or split by any step that the checker lets pass.
test.each([
  ['one machine', windowed],
  ['a job shop', fullShops('job', 3)],
  ['an open shop', fullShops('open', 2)],
])('no steps that pass refute windows that hold a schedule: %s', (_, sets) => {
  const property = (model, seed) => {
    const random = new Random(seed);
    const set = jobsOfModel(model, 'lmax');
    const best = optimise(set, { method: 'exhaustive' }).value;
    const accepts = judge(set, best);
    const passes = (steps) => {
      let asked = false;
      const longer = Object.defineProperty([...steps], steps.length, { get: () => void (asked = true) });
      expect(accepts({ rule: 'windows', steps })).toBe(false);
      accepts({ rule: 'windows', steps: longer });
      return asked;
    };
    const lower = pose(scaled(set).low, 'lmax', best.numerator - 1n);
    const near = windowSearch(lower, new Budget())(Infinity).proof().steps;
    const steps = [];
    for (const k of range(0, 39)) {
      const [resource, from, own] = [
        random.between(0, model.shop ? 2 : 0),
        random.between(0, 12),
        random.between(0, 7),
      ];
      const span = [resource, from, from + random.between(5, 40)];
      const step = k < near.length ? near[k] : [['first', 'last', 'outside'][k % 3], ...span, own];
      for (const next of [step, ['full', ...span], ['empty']]) if (passes([...steps, next])) steps.push(next);
    }
  };
  fc.assert(fc.property(sets, fc.nat(), property), runs(2));
});

describe('a schedule', () => {
  const shop = createJobs({
    objective: 'cmax',
    jobs: [
      { id: 'a', p: [2, 1], deadline: 3 },
      { id: 'b', p: [1, 2] },
    ],
  });
  const run = (id, operation) => ({ id, operation });

  test('is timed with its operations, and held to its deadlines', () => {
    const inTime = [run('a', 1), run('b', 1), run('a', 2), run('b', 2)];
    expect(checkCertificate(shop, inTime, { atMost: 5 }).valid).toBe(true);
    expect(checkCertificate(shop, inTime, { atMost: 4 }).reason).toContain('cmax 5');
    expect(checkCertificate(shop, ['b', 'a'], { atMost: 9 }).reason).toBe('job "a" ends after its deadline');
    expect(checkCertificate(shop, [run('a', '1')], { atMost: 9 }).reason).toContain('must be a number');
  });

  test('is timed on the machines that it names', () => {
    const set = createJobs({ objective: 'cmax', machines: 2, jobs: [{ id: 'a', p: 2, count: 2 }] });
    const on = (...machines) =>
      checkCertificate(
        set,
        machines.map((machine) => ({ id: 'a', machine })),
        { atMost: 2 },
      ).valid;
    expect([on(1, 2), on(2, 2), on(1, 3)]).toEqual([true, false, false]);
  });

  test.each(OBJECTIVES.filter((objective) => /cmax|completion/.test(objective)))(
    'needs a limit on %s',
    (objective) => {
      expect(() => checkCertificate(shop, ['a', 'b'], { objective })).toThrow('--at-most');
    },
  );
});
