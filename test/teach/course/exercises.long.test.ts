import { expect, test } from 'vitest';
import { handout } from '../../../src/teach/course/exercise.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { changed, EXERCISES, grade, solution } from './support.js';

test.each(Object.keys(EXERCISES))('%s: the solution passes, and the starter has a counterexample', (name) => {
  const { verdict, statuses } = grade(name, solution(name));
  expect(verdict).toBe('pass');
  expect(statuses).toMatchObject({ file: 'pass', formulas: 'pass', sweep: 'pass', sample: 'pass' });
  const started = grade(name, handout(EXERCISES[name]));
  expect(started.verdict).toBe('fail');
  expect(started.checks.at(-1)).toMatchObject({ id: 'sweep', counterexample: expect.anything() });
  expect(EXERCISES[name].hints.length).toBeGreaterThan(1);
});

test('a constant that is large enough only for the instances tried does not pass', () => {
  const { verdict, statuses } = grade('enforcers', changed('enforcers', 'N: m*B', 'N: min(m*B, 1000)'));
  expect(statuses).toMatchObject({ sweep: 'pass', sample: 'pass', theorem: 'fail' });
  expect(verdict).toBe('fail');
});

test('another right constant is proved', () => {
  expect(grade('enforcers', changed('enforcers', 'N: m*B', 'N: 2*m*B'))).toMatchObject({
    verdict: 'pass',
    proved: true,
  });
});

test('without an exercise, a file gets the sweep, the theorem and its growth', () => {
  const { statuses, said } = grade(undefined, BUILT_IN.get('garey-johnson'));
  expect(statuses).toEqual({ file: 'pass', sweep: 'pass', theorem: 'pass', growth: 'note' });
  expect(said).toContain('The reduction is right, and it shows strong NP-hardness');
});
