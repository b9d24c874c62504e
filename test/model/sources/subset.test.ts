import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/core/budget.js';
import { Random } from '../../../src/core/random.js';
import {
  createInstance,
  findSource,
  generateInstance,
  SOURCES,
  sourceOf,
} from '../../../src/model/sources/index.js';
import { sumOf } from '../../../src/model/sources/sizes.js';
import { byHalves } from '../../../src/model/sources/subset-sum/halves.js';
import { span } from '../../support/instances.js';

const NAMES = ['partition', 'subset-sum', 'subset-product'] as const;

/** What every subset makes, by listing them all. */
const made = (source, sizes) =>
  sizes.reduce(
    (all, size) => [
      ...all,
      ...all.map((v) => (source === 'subset-product' ? v * BigInt(size) : v + BigInt(size))),
    ],
    [source === 'subset-product' ? 1n : 0n],
  );
const plainAnswer = ({ source, sizes, bound }) =>
  made(source, sizes).some((value) => 2n * value === BigInt(2 * bound)) ? 'yes' : 'no';

function solved(instance) {
  const source = sourceOf(instance);
  const result = source.solve(instance);
  if (result.answer === 'yes') expect(source.witnessFault(instance, result.witness)).toBeUndefined();
  return result.answer;
}

/** Each instance of a range, by the definition. */
function plainRange(source, n, maxSize) {
  const least = source === 'subset-product' ? 2 : 1;
  const lists = (length, from) =>
    length === 0
      ? [[]]
      : Array.from({ length: Math.max(0, maxSize - from + 1) }, (_, k) =>
          lists(length - 1, from + k).map((rest) => [from + k, ...rest]),
        ).flat();
  return lists(n, least)
    .sort((a, b) => sumOf(a) - sumOf(b))
    .flatMap((sizes) => {
      const all = Number(made(source, sizes).at(-1));
      const between = Array.from({ length: all - 1 }, (_, k) => k + 1);
      const bounds = {
        partition: [all / 2],
        'subset-sum': between,
        'subset-product': between.filter((d) => d > 1 && all % d === 0),
      }[source];
      return bounds.map((bound) => ({ source, m: 0, bound, sizes, shift: 0 }));
    });
}

describe.each(NAMES)('%s', (name) => {
  const source = SOURCES[name];

  test('the solver agrees with a list of all subsets, at a value that is made and beside it', () => {
    const sizes = fc
      .constantFrom(4, 30, 300, 1e13)
      .chain((max) => fc.array(fc.integer({ min: 1, max }), { minLength: 1, maxLength: 11, size: 'max' }));
    const answers = { yes: 0, no: 0 };
    fc.assert(
      fc.property(sizes, fc.nat(), fc.constantFrom(0n, 0n, 1n, 2n), (given, pick, miss) => {
        const values = made(name, given).filter((value) => value < 5e14);
        const bound = values[pick % values.length] + miss || 1n;
        const balance = Math.abs(sumOf(given) - 2 * Number(bound)) || 2;
        const instance =
          name === 'partition'
            ? createInstance([...given, balance], { source: name })
            : createInstance(given, { source: name, bound });
        const answer = plainAnswer(instance);
        answers[answer]++;
        expect(solved(instance)).toBe(answer);
      }),
      { numRuns: 600 },
    );
    expect(Math.min(answers.yes, answers.no)).toBeGreaterThan(60);
  });

  test('a range is listed in order, counted, and taken up at any instance', () => {
    const range = { n: span(1, 4), maxSize: 5 };
    const all = [...source.enumerate(range)];
    expect(all).toEqual([1, 2, 3, 4].flatMap((n) => plainRange(name, n, 5)));
    expect(source.count(range)).toBe(all.length);
    expect(source.count({ n: span(3), maxSize: 4 })).toBe(plainRange(name, 3, 4).length);
    expect(all.slice(1).every((instance, k) => source.compare(all[k], instance) < 0)).toBe(true);
    for (let k = 0; k < all.length; k += 97)
      expect([...source.enumerate(range, all[k])]).toEqual(all.slice(k));
  });

  test('an instance is generated exactly where the range has one, and drawn from the range', () => {
    for (let n = 1; n <= 5; n++) {
      for (let maxSize = 1; maxSize <= 5; maxSize++) {
        const all = plainRange(name, n, maxSize);
        for (const answer of ['yes', 'no'] as const) {
          const keys = all
            .filter((one) => plainAnswer(one) === answer)
            .map((one) => `${one.sizes}:${one.bound}`);
          for (let seed = 0; seed < 4; seed++) {
            const result = generateInstance({ source: name, n, maxSize, answer, seed });
            expect(result.answer).toBe(keys.length > 0 ? 'yes' : 'no');
            if (result.answer !== 'yes') continue;
            expect(keys).toContain(`${result.instance.sizes.toSorted()}:${result.instance.bound}`);
            const drawn = source.draw({ n: span(n), maxSize }, answer, new Random(seed), {});
            expect(keys).toContain(`${drawn.sizes}:${drawn.bound}`);
          }
        }
      }
    }
  });

  test.each([
    [12, 40],
    [300, 1000],
    [32, 2e13],
  ])('%i sizes up to %i are generated and decided, and NO is not trivial', (n, maxSize) => {
    for (const answer of ['yes', 'no'] as const) {
      const { instance } = generateInstance({ source: name, n, maxSize, answer, seed: 1 });
      const { sizes, bound } = instance;
      expect(solved(instance)).toBe(answer);
      expect(sizes).toHaveLength(n);
      expect(Math.max(...sizes)).toBeLessThanOrEqual(maxSize);
      expect(Number.isInteger(bound) && bound >= Math.min(...sizes)).toBe(true);
    }
  });

  test('the neighbours of an instance are instances of a range', () => {
    for (const instance of [...source.enumerate({ n: span(3), maxSize: 6 })].filter((_, k) => k % 23 === 0)) {
      for (const { sizes, bound } of source.neighbours(instance, source.solve(instance).witness)) {
        expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
        const all = Number(made(name, sizes).at(-1));
        if (name === 'partition') expect(2 * bound).toBe(all);
        else expect(bound >= 1 && bound < all && (name === 'subset-sum' || all % bound === 0)).toBe(true);
      }
    }
  });
});

