import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { Random } from '../../../src/core/random.js';
import { parseEach, parseInstances } from '../../../src/formats/instances.js';

const column = (values) => `${values.join('\n')}\n`;
const read = (text, options = {}) => parseInstances(text, { file: 'f', ...options });

describe.each([
  ['partition', 'Partition', 12],
  ['subset-sum', 'SubsetSum', 11],
  ['subset-product', 'SubsetProduct', 28],
])('an instance of %s', (source, type, bound) => {
  const sizes = [7, 7, 4, 4, 2];
  const expected = [{ source, m: 0, bound, sizes, shift: 0 }];

  test.each([
    '7,7,4,4,2',
    '7 7 4\n4 2',
    column(sizes),
    '5\n7 7 4 4 2',
    column(['id,size', ...sizes.map((x, k) => `${k},${x}`)]),
  ])('is read from %j and --bound', (text) => expect(read(text, { source, bound })).toEqual(expected));

  test.each([
    `S = {7, 7, 4, 4, 2}, B = ${bound}`,
    `Exercise 3\nn = 5\ntarget: ${bound}\n${column(sizes)}`,
    column(['size;B', ...sizes.map((size) => `${size};${bound}`)]),
    column([5, bound, ...sizes]),
    `5 ${bound}\n7 7 4 4 2`,
    column([3, bound, '7 2', '4 2', '2 1']),
    JSON.stringify({ sizes, bound }),
  ])('is read from %j', (text) => expect(read(text, { source })).toEqual(expected));

  test('is read from an OR-Library file', () => {
    expect(read(column([1, 'u5', `${bound} 5 2`, ...sizes]), { source })).toEqual([
      { ...expected[0], name: 'u5' },
    ]);
  });

  test.each([
    `Source: ${source.toUpperCase()}\nB = ${bound}\n7 7 4 4 2`,
    JSON.stringify({ source, sizes, bound }),
    JSON.stringify({ type, variant: {}, data: { sizes: sizes.map(String), target: `${bound}` } }),
    JSON.stringify({ type: type.toLowerCase(), data: { values: sizes, target: bound } }),
  ])('names its source in %j', (text) => {
    expect([read(text), read(text, { source })]).toEqual([expected, expected]);
    expect(() => read(text, { source: '3-partition' })).toThrow(
      /an instance of .*, but the reduction starts from 3-PARTITION/,
    );
  });
});

test.each(['3 4 2, B = 4.5', 'B = 9/2\n3 4 2', '{"sizes": [3, 4, 2], "bound": 4.5}', '3 4 2'])(
  'the B of %j is a half',
  (text) => expect(read(text, { source: 'partition' })).toMatchObject([{ bound: 4.5, sizes: [3, 4, 2] }]),
);

test.each([
  ['partition', '4a\n4\n5', /line 1: "4a" is not a size/],
  ['partition', 'item\n1\n2\n3', /only counts the rows/],
  ['partition', 'size,colour,owner\n1,2,3', /"colour".*"owner"/],
  ['partition', 'm = 1\n4 4 5', /PARTITION has no m/],
  ['partition', 'n = 1\n4 4 5', /n = 1, but the number of sizes is 3/],
  ['partition', '[[1,2,3],[4,5,6]]', /more than one list/],
  ['partition', '6\n3 1 1 2', /6 sizes are announced, but there are 4/],
  ['partition', column([3, 20, 4, 5, 6]), /--layout list for .*--layout bpplib for/],
  ['subset-sum', '3 4 5', /needs its target B/],
  ['subset-sum', 'B = 4.5\n3 4 2', /must be a whole number/],
  ['subset-product', column([2, 6, 1.5, 4]), /another unit changes the answer/],
  ['subset-sum', '{"sizes": [3], "bound": 3, "target": 4}', /not both/],
])('as %s, %j is refused', (source, text, cause) => expect(() => read(text, { source })).toThrow(cause));

