import { describe, expect, test } from 'vitest';
import { CERTIFICATE_FORMAT } from '../../src/model/scheduling/certificate.js';
import { digestOf } from '../../src/model/scheduling/digest.js';
import { decide } from '../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../src/decide/verify/check-certificate.js';
import { FORMULA_TIMES } from '../../src/model/scheduling/formula-times/index.js';
import { jobSet, q } from '../support/problems.js';

const heading = (set, atMost = 0) => ({
  format: CERTIFICATE_FORMAT,
  digest: digestOf(set, set.objective, q(atMost), FORMULA_TIMES),
  objective: set.objective,
  atMost: `${atMost}`,
  answer: 'no',
});
const check = (set, proof, atMost = 0) => checkCertificate(set, { ...heading(set, atMost), proof });

/** Every path to a part of a JSON value. */
const paths = (value) =>
  typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[key], ...paths(value[key]).map((path) => [key, ...path])])
    : [];

function replaced(whole, path, value) {
  const copy = structuredClone(whole);
  path.slice(0, -1).reduce((holder, key) => holder[key], copy)[path.at(-1)] = value;
  return copy;
}

describe('a true proof with one part that makes no sense is rejected, and nothing throws', () => {
  const NONSENSE = JSON.parse(
    '[null, false, -1, 0.5, 7, 1e15, 1e308, "", "0", "1", "constructor", [], [1], {}, {"__proto__": {"slot": 1}}]',
  );
  const set = jobSet([
    { count: 2, base: 1, due: 2 },
    { slope: 1, due: 10 },
    { slope: 2, due: 10 },
  ]);
  const slots = (states) => ({
    rule: 'slots',
    bulk: 0,
    steps: [
      { rule: 'split', slot: 1, atMost: 1, first: 'early' },
      { rule: 'overrun', row: { group: 1 } },
      { rule: 'assign', states },
    ],
  });

  const branches = ['0,0,0', '1,0,0'].map((key) => [key, 'branch']);
  const overloads = ['2,0,0', '1,1,0', '1,0,1', '0,1,0', '0,0,1'].map((key) => [key, 'overload']);

  test.each([
    ['states', { rule: 'states', states: Object.fromEntries([...branches, ...overloads]) }],
    ['rows', slots({ '0,0,0': { slot: 2 } })],
    ['loads', slots({ '0,0,0': 'branch', '0,1,0': 'weigh', '0,0,1': 'round' })],
  ])('by %s', (_, proof) => {
    const whole = { ...heading(set), proof };
    expect(checkCertificate(set, whole).valid).toBe(true);
    for (const path of paths(whole))
      for (const value of NONSENSE) {
        if (path[0] === 'atMost' && value === '0') continue;
        const { valid } = checkCertificate(set, replaced(whole, path, value));
        expect([path, value, valid]).toEqual([path, value, false]);
      }
  });

  test('nor may a row lie among the filled slots, or a cut outside its window', () => {
    const early = slots({ '0,0,0': 'branch', '0,1,0': { slot: 1 }, '0,0,1': 'round' });
    expect(check(set, early).reason).toContain('slot of a row is out of range');
    const cut = replaced(slots({}), ['steps', 0, 'atMost'], 2);
    expect(check(set, cut).reason).toContain('cut of a split is out of range');
    const again = replaced(slots({}), ['steps', 2], { rule: 'split', slot: 2, atMost: 1, first: 'late' });
    expect(check(set, again).reason).toContain('cut of a split is out of range');
  });
});

test('a proof with more slots than the memory holds is not accepted', () => {
  const set = jobSet([1, 2].map((base) => ({ base, count: 1e14, due: 1e15 })));
  expect(check(set, { rule: 'slots', bulk: 0, steps: [] }).valid).toBe(false);
});

test('a product of a billion digits is refuted without being worked out', () => {
  const set = jobSet([{ base: 1 }, { p: '10^1000*(t+1)', count: 1e6 - 1 }], { objective: 'cmax' });
  expect(check(set, { rule: 'products' }, 10).valid).toBe(true);
});

test('the bound on thousands of machines counts each of them', () => {
  const machines = 5000;
  const jobs = Array.from({ length: 2 * machines }, (_, k) => ({ base: k + 1 }));
  const set = { ...jobSet(jobs, { objective: 'cmax' }), machines };
  const proof = { rule: 'states', pruned: true, states: {} };
  expect([0, 1].map((more) => check(set, proof, 2 * machines + more).valid)).toEqual([true, false]);
  expect(decide(set, 2 * machines).answer).toBe('no');
});

test('a limit between two whole times is rounded down, and a proof for it says nothing of the next', () => {
  const set = jobSet([{ base: 3, due: 5 }]);
  const valid = (atMost) => check(set, { rule: 'sorted' }, atMost).valid;
  expect(['-5/2', '-2', '-3/2'].map(valid)).toEqual([true, false, false]);
});

test('a NO about irrational times must hold with the fast ones', () => {
  // The two jobs take exactly 2, and a little more once both are rounded up.
  const set = jobSet([{ p: '2^(1/2)' }, { p: '2 - 2^(1/2)' }], { objective: 'cmax' });
  expect([2, '1.999'].map((atMost) => check(set, { rule: 'sorted' }, atMost).valid)).toEqual([false, true]);
});

test('a certificate answers only the question that is asked', () => {
  const set = jobSet([{ base: 3, due: 2 }]);
  const certificate = { ...heading(set), proof: { rule: 'sorted' } };
  expect(checkCertificate(set, certificate, { objective: 'lmax' }).valid).toBe(true);
  expect(checkCertificate(set, certificate, { objective: 'late-jobs' }).reason).toContain('another question');
});

test("a plain schedule is held to the job set's threshold only for the job set's objective", () => {
  const set = jobSet([{ base: 3, due: 2 }], { threshold: 5 });
  const valid = (objective) => checkCertificate(set, ['J1'], { objective }).valid;
  expect(['lmax', 'late-jobs'].map(valid)).toEqual([true, false]);
});

test('a NO is not taken for a plain schedule', () => {
  const set = jobSet([{ base: 1, due: 2 }]);
  for (const part of [{ answer: 'no' }, { proof: {} }, { digest: '' }, { format: 'other' }])
    expect(checkCertificate(set, { schedule: ['J1'], ...part }).valid).toBe(false);
});
