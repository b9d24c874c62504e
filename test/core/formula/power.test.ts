import fc from 'fast-check';
import { expect, test } from 'vitest';
import { enclosePower, enclosePowerInDecimal, rationalPower } from '../../../src/core/exact/power.js';
import { Rational } from '../../../src/core/exact/rational.js';
import { createJobs } from '../../../src/formats/job-file.js';
import { evaluateSchedule } from '../../../src/model/scheduling/schedule.js';

test('the fast bounds on a power are those that stored certificates rest on, digit for digit', () => {
  const whole = fc.oneof(fc.bigInt(1n, 300_000n), fc.bigInt(1n, 10n ** 60n));
  const base = fc.tuple(whole, fc.oneof(fc.constant(1n), whole)).map(([a, b]) => Rational.of(a, b));
  const exponent = fc
    .tuple(fc.bigInt(-20n, 20n), fc.bigInt(1n, 999n))
    .map(([a, b]) => Rational.of(1000n * a + b, 1000n));
  fc.assert(
    fc.property(base, exponent, (x, y) => {
      fc.pre(!rationalPower(x, y));
      expect(enclosePower(x, y)).toEqual(enclosePowerInDecimal(x, y));
    }),
    { numRuns: 150 },
  );
});

test.each([
  ['1e-60', 'just above a power of ten'],
  ['-1e-60', 'just below one'],
  ['2e-45', 'where the widening lands on one'],
  ['-2e-45', 'from below'],
])('and for the square root of 1 + %s, %s', (offset) => {
  const [x, y] = [Rational.ONE.add(Rational.from(offset)), Rational.from('1/2')];
  expect(enclosePower(x, y)).toEqual(enclosePowerInDecimal(x, y));
});

test('a learning curve is tabulated in 10,000 positions', () => {
  const jobs = createJobs({ jobs: [{ id: 'a', p: 'v^-0.322', count: 10_000, due: 1 }] });
  const { cmax } = evaluateSchedule(jobs, [{ id: 'a', count: 10_000 }]);
  const inDoubles = Array.from({ length: 10_000 }, (_, k) => (k + 1) ** -0.322).reduce((a, b) => a + b);
  expect(Number(cmax.numerator) / Number(cmax.denominator)).toBeCloseTo(inDoubles, 8);
});
