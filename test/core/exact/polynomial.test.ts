import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closedSum, isWholeValued } from '../../../src/core/exact/discrete.js';
import { Polynomial } from '../../../src/core/exact/polynomial.js';
import { Rational } from '../../../src/core/exact/rational.js';
import { unlessTooLarge, Work } from '../../../src/core/exact/work.js';
import { Evaluator } from '../../../src/core/formula/evaluate.js';
import { parseFormula } from '../../../src/core/formula/parse.js';
import { localsOf } from '../../support/formulas.js';

const work = new Work(Infinity);
const [a, b] = ['a', 'b'].map((name) => Polynomial.variable(name));
const whole = fc.integer({ min: -6, max: 6 });
const polynomial = fc
  .array(fc.tuple(whole, fc.constantFrom(1n, 1n, 2n, 6n), fc.nat(3), fc.nat(3)), { maxLength: 5 })
  .map((terms) =>
    Polynomial.sum(
      terms.map(([top, bottom, j, k]) =>
        a
          .pow(j, work)
          .mul(b.pow(k, work), work)
          .scale(Rational.of(BigInt(top), bottom)),
      ),
    ),
  );
/** Through the printed text and the Evaluator, which share nothing with the arithmetic under test. */
const at = (p, x, y) => new Evaluator().evaluate(parseFormula(`${p}`), localsOf({ a: x, b: y }));

test('arithmetic and substitution agree with evaluation', () => {
  fc.assert(
    fc.property(polynomial, polynomial, whole, whole, (p, q, x, y) => {
      const [u, v] = [at(p, x, y), at(q, x, y)];
      expect(at(p.sub(q), x, y)).toEqual(u.sub(v));
      expect(at(p.mul(q, work), x, y)).toEqual(u.mul(v));
      expect(at(p.substitute(new Map(Object.entries({ a: q, b: a })), work), x, y)).toEqual(at(p, v, x));
      expect(p.add(q).equals(q.add(p))).toBe(true);
      expect(p.equals(q)).toBe(p.sub(q).isZero());
    }),
  );
});

test('division finds a factor, and only a factor', () => {
  fc.assert(
    fc.property(polynomial, polynomial, (p, q) => {
      fc.pre(!q.asConstant());
      expect(`${p.mul(q, work).divide(q, work)}`).toBe(`${p}`);
      expect(p.mul(q, work).plus(1n).divide(q, work)).toBeUndefined();
    }),
  );
});

test('a closed sum is the sum, down to no terms', () => {
  fc.assert(
    fc.property(polynomial, whole, fc.nat(7), (p, y, terms) => {
      let total = Rational.ZERO;
      for (let k = 0; k < terms; k++) total = total.add(at(p, y + k, y));
      expect(at(closedSum(p, 'a', b, b.plus(BigInt(terms - 1)), work), 0, y)).toEqual(total);
    }),
  );
});

test('whole-valued polynomials are told from the others', () => {
  expect(isWholeValued(a.mul(a.plus(1n), work).scale(Rational.of(1n, 2n)), work)).toBe(true);
  const grid = [0, 1, 2, 3];
  fc.assert(
    fc.property(polynomial, (p) => {
      expect(isWholeValued(p, work)).toBe(grid.every((x) => grid.every((y) => at(p, x, y).isInteger())));
    }),
  );
});

test('growth past a limit stops the work', () => {
  expect(unlessTooLarge(() => a.pow(201, work))).toBeUndefined();
  expect(unlessTooLarge(() => Polynomial.constant(10n ** 500n))).toBeUndefined();
  expect(unlessTooLarge(() => a.add(b).pow(50, new Work(1000)))).toBeUndefined();
  expect(a.add(b).pow(50, work).terms).toHaveLength(51);
});
