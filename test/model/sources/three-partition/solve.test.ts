import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createInstance, partitionFault } from '../../../../src/model/sources/three-partition/instance.js';
import { generateInstance } from '../../../../src/model/sources/three-partition/generate.js';
import { TripleWalk } from '../../../../src/model/sources/three-partition/local-search.js';
import { solvePartition } from '../../../../src/model/sources/three-partition/solve.js';
import { runs } from '../../../support/problems.js';

function splits([first, ...rest], bound) {
  if (first === undefined) return true;
  return rest.some((a, i) =>
    rest.some(
      (b, j) =>
        i < j &&
        first + a + b === bound &&
        splits(
          rest.filter((_, k) => k !== i && k !== j),
          bound,
        ),
    ),
  );
}

/** Any positive sizes whose sum is a multiple of m. */
const looseSizes = fc
  .array(fc.array(fc.integer({ min: 1, max: 14 }), { minLength: 3, maxLength: 3 }), {
    minLength: 1,
    maxLength: 5,
  })
  .map((triples) => {
    const sizes = triples.flat();
    sizes[0] += triples.length - (sizes.reduce((a, b) => a + b) % triples.length);
    return sizes;
  });

test('the solver on shifted sizes matches plain search on the given ones', () => {
  const answers = { yes: 0, no: 0 };
  fc.assert(
    fc.property(looseSizes, (sizes) => {
      const instance = createInstance(sizes, { shift: true });
      const result = solvePartition(instance);
      answers[result.answer]++;
      expect(result.answer).toBe(splits(sizes, instance.bound - 3 * instance.shift) ? 'yes' : 'no');
      if (result.answer === 'yes') expect(partitionFault(instance, result.triples)).toBeUndefined();
    }),
    runs(600),
  );
  expect(Math.min(answers.yes, answers.no)).toBeGreaterThan(100);
});

test('the local search finds a partition exactly where plain search does', () => {
  const answers = { true: 0, false: 0 };
  fc.assert(
    fc.property(looseSizes, (sizes) => {
      const instance = createInstance(sizes, { shift: true });
      const possible = splits(instance.sizes, instance.bound);
      answers[possible]++;
      const triples = new TripleWalk(instance.sizes, instance.bound).run(possible ? 1_000_000 : 10_000);
      expect(triples !== undefined).toBe(possible);
      if (triples) expect(partitionFault(instance, triples)).toBeUndefined();
    }),
    runs(300),
  );
  expect(Math.min(answers.true, answers.false)).toBeGreaterThan(50);
});

test('a planted partition with thousands of different sizes is found, and the same one each time', () => {
  const { instance } = generateInstance({ m: 1000, bound: 20_000, answer: 'yes', seed: 3 });
  const result = solvePartition(instance);
  expect(partitionFault(instance, result.triples)).toBeUndefined();
  expect(solvePartition(instance)).toEqual(result);
});

test('the shift is the least that makes the sizes valid', () => {
  fc.assert(
    fc.property(looseSizes, (given) => {
      const { sizes, bound, shift } = createInstance(given, { shift: true });
      const valid = (less) =>
        sizes.every((size) => 4 * (size - less) > bound - 3 * less && 2 * (size - less) < bound - 3 * less);
      expect([valid(0), shift > 0 && valid(1)]).toEqual([true, false]);
    }),
  );
});

test.each([
  [[4, 4, 5, 5], {}, 'not a multiple of three'],
  [[4, 4, 4, 4, 4, 5], {}, 'sum to 25'],
  [[4, 4, 5], { bound: 14 }, 'm*B = 1*14 = 14'],
  [[4, '4.5', 5], {}, 'size number 2: a size must be a whole number'],
  [[4, 0, 5], {}, 'at least 1'],
  [[3, 4, 5], {}, /size 3 .* --shift/],
])('%j is refused', (sizes, options, cause) => expect(() => createInstance(sizes, options)).toThrow(cause));

test('wrong triples are named', () => {
  const instance = createInstance([4, 4, 4, 4, 5, 5]);
  expect(
    partitionFault(instance, [
      [0, 1, 2],
      [3, 4, 5],
    ]),
  ).toBe('4 + 4 + 4 = 12, not 13');
  expect(
    partitionFault(instance, [
      [0, 1, 4],
      [0, 1, 4],
    ]),
  ).toContain('exactly once');
});

test('a stopped search is undecided', () => {
  expect(solvePartition(createInstance([4, 4, 4, 4, 4, 6]), { timeLimit: 0 })).toEqual({
    answer: 'undecided',
    reason: 'time',
  });
});
