import { expect, test } from 'vitest';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { sweep } from '../../../src/decide/sweep/sweep.js';
import { verify } from '../../../src/decide/verify/verify.js';
import { span } from '../../support/instances.js';

const edited = (name, from, to) => {
  expect(BUILT_IN.get(name)).toMatch(from);
  return parseReduction(BUILT_IN.get(name).replace(from, to));
};
const withThreshold = (name, change) => edited(name, /^threshold: ([^#\n]*)/m, `threshold: ($1) ${change} `);

test.each(['two-machines', 'weighted-late-jobs', 'deteriorating'])(
  'random draws for %s are half NO, and a fault that no small instance shows is shrunk',
  (name) => {
    const plan = { n: span(7, 8), maxSize: 40, random: { count: 10, seed: 2 } };
    expect(sweep(builtInReduction(name), plan)).toMatchObject({ yes: 5, no: 5, mismatches: 0, undecided: 0 });
    const broken = withThreshold(name, '- min(1, floor(n/6))');
    const { counterexample, shrunkFrom } = sweep(broken, plan);
    const { sizes } = counterexample.instance;
    expect([sizes.length, shrunkFrom.sizes.length > 6]).toEqual([6, true]);
    expect(Math.max(...sizes)).toBeLessThan(10);
    expect(verify(broken, counterexample.instance).mismatch.kind).toBe('yes-became-no');
  },
);
