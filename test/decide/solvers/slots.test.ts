import { expect, test } from 'vitest';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { createInstance } from '../../../src/model/sources/three-partition/instance.js';
import { decide } from '../../../src/decide/solvers/solve.js';
import ladder from '../../fixtures/ladder.json';
import { q } from '../../support/problems.js';

test.each(['m20-yes', 'm20-no'])(
  '%s: renaming, reordering, splitting and rescaling change no answer and little work',
  (name) => {
    const { sizes, answer } = ladder.find((entry) => entry.name === name);
    const plain = buildGadget(builtInReduction('dlel'), createInstance(sizes)).jobs;
    const factor = q('1000003/7');
    const disguised = plain.jobs
      .flatMap((job) =>
        job.count > 1
          ? [
              { ...job, count: 7 },
              { ...job, count: job.count - 7 },
            ]
          : [job],
      )
      .map((job, k) => ({
        ...job,
        id: `${(k * 37) % 101}`,
        base: job.base.mul(factor),
        slope: job.slope.mul(factor),
        due: job.due.mul(factor),
      }))
      .sort((a, b) => a.id.localeCompare(b.id));
    const work = (set) => {
      let polls = 0;
      expect(decide(set, 0, { poll: () => void polls++ }).answer).toBe(answer);
      return polls;
    };
    expect(work({ ...plain, jobs: disguised })).toBeLessThanOrEqual(work(plain) + 1);
  },
);
