import { describe, expect, test } from 'vitest';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { evaluateSchedule } from '../../../src/model/scheduling/schedule.js';
import { createInstance } from '../../../src/model/sources/index.js';
import { verify } from '../../../src/decide/verify/verify.js';

const YES = createInstance([4, 4, 4, 4, 5, 5]);
const NO = createInstance([4, 4, 4, 4, 4, 6]);

test.each(['dael', 'dlel', 'dael-cmax', 'dlel-cmax', 'dael-late', 'dlel-late'])(
  '%s keeps YES and NO, with checked certificates',
  (name) => {
    for (const [instance, answer] of [
      [YES, 'yes'],
      [NO, 'no'],
    ]) {
      expect(verify(builtInReduction(name), instance, { certificate: true })).toMatchObject({
        verdict: 'agree',
        schedule: answer,
        certificate: { answer },
      });
    }
  },
);

describe('a mismatch names its kind', () => {
  const dael = (...set) => builtInReduction('dael', { set });
  const edited = (from, to) => parseReduction(BUILT_IN.get('dael').replace(from, to));

  test('NO became YES, with the schedule that should not exist', () => {
    const { mismatch, gadget } = verify(dael('N=1'), NO);
    expect(mismatch.kind).toBe('no-became-yes');
    expect(evaluateSchedule(gadget.jobs, mismatch.schedule).lateJobs).toBe(0);
  });

  test.each([
    ['yes-became-no', dael('D=1'), YES],
    ['witness-forward', edited('layout: [E, X]', 'layout: [X, E]'), YES],
    [
      'witness-back',
      parseReduction('jobs: [{id: X, for: j = 1..3*m, item: j, p: x(j), due: m*B + x(j)}]'),
      YES,
    ],
    ['wrong-problem', edited('a_j v | Lmax\n', 'a_j v | Cmax\n'), NO],
    ['wrong-problem', parseReduction('extends: garey-johnson\nproblem: 1 || Lmax'), YES],
    ['malformed', dael('aE=0'), YES],
    ['malformed', edited('item: j', 'item: 1'), YES],
    ['expected-answer', dael(), { ...NO, expected: 'yes' }],
  ])('%s', (kind, reduction, instance) =>
    expect(verify(reduction, instance)).toMatchObject({ verdict: 'mismatch', mismatch: { kind } }),
  );

  test('a file without a layout gets a guessed one', () => {
    expect(verify(edited('layout: [E, X]', ''), YES)).toMatchObject({ verdict: 'agree', forward: 'ok' });
  });
});

test('an instance that the reduction says nothing about is refused', () => {
  const reduction = builtInReduction('deteriorating');
  expect(() => verify(reduction, YES)).toThrow(
    'starts from SUBSET PRODUCT, but this is an instance of 3-PARTITION',
  );
  expect(() => verify(reduction, createInstance([2, 1], { source: 'subset-product', bound: 2 }))).toThrow(
    /assumes x\(j\) >= 2 .*, but at j = 2 the two sides are 1 and 2/,
  );
});

test('Pm is checked where the file fixes the number of machines, and said to be unchecked elsewhere', () => {
  const claiming = (machines) =>
    parseReduction(`extends: parallel-makespan\nproblem: Pm || Cmax\nmachines: ${machines}`);
  expect(verify(claiming('2'), YES).unchecked).toBeUndefined();
  expect(verify(claiming('m'), YES).unchecked).toEqual([expect.stringContaining('fixed')]);
});

test('a stopped search is undecided, not NO', () => {
  expect(verify(builtInReduction('dael'), NO, { timeLimit: 0 })).toMatchObject({
    partition: 'undecided',
    schedule: 'undecided',
    verdict: 'undecided',
  });
});
