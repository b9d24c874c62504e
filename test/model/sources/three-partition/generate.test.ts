import fc from 'fast-check';
import { expect, test } from 'vitest';
import { enumerateInstances } from '../../../../src/model/sources/three-partition/enumerate.js';
import { generateInstance } from '../../../../src/model/sources/three-partition/generate.js';
import { solvePartition } from '../../../../src/model/sources/three-partition/solve.js';

/** How many triples of sum B can be taken out of the sizes at most, by trying everything. */
function mostTriples([first, ...rest], bound) {
  if (rest.length < 2) return 0;
  let best = 0;
  rest.forEach((second, a) => {
    const b = rest.indexOf(bound - first - second, a + 1);
    if (b >= 0 && rest.indexOf(second) === a)
      best = Math.max(best, 1 + mostTriples(rest.toSpliced(b, 1).toSpliced(a, 1), bound));
  });
  return best >= Math.floor(rest.length / 3) ? best : Math.max(best, mostTriples(rest, bound));
}

test('an instance has the m, the B and the answer asked for, and a NO is a near miss', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 5 }),
      fc.integer({ min: 30, max: 300 }),
      fc.constantFrom('yes', 'no'),
      fc.nat(),
      (m, bound, answer, seed) => {
        const { instance } = generateInstance({ m, bound, answer, seed });
        expect(instance).toMatchObject({ m, bound, shift: 0, expected: answer });
        const triples = mostTriples(instance.sizes, bound);
        expect(triples).toBe(answer === 'yes' ? m : m - 2);
      },
    ),
  );
});

test('it says that none exists exactly where none does', () => {
  for (let m = 1; m <= 4; m++) {
    for (let bound = 1; bound <= 20; bound++) {
      const answers = [...enumerateInstances(m, bound)].map((instance) => solvePartition(instance).answer);
      for (const answer of ['yes', 'no']) {
        expect(generateInstance({ m, bound, answer }).answer, `${m} ${bound} ${answer}`).toBe(
          answers.includes(answer) ? 'yes' : 'no',
        );
      }
    }
  }
});

test('the seed alone picks the instance', () => {
  const sizes = (seed) => generateInstance({ m: 4, bound: 200, answer: 'no', seed }).instance.sizes.join();
  expect(sizes(7)).toBe(sizes(7));
  expect(new Set([0, 1, 2, 3, 2 ** 32, 2 ** 32 + 1].map(sizes)).size).toBe(6);
});

test('with many triples, a NO instance is one moved unit from a YES instance', () => {
  const { instance } = generateInstance({ m: 100, bound: 1000, answer: 'no', seed: 1 });
  const { sizes } = instance;
  expect(solvePartition(instance).answer).toBe('no');
  const distinct = [...new Set(sizes)].map((size) => sizes.indexOf(size));
  const repairs = (up, down) =>
    up !== down &&
    solvePartition({ ...instance, sizes: sizes.with(up, sizes[up] + 1).with(down, sizes[down] - 1) })
      .answer === 'yes';
  expect(distinct.some((up) => distinct.some((down) => repairs(up, down)))).toBe(true);
});

test('a limit gives undecided, not "none exists"', () => {
  expect(generateInstance({ m: 4, bound: 60, answer: 'no', timeLimit: 0 })).toEqual({
    answer: 'undecided',
    reason: 'time',
  });
});
