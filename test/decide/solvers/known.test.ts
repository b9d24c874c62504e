import { expect, test } from 'vitest';
import { createJobs } from '../../../src/formats/job-file.js';
import { decide, optimise } from '../../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../../src/decide/verify/check-certificate.js';
import releaseDates from '../../fixtures/release-dates.json';
import { q } from '../../support/problems.js';

const jobsOf = (objective, jobs, more = {}) =>
  createJobs({ objective, ...more, jobs: jobs.map((job, k) => ({ id: `J${k + 1}`, ...job })) });

/** Stops a search after so many looks at the clock, which is the same amount of work on every machine. */
const after = (looks) => ({ timeLimit: Infinity, poll: () => (looks-- > 0 ? undefined : 'interrupted') });

function expectOptimum(set, best, looks = 200) {
  expect(`${optimise(set, after(looks)).value}`).toBe(`${best}`);
  const { certificate } = decide(set, q(best).sub(q(1)), { ...after(looks), certificate: true });
  expect(checkCertificate(set, certificate)).toMatchObject({ valid: true, answer: 'no' });
}

test.each(releaseDates)('release dates with the least Lmax $lmax', ({ lmax, 'release,p,due': rows }) => {
  expectOptimum(
    jobsOf(
      'lmax',
      rows.map(([release, p, due]) => ({ release, p, due })),
    ),
    lmax,
  );
});

test('a thousand jobs with release dates', () => {
  const jobs = Array.from({ length: 1000 }, (_, k) => ({
    release: (k * 7919) % 24000,
    p: 1 + ((k * 37) % 50),
    due: ((k * 7919) % 24000) + ((k * 53) % 900),
  }));
  const set = jobsOf('lmax', jobs);
  expectOptimum(set, optimise(set, after(2000)).value, 2000);
});

test('one job that is late in every schedule settles the others', () => {
  const others = Array.from({ length: 24 }, (_, k) => ({ release: k + 1, p: k + 2, due: 901 + k }));
  expectOptimum(jobsOf('lmax', [...others, { release: 1000, p: 5, due: 1000 }]), 5, 5);
});

test('copies that are late wherever they run go in one move', () => {
  const count = 1e9;
  const set = jobsOf('total-tardiness', [
    { p: 1, count, due: 0 },
    { p: 2, due: 1 },
    { p: 3, weight: 4, due: 3 },
  ]);
  const n = BigInt(count);
  expectOptimum(set, (n * (n + 1n)) / 2n + 3n * n + (n + 4n));
});

test("Smith's order has a certificate for more kinds of job than a table can branch on", () => {
  const set = jobsOf(
    'total-completion',
    Array.from({ length: 2100 }, (_, k) => ({ p: k + 1 })),
  );
  expectOptimum(set, (2100 * 2101 * 2102) / 6);
});

test('a search that is stopped before any schedule keeps the deadlines is not infeasible', () => {
  const set = jobsOf('cmax', [
    { p: 2, release: 1, deadline: 3 },
    { p: 3, deadline: 7 },
    { p: 1, release: 5, deadline: 6 },
    { p: 1, deadline: 9 },
  ]);
  expect(optimise(set, after(0))).toMatchObject({ status: 'undecided', reason: 'interrupted', schedule: [] });
  expect(optimise(set)).toMatchObject({ status: 'infeasible', schedule: [] });
});

test('a stopped search for a sum holds bounds that are close', () => {
  const jobs = Array.from({ length: 45 }, (_, k) => ({
    p: 1 + ((k * 37) % 23),
    weight: 1 + ((k * 11) % 7),
    due: (k * 97) % 400,
  }));
  const { low, high, schedule } = optimise(jobsOf('total-tardiness', jobs), after(150));
  expect(low.mul(q('11/10')).compare(high)).toBe(1);
  expect(checkCertificate(jobsOf('total-tardiness', jobs), schedule, { atMost: high }).valid).toBe(true);
});

test('a time with mod in it stays exact', () => {
  const set = jobsOf('cmax', [{ p: '1 + mod(-t, 10)', count: 2, release: 1 }]);
  expect(optimise(set)).toMatchObject({ status: 'optimal', value: q(21) });
});
