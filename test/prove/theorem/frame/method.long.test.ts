import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sweep } from '../../../../src/decide/sweep/sweep.js';
import { parseReduction } from '../../../../src/model/gadget/load.js';
import { proveTheorem } from '../../../../src/prove/theorem/theorem.js';
import { gadget, loosened, RIGHT, TEXTBOOK } from './gadgets.js';
import { randomFrame } from './random.js';

const prove = (reduction) => proveTheorem(reduction, { timeLimit: Infinity });

it.each(Object.keys(RIGHT))('proves %s', (name) => {
  expect(prove(gadget(...RIGHT[name]))).toMatchObject({ status: 'proved' });
});

describe.each(TEXTBOOK)('%s with one more unit in its threshold', (name) => {
  it('is refuted', () => {
    expect(prove(loosened(name, '1'))).toMatchObject({
      status: 'refuted',
      counterexample: { schedule: 'yes' },
    });
  });

  it.each(['min(1, max(0, B - 5000))', 'if(B > 5000, 1, 0)'])('is refuted where the unit is %s', (unit) => {
    const { status, counterexample } = prove(loosened(name, unit));
    expect([status, counterexample?.partition, counterexample?.schedule]).toEqual(['refuted', 'no', 'yes']);
    expect(counterexample.instance.bound).toBeGreaterThan(5000);
  });
});

it('gives up on a frame whose jobs can run in too many orders', () => {
  const edits = [
    [/^layout.*/m, ''],
    ['threshold: B', 'threshold: 13*B'],
    ['jobs:\n', 'jobs:\n  - { id: F, count: 6, p: 4*B }\n'],
  ];
  expect(prove(gadget('two-machines', ...edits))).toMatchObject({
    status: 'open',
    reason: expect.stringContaining('too many cases'),
  });
});

it('proves random frames only if a sweep agrees, and refutes others', () => {
  const met = { proved: 0, refuted: 0, open: 0 };
  fc.assert(
    fc.property(randomFrame, (text) => {
      const reduction = parseReduction(text);
      const { status, trial } = prove(reduction);
      met[status]++;
      // The engine also tries a few instances. The method must be right without that help.
      if (trial && !trial.attempt.obstacle) {
        const result = sweep(reduction, { n: { from: 1, to: 4 }, maxSize: 4 });
        expect(result).toMatchObject({ mismatches: 0, errors: 0, undecided: 0 });
        expect(Math.min(result.yes, result.no)).toBeGreaterThan(0);
      }
    }),
    { numRuns: 60 },
  );
  expect(met.proved).toBeGreaterThan(5);
  expect(met.refuted).toBeGreaterThan(5);
}, 600_000);
