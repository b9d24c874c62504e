import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SOURCES } from '../../../src/model/sources/index.js';
import { proveTheorem } from '../../../src/prove/theorem/theorem.js';
import { verify } from '../../../src/decide/verify/verify.js';
import { gadget, loosened, PINNINGS, RIGHT } from './gadgets.js';
import { FRAME_KINDS, randomWindows } from './random-windows.js';

it.each(Object.keys(RIGHT))('proves %s', (name) => {
  expect(proveTheorem(gadget(...RIGHT[name]))).toMatchObject({ status: 'proved' });
});

/** It is 0 on every instance that a sweep would try. */
const FAR = 'max(0, B - 10^6)';
const half = { set: ['S=1/2'] };

it.each([
  ['a count that is not whole', 'dael', { set: [`N=m*B + ${FAR}/2`] }],
  ['a time that is not positive', 'mended', { ...half, edit: [['p: 1', `p: 1 - ${FAR}`]] }],
  ['a formula without a value', 'mended', { set: ['S=0/(B - 10^6)'] }],
  ['an unused due date without a value', 'holes', { edit: [['p: x(j)', 'p: x(j)\n    due: 1/(B - 10^6)']] }],
  ['a deadline that binds', 'mended', { ...half, edit: [['due: D', `due: D\n    deadline: D - ${FAR}`]] }],
  [
    'a threshold that lets a job be late',
    'garey-johnson',
    {
      edit: [
        ['objective: lmax\nthreshold: 0', `objective: late-jobs\nthreshold: ${FAR}`],
        [/problem:.*/, ''],
      ],
    },
  ],
  ['an item that names another size', 'mended', { ...half, edit: [['item: j', `item: j + ${FAR}`]] }],
  ['holes that can move', 'holes', { edit: [['release: R(i)', `release: R(i) - min(1, ${FAR})/2`]] }],
  [
    'a time of 0 that is skipped',
    'other-flow-shop',
    { edit: [['[0, 0, 2*x(j), 0]', `['${FAR}', 0, 2*x(j), 0]`]] },
  ],
  [
    'a machine that does not exist',
    'other-job-shop',
    { edit: [['machines: 7', `machines: 7 - min(1, ${FAR})`]] },
  ],
  ['a negative weight', 'holes', { edit: [['p: x(j)', `p: x(j)\n    weight: 1 - ${FAR}`]] }],
  [
    'a release date that its problem does not have',
    'parallel-makespan',
    {
      edit: [
        ['p: x(j)', `p: x(j)\n    release: ${FAR}`],
        ['threshold: B', `threshold: B + ${FAR}`],
      ],
    },
  ],
  [
    'a release date under a mirror',
    'dael',
    {
      add: 'mirror: true',
      edit: [
        ['due: D', `due: D\n    release: ${FAR}`],
        [/problem:.*/, ''],
      ],
    },
  ],
  [
    'times of another form than claimed',
    'dlel',
    { edit: [[/problem:.*/, 'problem: 1 | p_j(v) = b_j v | Lmax']] },
  ],
])('does not prove a gadget with %s', (_, name, options) => {
  expect(proveTheorem(gadget(name, options), { timeLimit: Infinity })).toMatchObject({
    status: expect.stringMatching(/open|refuted/),
    reason: expect.stringMatching(/theorem needs/),
  });
});

it.each(PINNINGS)(
  'proves a frame pinned by %s with less than a unit of slack, and not with one',
  (pinning) => {
    expect(proveTheorem(loosened(pinning, '1/4')).status).toBe('proved');
    expect(proveTheorem(loosened(pinning, '1'))).toMatchObject({
      status: 'refuted',
      counterexample: { mismatch: { kind: 'no-became-yes' } },
    });
    expect(proveTheorem(loosened(pinning, 'min(1, max(0, B - 5000))'))).toMatchObject({
      status: 'refuted',
      reason: expect.stringMatching(/theorem needs .* B = 5001/),
    });
  },
);

it.each([
  ['a threshold above the least cost', { edit: [['threshold: P + Q', 'threshold: P + Q + 1']] }],
  ['a filler that is no heavier than an item', { set: ['W=1'] }],
])('refutes weighted tardiness with %s', (_, options) => {
  const { counterexample } = proveTheorem(gadget('weighted-tardiness', options));
  expect(counterexample.mismatch.kind).toBe('no-became-yes');
});

it('proves windows exactly when their conditions hold, and then verify agrees', () => {
  const instances = [
    ...SOURCES['3-partition'].enumerate({ m: { from: 2, to: 3 }, bound: { from: 13, to: 15 } }),
  ];
  const quarters = fc.integer({ min: -1, max: 4 });
  fc.assert(
    fc.property(quarters, quarters, quarters, (early, late, idle) => {
      const edit = [
        ['due: R(i) + 1', `due: R(i) + 1 + (${late})/4`],
        ['due: D', `due: D + (${idle})/4`],
      ];
      const reduction = gadget('mended', { set: [`S=${early}/4`], edit });
      const proved = proveTheorem(reduction).status === 'proved';
      expect(proved).toBe(Math.min(early, late, idle) >= 0 && late < 4 && early + idle < 4);
      if (proved) expect(instances.filter((it) => verify(reduction, it).verdict !== 'agree')).toEqual([]);
    }),
    { numRuns: 20 },
  );
});

it.each(FRAME_KINDS)('proves only such random frames with %s as pass a sweep, and refutes others', (kind) => {
  const instances = [
    ...SOURCES['3-partition'].enumerate({ m: { from: 1, to: 3 }, bound: { from: 12, to: 15 } }),
  ];
  const statuses = new Set();
  fc.assert(
    fc.property(randomWindows(kind), ({ reduction, isTextbook }) => {
      const { status } = proveTheorem(reduction);
      statuses.add(status);
      if (isTextbook) expect(status).toBe('proved');
      if (status === 'proved')
        expect(instances.filter((it) => verify(reduction, it).verdict !== 'agree')).toEqual([]);
    }),
    { numRuns: 12, seed: 20, endOnFailure: true },
  );
  expect([...statuses]).toEqual(expect.arrayContaining(['proved', 'refuted']));
});
