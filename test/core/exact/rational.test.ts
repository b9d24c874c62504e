import fc from 'fast-check';
import { expect, test } from 'vitest';
import { showExact } from '../../../src/core/exact/display.js';
import { exactRoot, gcd } from '../../../src/core/exact/integers.js';
import { enclosePower } from '../../../src/core/exact/power.js';
import { Rational, wholeNumber } from '../../../src/core/exact/rational.js';
import { q, runs } from '../../support/problems.js';

const pair = fc.tuple(
  fc.oneof(fc.bigInt(-20n, 20n), fc.bigInt()),
  fc.oneof(fc.bigInt(1n, 12n), fc.bigInt({ min: 1n })),
);

test('arithmetic matches cross-multiplication and stays in lowest terms', () => {
  fc.assert(
    fc.property(pair, pair, ([a, b], [c, d]) => {
      const [x, y] = [Rational.of(a, b), Rational.of(c, d)];
      const results = [
        [x.add(y), a * d + c * b, b * d],
        [x.sub(y), a * d - c * b, b * d],
        [x.mul(y), a * c, b * d],
      ];
      if (c !== 0n) results.push([x.div(y), a * d, b * c]);
      for (const [{ numerator, denominator }, top, bottom] of results) {
        expect(numerator * bottom).toBe(top * denominator);
        expect([gcd(numerator, denominator), denominator > 0n]).toEqual([1n, true]);
      }
      expect(x.compare(y)).toBe(Math.sign(Number(a * d - c * b)));
      expect(x.floor() * b <= a && a < (x.floor() + 1n) * b).toBe(true);
      expect(x.ceil() * b >= a && a > (x.ceil() - 1n) * b).toBe(true);
      expect(q(`${x}`).equals(x)).toBe(true);
    }),
    runs(500),
  );
});

test.each([
  ['0.1', '1/10'],
  ['-82/4', '-41/2'],
  ['1e-9', '1/1000000000'],
  ['.5E1', '5'],
  ['−3', '-3'],
  ['9007199254740993', '9007199254740993'],
])('%s is read as %s', (text, value) => expect(`${q(text)}`).toBe(value));

test.each(['', '.', '1/0', '1,5', '0x10', 'NaN', '1e99999', '1/-2', 0.1, 2 ** 53])(
  '%j is refused',
  (value) => {
    expect(() => q(value)).toThrow(expect.objectContaining({ name: 'InputError' }));
  },
);

test('operators throw rather than compare as floats', () => expect(() => q(1) < q(2)).toThrow(TypeError));

test('a whole number past the limit is refused in full, not rounded', () => {
  expect(() => wholeNumber('9007199254740993', 'a size', 1)).toThrow('9007199254740993');
});

test('a decimal says whether it is exact', () => {
  expect(['13', '41/2', '1/58'].map((text) => showExact(q(text)))).toEqual([
    '13',
    '41/2 = 20.5',
    '1/58 ≈ 0.0172413793103',
  ]);
});

test('whole roots are found, and only those', () => {
  fc.assert(
    fc.property(fc.bigInt(2n, 10n ** 30n), fc.bigInt(2n, 7n), (root, degree) => {
      expect([exactRoot(root ** degree, degree), exactRoot(root ** degree + 1n, degree)]).toEqual([
        root,
        undefined,
      ]);
    }),
  );
});

test('the bounds on a power enclose it, as exact powers confirm', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 1e6 }),
      fc.bigInt(-9n, 9n),
      fc.bigInt(2n, 11n),
      (base, top, bottom) => {
        const { low, high } = enclosePower(q(base), Rational.of(top, bottom));
        expect([
          low.pow(bottom).compare(q(base).pow(top)),
          high.pow(bottom).compare(q(base).pow(top)),
        ]).toEqual([-1, 1]);
        expect(high.sub(low).compare(low.mul(q('1e-38')))).toBe(-1);
      },
    ),
    runs(40),
  );
});
