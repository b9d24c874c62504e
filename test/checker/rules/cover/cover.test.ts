import { expect, test } from 'vitest';
import { checkCover } from '../../../../proofs-check/checker/rules/cover/cover.js';
import { forgeTable, holds } from '../../forger.js';
import { canPack, holdsOn, noSpend, sum, upTo } from '../enumeration.js';

function check(sizes, bins, table) {
  const exact = bins.map((bin) => ({ ...bin, capacity: BigInt(bin.capacity) }));
  checkCover(sizes.map(BigInt), exact, table, noSpend);
}
const binsOf = (...capacities) => capacities.map((capacity) => ({ capacity }));

test.each([
  ['any number of items', false],
  ['a given number of items', true],
])('some table is accepted exactly where bins of %s cannot be packed', (_, counted) => {
  const draw = ({ between, pick, list, shuffled }) => {
    const groups = list(between(1, 3), () => list(between(1, 2), () => between(counted ? 0 : 1, 7)));
    const moved = groups.map(() => between(-1, 1));
    const bins = groups.map((group, b) => ({
      capacity: sum(group) + moved[b] - moved.at(b - 1) + pick(0, 0, 0, 1),
      itemCount: counted ? group.length : undefined,
    }));
    const sizes = groups.flat().sort((a, b) => a - b);
    return { sizes, bins, pivots: shuffled(upTo(0, new Set(sizes).size - 1)) };
  };
  holdsOn(150, draw, ({ sizes, bins, pivots }, saw) => {
    const offers = () => [{ modulus: 2 }, 'sums', ...pivots];
    const table = forgeTable(offers, (offered) => holds(check, sizes, bins, offered));
    const packs = canPack(sizes, bins);
    expect(table === undefined).toBe(packs);
    saw('a packing', packs);
    saw('none', !packs);
  });
});

test('the examples of docs/packing.md', () => {
  const [sizes, bins] = [[2, 4, 4, 5, 7, 8], binsOf(10, 10, 10)];
  check(sizes, bins, { '1,2,1,1,1,3': 4, '0,2,1,1,0,2': 'sums' });
  expect(() => check(sizes, bins, { '1,2,1,1,1,3': 4 })).toThrow('the state 0,2,1,1,0,2');
  expect(() => check(sizes, bins, { '1,2,1,1,1,3': 'sums' })).toThrow('can be filled');
  check([2, 4, 4, 8], binsOf(9, 9), { '1,2,1,2': { modulus: 2 } });
});

test('a key counts equal sizes and equal bins together', () => {
  expect(() => check([2, 2, 5], binsOf(4, 5, 4), {})).toThrow('the state 2,1,2,1');
  const bins = [1, 2].map((itemCount) => ({ capacity: 4, itemCount }));
  expect(() => check([1, 3, 4], bins, {})).toThrow('the state 1,1,1,1,1');
});

test('an entry must name a size that is left, or a modulus from 2 to 1,000', () => {
  // After 3 has filled its bin, only 1 + 1 remain.
  expect(() => check([1, 1, 3], binsOf(2, 3), { '2,1,1,1': 1, '2,0,1,0': 1 })).toThrow('used up');
  for (const entry of [2, -1, 0.5, '0', null, {}, { modulus: 1 }, { modulus: 1001 }])
    expect(holds(check, [1, 1, 3], binsOf(2, 3), { '2,1,1,1': entry })).toBe(false);
});

test('capacities are refused where doubles would round them', () => {
  const odd = 2n ** 53n + 1n;
  expect(() => check([odd], binsOf(odd), { '1,1': 'sums' })).toThrow('too large');
  check([2n ** 52n - 2n], binsOf(2n ** 51n, 2n ** 51n), { '1,2': 0 });
});

test('too little capacity, or a negative one, needs no table', () => {
  check([2, 3], binsOf(4), undefined);
  check([2, 3], binsOf(9, -1), undefined);
  expect(() => check([2, 3], binsOf(5, 0), undefined)).toThrow('a table of states');
});