test.each([
  ['partition', 5, 5, 80, 171],
  ['partition', 5, 6, 139, 322],
  ['partition', 3, 4, 8, 26],
  ['subset-sum', 4, 5, 673, 462],
  ['subset-sum', 3, 4, 92, 84],
  ['subset-product', 4, 5, 347, 84],
])('%s with up to %i sizes up to %i has %i YES and %i NO instances', (name, n, maxSize, yes, no) => {
  const counts = { yes: 0, no: 0 };
  for (const instance of SOURCES[name].enumerate({ n: span(1, n), maxSize })) counts[solved(instance)]++;
  expect(counts).toEqual({ yes, no });
});

test('backtracking above two full halves agrees with a list of all subsets', () => {
  const values = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 5, maxLength: 9 });
  fc.assert(
    fc.property(values, fc.integer({ min: 1, max: 700 }), (sizes, target) => {
      const chosen = byHalves(sizes, target, new Budget(), 2);
      expect(chosen !== undefined).toBe(made('subset-sum', sizes).includes(BigInt(target)));
      if (chosen) expect(sumOf([...new Set(chosen)].map((k) => sizes[k]))).toBe(target);
    }),
    { numRuns: 400 },
  );
});

test('remainders refute only what no subset makes', () => {
  const sizes = [...Array.from({ length: 18 }, (_, k) => 7 * (k + 1)), 1, 3];
  const sums = new Set([0]);
  for (const size of sizes) for (const sum of [...sums]) sums.add(sum + size);
  for (let bound = 1; bound <= sumOf(sizes) + 1; bound += 3)
    expect(solved(createInstance(sizes, { source: 'subset-sum', bound }))).toBe(
      sums.has(bound) ? 'yes' : 'no',
    );
});

test('a wrong witness is named', () => {
  const instance = createInstance([2, 3, 4], { source: 'subset-product', bound: 8 });
  const fault = (witness) => sourceOf(instance).witnessFault(instance, witness);
  expect(fault([[0, 1], [2]])).toBe('2 * 3 = 6, not 8');
  expect(fault([[0, 0, 0], []])).toMatch(/exactly once/);
  expect(fault([[0, 2]])).toMatch(/exactly once/);
});

test.each([
  [{ source: 'partition', bound: 4 }, 'half the total, here 3.5, not 4'],
  [{ source: 'subset-sum' }, 'SUBSET SUM needs its target B'],
  [{ source: 'subset-product', bound: '1000000000000001' }, 'past the limit'],
  [{ source: 'partition', shift: true }, '--shift is for 3-PARTITION'],
  [{ source: 'partiton' }, 'Did you mean "partition"?'],
])('%o is refused', (options, message) => {
  expect(() => createInstance([3, 4], options)).toThrow(message);
});

test('a source is found in the usual spellings', () => {
  const found = [
    'ThreePartition',
    '3Partition',
    '3-PARTITION',
    'Partition',
    'SubsetSum',
    'subset product',
    'Knapsack',
  ];
  expect(found.map((text) => findSource(text)?.name)).toEqual([
    ...Array(3).fill('3-partition'),
    ...NAMES,
    undefined,
  ]);
});

test('one size that breaks a common factor is found among a thousand large ones', () => {
  const sizes = [...Array.from({ length: 999 }, (_, k) => 3 * (1 + ((k * k * 7919) % 333_331))), 999_998];
  for (const bound of [240_000_000, 240_000_002])
    expect(solved(createInstance(sizes, { source: 'subset-sum', bound }))).toBe('yes');
});
