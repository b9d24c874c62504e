import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printFactors } from '../../../src/core/exact/rational-function.js';
import { unlessTooLarge, Work } from '../../../src/core/exact/work.js';
import { parseFormula, parseRange } from '../../../src/core/formula/parse.js';
import { Unreadable } from '../../../src/core/formula/symbolic/facts.js';
import { conditionOracle } from '../../../src/prove/inequalities/decide.js';
import { readStatement } from '../../../src/prove/inequalities/read-statement.js';
import { anyFormula, POINTS, valueAt } from '../../support/formulas.js';
import { runs } from '../../support/problems.js';

function read(text) {
  const work = new Work(30_000);
  const [left, right] = [parseFormula(text), parseFormula('0')];
  const statement = {
    left,
    relation: '>=',
    right,
    ranges: [parseRange('i = 1..m')],
    when: [],
    definitions: new Map(),
  };
  return readStatement(statement, conditionOracle(work), work).map(({ when, reading: [goal] }) => ({
    when,
    ...goal,
  }));
}

test.each([
  ['sum(l, 1, m, l)', ['1/2*m^2 + 1/2*m']],
  ['sum(l, 5, m, 1)', ['0', 'm - 4']],
  ['sum(k, 1, m, 2*floor(k/2) + 1)', ['m + 2*sum(l, 1, m, floor(1/2*l))']],
  ['sum(m, 1, m, m)', ['1/2*m^2 + 1/2*m']],
  ['sum(l, 1, m - 1, 1/(m - 1))', ['0', '1']],
  ['sum(l, 1, m - 1, x(4))', ['0', 'm*x(4) - x(4)']],
  ['sum(j, 1, 3*m, 2*x(j))', ['2*B*m']],
  ['sum(l, 1, i, x(l)) - sum(k, 1, i - 1, x(k))', ['x(i)']],
  ['(m^2 - 1)/(m + 1)', ['m - 1']],
  ['min(i, m) + max(m, B)', ['B + i', 'i + m']],
  ['floor(m*(m + 1)/2) - floor(m/2 + B) + floor(m/2)', ['1/2*m^2 - B + 1/2*m']],
])('%s reads as %s', (text, expected) => {
  expect(read(text).map(({ polynomial }) => `${polynomial}`)).toEqual(expected);
});

test.each([
  ['(m - 1)/(m - 1)', 'not shown to differ from 0'],
  ['0*(1/(B - 7))', 'not shown to differ from 0'],
  ['sum(l, 1, m, sum(k, 3, l, 1))', 'may cross'],
  ['sum(l, 1, m/2, l)', 'whole'],
  ['sum(l, 1, m, 1/l)', 'divides by its own variable'],
  ['x(4)', 'one of 1 to 3*m'],
  ['2^m', 'not constant'],
  ['m^(1/2)', 'not whole'],
])('%s has no reading: %s', (text, cause) => expect(() => read(text)).toThrow(cause));

test('a reading has the value of its formula, and its facts hold, at every point', () => {
  const seen = { read: 0, forked: 0, divided: 0, atoms: 0 };
  fc.assert(
    fc.property(anyFormula(), fc.nat(6), (text, offset) => {
      let cases;
      try {
        cases = unlessTooLarge(() => read(text));
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
      }
      if (!cases) return;
      seen.read++;
      seen.forked += Number(cases.length > 1);
      seen.divided += Number(cases[0].denominator.length > 0);
      seen.atoms += Number(/sum|floor/.test(cases[0].polynomial));
      for (const point of POINTS.filter((_, k) => k % 7 === offset)) {
        const holds = (fact) => valueAt(fact, point).sign() >= 0;
        const applying = cases.filter(({ when }) => when.every(holds));
        expect(applying).toHaveLength(1);
        const [{ polynomial, denominator, facts }] = applying;
        const below = valueAt(printFactors(denominator), point);
        expect(below.sign()).toBe(1);
        expect(valueAt(polynomial, point).div(below)).toEqual(valueAt(text, point));
        expect(facts.every(holds)).toBe(true);
      }
    }),
    runs(200),
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});
