import fc from 'fast-check';
import { InputError } from '../../src/core/errors.js';
import { Rational } from '../../src/core/exact/rational.js';
import { Evaluator } from '../../src/core/formula/evaluate.js';
import { parseFormula } from '../../src/core/formula/parse.js';
import { generateInstance } from '../../src/model/sources/three-partition/generate.js';

/** Formulas in m, B, i and the sizes, with every trap: moving ends, divisors that can be 0, min, max and rounding. */
export function anyFormula(names = ['m', 'B', 'i', 'x(1)', 'x(3*i)'], depth = 3) {
  const leaf = fc.constantFrom(...names, ...names, '1', '2', '3', '5', '1/2');
  if (depth === 0) return leaf;
  const part = anyFormula(names, depth - 1);
  const l = `l${depth}`;
  const ends = fc.constantFrom(
    '1, m',
    '3, m',
    '2, 4',
    'B, m',
    '1, m - 1',
    '1, 3*m',
    ...(names.includes('i') ? ['1, i - 1', 'i, m'] : []),
  );
  return fc.oneof(
    { weight: 2, arbitrary: leaf },
    {
      weight: 7,
      arbitrary: fc
        .tuple(part, fc.constantFrom('+', '+', '-', '-', '*', '*', '/'), part)
        .map((all) => `(${all.join(' ')})`),
    },
    fc.tuple(part, fc.constantFrom('2', '2', '0', '-1')).map(([base, k]) => `(${base})^${k}`),
    fc.tuple(fc.constantFrom('min', 'max'), part, part).map(([name, a, b]) => `${name}(${a}, ${b})`),
    fc
      .tuple(part, fc.constantFrom('<', '<=', '=', '>=', '>'), part, part, part)
      .map(([a, is, b, c, d]) => `if(${a} ${is} ${b}, ${c}, ${d})`),
    fc
      .tuple(fc.constantFrom('floor', 'ceil'), part, fc.constantFrom(2, 3))
      .map(([name, a, k]) => `${name}((${a})/${k})`),
    {
      weight: 2,
      arbitrary: fc
        .tuple(ends, anyFormula([...names, l, l, `x(${l})`], depth - 1))
        .map(([span, term]) => `sum(${l}, ${span}, ${term})`),
    },
  );
}

/** Valid instances, each with a block index, dense near the corner where proofs go wrong. */
export const POINTS = [1, 2, 3, 4, 5, 9].flatMap((m) =>
  [3, 6, 7, 10, 13, 41].flatMap((bound) => {
    const { sizes } = generateInstance({ m, bound, answer: 'yes', seed: m + bound }).instance;
    return [...new Set([1, Math.ceil(m / 2), m])].map((i) => ({ m, bound, sizes, i }));
  }),
);

export function evaluatorAt({ m, bound, sizes }, definitions = new Map()) {
  return new Evaluator(definitions).extend({
    m: () => Rational.from(m),
    B: () => Rational.from(bound),
    x: ([j]) => {
      const size = j.isInteger() && sizes[Number(j.numerator) - 1];
      if (!size) throw new InputError(`there is no x(${j})`);
      return Rational.from(size);
    },
  });
}

export const localsOf = (values) =>
  new Map(Object.entries(values).map(([name, value]) => [name, Rational.from(value)]));

export const valueAt = (text, point, definitions) =>
  evaluatorAt(point, definitions).evaluate(parseFormula(`${text}`), localsOf({ i: point.i ?? 1 }));
