import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decide, METHODS, optimise } from '../../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../../src/decide/verify/check-certificate.js';
import { jobsOfModel, LAYOUTS, models, objectivesOf, optimaOf } from '../../support/models.js';
import { q, runs } from '../../support/problems.js';

function expectAnswer(set, limit, method, answer) {
  const decision = decide(set, limit, { method, certificate: true });
  expect(decision.answer).toBe(answer);
  const verdict = checkCertificate(set, JSON.parse(JSON.stringify(decision.certificate)));
  expect(verdict.reason ?? verdict.answer).toBe(answer);
}

test.each(LAYOUTS)('%s: every method and objective matches a plain enumeration', (layout) => {
  const property = (model) => {
    const optima = optimaOf(model);
    for (const objective of objectivesOf(model)) {
      const [set, best] = [jobsOfModel(model, objective), optima[objective]];
      for (const method of METHODS) {
        const { status, value, schedule } = optimise(set, { method });
        if (!best) {
          expect([status, schedule]).toEqual(['infeasible', []]);
          expectAnswer(set, 1e6, method, 'no');
          continue;
        }
        expect(`${value}`).toBe(`${best}`);
        expect(checkCertificate(set, schedule, { atMost: best }).valid).toBe(true);
        expectAnswer(set, best, method, 'yes');
        expectAnswer(set, best.sub(q('1/1000000')), method, 'no');
      }
    }
  };
  fc.assert(fc.property(models({ layout }), property), runs(5));
});
