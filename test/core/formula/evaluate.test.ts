import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { atLeast, atMost } from '../../../src/core/exact/interval.js';
import { driftOf } from '../../../src/core/formula/drift.js';
import { Encloser } from '../../../src/core/formula/enclose.js';
import { Evaluator } from '../../../src/core/formula/evaluate.js';
import { checkNames } from '../../../src/core/formula/names.js';
import { parseFormula } from '../../../src/core/formula/parse.js';
import { printFormula } from '../../../src/core/formula/print.js';
import { specialise } from '../../../src/core/formula/specialise.js';
import { q, runs } from '../../support/problems.js';

function value(text) {
  const expr = parseFormula(text);
  checkNames(expr, new Map());
  return `${new Evaluator().evaluate(expr)}`;
}

test.each([
  ['1 + 2*3 - 4/8', '13/2'],
  ['-2^2', '-4'],
  ['2^3^2', '512'],
  ['2^-1', '1/2'],
  ['8 - 3 - 2', '3'],
  ['3/4*8', '6'],
  ['(9/4)^(1/2)', '3/2'],
  ['0.1 + 0.2', '3/10'],
  ['floor(-7/2) + ceil(7/2) + min(3, 1, 2) * max(4, 5)', '5'],
  ['sum(l, 5, 1, l)', '0'],
  ['mod(7, 3) + 10*mod(-7, 3)', '21'],
  ['mod(7/2, -2)', '-1/2'],
  ['prod(l, 1, 5, l) + prod(l, 5, 1, 0)', '121'],
  ['maxof(l, 1, 9, mod(l, 4)) - minof(l, -2, 2, l^2 - 5)', '8'],
  ['sum(l, 1, 10^12, l)', '500000000000500000000000'],
  ['sum(i, 1, 4, sum(l, 3, i, 1))', '3'],
])('%s is %s', (text, expected) => expect(value(text)).toBe(expected));

test.each([
  ['2 +', 'column 4: expected a number'],
  ['2 m', 'column 3: unexpected "m"; write * to multiply'],
  ['(1', 'expected ")"'],
  ['1 + 1/(2 - 2)', 'column 6: division by zero'],
  ['flor(1)', 'Did you mean "floor"?'],
  ['floor(1, 2)', 'takes 1 argument, not 2'],
  ['sum(1, 2, 3)', 'sum(variable, from, to, term)'],
  ['sum(l, 1, 5/2, l)', 'whole ends'],
  ['mod(1, 0)', 'division by zero'],
  ['minof(l, 2, 1, l)', 'is empty'],
  ['prod(l, 1, 10^5, l)', 'digits'],
  ['2^(1/2)', 'irrational'],
  ['9^9^9^9', 'exponent is past the limit'],
  ['(10^1000)^1000', 'digits'],
  ['sum(l, 1, 10^12, floor(l/2))', 'no closed form'],
  ['('.repeat(4000) + '1' + ')'.repeat(4000), 'levels deep'],
  ['1' + '+1'.repeat(4000), 'levels deep'],
])('%.30s is refused: %s', (text, cause) => expect(() => value(text)).toThrow(cause));

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('v', 'v', '2', '3', '1/2', '0'),
    fc
      .tuple(tie('formula'), fc.constantFrom('+', '-', '*', '*', '/'), tie('formula'))
      .map((parts) => `(${parts.join(' ')})`),
    fc
      .tuple(tie('formula'), fc.constantFrom('0', '2', '3', '-1'))
      .map(([base, exponent]) => `(${base})^${exponent}`),
    fc
      .tuple(
        tie('formula'),
        fc.constantFrom('<', '<=', '=', '>=', '>'),
        tie('formula'),
        tie('formula'),
        tie('formula'),
      )
      .map(([a, is, b, c, d]) => `if(${a} ${is} ${b}, ${c}, ${d})`),
    tie('formula').map((inner) => `-${inner}`),
    fc
      .tuple(
        fc.constantFrom(
          'floor(',
          'min(4, ',
          'F(2, ',
          'sum(k, 1, 3, k*',
          'sum(k, 2, v, k + ',
          'mod(7, ',
          'mod(v^2, ',
          'prod(k, 1, 2, k - ',
          'maxof(k, -1, 1, k*',
          'minof(k, 1, v, k - ',
        ),
        tie('formula'),
      )
      .map((parts) => `${parts.join('')})`),
  ),
}));
const definitions = new Map([
  ['F', { name: 'F', parameters: ['k', 'v'], body: parseFormula('k*v^2 + sum(l, 1, 2, l*v)') }],
]);