test('an instance that cannot be read is named, and the others are kept', () => {
  const entries = parseEach('[{"sizes": [4, 4, 5]}, {"name": "b", "sizes": [4, "x"]}, {"sizes": [5, 5, 5]}]');
  expect(entries).toMatchObject([{ bound: 13 }, expect.any(InputError), { bound: 15 }]);
  expect(entries[1].message).toContain('instance 2 ("b"): size number 2');
});

describe('a file that announces more than it holds', () => {
  const random = new Random(1);
  const drawn = (count, least, most) => Array.from({ length: count }, () => random.between(least, most));
  const descending = (...shape) => drawn(...shape).sort((a, b) => b - a);
  const stock = (sizes) =>
    [...new Set(sizes)].map((size) => `${size}\t${sizes.filter((x) => x === size).length}`);
  const SAMPLES = [
    [1000, descending(60, 251, 499)],
    [1000, drawn(60, 251, 499)],
    [150, descending(120, 20, 99)],
    [150, descending(250, 20, 99)],
    [100, descending(50, 1, 95)],
    [100000, descending(200, 20000, 35000)],
    [100, [41, 41, 31, 31, 28, 28]],
  ];
  const LAYOUTS = {
    BPPLIB: (capacity, sizes) => [sizes.length, capacity, ...sizes],
    'cutting stock': (capacity, sizes) => [stock(sizes).length, capacity, ...stock(sizes)],
    'OR-Library': (capacity, sizes) => [1, ' u_00', ` ${capacity} ${sizes.length} 5`, ...sizes],
    'one instance of OR-Library': (capacity, sizes) => [' u_00', ` ${capacity} ${sizes.length} 5`, ...sizes],
  };

  test.each(Object.keys(LAYOUTS))(
    'is refused wherever a file of %s is cut after its first size',
    (layout) => {
      const misread = [];
      for (const [capacity, sizes] of SAMPLES) {
        const lines = LAYOUTS[layout](capacity, sizes);
        const text = lines.join('\r\n');
        const first = lines.slice(0, layout === 'OR-Library' ? 4 : 3).join('\r\n').length;
        for (let end = first; end < text.lastIndexOf('\n'); end += end < 100 ? 1 : 101) {
          for (const options of [{ shift: true }, { source: 'subset-sum' }]) {
            const cut = text.slice(0, end);
            try {
              const [{ source, shift }] = read(cut, options);
              // Such as 120, 150, 99: nothing tells these from an instance, which they are without any shift.
              if (source || shift > 0) misread.push([cut, source]);
            } catch (error) {
              if (!/announced/.test(error.message)) misread.push([cut, error.message]);
            }
          }
        }
      }
      expect(misread.slice(0, 5)).toEqual([]);
    },
  );

  test('says so', () => {
    expect(() => read('5\n100\n40 2\n31 2\n', { shift: true })).toThrow(
      /cutting-stock.*5 lines are announced, but there are 2, so the file seems cut short/,
    );
    expect(() => read(column([20, 500, 61, 47, 33, 52]), { source: 'partition' })).toThrow(
      '20 sizes are announced',
    );
    expect(() => read(column([9, 30, 7, 8]), { source: 'subset-sum', bound: 30 })).toThrow(
      '9 sizes are announced',
    );
  });

  test.each([
    [[49, 45, 40, 30, 30, 30, 27, 25, 23, 22, 20, 19]],
    [[20, 49, 23, 25, 30, 45, 27, 30, 30, 40, 22, 19]],
    [[60, 50, 40, 30, 20, 10]],
    [[9, 8, 7, 6, 5, 4, 3, 2, 1]],
    [[7, 9, 2]],
  ])('is not seen in the column %j', (sizes) => {
    for (const options of [{ shift: true }, { source: 'partition' }, { source: 'subset-sum', bound: 99 }]) {
      const [instance] = read(column(sizes), options);
      expect(instance.sizes.map((size) => size - instance.shift)).toEqual(sizes);
    }
  });
});
