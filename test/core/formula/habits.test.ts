import { expect, test } from 'vitest';
import { Evaluator } from '../../../src/core/formula/evaluate.js';
import { lackingFunction } from '../../../src/core/formula/habits.js';
import { checkNames, vocabulary } from '../../../src/core/formula/names.js';
import { parseFormula, parseRange } from '../../../src/core/formula/parse.js';
import { localsOf } from '../../support/formulas.js';

const read = (text, names = {}) => checkNames(parseFormula(text), vocabulary({ B: 0, ...names }));

test.each([
  ['log(B)', 'column 1: formulas have no log: a logarithm is seldom rational'],
  ['ceil(log_2(B))', 'column 6: formulas have no log_2'],
  ['log B', 'formulas have no log'],
  ['Sqrt(B)', 'formulas have no Sqrt: write a^(1/2)'],
  ['|B - 1|', 'write max(a, -a)'],
  ['B!', 'for a factorial'],
  ['mni(B, 1)', 'Did you mean "min"?'],
  ['foo(B)', 'Known: B'],
  ['IF(B, 1, 2)', 'Did you mean "if"?'],
  ['if(B, 1, 2)', 'column 5: expected a comparison'],
  ['if(B < 1, 2)', 'found ")"; cases are written if(a < b, c, d)'],
  ['if(0 < B < 1, 2, 3)', 'an if takes one comparison'],
  ['if(0 < B and B < 1, 2, 3)', 'put one if inside another'],
  ['if(B != 1, 2, 3)', 'swap the two cases'],
  ['if B < 1 then 2 else 3', 'cases are written if(a < b, c, d)'],
  ['2 if B < 1 else 3', 'cases are written if(a < b, c, d)'],
  ['B < 1 ? 2 : 3', 'cases are written if(a < b, c, d)'],
])('%s is refused with: %s', (text, cause) => expect(() => read(text)).toThrow(cause));

test("a file's own function is taken, and suggested first", () => {
  expect(() => read('log(B)', { log: 1 })).not.toThrow();
  expect(() => read('log(B)', { Log: 1 })).toThrow('Did you mean "Log"?');
});

test.each([
  ['log', { a: 9 }, '4'],
  ['log', { a: 8 }, '3'],
  ['abs', { a: -3 }, '3'],
  ['sign', { a: -3 }, '-1'],
  ['round', { a: '5/3' }, '2'],
  ['factorial', { a: 5 }, '120'],
  ['binom', { a: 6, b: 2 }, '15'],
  ['gcd', { a: 12, b: 18 }, '6'],
])('what is advised for %s has its value', (name, values, expected) => {
  const advised = parseFormula(lackingFunction(name).split('write ')[1]);
  expect(`${new Evaluator().evaluate(advised, localsOf(values))}`).toBe(expected);
});

test.each([
  'i = 1..m, j = 1..3',
  'i, j = 1..m',
  '(i, j) = 1..m',
  'i = 1..m and j = 1..i',
  'i = 1..m; j in 1..3',
  'i = 1..m j = 1..3',
])('the two indices of %s are named as the cause', (text) =>
  expect(() => parseRange(text)).toThrow('takes one index'),
);

test.each(['i = 1..m if i > 2', 'i = 1..m, i != 2'])('so is the condition of %s', (text) =>
  expect(() => parseRange(text)).toThrow('takes no condition'),
);
