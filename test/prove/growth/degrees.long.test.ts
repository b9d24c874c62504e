import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { abs, max } from '../../../src/core/exact/integers.js';
import { Rational } from '../../../src/core/exact/rational.js';
import { Evaluator } from '../../../src/core/formula/evaluate.js';
import { parseFormula } from '../../../src/core/formula/parse.js';
import { evaluatorFor } from '../../../src/model/gadget/evaluator.js';
import { growth } from '../../../src/prove/growth/growth.js';
import { createInstance } from '../../../src/model/sources/index.js';
import { overSizes } from '../inequalities/formulas.js';
import { anyFormula, localsOf } from '../../support/formulas.js';
import { runs } from '../../support/problems.js';
import { file, oneFamily } from './files.js';

test('values and denominators stay within the degrees, far beyond any constant factor', () => {
  let compared = 0;
  const [small, large] = [7n, 10n ** 30n + 3n];
  fc.assert(
    fc.property(anyFormula(), (due) => {
      const { largest, scale } = growth(oneFamily({ due }));
      for (const [m, size] of [
        [large, small],
        [small, large],
        [large, large],
        [large, large ** 2n],
      ]) {
        const evaluator = new Evaluator().extend({
          m: () => Rational.of(m),
          B: () => Rational.of(3n * size),
          x: () => Rational.of(size),
        });
        const bound = (degrees) => 10n ** 15n * m ** BigInt(degrees.m) * size ** BigInt(degrees.B);
        for (const i of largest ? [1n, m / 2n, m] : []) {
          try {
            const value = evaluator.evaluate(parseFormula(due), localsOf({ i }));
            expect(abs(value.floor())).toBeLessThan(bound(largest));
            if (scale) expect(value.denominator).toBeLessThan(bound(scale));
            compared++;
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
        }
      }
    }),
    runs(60),
  );
  expect(compared).toBeGreaterThan(400);
});

test.each(['partition', 'subset-sum'])('from %s, no value or denominator exceeds its degrees', (source) => {
  const large = 10n ** 13n + 1n;
  const instances = [[large], [1n, 1n, 2n], [large, 1n, large - 6n], [3n, large, 2n, 2n]].flatMap((sizes) =>
    (source === 'partition' ? [undefined] : [1n, large]).map((bound) =>
      createInstance(sizes, { source, bound }),
    ),
  );
  let compared = 0;
  fc.assert(
    fc.property(overSizes(['n', 'B', 'x(1)', 'x(n)', 'B']), (due) => {
      const reduction = file(source, { p: 1, due });
      const { largest, scale } = growth(reduction);
      for (const instance of largest ? instances : []) {
        const top = [...instance.sizes, Math.ceil(instance.bound)].map(BigInt).reduce(max);
        const bound = ({ m, B }) => 10n ** 6n * BigInt(instance.sizes.length) ** BigInt(m) * top ** BigInt(B);
        try {
          const value = evaluatorFor(reduction, instance).evaluate(parseFormula(due));
          expect(abs(value.floor())).toBeLessThan(bound(largest));
          if (scale) expect(value.denominator).toBeLessThan(bound(scale));
          compared++;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
    }),
    runs(50),
  );
  expect(compared).toBeGreaterThan(80);
});
