import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gadgetDigest } from '../../../src/decide/sweep/digest.js';
import {
  buildGadget,
  createInstance,
  createJobs,
  notationOf,
  optimise,
  parseJobs,
  parseReduction,
  sweep,
  toJobFile,
  verify,
} from '../../../src/index.js';
import { layOut } from '../../../src/model/gadget/lay-out.js';

const SKIP = '\nzero-operations: skip\n';
const fixture = (name) => readFileSync(`test/fixtures/gadgets/${name}.yaml`, 'utf8');
const partition = (...sizes) => createInstance(sizes, { source: 'partition' });
const shop = (jobs, more = '') =>
  parseReduction(`source: partition\nobjective: cmax\nthreshold: 2*B\njobs: ${jobs}\n${more}`);
const routes = ({ jobs }) => jobs.jobs.map(({ operations }) => operations.map(({ machine }) => machine));

describe('gadgets as Gonzalez and Sahni print them', () => {
  test('Lemma 1 is right when zero operations are skipped, and only then', () => {
    const range = { n: { from: 1, to: 4 }, maxSize: 4 };
    const skipping = sweep(parseReduction(fixture('gs-1-printed') + SKIP), range);
    expect(skipping).toMatchObject({ mismatches: 0, undecided: 0 });
    expect(Math.min(skipping.yes, skipping.no)).toBeGreaterThan(10);
    const { counterexample } = sweep(parseReduction(fixture('gs-1-printed')), range);
    expect(counterexample.mismatch.message).toContain('write "zero-operations: skip"');
  });

  test.each([
    [[4, 4, 4, 4, 5, 5], 'yes'],
    [[4, 4, 4, 4, 4, 6], 'no'],
  ])('Lemma 4 on %j is %s, in a flow shop', (sizes, schedule) => {
    const reduction = parseReduction(fixture('gs-4-printed') + SKIP);
    const result = verify(reduction, createInstance(sizes), { certificate: true });
    expect(result).toMatchObject({
      verdict: 'agree',
      schedule,
      notation: 'F3 || Cmax',
      unchecked: undefined,
    });
    expect(result.certificate.answer).toBe(schedule);
  });

  test('a job file keeps the flow shop', () => {
    const { jobs } = buildGadget(parseReduction(fixture('gs-1-printed') + SKIP), partition(1, 1));
    expect(notationOf(parseJobs(JSON.stringify(toJobFile(jobs))))).toBe('F3 || Cmax');
  });
});

describe('a mismatch names the other convention', () => {
  // F blocks M2 throughout, so only an item that skips M2 can pass it.
  const jobs = '[{id: X, for: j = 1..n, item: j, p: [x(j)/2, 0, 1/n]}, {id: F, p: [0, 2*B, 0]}]';

  test('where waiting was meant', () => {
    const text = '[{id: X, for: j = 1..n, item: j, p: [B/n, 0, B/n]}, {id: F, p: [0, 2*B, 0]}]';
    const wide = (more) => verify(shop(text, more), partition(1, 2));
    expect(wide('').verdict).toBe('agree');
    expect(wide(SKIP).mismatch.message).toContain('write "zero-operations: wait"');
  });

  test('but not where it would stay', () => {
    const { mismatch } = verify(shop(jobs.replace('2*B, 0]', '3*B, 0]')), partition(1, 1));
    expect(mismatch.kind).toBe('yes-became-no');
    expect(mismatch.message).not.toContain('zero-operations');
  });
});

test('an operation is skipped on the instances where its formula is 0', () => {
  const reduction = shop('[{id: X, for: j = 1..n, item: j, p: [x(j), x(j) - 1, 0*t]}]', SKIP);
  const gadget = buildGadget(reduction, partition(1, 2));
  expect(routes(gadget)).toEqual([[1], [1, 2]]);
  expect(notationOf(gadget.jobs)).toBe('F3 || Cmax');
});

test('a flow shop may take the machines in any one order', () => {
  const route = (...machines) => ({ operations: machines.map((machine) => ({ machine, p: 1 + machine })) });
  const named = (...jobs) => notationOf(createJobs({ 'zero-operations': 'skip', jobs }));
  expect(named(route(3, 2), route(2, 1), route(3, 1))).toBe('F3 || Cmax');
  expect(named(route(3, 2), route(2, 1), route(1, 3))).toBe('J3 || Cmax');
});

