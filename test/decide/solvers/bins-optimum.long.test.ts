import { expect, test } from 'vitest';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { createInstance } from '../../../src/model/sources/index.js';
import { optimise } from '../../../src/decide/solvers/solve.js';
import ladder from '../../fixtures/ladder.json';

test.each(['garey-johnson', 'holes', 'parallel-makespan', 'flow-shop', 'job-shop', 'weighted-tardiness'])(
  'on the ladder, the optimum of %s is the threshold, or one more without a partition',
  (name) => {
    for (const { sizes, answer } of ladder) {
      const { jobs } = buildGadget(builtInReduction(name), createInstance(sizes));
      expect(`${optimise(jobs).value?.sub(jobs.threshold)}`).toBe(answer === 'yes' ? '0' : '1');
    }
  },
);
