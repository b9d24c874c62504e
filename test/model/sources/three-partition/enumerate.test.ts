import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compareInstances,
  countRange,
  enumerateInstances,
  enumerateRange,
} from '../../../../src/model/sources/three-partition/enumerate.js';
import { solvePartition } from '../../../../src/model/sources/three-partition/solve.js';
import { span } from '../../../support/instances.js';

/** Every ascending list, straight from the definition. */
function plain(m, bound, sizes = []) {
  const left = m * bound - sizes.reduce((a, b) => a + b, 0);
  if (sizes.length === 3 * m) return left === 0 ? [sizes] : [];
  return Array.from({ length: bound }, (_, size) => size)
    .filter((size) => 4 * size > bound && 2 * size < bound && size >= (sizes.at(-1) ?? 0))
    .flatMap((size) => plain(m, bound, [...sizes, size]));
}

test.each([
  [1, 30, 73, 0],
  [2, 30, 266, 81],
  [3, 30, 739, 324],
  [4, 30, 1762, 918],
  [3, 60, 62_593, 42_503],
])('m = %i and B up to %i: %i instances, of which %i are NO', (m, most, count, no) => {
  const answers = Array.from(
    enumerateRange(span(m), span(1, most)),
    (instance) => solvePartition(instance).answer,
  );
  expect([answers.length, answers.filter((answer) => answer === 'no').length]).toEqual([count, no]);
  expect(countRange(span(m), span(1, most))).toBe(count);
});

test('it lists and counts what the definition gives, in order', () => {
  for (let m = 1; m <= 3; m++) {
    for (let bound = 1; bound <= 26; bound++) {
      const expected = plain(m, bound);
      expect([...enumerateInstances(m, bound)].map(({ sizes }) => sizes)).toEqual(expected);
      expect(countRange(span(m), span(bound))).toBe(expected.length);
    }
  }
});

test('it goes on from any instance, and compareInstances is its order', () => {
  const all = [...enumerateRange(span(1, 3), span(5, 21))];
  const index = fc.nat(all.length - 1);
  fc.assert(
    fc.property(index, index, (a, b) => {
      expect([...enumerateRange(span(1, 3), span(5, 21), all[a])]).toEqual(all.slice(a));
      expect(Math.sign(compareInstances(all[a], all[b]))).toBe(Math.sign(a - b));
    }),
  );
});

test('a huge range gives its first instance, and no count, without being walked', () => {
  const huge = [span(1, 10_000), span(1e9, 1e11)];
  expect(enumerateRange(...huge).next().value.sizes).toEqual([250_000_001, 250_000_001, 499_999_998]);
  expect(countRange(...huge)).toBeUndefined();
  expect(countRange(span(20), span(1000))).toBeUndefined();
});
