import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decide, optimise } from '../../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../../src/decide/verify/check-certificate.js';
import { canMeet, jobsOf, plantedMixed } from '../../checker/planted.js';
import { runs } from '../../support/problems.js';

test.each(['auto', 'bnb', 'exhaustive'])(
  '%s finds the least limit that can be met, and proves it',
  (method) => {
    const property = (planted) => {
      const set = jobsOf(planted);
      const best = Number(`${optimise(set, { method }).value}`);
      for (const limit of planted.objective === 'late-jobs' && best === 0 ? [best] : [best, best - 1]) {
        expect(canMeet({ ...planted, limit })).toBe(limit === best);
        const { certificate } = decide(set, limit, { method, certificate: true });
        expect(checkCertificate(set, certificate)).toMatchObject({
          valid: true,
          answer: limit === best ? 'yes' : 'no',
        });
      }
    };
    // Release dates and one due date, which must not be read backwards while jobs may be late.
    const rows = [0, 1, 2].map((release) => ({ count: 1, slope: release + 1, release, due: 1 }));
    property({ rows, objective: 'late-jobs' });
    fc.assert(fc.property(plantedMixed(7), property), runs(150));
  },
);
