import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildGadget } from '../../src/model/gadget/build.js';
import { builtInReduction } from '../../src/model/gadget/load.js';
import { FORMULA_TIMES } from '../../src/model/scheduling/formula-times/index.js';
import { createInstance } from '../../src/model/sources/three-partition/instance.js';
import { digestOf } from '../../src/model/scheduling/digest.js';
import { OBJECTIVES } from '../../src/model/scheduling/objectives.js';
import { scaled } from '../../src/model/scheduling/validate.js';
import { decide, optimise } from '../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../src/decide/verify/check-certificate.js';
import { bentGadgets, bulkyJobs, jobSet, q, runs, smallJobsFor } from '../support/problems.js';
import { alterations, altered, places, VALUES } from './alterations.js';

const gadget = (sizes, name = 'dael') => buildGadget(builtInReduction(name), createInstance(sizes)).jobs;
const certify = (set, limit, options = {}) =>
  structuredClone(decide(set, limit, { ...options, certificate: true }).certificate);

/** The certificate, re-addressed so that only the rules can reject it. */
const addressed = (certificate, set, atMost) => ({
  ...certificate,
  atMost: `${atMost}`,
  digest: digestOf(set, certificate.objective, q(atMost), FORMULA_TIMES),
});

describe('no refutation, however altered, is accepted for jobs that meet the limit', () => {
  // The hardest forgery: a true proof for the limit one unit lower.
  const property = (set, objective, method, attempts) => {
    const best = optimise(set, { objective }).value;
    const below = best.sub(objective === 'late-jobs' ? q(1) : q(`1/${scaled(set).low.scale}`));
    const forged = addressed(certify(set, below, { objective, method }), set, best);
    for (const changes of [[], ...attempts]) {
      const result = checkCertificate(set, altered(forged, changes));
      expect(result.valid).toBe(false);
      expect(result.reason).not.toContain('other jobs');
    }
  };
  const attempts = fc.array(alterations, { minLength: 8, maxLength: 8 });
  const methods = fc.constantFrom('bnb', 'exhaustive');

  test.each(OBJECTIVES)('small job sets under %s', (objective) =>
    fc.assert(
      fc.property(smallJobsFor(objective), fc.constant(objective), methods, attempts, property),
      runs(5),
    ),
  );
  test('jobs with a bulk', () =>
    fc.assert(fc.property(bulkyJobs, fc.constant('lmax'), fc.constant('bnb'), attempts, property), runs(8)));
  test('bent gadgets', () =>
    fc.assert(
      fc.property(bentGadgets, fc.constant('lmax'), fc.constant('bnb'), attempts, property),
      runs(5),
    ));

  test.each(['dael', 'dlel', 'dael-cmax', 'dlel-late'])(
    "a NO gadget's proof on a YES gadget of %s, with each rule tried at the root",
    (name) => {
      const [no, yes] = [gadget([6, 6, 6, 6, 7, 9], name), gadget([6, 6, 6, 7, 7, 8], name)];
      const forged = addressed(certify(no, no.threshold), yes, yes.threshold);
      const { states } = forged.proof.steps.at(-1);
      const covers = [0, 1, 2].map((pivot) => ({ cover: { '3,2,1,2': pivot } }));
      for (const rule of [...VALUES, ...covers]) {
        states['0,0,0,0'] = rule;
        expect(checkCertificate(yes, forged).valid).toBe(false);
      }
      states['0,0,0,0'] = covers[2];
      expect(checkCertificate(yes, forged).reason).toContain('no entry for the state 1,2,0,1');
    },
  );
});

describe('only a complete proof about the given jobs is accepted', () => {
  const set = gadget([11, 13, 13, 15, 13, 15, 14, 11, 15]);
  const certificate = certify(set, 0);

  test('the whole one', () =>
    expect(checkCertificate(set, certificate)).toMatchObject({ valid: true, answer: 'no' }));

  test.each([
    [{}],
    [[]],
    [null],
    [''],
    [{ answer: 'no' }],
    [{ ...certificate, proof: undefined }],
    [{ ...certificate, proof: {} }],
  ])('not %j', (empty) => {
    expect(checkCertificate(set, empty).valid).toBe(false);
  });

  test('not with any one part removed', () => {
    const small = gadget([4, 4, 4, 4, 4, 6]);
    const tiny = jobSet([
      { slope: 1, due: 1 },
      { slope: 2, due: 6 },
      { slope: 3, due: 9 },
    ]);
    for (const [jobs, whole] of [
      [set, certificate],
      [small, certify(small, 20)],
      [tiny, certify(tiny, 0, { method: 'exhaustive' })],
    ]) {
      expect(checkCertificate(jobs, whole).valid).toBe(true);
      places(whole.proof).forEach((_, where) =>
        expect(checkCertificate(jobs, altered(whole, [[where, 0]])).valid).toBe(false),
      );
    }
  });

  test('not with steps left over', () => {
    const { steps } = certificate.proof;
    expect(
      checkCertificate(set, { ...certificate, proof: { ...certificate.proof, steps: [...steps, steps[0]] } })
        .reason,
    ).toContain('after the end');
  });

  test('not for other jobs, another limit or another question', () => {
    const renamed = { ...set, jobs: set.jobs.with(0, { ...set.jobs[0], id: 'other' }) };
    expect(checkCertificate(renamed, certificate).reason).toContain('other jobs');
    expect(checkCertificate(set, { ...certificate, atMost: '-1' }).reason).toContain('other jobs');
    expect(checkCertificate(set, certificate, { atMost: 5 }).reason).toContain('another question');
  });

  test('not one that branches 20,000 ways and lists none of them', () => {
    const wide = jobSet(Array.from({ length: 20_000 }, (_, k) => ({ base: k + 1, due: 1e12 })));
    const proof = { rule: 'states', states: { [wide.jobs.map(() => 0).join()]: 'branch' } };
    expect(checkCertificate(wide, addressed({ ...certificate, proof }, wide, 0)).reason).toContain(
      'incomplete',
    );
  });

  test('and a stopped replay is undecided', () => {
    expect(checkCertificate(set, certificate, { timeLimit: 0 })).toEqual({
      valid: false,
      answer: 'undecided',
      reason: 'time',
    });
  });
});

describe('a plain schedule', () => {
  test('with no limit to meet is bad usage, not a refutation', () => {
    expect(() => checkCertificate(jobSet([{ base: 1 }], { objective: 'cmax' }), ['J1'])).toThrow('--at-most');
  });

  const set = jobSet([
    { id: 'a', slope: 2, due: 2 },
    { id: 'b', count: 2, base: 1, due: 4 },
  ]);
  test.each([[['a', 'b', 'b']], [{ schedule: [{ id: 'a' }, { id: 'b', count: 2 }] }]])(
    '%j is accepted',
    (schedule) => {
      expect(checkCertificate(set, schedule)).toMatchObject({ valid: true, answer: 'yes' });
    },
  );
  test.each([
    [['b', 'a', 'b'], 'lmax 3'],
    [['a', 'b'], 'holds 1 of job "b"'],
    [['a', 'b', 'b', 'b'], 'holds 3 of job "b"'],
    [['a', 'b', 'c'], '"c", which is not a job'],
    [['a', { id: 'b', count: 3 }, { id: 'b', count: -1 }], 'whole count'],
    [['a', { id: 'b', count: 1.5 }, { id: 'b', count: 0.5 }], 'whole count'],
  ])('%j is rejected', (schedule, reason) =>
    expect(checkCertificate(set, schedule).reason).toContain(reason),
  );
});
