import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { createInstance } from '../../../src/model/sources/index.js';
import { cleanVerdict, ordersCovered } from '../../../src/decide/sweep/coverage.js';
import { ordersOf } from '../../../src/decide/sweep/orders.js';
import { resultOf, sweep } from '../../../src/decide/sweep/sweep.js';
import { dependsOnOrder } from '../../../src/decide/sweep/symmetry.js';
import { emptyTally } from '../../../src/decide/sweep/tally.js';
import { verify } from '../../../src/decide/verify/verify.js';
import { span } from '../../support/instances.js';

const gadget = ({ threshold = 'B', p = 'x(j)', item = 'j', more = '' } = {}) =>
  parseReduction(`
name: g
source: partition
objective: cmax
machines: 2
threshold: ${threshold}
let:
  K: n
  f(i): 2*x(i)
  g(i): i*x(i)
  first: x(1)
jobs:
  - id: X
    for: j = 1..n
    item: ${item}
    p: ${p}
${more}`);

describe('the formulas show whether the order matters', () => {
  test('it does not in any built-in', () => {
    expect([...BUILT_IN.keys()].filter((name) => dependsOnOrder(builtInReduction(name)))).toEqual([]);
  });

  test.each([
    [false, { threshold: 'sum(k, 1, K, f(k)^2) + maxof(k, 1, n, x(k)) + sum(k, 1, n, k)' }],
    [false, { threshold: 'sum(a, 1, n, sum(b, a+1, n, 2*x(a)*x(b)))' }],
    [false, { threshold: 'sum(a, 1, n, x(a)*sum(b, 1, a, x(b)))' }],
    [false, { p: 'x(j)*sum(k, 1, n, min(x(k), f(j)))' }],
    [true, { threshold: 'first' }],
    [true, { threshold: 'sum(k, 2, n, x(k))' }],
    [true, { threshold: 'sum(k, 1, n, g(k))' }],
    [true, { threshold: 'sum(a, 1, n, sum(b, a, n, x(a)*x(a)*x(b)))' }],
    [true, { threshold: 'sum(a, 1, n, sum(b, 1, a, x(b)))' }],
    [true, { threshold: 'sum(n, 2, 2, sum(k, 1, n, x(k)))' }],
    [true, { p: 'x(j) + j' }],
    [true, { p: 'sum(k, 1, j, x(k))' }],
    [true, { p: 'j' }],
    [true, { item: 'n + 1 - j' }],
    [true, { more: '    release: x(n)' }],
  ])('%s for %j, as the jobs bear out', (depends, parts) => {
    const reduction = gadget(parts);
    const views = ordersOf([2, 3, 7]).orders.map((sizes) => {
      const { jobs, origins } = buildGadget(reduction, createInstance(sizes, { source: 'partition' }));
      const rows = jobs.jobs.map(({ base, release }, k) => `${sizes[origins[k].item]} ${base} ${release}`);
      return `${jobs.threshold} ${rows.sort()}`;
    });
    expect([dependsOnOrder(reduction), new Set(views).size > 1]).toEqual([depends, depends]);
  });
});

test('the orders are distinct, start ascending, and are all there exactly when they say so', () => {
  const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 9 }), (given) => {
      const sizes = given.toSorted();
      const { orders, complete } = ordersOf(sizes);
      const all = [1, 2, 3, 4].reduce(
        (n, x) => n / factorial(sizes.filter((y) => y === x).length),
        factorial(sizes.length),
      );
      expect(orders[0]).toEqual(sizes);
      expect(orders).toContainEqual(sizes.toReversed());
      expect(new Set(orders.map((order) => `${order.toSorted()}`))).toEqual(new Set([`${sizes}`]));
      expect([complete, new Set(orders.map(String)).size]).toEqual(all <= 120 ? [true, all] : [false, 24]);
    }),
  );
});

test('a gadget that is right only on ascending sizes is refuted, and multisets are counted', () => {
  const reduction = builtInReduction('dael', { set: ['N=m*B*(x(3*m)-x(1))+1'] });
  const result = sweep(reduction, { m: span(2), bound: span(13) });
  expect(result).toMatchObject({ instances: 2, yes: 1, no: 1 });
  expect(result.counterexample.instance.sizes).toEqual([4, 4, 4, 4, 6, 4]);
  expect(verify(reduction, result.counterexample.instance).mismatch.kind).toBe('no-became-yes');
});

test('an assumption on the order keeps the orders that meet it', () => {
  const threshold = 'B + maxof(k, 1, n, x(k)) - x(1)';
  const range = { n: span(1, 3), maxSize: 3 };
  expect(sweep(gadget({ threshold }), range).mismatches).toBeGreaterThan(0);
  const more = 'assume: [{for: k = 2..n, claim: x(k-1) >= x(k)}]';
  expect(sweep(gadget({ threshold, more }), range)).toMatchObject({
    instances: 19,
    skipped: 0,
    mismatches: 0,
  });
});

test('a failure in another order is shrunk', () => {
  const reduction = gadget({ threshold: 'B - min(1, floor(x(1)/x(n)/20))' });
  const plan = { n: span(6), maxSize: 500, random: { count: 12, seed: 1 } };
  const { counterexample, shrunkFrom } = sweep(reduction, plan);
  expect(verify(reduction, counterexample.instance).verdict).toBe('mismatch');
  expect(counterexample.instance.sizes.length).toBeLessThan(shrunkFrom.sizes.length);
});

test('the result says which orders were tried, and no more', () => {
  const reduction = gadget({ threshold: 'B + 0*x(1)' });
  const result = sweep(reduction, { n: span(8), maxSize: 3, shard: { index: 1, of: 9 } });
  const { all, sampled } = result.orders;
  expect([all > 0, sampled > 0, all + sampled]).toEqual([true, true, result.instances]);
  expect(cleanVerdict(result, true)).toContain('in the orders tried');

  const stored = resultOf(reduction, { ...emptyTally(), instances: 5, yes: 5, all: 2 }, true);
  expect(stored.orders).toEqual({ matter: true, all: 2, sampled: 0, ascending: 3 });
  expect(ordersCovered(stored)[0]).toContain('2 in every order, 3 in ascending order only');
  expect(cleanVerdict(stored, true)).not.toContain('every instance');
});
