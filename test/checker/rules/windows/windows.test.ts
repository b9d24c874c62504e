import { expect, test } from 'vitest';
import { pose } from '../../../../proofs-check/checker/pose.js';
import { checkWindows } from '../../../../proofs-check/checker/rules/windows/windows.js';
import { holds } from '../../forger.js';
import { noSpend, scaledJobs } from '../enumeration.js';

/** Rows are [release, time, deadline], on one machine. */
const jobsOf = (...rows) => scaledJobs(rows.map(([release, p, deadline]) => ({ release, p, deadline })));
const check = (jobs, steps) => checkWindows(pose(jobs, 'lmax', 0n, noSpend), steps);
const EMPTY = ['empty'];

test('the example of docs/windows.md', () => {
  const jobs = (deadline) => jobsOf([0, 4, deadline], [1, 2, 7], [2, 2, 7]);
  const steps = [['last', 0, 1, 7, 0], EMPTY];
  check(jobs(8), steps);
  expect(() => check(jobs(8), [EMPTY])).toThrow('has room');
  expect(() => check(jobs(8), [['full', 0, 0, 8]])).toThrow('does not follow');
  expect(() => check(jobs(9), steps)).toThrow('has room');
});

// Each proof is right for the first jobs. The second differ by one unit, and have a schedule.
test.each([
  [
    'full',
    [['full', 0, 0, 3]],
    [
      [0, 2, 3],
      [0, 2, 3],
    ],
    [
      [0, 1, 3],
      [0, 2, 3],
    ],
  ],
  [
    'last',
    [['last', 0, 1, 3, 0], EMPTY],
    [
      [0, 2, 4],
      [1, 2, 3],
    ],
    [
      [0, 1, 3],
      [1, 2, 3],
    ],
  ],
  [
    'first',
    [['first', 0, 1, 3, 0], EMPTY],
    [
      [0, 2, 4],
      [1, 2, 3],
    ],
    [
      [0, 2, 5],
      [1, 2, 3],
    ],
  ],
  [
    'outside, then after',
    [['outside', 0, 1, 3, 0], EMPTY, EMPTY],
    [
      [0, 2, 4],
      [1, 2, 3],
    ],
    [
      [0, 2, 5],
      [1, 2, 3],
    ],
  ],
  [
    'outside, then before',
    [['outside', 0, 1, 3, 0], EMPTY, EMPTY],
    [
      [0, 2, 4],
      [1, 2, 3],
    ],
    [
      [0, 1, 3],
      [1, 2, 3],
    ],
  ],
  [
    'outside, but between',
    [['outside', 0, 0, 4, 0], EMPTY, EMPTY],
    [
      [0, 3, 4],
      [0, 1, 1],
      [3, 1, 4],
    ],
    [
      [0, 2, 4],
      [0, 1, 1],
      [3, 1, 4],
    ],
  ],
  [
    'order, as named',
    [['order', 0, 0, 1], EMPTY, EMPTY],
    [
      [0, 2, 3],
      [0, 2, 3],
    ],
    [
      [0, 2, 3],
      [0, 2, 4],
    ],
  ],
  [
    'order, the other way',
    [['order', 0, 0, 1], EMPTY, EMPTY],
    [
      [0, 2, 3],
      [0, 2, 3],
    ],
    [
      [0, 2, 4],
      [0, 2, 3],
    ],
  ],
])('%s', (_, steps, without, withSchedule) => {
  check(jobsOf(...without), steps);
  expect(holds(check, jobsOf(...withSchedule), steps)).toBe(false);
  expect(() => check(jobsOf(...without), steps.slice(0, -1))).toThrow('incomplete');
  expect(() => check(jobsOf(...without), [...steps, EMPTY])).toThrow('after the end');
});

test('the first case of a split is refuted first', () => {
  const jobs = jobsOf([0, 2, 3], [0, 2, 4]);
  expect(() => check(jobs, [['order', 0, 1, 0], EMPTY])).toThrow('incomplete');
  expect(() => check(jobs, [['order', 0, 0, 1], EMPTY])).toThrow('has room');
});

test('in a case without a schedule every step holds, and leaves its usual cases', () => {
  const steps = [['first', 0, 9, 9, 0], ['outside', 0, 9, 9, 0], ['full', 0, 9, 9], EMPTY];
  check(jobsOf([0, 2, 1]), steps);
  check(jobsOf([0, 2, 1]), [steps[0], EMPTY]);
});

test.each([
  [['order', 0, 0, 0], 'with itself'],
  [['order', 0, 0, 1], 'does not use its resource'],
  [['last', 0, 0, 1, 1], 'does not use its resource'],
  [['order', 2, 0, 1], 'the resource of a step'],
  [['full', 0, 5, 6], 'does not follow'],
  [['last', 0, 0, 1, 0], 'does not follow'],
  [['outside', 0, 0, 0, 0], 'does not follow'],
  [['full', 0, 0.5, 1], 'the span of a step'],
  [['other', 0, 0, 1, 0], 'unknown rule'],
  ['empty', 'not a list'],
])('the step %j is rejected', (step, reason) => {
  const rows = [0, 1].map((machine) => ({ route: [[machine, 1]], deadline: 1 }));
  expect(() => check(scaledJobs(rows, { machines: 2, shop: 'job' }), [step, EMPTY, EMPTY])).toThrow(reason);
});

test.each([
  ['parallel machines', scaledJobs([{ p: 2, count: 2, deadline: 3 }], { machines: 2 }), 'lmax'],
  ['times that depend on the position', scaledJobs([{ p: 4, slope: -3, deadline: 3 }]), 'lmax'],
  ['a sum', scaledJobs([{ p: 4, due: 3 }]), 'total-tardiness'],
])('the rule declines %s', (what, jobs, objective) => {
  expect(() => checkWindows(pose(jobs, objective, 1n, noSpend), [['full', 0, 0, 3]])).toThrow(what);
});

test('"first" and "last" are different claims', () => {
  const jobs = jobsOf([0, 2, 4], [1, 2, 4]);
  expect(() => check(jobs, [['first', 0, 1, 4, 0]])).toThrow('incomplete');
  expect(() => check(jobs, [['last', 0, 1, 4, 0]])).toThrow('does not follow');
});
