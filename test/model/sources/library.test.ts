import { expect, test } from 'vitest';
import { createInstance } from '../../../src/model/sources/index.js';
import { enumerateInstances, solvePartition } from '../../../src/model/sources/library.js';

test('instances are listed by m and B, or by the range of any source', () => {
  expect([...enumerateInstances(1, 15)].map(({ sizes }) => sizes.join(''))).toEqual(['447', '456', '555']);
  const range = { source: 'subset-product', n: { from: 1, to: 1 }, maxSize: 6 };
  expect([...enumerateInstances(range)].map(({ sizes, bound }) => `${sizes}:${bound}`)).toEqual([
    '4:2',
    '6:2',
    '6:3',
  ]);
});

test('an instance is solved as what it is', () => {
  expect(solvePartition(createInstance([4, 4, 5])).triples).toHaveLength(1);
  const instance = createInstance([4, 4, 5], { source: 'subset-sum', bound: 8 });
  expect(solvePartition(instance)).toEqual({ answer: 'yes', witness: [[0, 1], [2]], triples: [] });
});
