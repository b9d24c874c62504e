import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/core/budget.js';
import { Rational } from '../../../src/core/exact/rational.js';
import { LocalSearch } from '../../../src/decide/solvers/local/search.js';
import { decide, optimise } from '../../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../../src/decide/verify/check-certificate.js';
import { buildGadget, createJobs, generateInstance, parseReduction } from '../../../src/index.js';
import { unitOf, whyNotAccepted } from '../../../src/model/scheduling/cost.js';
import { OBJECTIVES } from '../../../src/model/scheduling/objectives.js';
import { namedRuns } from '../../../src/model/scheduling/runs.js';
import { scaled } from '../../../src/model/scheduling/validate.js';
import { jobsOfModel, LAYOUTS, models } from '../../support/models.js';
import { q, runs } from '../../support/problems.js';

const searchOf = (set) =>
  LocalSearch.of(scaled(set).high, set.objective, new Budget({ timeLimit: Infinity }));

/** Stops a search after so many looks at the clock, which is after so much counted work. */
const withinLooks = (looks) => ({ timeLimit: Infinity, poll: () => (looks-- < 0 ? 'time' : undefined) });

describe('the local search alone', () => {
  test.each(LAYOUTS)('%s: it reaches the optimum of every objective, and never passes it', (layout) => {
    let reached = 0;
    const property = (model) => {
      const jobs = scaled(jobsOfModel(model, 'cmax')).high;
      for (const objective of OBJECTIVES.filter((name) => !whyNotAccepted(jobs, name))) {
        const set = jobsOfModel(model, objective);
        const search = searchOf(set);
        if (!search) return;
        const { value } = optimise(set, { method: 'exhaustive', timeLimit: Infinity });
        if (!value) {
          expect(search.seek(undefined, 10_000)).toBeUndefined();
          continue;
        }
        const best = value.mul(q(unitOf(jobs, objective))).floor();
        if (best > 0n) expect(search.seek(best - 1n, 5_000)).toBeUndefined();
        const found = namedRuns(set, search.seek(best, 20_000_000));
        expect(checkCertificate(set, found, { atMost: value }).valid).toBe(true);
        reached++;
      }
    };
    fc.assert(fc.property(models({ layout, most: 6 }), property), runs(15));
    expect(reached).toBeGreaterThan(20);
  });

  test('does not trust doubles that cannot tell two schedules apart', () => {
    const long = 10n ** 20n;
    const jobs = [0n, 1n, 2n, 3n].map((more) => ({ p: `${long + more}` }));
    const search = searchOf(createJobs({ objective: 'cmax', machines: 2, jobs }));
    expect(search.seek(2n * long + 2n, 50_000)).toBeUndefined();
    expect(search.seek(2n * long + 3n, 50_000)).toHaveLength(4);
  });

  test('stands aside where numbers are too large for doubles', () => {
    const jobs = [1n, 2n].map((more) => ({ p: [`${10n ** 400n + more}`, 1] }));
    expect(searchOf(createJobs({ objective: 'cmax', jobs })).seek(10n ** 401n, 10_000)).toBeUndefined();
  });
});

describe('beside the exact searches', () => {
  const gadgetOf = (name, options) => {
    const text = readFileSync(new URL(`../../fixtures/gadgets/${name}.yaml`, import.meta.url), 'utf8');
    const { instance } = generateInstance({ ...options, answer: 'yes', seed: 1 });
    return buildGadget(parseReduction(text), instance).jobs;
  };

  test.each([
    ['gs-1', { source: 'partition', n: 40, maxSize: 1000 }],
    ['gs-4', { m: 5, bound: 100 }],
    ['unit-shop', { m: 3, bound: 13 }],
  ])('it finds a schedule of %s, and the same one each time', (name, options) => {
    const [first, second] = [1, 2].map(() => {
      const jobs = gadgetOf(name, options);
      const decision = decide(jobs, jobs.threshold, { ...withinLooks(500), certificate: true });
      expect(checkCertificate(jobs, decision.certificate).answer).toBe('yes');
      return decision.schedule;
    });
    expect(second).toEqual(first);
  });

  test('it gives a stopped optimisation the best schedule of a gadget', () => {
    const jobs = gadgetOf('gs-1', { source: 'partition', n: 40, maxSize: 1000 });
    const { high } = optimise(jobs, withinLooks(1000));
    expect(high).toEqual(Rational.from(jobs.threshold));
  });
});
