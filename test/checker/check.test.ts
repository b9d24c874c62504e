import { expect, test } from 'vitest';
import { check, checkPlain, RULE_NAMES } from '../../proofs-check/checker/check.js';
import { fields, whole } from '../../proofs-check/checker/proof-fields.js';
import { CERTIFICATE_FORMAT } from '../../src/model/scheduling/certificate.js';
import { digestOf } from '../../src/model/scheduling/digest.js';
import { FORMULA_TIMES } from '../../src/model/scheduling/formula-times/index.js';
import { jobSet, q } from '../support/problems.js';
import { objection } from './small-problems.js';

/** The job ends at 3, and is late by 1. No formula code is passed in: constant times need none. */
const JOBS = jobSet([{ base: 3, due: 2 }]);

function verdict(objective, atMost, parts, asked = {}) {
  const digest = digestOf(JOBS, objective, q(atMost));
  const heading = { format: CERTIFICATE_FORMAT, digest, objective, atMost: `${atMost}`, answer: 'no' };
  return check(JOBS, { ...heading, ...parts }, asked, () => {});
}

test.each([
  ['lmax', 0, { rule: 'sorted' }],
  ['cmax', 2, { rule: 'sorted', reversed: true }],
  ['lmax', 0, { rule: 'states', pruned: true, states: {} }],
  ['late-jobs', -1, { rule: 'negative' }],
])('a NO under %s names the rule that was replayed', (objective, atMost, proof) => {
  expect(verdict(objective, atMost, { proof })).toMatchObject({
    valid: true,
    answer: 'no',
    rule: proof.rule,
  });
});

test('a YES names no rule', () => {
  expect(verdict('lmax', 1, { answer: 'yes', schedule: ['J1'] })).toEqual({
    valid: true,
    answer: 'yes',
    objective: 'lmax',
    atMost: q(1),
  });
});

test.each([...RULE_NAMES, 'constructor', undefined])('the rule %s proves no false NO', (rule) => {
  for (const reversed of [false, true])
    for (const [objective, atMost] of [
      ['lmax', 1],
      ['cmax', 3],
      ['late-jobs', 1],
      ['total-tardiness', 1],
    ]) {
      const proof = { rule, reversed, states: {}, steps: [], bulk: 0 };
      expect(verdict(objective, atMost, { proof }).valid).toBe(false);
    }
});

test.each([
  [{ format: 'other' }, 'format'],
  [{ objective: 'other' }, 'does not state its question'],
  [{ atMost: 0 }, 'does not state its question'],
  [{ digest: '' }, 'other jobs'],
  [{ answer: 'maybe' }, 'neither yes nor no'],
  [{ proof: { rule: 'bins', reversed: true } }, 'cannot be reversed'],
])('a true NO with %j is rejected', (change, reason) => {
  expect(verdict('lmax', 0, { proof: { rule: 'sorted' }, ...change }).reason).toContain(reason);
});

test('a NO must answer the question that is asked', () => {
  const valid = (asked) => verdict('lmax', 0, { proof: { rule: 'sorted' } }, asked).valid;
  expect(valid({ objective: 'lmax', atMost: q(0) })).toBe(true);
  expect([{ objective: 'cmax' }, { atMost: q(1) }].map(valid)).toEqual([false, false]);
});

test('a negative limit on a sum takes its own rule, forwards', () => {
  for (const proof of [{ rule: 'sorted' }, { rule: 'negative', reversed: true }])
    expect(verdict('late-jobs', -1, { proof }).valid).toBe(false);
});

test('an error that is no rejection is not taken for a verdict', () => {
  const proof = {
    get rule() {
      throw new RangeError('broken');
    },
  };
  expect(() => verdict('lmax', 0, { proof })).toThrow('broken');
});

test.each([
  [['J1'], 0, 'has lmax 1'],
  ['J1', 1, 'not a list'],
  [[true], 1, 'a run is an id'],
  [[{ id: 'J1', count: '1' }], 1, 'a run is an id'],
  [[{ id: 'J1', machine: '1' }], 1, 'must be a number'],
  [['J2'], 1, 'not a job'],
])('the schedule %j is no YES', (schedule, atMost, reason) => {
  expect(checkPlain(JOBS, schedule, { objective: 'lmax', atMost: q(atMost) }).reason).toContain(reason);
});

test('a schedule that misses a deadline is no YES', () => {
  const jobs = { ...JOBS, jobs: [{ ...JOBS.jobs[0], deadline: q(2) }] };
  expect(checkPlain(jobs, [{ id: 'J1', machine: 1 }], { objective: 'lmax', atMost: q(9) }).reason).toContain(
    'after its deadline',
  );
});

test('the fields of a proof are read only if they have the right kind and range', () => {
  const passes =
    (read, ...rest) =>
    (value) =>
      objection(read, value, ...rest, 'it') === undefined;
  expect([-1, 0, 1.5, 2, 3, '1', null].filter(passes(whole, 0, 2))).toEqual([0, 2]);
  expect([{}, [], null, 'text', 1, undefined].filter(passes(fields))).toEqual([{}]);
});

test('a schedule that rounding cannot tell from the limit is undecided', () => {
  const jobs = jobSet([{ p: '2^(1/2)' }, { p: '2 - 2^(1/2)' }]);
  const result = checkPlain(jobs, ['J1', 'J2'], { objective: 'cmax', atMost: q(2) }, FORMULA_TIMES);
  expect(result).toEqual({ valid: false, answer: 'undecided', reason: 'precision' });
});

test('a proof is read backwards only if it says so', () => {
  const jobs = jobSet([{ base: 1 }, { base: 2, release: 3 }]);
  const heading = { format: CERTIFICATE_FORMAT, objective: 'cmax', atMost: '4', answer: 'no' };
  const digest = digestOf(jobs, 'cmax', q(4));
  const valid = (reversed) =>
    check(jobs, { ...heading, digest, proof: { rule: 'sorted', reversed } }, {}, () => {}).valid;
  expect([true, false, undefined].map(valid)).toEqual([true, false, false]);
});
