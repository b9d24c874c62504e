import { expect, test } from 'vitest';
import { holds } from '../../../src/core/formula/operations.js';
import { brokenAssumption } from '../../../src/model/gadget/assumptions.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { claimsFor } from '../../../src/prove/paper/claims.js';
import { prove } from '../../../src/prove/proofs/prove.js';
import { toProofsJson } from '../../../src/prove/proofs/report-json.js';
import { parseClaim } from '../../../src/prove/proofs/user-claims.js';
import { createInstance } from '../../../src/model/sources/index.js';
import { BELOW, EVEN, FITS, SORTED, file, valueOn } from './files.js';

const settle = (reduction, text, options = {}) =>
  toProofsJson([prove(reduction, { claims: parseClaim(text, reduction, options) })]).claims[0];

test.each([
  ['partition', 'A = 2*B'],
  ['partition', 'x(j) <= 2*B - n + 1'],
  ['partition', 'floor(B) + ceil(B) = A'],
  ['partition', 'mod(A, 2) = 0', EVEN],
  ['partition', 'sum(k, 1, B, 2) = A', EVEN],
  ['subset-sum', 'x(j) <= X'],
  ['subset-sum', 'Y <= x(j)'],
  ['subset-sum', 'A <= n*X'],
  ['subset-sum', 'n*Y <= A'],
  ['subset-sum', 'Q <= A^2'],
  ['subset-sum', 'A^2 <= n*Q'],
  ['subset-sum', 'Q <= n*X^2'],
  ['subset-sum', 'sum(k, 1, j, x(k)) + sum(l, j + 1, n, x(l)) = A'],
  ['subset-sum', 'sum(k, 1, j, x(k)) <= A'],
  ['subset-sum', 'sum(k, 1, n, x(k)*sum(l, 1, k, x(l))) >= n'],
  ['subset-sum', 'maxof(k, 1, n, 3 - 2*x(k)) = 3 - 2*Y'],
  ['subset-sum', 'maxof(k, 1, n, k^2 + B) = n^2 + B'],
  ['subset-sum', 'mod(A, B) < B'],
  ['subset-sum', 'mod(A, B) >= 0'],
  ['subset-sum', 'B*ceil(A/B) >= A'],
  ['subset-sum', 'sum(k, 1, n, mod(x(k), 3)) >= 0'],
  ['subset-sum', 'sum(k, 1, n, mod(x(k), 3)) <= 2*n'],
  ['subset-sum', 'A - B >= 1', BELOW],
  ['subset-sum', 'X <= B', FITS],
  ['subset-sum', 'A <= n*B', FITS],
  ['subset-product', 'x(j) <= P'],
  ['subset-product', 'prod(k, 1, n, x(k) + 1) > n'],
  ['3-partition', 'n = 3*m'],
  ['3-partition', '3*X >= B'],
  ['3-partition', 'X < 2*Y'],
  ['3-partition', 'm*B >= 2*B', [{ claim: 'm > 1' }]],
])('from %s, %s is proved', (source, text, assume) => {
  expect(settle(file(source, assume), text)).toMatchObject({ status: 'proved', warning: undefined });
});

test.each([
  ['partition', 'B = floor(B)', [], { n: '1', B: '1/2' }],
  ['partition', 'B > 1', EVEN, { B: '1' }],
  ['partition', 'x(j) <= B', [], { n: '1' }],
  ['partition', 'n < 700', [], { n: '700' }],
  ['subset-sum', 'B <= A', [], { n: '1', B: '2' }],
  ['subset-sum', 'x(j) <= B', BELOW, { 'x(1)': '2' }],
  ['subset-sum', '(B - 12345)^2 > 0', [], { B: '12345' }],
  ['subset-sum', 'x(1) = X', SORTED, { n: '2' }],
  ['subset-sum', 'X < 10^9', [], { 'x(1)': '1000000000' }],
  ['subset-product', 'P >= A', [], { n: '2' }],
  ['3-partition', 'B > 10', [{ claim: 'm > 2' }, { claim: 'B > 3' }], { m: '3', B: '6' }],
])('from %s, %s is refuted by an instance that keeps the assumptions', (source, text, assume, values) => {
  const reduction = file(source, assume);
  const { counterexample } = settle(reduction, text);
  expect(counterexample).toMatchObject({ values, hasInstance: true });
  const instance = createInstance(counterexample.sizes, { source, bound: counterexample.bound });
  expect(brokenAssumption(reduction, instance)).toBeUndefined();
  const [left, relation, right] = text.split(/ ([<>=]+) /);
  const side = (formula) => valueOn(reduction, instance, formula, counterexample.values.j);
  expect(holds(side(left), relation, side(right))).toBe(false);
});

test('an assumption without a reading neither proves a claim nor lets in a counterexample', () => {
  expect(settle(file('partition', [{ claim: '2^n > 4' }]), 'n > 2').status).toBe('open');
});

test('a range that may be empty has no largest term', () => {
  expect(settle(file('partition'), 'maxof(k, 2, n, x(k)) >= 1')).toMatchObject({
    status: 'open',
    reason: expect.stringContaining('at n = 1'),
  });
});

test.each([
  [{ when: ['n >= 3', 'n < 3'] }, [], 'no instance meets its conditions'],
  [{ when: ['B > A'] }, BELOW, 'no instance meets its conditions and assumptions'],
  [{ for: ['k = n + 1..n'] }, [], 'no instance meets its ranges'],
  [{ when: ['n > 10^6'] }, [], 'no instance was found'],
])('a proof under %j warns that it may say nothing', (options, assume, warning) => {
  expect(settle(file('subset-sum', assume), 'n > 2', options)).toMatchObject({
    status: 'proved',
    warning: expect.stringContaining(warning),
  });
});

test('a claim may use only the names of its source', () => {
  for (const text of ['m > 0', 'i > 0', 'x1 > 0'])
    expect(() => settle(file('partition'), text)).toThrow('unknown name');
});

test.each([...BUILT_IN.keys()])("%s's own claims are proved", (name) => {
  const reduction = builtInReduction(name);
  const { results, skipped } = prove(reduction, { claims: claimsFor(reduction).filter(({ own }) => own) });
  expect([...skipped, ...results.filter(({ status, warning }) => status !== 'proved' || warning)]).toEqual(
    [],
  );
});
