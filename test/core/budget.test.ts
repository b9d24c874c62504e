import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { charge } from '../../src/core/charge.js';
import { floorRoot } from '../../src/core/exact/integers.js';
import {
  audit,
  buildGadget,
  checkCertificate,
  createInstance,
  createJobs,
  decide,
  evaluateSchedule,
  optimise,
  parseJobs,
  parseReduction,
  prove,
  proveTheorem,
  sweep,
  verify,
  withinLimits,
} from '../../src/index.js';
import { runs } from '../support/problems.js';

const fault = (name) => readFileSync(new URL(`../fixtures/faults/${name}`, import.meta.url), 'utf8');
const INSTANCE = createInstance([1, 2, 3], { source: 'partition' });
const STOPPED = { answer: 'undecided', reason: 'interrupted' };

/** No clock: the poll stops the work from its k-th call on. */
function after(k) {
  let calls = 0;
  return { timeLimit: Infinity, poll: () => (++calls >= k ? 'interrupted' : undefined) };
}

describe('a poll stops', () => {
  const slow = parseReduction(`${fault('root-sum.yaml')}\nclaims:\n  - {id: big, claim: K > 1}`);

  test('the building of a gadget, in every call that builds one', () => {
    expect(verify(slow, INSTANCE, after(3))).toMatchObject({
      verdict: 'undecided',
      reason: 'interrupted',
      jobs: 0,
    });
    expect(JSON.stringify(audit(slow, [INSTANCE], after(3)))).toContain('interrupted');
    expect(prove(slow, after(50))).toMatchObject([{ status: 'open' }]);
    expect(proveTheorem(slow, after(50))).toMatchObject({ status: 'open' });
    expect(sweep(slow, { n: { from: 1, to: 1 }, maxSize: 1 }, after(3))).toMatchObject({ finished: false });
    expect(withinLimits(after(3), () => buildGadget(slow, INSTANCE))).toEqual(STOPPED);
  });

  test.each(['root-job.json', 'learning-200k.json'])('the reading of %s', (name) => {
    expect(withinLimits(after(3), () => parseJobs(fault(name)))).toEqual(STOPPED);
  });

  test.each([
    ['sqrt-t-900k.json', 900_000],
    ['flow-300k.json', 300_000],
  ])('the timing of a schedule for %s', (name, count) => {
    const jobs = parseJobs(fault(name));
    const schedule = [
      { id: 'J1', count },
      { id: 'J2', count: 1 },
    ];
    expect(optimise(jobs, after(1))).toMatchObject({
      status: 'undecided',
      reason: 'interrupted',
      schedule: [],
    });
    expect(checkCertificate(jobs, schedule, { atMost: 5, ...after(3) })).toEqual({
      valid: false,
      ...STOPPED,
    });
    expect(withinLimits(after(3), () => evaluateSchedule(jobs, schedule))).toEqual(STOPPED);
  });
});

test('jobs whose scaling was stopped have a true lower bound, and are solved afterwards as if nothing had happened', () => {
  const checked = createJobs({ objective: 'lmax', jobs: [{ count: 15_000, p: 'v^(1/2)', due: 10 ** 7 }] });
  const jobs = { ...checked };
  expect(decide(jobs, 0, after(1))).toMatchObject(STOPPED);
  const stopped = optimise(jobs, after(1));
  const { low, high } = optimise(checked);
  expect(stopped).toMatchObject({ status: 'undecided', schedule: [] });
  expect(stopped.low.compare(low)).toBeLessThan(0);
  expect(optimise(jobs)).toMatchObject({ low, high });
});

test('a reduction whose building was stopped builds whole afterwards', () => {
  const reduction = parseReduction(
    'source: partition\nobjective: cmax\nthreshold: B\njobs:\n  - {id: F, for: i = 1..300, p: "sum(l, 1, 300, mod(l*i, 7) + 1)"}',
  );
  expect(verify(reduction, INSTANCE, after(1)).gadget).toBeUndefined();
  expect(buildGadget(reduction, INSTANCE).jobs.jobs).toHaveLength(300);
});

test('a small input is built whatever the limit', () => {
  expect(withinLimits(after(1), () => createJobs({ jobs: [{ count: 500, p: 'v^(1/2)' }] }))).toHaveProperty(
    'value',
  );
});

test('a budget that has stopped charges nothing that follows', () => {
  expect(withinLimits(after(1), () => charge(1e9))).toEqual(STOPPED);
  expect(() => charge(1e9)).not.toThrow();
});

test('a root of any degree is right, also beside an exact power, and takes few steps', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.bigInt(1n, 9n), fc.bigInt(1n, 2n ** 120n)),
      fc.bigInt(2n, 400n),
      fc.bigInt(-1n, 1n),
      (root, degree, off) => {
        expect(floorRoot(root ** degree + off, degree)).toBe(off < 0n ? root - 1n : root);
      },
    ),
    runs(300),
  );
  let looks = 0;
  withinLimits({ poll: () => void looks++ }, () => floorRoot(10n ** 1900n + 7n, 300n));
  expect(looks).toBe(0);
});
