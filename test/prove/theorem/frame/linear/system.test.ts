import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Work } from '../../../../../src/core/exact/work.js';
import { refute } from '../../../../../src/prove/theorem/frame/linear/cases.js';
import { holdsAt } from '../../../../../src/prove/theorem/frame/linear/fact.js';
import { Linear } from '../../../../../src/prove/theorem/frame/linear/form.js';
import { sumOf } from '../../../../../src/prove/theorem/frame/linear/sum.js';
import { System } from '../../../../../src/prove/theorem/frame/linear/system.js';

const VARIABLES = ['a', 'b', 'c'].map((name) => ({ coq: name, name, whole: true }));

/** 0 ≤ (or <) the constant plus the multiples of a, b and c. */
const row = fc.record({
  numbers: fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 4, maxLength: 4 }),
  strict: fc.boolean(),
});

function factOf({ numbers: [constant, ...coefficients], strict }) {
  const terms = VARIABLES.map((variable, k) => Linear.of(variable).times(coefficients[k]));
  return { low: Linear.ZERO, high: Linear.sum([Linear.number(constant), ...terms]), strict, why: '' };
}

const systemOf = (rows) =>
  rows.reduce((system, it) => system.with([factOf(it)]), System.empty(new Work(Infinity)));

/** Fourier and Motzkin's elimination. */
function hasPoint(rows) {
  for (let k = 1; k <= VARIABLES.length; k++) {
    const [rising, falling] = [1, -1].map((sign) => rows.filter(({ numbers }) => numbers[k] * sign > 0));
    const combined = rising.flatMap((p) =>
      falling.map((q) => ({
        numbers: p.numbers.map((number, i) => q.numbers[i] * p.numbers[k] - number * q.numbers[k]),
        strict: p.strict || q.strict,
      })),
    );
    rows = [...rows.filter(({ numbers }) => numbers[k] === 0), ...combined];
  }
  return rows.every(({ numbers: [constant], strict }) => (strict ? constant > 0 : constant >= 0));
}

it('finds a point or an absurd sum, as elimination says', () => {
  const answers = new Set();
  fc.assert(
    fc.property(fc.array(row, { minLength: 3, maxLength: 7 }), (rows) => {
      const system = systemOf(rows);
      answers.add(hasPoint(rows));
      expect(system.contradiction === undefined).toBe(hasPoint(rows));
      if (system.contradiction) expect(sumOf(system.contradiction).multiples).not.toEqual([]);
      else expect(system.facts.filter((fact) => !holdsAt(fact, system.point()))).toEqual([]);
    }),
    { numRuns: 300 },
  );
  expect(answers.size).toBe(2);
});

it('refutes no system that has a whole point, and some that have only fractions', () => {
  const values = [-2, -1, 0, 1, 2];
  const grid = values.flatMap((a) => values.flatMap((b) => values.map((c) => [1, a, b, c])));
  const box = [1, 2, 3].flatMap((k) =>
    [1, -1].map((sign) => ({ numbers: [2, 0, 0, 0].with(k, sign), strict: false })),
  );
  let byRounding = 0;
  fc.assert(
    fc.property(fc.array(row, { minLength: 2, maxLength: 4 }), (drawn) => {
      const rows = [...box, ...drawn];
      if (refute(systemOf(rows), { rules: () => [] }).kind === 'open') return;
      const holds = (point, { numbers, strict }) =>
        numbers.reduce((sum, number, k) => sum + number * point[k], 0) >= Number(strict);
      expect(grid.filter((point) => rows.every((it) => holds(point, it)))).toEqual([]);
      if (hasPoint(rows)) byRounding++;
    }),
    { numRuns: 300 },
  );
  expect(byRounding).toBeGreaterThan(0);
});

it('takes no sum for absurd that is not', () => {
  const { contradiction } = systemOf([
    { numbers: [-1, 1, 0, 0], strict: false },
    { numbers: [0, -1, 0, 0], strict: false },
  ]);
  expect(() => sumOf(contradiction.slice(1))).toThrow('should be absurd');
});
