import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digestOf } from '../../../src/model/scheduling/digest.js';
import { evaluateSchedule, scheduleValue } from '../../../src/model/scheduling/schedule.js';
import { meets } from '../../../src/model/scheduling/value.js';
import { validateJobs } from '../../../src/model/scheduling/validate.js';
import { q, runs } from '../../support/problems.js';

const time = (base, slope = 0) => ({ base: q(base), slope: q(slope) });
const job = (id, base, more = {}) => ({ id, count: 1, release: q(0), ...time(base), ...more });
const steps = (id, pairs, more = {}) =>
  job(id, 0, { operations: pairs.map(([machine, p]) => ({ machine, ...time(p) })), ...more });
const set = (jobs, more = {}) => ({ objective: 'cmax', jobs, ...more });
const run = (id, more = {}) => ({ id, count: 1, ...more });
const times = (jobs, schedule) =>
  evaluateSchedule(jobs, schedule).runs.map(
    ({ id, machine, start, end }) => `${id} M${machine} ${start}-${end}`,
  );

test('the sums of a run are those of its jobs, one by one', () => {
  const fraction = (max) =>
    fc.tuple(fc.nat(max), fc.integer({ min: 1, max: 3 })).map(([a, b]) => q(`${a}/${b}`));
  const kind = fc.record({
    count: fc.integer({ min: 1, max: 6 }),
    base: fraction(9).map((base) => base.add(q(1))),
    slope: fraction(3),
    release: fraction(20),
    due: fraction(150),
    weight: fraction(5),
  });
  fc.assert(
    fc.property(fc.array(kind, { minLength: 1, maxLength: 4 }), (kinds) => {
      const jobs = set(kinds.map((fields, k) => ({ id: `J${k}`, ...fields })));
      const sums = { 'total-completion': q(0), 'total-tardiness': q(0), 'late-jobs': q(0) };
      let [clock, v] = [q(0), 0];
      for (const { count, base, slope, release, due, weight } of kinds) {
        for (let k = 0; k < count; k++) {
          clock = (clock.compare(release) < 0 ? release : clock).add(base).add(slope.mul(q(++v)));
          const late = clock.compare(due) > 0;
          const costs = [clock, late ? clock.sub(due) : q(0), q(Number(late))];
          Object.keys(sums).forEach((name, c) => (sums[name] = sums[name].add(weight.mul(costs[c]))));
        }
      }
      for (const [objective, sum] of Object.entries(sums))
        expect(scheduleValue(jobs, jobs.jobs, objective)).toEqual({ low: sum, high: sum });
    }),
    runs(200),
  );
});

test('a schedule that passes a deadline meets no limit', () => {
  const jobs = set([job('a', 2), job('b', 3, { deadline: q(4) })]);
  expect(meets(scheduleValue(jobs, [run('a'), run('b')], 'cmax'), q(100))).toBe('no');
  expect(meets(scheduleValue(jobs, [run('b'), run('a')], 'cmax'), q(5))).toBe('yes');
});

test('positions count on each parallel machine, and a job without a machine takes the one that is free first', () => {
  const jobs = set([job('a', 5), job('b', 0, { count: 3, slope: q(1) })], { machines: 2 });
  expect(times(jobs, [run('a'), run('b', { count: 3 })])).toEqual([
    'a M1 0-5',
    'b M2 0-1',
    'b M2 1-3',
    'b M2 3-6',
  ]);
  expect(times(jobs, [run('a', { machine: 2 }), run('b', { machine: 2 }), run('b', { count: 2 })])).toEqual([
    'a M2 0-5',
    'b M2 5-7',
    'b M1 0-1',
    'b M1 1-3',
  ]);
});

const shop = [
  steps('a', [
    [1, 4],
    [2, 1],
  ]),
  steps(
    'b',
    [
      [1, 0],
      [2, 3],
    ],
    { count: 2 },
  ),
];

test('an operation that takes 0 waits for its machine', () => {
  expect(times(set(shop), [run('b'), run('a'), run('b')])).toEqual([
    'b M1 0-0',
    'b M2 0-3',
    'a M1 0-4',
    'a M2 4-5',
    'b M1 4-4',
    'b M2 5-8',
  ]);
});

test('only an open shop takes operations in any order', () => {
  const schedule = [run('a', { machine: 2 }), run('a', { machine: 1 }), run('b', { count: 2 })];
  expect(times(set(shop, { shop: 'open' }), schedule).slice(0, 2)).toEqual(['a M2 0-1', 'a M1 1-5']);
  expect(() => times(set(shop), schedule)).toThrow(
    'run 1 of the schedule has operation 2 of job "a" before its operation 1',
  );
});

test.each([
  [[run('a'), run('b')], 'leaves out operation 1 of job "b"'],
  [[run('a'), run('a')], 'holds operation 1 of job "a" once too often'],
  [[run('b', { copy: 2 }), run('b', { copy: 2, operation: 1 })], 'once too often'],
  [[run('a', { operation: 1, machine: 2 })], 'but it needs machine 1'],
  [[run('a', { operation: 3 })], 'job "a" has 2 operations'],
  [[run('b', { copy: 3 })], 'job "b" has 2 copies'],
  [[run('a', { machine: 0 })], 'there are 2 machines, counted from 1'],
])('the schedule %j is refused', (schedule, cause) => {
  expect(() => evaluateSchedule(set(shop), schedule)).toThrow(cause);
});

test.each([
  [set([shop[0], job('c', 1)]), 'must name its machine too'],
  [set(shop, { machines: 1 }), '"machines" is 1'],
  [set([job('c', 1)], { shop: 'open' }), '"shop" is for jobs with operations'],
  [set([steps('a', [[1, -1]])]), 'cannot be negative'],
  [set([job('c', 1, { weight: q(-1) })]), 'a weight must be 0 or more'],
])('bad model %# is refused', (jobs, cause) => {
  expect(() => validateJobs(jobs)).toThrow(cause);
});

test('the digest tells every model apart, and ignores defaults', () => {
  const digest = (jobs) => digestOf(jobs, 'cmax', q(9));
  const plain = set([job('a', 1)]);
  const all = [
    plain,
    { ...plain, machines: 2 },
    set([job('a', 1, { weight: q(2) })]),
    set([job('a', 1, { deadline: q(2) })]),
    set(shop),
    set(shop, { shop: 'open' }),
    set([
      steps('a', [
        [2, 4],
        [1, 1],
      ]),
      shop[1],
    ]),
  ];
  expect(new Set(all.map(digest)).size).toBe(all.length);
  expect(digest(set([job('a', 1, { weight: q(1) })], { machines: 1 }))).toBe(digest(plain));
});
