import { expect, test } from 'vitest';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { createInstance } from '../../../src/model/sources/index.js';
import { decide } from '../../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../../src/decide/verify/check-certificate.js';

test.each(['dael', 'dlel'])(
  'the work on %s grows about as m does, in the search and in the checker',
  (name) => {
    const looks = (m) => {
      // No two of the other sizes complete the 13 to 30.
      const sizes = [13, 9, 9, 9, ...Array(3 * m - 4).fill(10)];
      const { jobs } = buildGadget(builtInReduction(name), createInstance(sizes));
      let count = 0;
      const poll = () => void count++;
      expect(
        checkCertificate(jobs, decide(jobs, 0, { poll, certificate: true }).certificate, { poll }),
      ).toMatchObject({ valid: true, answer: 'no' });
      return count;
    };
    expect(looks(1200)).toBeLessThan(6 * looks(300));
  },
);
