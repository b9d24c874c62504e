import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mirror } from '../../../src/model/scheduling/mirror.js';
import { evaluateSchedule } from '../../../src/model/scheduling/schedule.js';
import { validateJobs } from '../../../src/model/scheduling/validate.js';
import { byPermutations, expand, jobSet, plainValues, q, runs, smallJobs } from '../../support/problems.js';

test('runs are timed as their jobs are, one by one', () => {
  const scheduled = smallJobs({ most: 12 }).chain((set) => {
    const pieces = set.jobs.flatMap(({ id, count }) =>
      count > 2
        ? [
            { id, count: 1 },
            { id, count: count - 1 },
          ]
        : [{ id, count }],
    );
    return fc.tuple(fc.constant(set), fc.shuffledSubarray(pieces, { minLength: pieces.length }));
  });
  fc.assert(
    fc.property(scheduled, ([set, schedule]) => {
      const { cmax, lmax, lateJobs } = evaluateSchedule(set, schedule);
      const plain = plainValues(set, expand(set, schedule));
      expect([cmax, lmax, q(lateJobs)]).toEqual([plain.cmax, plain.lmax, plain['late-jobs']]);
    }),
    runs(300),
  );
});

test.each([
  [
    [
      { id: 'ok', base: 1, count: 4 },
      { id: 'fades', base: 10, slope: -2 },
    ],
    undefined,
    'job "fades" takes 0 in position 5',
  ],
  [[{ id: 'dips', p: '(v - 2)^2', count: 3 }], undefined, 'job "dips" takes 0 in position 2'],
  [[{ id: 'a', base: 2, count: 3 }], [0, '-5/2', 0], 'job "a" takes -1/2 in position 2'],
  [[{ base: 2, count: 3 }], [0, 1], 'f has 2 values, but each of the 3 positions'],
  [
    [
      { id: 'a', base: 1 },
      { id: 'a', base: 1 },
    ],
    undefined,
    'two jobs have the id "a"',
  ],
])('%j is refused', (rows, f, cause) => expect(() => validateJobs(jobSet(rows, { f }))).toThrow(cause));

test('the optimal Cmax of the mirror is the optimal Lmax plus the largest due date, and back', () => {
  const dated = smallJobs({ most: 5, releases: false }).filter(({ jobs }) => jobs.every((job) => job.due));
  fc.assert(
    fc.property(dated, (set) => {
      const largest = set.jobs.map((job) => job.due).sort((a, b) => b.compare(a))[0];
      const there = mirror(set).jobs;
      const cmax = byPermutations(there, 'cmax');
      expect(cmax).toEqual(byPermutations(set, 'lmax').add(largest));
      const back = mirror(there);
      expect(byPermutations(back.jobs, 'lmax').add(back.offset)).toEqual(cmax);
    }),
    runs(80),
  );
});

test('mirrored twice, jobs with threshold 0 come back as they were', () => {
  const set = jobSet(
    [
      { slope: '1/3', due: 2, count: 2 },
      { base: 9, slope: -2, due: 7 },
    ],
    { threshold: 0 },
  );
  expect(mirror(mirror(set).jobs).jobs).toEqual(set);
});

test('jobs with both kinds of date have no mirror', () => {
  expect(() => mirror(jobSet([{ id: 'both', base: 1, release: 1, due: 2 }]))).toThrow(
    'job "both" has a release date',
  );
});
