import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { METHODS } from '../../../src/decide/solvers/solve.js';
import {
  buildGadget,
  checkCertificate,
  createInstance,
  createJobs,
  decide,
  mirror,
  notationOf,
  optimise,
  parseReduction,
  sweep,
} from '../../../src/index.js';
import { readProblem } from '../../../src/model/scheduling/notation-read.js';
import { scheduleValue } from '../../../src/model/scheduling/schedule.js';
import { jobsOfModel, models, optimaOf } from '../../support/models.js';
import { q, runs } from '../../support/problems.js';

const objective = 'total-late-work';

test.each(['one machine', 'parallel'])('%s: it equals a plain enumeration, with evidence', (layout) => {
  const met = { belowTardiness: 0, infeasible: 0 };
  const expectChecked = (set, limit, method, answer) => {
    const { certificate } = decide(set, limit, { method, certificate: true });
    expect(checkCertificate(set, JSON.parse(JSON.stringify(certificate)))).toMatchObject({
      valid: true,
      answer,
    });
  };
  const property = (model) => {
    const set = jobsOfModel(model, objective);
    const { [objective]: best, 'total-tardiness': tardiness } = optimaOf(model);
    if (!best) met.infeasible++;
    else if (best.compare(tardiness) < 0) met.belowTardiness++;
    for (const method of METHODS) {
      expect(optimise(set, { method }).value?.toString()).toBe(best?.toString());
      if (best) expectChecked(set, best, method, 'yes');
      expectChecked(set, best?.sub(q('1/1000')) ?? 1000, method, 'no');
    }
  };
  fc.assert(fc.property(models({ layout, kinds: ['constant'] }), property), runs(40));
  expect(met.belowTardiness).toBeGreaterThan(2);
});

test('a job pays at most its length, however late, and a run may be of any length', () => {
  const set = createJobs({ objective, jobs: [{ id: 'A', count: 1e12, p: 3, due: 7, weight: '1/2' }] });
  // Two jobs are on time, the third is late by 2, and all others by their whole length.
  expect(`${scheduleValue(set, [{ id: 'A', count: 1e12 }], objective).high}`).toBe(`${2 + 3 * (1e12 - 3)}/2`);
});

test('it is written ΣY or ΣwY', () => {
  expect(notationOf(createJobs({ objective, jobs: [{ p: 2, due: 1 }] }))).toBe('1 || ΣY');
  expect(notationOf(createJobs({ objective, jobs: [{ p: 2, due: 1, weight: 2 }] }))).toBe('1 || ΣwY');
  expect(readProblem('1 || \\sum w_j Y_j').goal).toEqual({ objective, weighted: true });
  expect(readProblem('P2 || ΣY_j').goal).toEqual({ objective, weighted: false });
  expect(() => createJobs({ objective: 'late work', jobs: [{ p: 1 }] })).toThrow(
    'Did you mean "total-late-work"',
  );
});

describe('it is refused by name', () => {
  const need = 'the objective total-late-work is for jobs of one operation with constant times, but';

  test.each([
    [[1, 2], 'these jobs are in a shop'],
    [[1, 0], 'these jobs are in a shop'],
    ['v', 'a time here depends on the position v'],
    ['v^2', 'a time here depends on the position v'],
    ['1 + t', 'a time here depends on the start t'],
  ])('for the time %j', (p, cause) => {
    const set = createJobs({ objective, jobs: [{ id: 'A', p, due: 1, count: 2 }] });
    expect(() => optimise(set)).toThrow(`${need} ${cause}`);
    expect(() => decide(set, 1)).toThrow(`${need} ${cause}`);
    expect(() => checkCertificate(set, [{ id: 'A', count: 2 }], { atMost: 9 })).toThrow(`${need} ${cause}`);
  });

  test('in a reduction', () => {
    const file = (p) => `objective: ${objective}\njobs: [{id: X, for: j = 1..n, p: ${p}, due: B}]`;
    expect(() => parseReduction(file('[1, x(j)]'))).toThrow(need);
    expect(() => buildGadget(parseReduction(file('v*x(j)')), createInstance([1, 1, 1]))).toThrow(need);
  });

  test('by the mirror, and for a job of length 0 as under any objective', () => {
    expect(() => mirror(createJobs({ objective, jobs: [{ p: 1, due: 1 }] }))).toThrow(
      `no mirror for ${objective}`,
    );
    expect(() => createJobs({ objective, jobs: [{ p: 0, due: 1 }] })).toThrow('must be positive');
  });
});

test('a right reduction to it passes a sweep, and a wrong one fails', () => {
  // With the due date 0 all work is late in every schedule, so the second gadget always says YES.
  const gadget = (due, threshold) =>
    parseReduction(`source: partition\nproblem: P2 | d_j = d | ΣY\nobjective: ${objective}\nmachines: 2
threshold: ${threshold}\njobs: [{id: X, for: j = 1..n, item: j, p: x(j), due: ${due}}]`);
  const range = { n: { from: 1, to: 4 }, maxSize: 4 };
  expect(sweep(gadget('B', 0), range)).toMatchObject({ mismatches: 0, undecided: 0 });
  expect(sweep(gadget(0, '2*B'), range).counterexample.mismatch.kind).toBe('no-became-yes');
});