test('a layout speaks of the operations that the file lists', () => {
  const operations = '[{machine: 1, p: 0}, {machine: 2, p: 1}, {machine: 1, p: 2}]';
  const reduction = shop(
    `[{id: X, for: j = 1..n, item: j, p: [x(j)]}, {id: L, operations: ${operations}}]`,
    `${SKIP}layout: [L on M1, chosen, L on M1, rest]`,
  );
  const runs = layOut(buildGadget(reduction, partition(1, 1)), [[0], [1]]);
  expect(runs.map(({ id, operation }) => `${id}.${operation}`)).toEqual(['X1.1', 'L.1', 'L.2', 'X2.1']);
});

test('a job that visits no machine is left out where that keeps the answer, and refused elsewhere', () => {
  const built = (keys) =>
    buildGadget(
      shop(`[{id: X, for: j = 1..n, item: j, p: [x(j)]}, {id: E, p: [0, 0]${keys}}]`, SKIP),
      partition(1, 1),
    );
  expect(routes(built(', release: 2*B'))).toEqual([[1], [1]]);
  expect(() => built(', release: 3*B')).toThrow(
    'job "E" takes 0, so under "zero-operations: skip" it visits no',
  );
  expect(() => built(', release: 1, deadline: 0')).toThrow('visits no machine');
});

test('a time that is 0 in some positions only is refused', () => {
  const reduction = shop('[{id: X, for: j = 1..n, item: j, p: [x(j), v - 1]}]', SKIP);
  expect(() => buildGadget(reduction, partition(1, 1))).toThrow('must be 0 in every position or in none');
});

test.each([
  ['0*t^2', '4'],
  ['0*t*v', '4'],
  ['0*v^2', '4'],
  ['min(0, t)', '4'],
  ['max(0, 0 - t)', '4'],
  ['if(t < v, 0, 0*t)', '4'],
  ['floor(0*t*v)^2/(v + t)', '4'],
  // These are not 0 everywhere, so they wait.
  ['max(0, t - 100)', '6'],
  ['if(t < 100*v, 0, 1)', '6'],
  ['0*v + max(0, t - 100)', '6'],
])('an operation of time %s, between two of time 2, leaves a makespan of %s', (p, makespan) => {
  const route = [
    { machine: 1, p: 2 },
    { machine: 2, p },
    { machine: 3, p: 2 },
  ];
  const jobs = [{ operations: route }, { operations: [{ machine: 2, p: 4 }], deadline: 4 }];
  const best = optimise(createJobs({ objective: 'cmax', 'zero-operations': 'skip', jobs }));
  expect(`${best.value}`).toBe(makespan);
});

test('skipping equals leaving the operations out by hand', () => {
  const row = fc.array(fc.nat(2), { minLength: 3, maxLength: 3 }).filter((times) => times.some(Boolean));
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1, maxLength: 3 }),
      fc.constantFrom('job', 'open'),
      (rows, shop) => {
        const skipped = createJobs({ shop, 'zero-operations': 'skip', jobs: rows.map((p) => ({ p })) });
        const jobs = rows.map((times) => ({
          operations: times.flatMap((p, k) => (p > 0 ? [{ machine: k + 1, p }] : [])),
        }));
        expect(`${optimise(skipped).high}`).toBe(`${optimise(createJobs({ shop, jobs })).high}`);
      },
    ),
  );
});

test('the key changes the digest of a sweep only where it changes the jobs', () => {
  const digest = (more) => gadgetDigest(parseReduction(fixture('gs-1-printed') + more));
  expect(digest('\nzero-operations: wait')).toBe(digest(''));
  expect(digest(SKIP)).not.toBe(digest(''));
});

test('the key is checked, inherited, and idle outside a shop', () => {
  expect(() => parseReduction('extends: flow-shop\nzero-operations: drop')).toThrow('one of: wait, skip');
  expect(parseReduction(`extends: flow-shop${SKIP}`).zeroOperations).toBe('skip');
  const plain = parseReduction(`extends: dael${SKIP}`);
  expect(plain.zeroOperations).toBeUndefined();
  expect(plain.warnings[0]).toContain('"zero-operations" has no effect');
});
