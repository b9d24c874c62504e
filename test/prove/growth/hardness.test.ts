import { expect, test } from 'vitest';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { growth } from '../../../src/prove/growth/growth.js';
import { hardnessLine } from '../../../src/prove/growth/hardness.js';
import { file } from './files.js';

const O = (m, B) => ({ m, B });
test.each([
  ...['dael', 'holes', 'weighted-tardiness', 'parallel-makespan', 'flow-shop', 'job-shop'].map((name) => [
    name,
    'strong',
  ]),
  ...['one-window', 'weighted-late-jobs', 'two-machines', 'open-shop', 'deteriorating'].map((name) => [
    name,
    'ordinary',
  ]),
  ['common-due-date', 'neither'],
])('%s shows: %s', (name, shows) => expect(growth(builtInReduction(name)).shows).toBe(shows));

test('identical jobs that grow with the sizes speak only of the high-multiplicity problem', () => {
  const result = growth(builtInReduction('common-due-date'));
  expect(result).toMatchObject({ pseudopolynomial: true, jobs: O(2, 2) });
  expect(hardnessLine(result)).toMatch(/does not show NP-hardness.*grows with the sizes.*high-multiplicity/);
  expect(growth(file('partition', { for: 'j = 1..2*B', p: 'j' })).because).not.toContain('high-multiplicity');
});

test.each([
  ['partition', {}, {}, { shows: 'ordinary', jobs: O(1, 0), largest: O(0, 1) }],
  ['partition', { due: '2^n' }, {}, { shows: 'ordinary', pseudopolynomial: false }],
  ['partition', { due: '1/x(j)' }, {}, { shows: 'ordinary', pseudopolynomial: null }],
  ['partition', { due: '2^x(j)' }, {}, { shows: 'neither' }],
  ['partition', { count: '2^n' }, {}, { shows: 'neither' }],
  ['partition', { count: 'ceil(x(1)/3)' }, {}, { shows: 'neither' }],
  ['partition', { count: 'mod(x(j), 2)' }, {}, { shows: 'ordinary' }],
  [
    'partition',
    { count: 'x(j)' },
    { assume: [{ claim: 'x(k) <= n', for: 'k = 1..n' }] },
    { shows: 'unknown' },
  ],
  ['partition', { p: 'v^(1/2)' }, {}, { shows: 'unknown' }],
  ['partition', {}, { machines: '2*B' }, { shows: 'unknown', machines: O(0, 1) }],
  ['subset-sum', { due: 'sum(k, 1, B, k^2)' }, {}, { shows: 'ordinary', due: O(0, 3) }],
  ['subset-sum', { due: 'maxof(k, 1, B, mod(x(j), k))' }, {}, { shows: 'unknown', pseudopolynomial: true }],
  ['subset-sum', { due: 'x(j)/B' }, {}, { due: O(0, 1), scale: O(0, 1) }],
  [
    'subset-sum',
    { operations: [{ for: 'k = 1..B', machine: 1, p: 1 }] },
    {},
    { shows: 'neither', operations: O(1, 1) },
  ],
  ['subset-product', { due: 'prod(k, 1, n, x(k))' }, {}, { shows: 'ordinary', pseudopolynomial: false }],
  ['subset-product', { due: 'prod(k, 1, B, k)' }, {}, { shows: 'unknown' }],
  ['3-partition', { count: 'B' }, {}, { shows: 'strong' }],
  ['3-partition', { weight: '2^B' }, {}, { shows: 'ordinary', pseudopolynomial: false }],
  ['3-partition', { deadline: '2^j' }, {}, { shows: 'ordinary', pseudopolynomial: false }],
  ['3-partition', { p: '1 + 2^m*t' }, {}, { shows: 'ordinary', largest: null }],
  ['3-partition', { p: '1 + m*x(j)*t' }, {}, { shows: 'strong', largest: O(1, 1) }],
  ['3-partition', { count: '2^m' }, {}, { shows: 'neither' }],
  ['3-partition', { due: '2^(2^m)' }, {}, { shows: 'unknown' }],
  [
    '3-partition',
    { operations: [{ for: 'k = 1..m', machine: 'k', p: 'k*B' }] },
    {},
    { machines: O(1, 0), operations: O(2, 0), largest: O(1, 1) },
  ],
  ['3-partition', {}, { assume: [{ claim: 'B < 9' }] }, { because: expect.stringContaining('on trust') }],
])('from %s, jobs with %j and %j give %j', (source, keys, top, expected) => {
  expect(growth(file(source, keys, top))).toMatchObject(expected);
});
