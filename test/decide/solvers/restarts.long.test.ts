import { expect, test } from 'vitest';
import { Budget } from '../../../src/core/budget.js';
import { Random } from '../../../src/core/random.js';
import { createInstance, partitionFault } from '../../../src/model/sources/three-partition/instance.js';
import { solvePartition } from '../../../src/model/sources/three-partition/solve.js';
import { exactCover } from '../../../src/decide/solvers/bins/cover/search.js';
import { advance } from '../../../src/decide/solvers/work.js';

const [M, BOUND] = [25, 3225];

/** Triples so spread out that some searches meet enough dead ends to start again, which small instances never do. */
const planted = Array.from({ length: 30 }, (_, seed) => {
  const random = new Random(seed);
  const triple = () => {
    const [a, b] = [random.between(1000, 1150), random.between(1000, 1150)];
    return [a, b, BOUND - a - b];
  };
  return Array.from({ length: M }, triple)
    .flat()
    .sort((a, b) => a - b);
});

test('dead ends and restarts lose no partition', () => {
  for (const sizes of planted) {
    const instance = createInstance(sizes);
    const result = solvePartition(instance);
    expect(result.answer).toBe('yes');
    expect(partitionFault(instance, result.triples)).toBeUndefined();
  }
});

test('nor any cover, and a search that runs out of patience does not say that there is none', () => {
  const bins = Array(M).fill({ size: 3, load: BigInt(BOUND) });
  const found = (patience) =>
    new Set(
      planted.map(
        (sizes) => advance(exactCover(sizes.map(BigInt), bins, patience), new Budget()).value?.found,
      ),
    );
  expect(found(Infinity)).toEqual(new Set([true]));
  expect(found(1)).toEqual(new Set([true, undefined]));
});