function attempt(action) {
  try {
    return `${action()}`;
  } catch (error) {
    if (error instanceof InputError) return 'refused';
    throw error;
  }
}

test('a sum in closed form equals the sum term by term', () => {
  fc.assert(
    fc.property(formula, fc.integer({ min: -3, max: 3 }), fc.nat(14), (term, from, terms) => {
      const evaluator = new Evaluator(definitions);
      const each = () =>
        Array.from({ length: terms }, (_, k) =>
          evaluator.evaluate(parseFormula(term), new Map([['v', q(from + k)]])),
        );
      const whole = attempt(() =>
        evaluator.evaluate(parseFormula(`sum(v, ${from}, ${from + terms - 1}, ${term})`)),
      );
      expect(whole).toBe(attempt(() => each().reduce((a, b) => a.add(b), q(0))));
    }),
    runs(500),
  );
});

test('the drift of a formula holds its values and their difference quotients', () => {
  const within = (span, x) =>
    (!span.low || atMost({ high: span.low }, x)) && (!span.high || atLeast({ low: span.high }, x));
  fc.assert(
    fc.property(
      formula,
      fc.integer({ min: 1, max: 6 }),
      fc.integer({ min: 1, max: 3 }),
      (text, from, width) => {
        const at = (expr, v) => new Evaluator(definitions).evaluate(expr, new Map([['v', q(v)]]));
        const written = parseFormula(text);
        fc.pre([from, from + width].every((v) => attempt(() => at(written, v)) !== 'refused'));
        const expr = specialise(written, new Map([['v', parseFormula('v')]]), new Evaluator(definitions));
        const { value, slope } = driftOf(expr, 'v', { low: q(from), high: q(from + width) }, new Map());
        const [first, last] = [at(expr, from), at(expr, from + width)];
        expect([
          within(value, first),
          within(value, last),
          within(slope, last.sub(first).div(q(width))),
        ]).toEqual([true, true, true]);
      },
    ),
    runs(500),
  );
});

test('written out, printed and read as an interval, a formula keeps its value', () => {
  fc.assert(
    fc.property(formula, fc.integer({ min: 2, max: 6 }), (text, position) => {
      const [expr, locals] = [parseFormula(text), new Map([['v', q(position)]])];
      const expected = attempt(() => new Evaluator(definitions).evaluate(expr, locals));
      fc.pre(expected !== 'refused');
      const alone = parseFormula(
        printFormula(specialise(expr, new Map([['v', parseFormula('v')]]), new Evaluator(definitions))),
      );
      const { low, high } = new Encloser().enclose(alone, locals);
      expect([`${low}`, `${high}`]).toEqual([expected, expected]);
    }),
    runs(500),
  );
});

test('any text gives a value or a clean error', () => {
  const pieces = fc.array(
    fc.constantFrom(...'19.0e+-*/^(),= <'.split(''), 'sum', 'if(', 'min', 'floor', 'l', '..', '\u0000', '𝔸'),
    { maxLength: 14 },
  );
  fc.assert(
    fc.property(
      fc.oneof(
        fc.string({ unit: 'binary' }),
        pieces.map((list) => list.join('')),
      ),
      (text) => {
        expect(attempt(() => value(text))).toMatch(/^(refused|-?\d+(\/\d+)?)$/);
      },
    ),
    runs(2000),
  );
});
