import { expect, test } from 'vitest';
import { abs, max } from '../../../src/core/exact/integers.js';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { growth } from '../../../src/prove/growth/growth.js';
import { scaled } from '../../../src/model/scheduling/validate.js';
import { createInstance } from '../../../src/model/sources/three-partition/instance.js';
import { oneFamily } from './files.js';

const O = (m, B) => ({ m, B });
const under = (...set) => growth(builtInReduction('dael', { set }));
const AGING = { jobs: O(2, 1), due: O(6, 3), largest: O(6, 3), scale: O(2, 1), scaled: O(8, 4) };
const LEARNING = { jobs: O(2, 1), due: O(9, 6), largest: O(9, 6), scale: O(0, 0), scaled: O(9, 6) };

test.each([
  ...['dael', 'dael-cmax', 'dael-late'].map((name) => [name, AGING]),
  ...['dlel', 'dlel-cmax', 'dlel-late'].map((name) => [name, LEARNING]),
  ['garey-johnson', { jobs: O(1, 0), due: O(1, 1), largest: O(1, 1), scale: O(0, 0), scaled: O(1, 1) }],
])('%s has the degrees that its built jobs show', (name, degrees) => {
  const reduction = builtInReduction(name);
  expect(growth(reduction)).toMatchObject({ pseudopolynomial: true, ...degrees });
  const measure = (m, size) => {
    const { jobs } = buildGadget(reduction, createInstance(Array(3 * m).fill(size)));
    const { low } = scaled(jobs);
    const numbers = low.jobs.flatMap(({ base, slope, release, due = 0n }) =>
      [base, slope, release, due].map(abs),
    );
    return { jobs: low.n, scaled: Number(numbers.reduce(max)) };
  };
  // Multiplying by 7 and 11 keeps the residues that decide which constant factors cancel.
  const [first, ...larger] = [measure(60, 60), measure(7 * 60, 60), measure(60, 11 * 60)];
  for (const key of ['jobs', 'scaled']) {
    const slopes = [7, 11].map((factor, k) =>
      Math.round(Math.log(larger[k][key] / first[key]) / Math.log(factor)),
    );
    expect(O(...slopes), key).toEqual(degrees[key]);
  }
});

test.each(['M=(2*m*B)^m', 'M=2^B', 'N=2^m', 'M=sum(l, 1, m, 2^l)', 'V(i)=2^i', 'aE=2^(-m)', 'aE=(1/2)^B'])(
  '%s is not pseudo-polynomial',
  (set) => expect(under(set)).toMatchObject({ pseudopolynomial: false, scaled: null }),
);

test('an exponential constant is found through the differences of dlel, and in its mirror', () => {
  for (const name of ['dlel', 'dlel-cmax'])
    expect(growth(builtInReduction(name, { set: ['M=(2*m*B)^m'] })).pseudopolynomial).toBe(false);
});

test.each([
  ['V(i)=1/i', 'common denominator'],
  ['M=sum(l, 1, m, 1/l)', 'common denominator'],
  ['M=m^(1/2)', 'irrational'],
  // These three are polynomial after all, so false would be as wrong as an unfounded true.
  ['M=2^(m + 1) - 2*2^m + B', 'not constant'],
  ['M=min(2^m, B)', 'not constant'],
  ['M=1^m', 'not constant'],
])('%s is left undecided: %s', (set, cause) => {
  expect(under(set)).toMatchObject({
    pseudopolynomial: null,
    scaled: null,
    reason: expect.stringContaining(cause),
  });
});

test.each([
  [{ due: '1/x(i)' }, { pseudopolynomial: null }],
  [{ p: '1/v' }, { pseudopolynomial: null }],
  [{ p: '2^v' }, { pseudopolynomial: expect.toBeOneOf([false, null]) }],
  [{ due: '2^x(i)' }, { pseudopolynomial: false }],
  [{ for: 'i = 1..2^m' }, { pseudopolynomial: false, jobs: null }],
  [{ count: '0', due: '2^m' }, { pseudopolynomial: null }],
  [{ due: '1/x(1)' }, { pseudopolynomial: true, scale: O(0, 1) }],
  [{ due: 'm*B/(m + B)' }, { due: expect.toBeOneOf([O(1, 0), O(0, 1)]), scale: O(1, 1) }],
  [{ due: '(m + 1)^3 - m^3' }, { due: O(2, 0) }],
  [{ count: 'i*x(i)' }, { jobs: O(2, 1) }],
  [{ due: 'sum(l, 1, i, floor(B/l))' }, { pseudopolynomial: true, due: O(1, 1) }],
  [
    { p: 'v^2', release: 'm^5' },
    { due: O(0, 0), largest: O(5, 0) },
  ],
])('jobs with %j give %j', (keys, expected) => expect(growth(oneFamily(keys))).toMatchObject(expected));

test('a constant that no job uses does not count, and under Cmax the threshold is the due date', () => {
  expect(growth(oneFamily({}, 'objective: cmax\nthreshold: m*B\nlet: { K: 2^m }'))).toMatchObject({
    pseudopolynomial: true,
    due: O(1, 1),
  });
});
