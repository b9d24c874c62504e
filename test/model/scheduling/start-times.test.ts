import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { Evaluator } from '../../../src/core/formula/evaluate.js';
import { parseFormula, within } from '../../../src/core/formula/parse.js';
import { ModelError } from '../../../src/model/scheduling/model-error.js';
import { processingTime } from '../../../src/model/scheduling/formula-times/processing-time.js';
import { evaluateSchedule } from '../../../src/model/scheduling/schedule.js';
import { validateJobs } from '../../../src/model/scheduling/validate.js';
import { q, runs } from '../../support/problems.js';

const parse = (text) => parseFormula(text, within('p'));
const timed = (formulas, release = 0) => ({
  objective: 'cmax',
  jobs: formulas.map((text, k) => ({
    id: `J${k}`,
    count: 1,
    release: q(release),
    ...processingTime(parse(text), new Evaluator()),
  })),
});
const inOrder = ({ jobs }) => jobs.map(({ id }) => ({ id, count: 1 }));
const takes = (text, t, v) =>
  new Evaluator().evaluate(
    parse(text),
    new Map([
      ['t', t],
      ['v', q(v)],
    ]),
  );

const number = fc.constantFrom('1', '2', '3', '7', '(1/2)', '(2/3)', '(1/5)');
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(number, fc.constantFrom('t', 't', 'v')),
    fc
      .tuple(tie('formula'), fc.constantFrom('+', '+', '-', '*'), tie('formula'))
      .map((parts) => `(${parts.join('')})`),
    fc.tuple(tie('formula'), fc.oneof(number, fc.constantFrom('v', '(t+1)'))).map(([a, b]) => `(${a}/${b})`),
    fc
      .tuple(fc.constantFrom('min', 'max'), tie('formula'), tie('formula'))
      .map(([name, a, b]) => `${name}(${a},${b})`),
    fc.tuple(fc.constantFrom('floor', 'ceil'), tie('formula')).map(([name, a]) => `${name}(${a})`),
    fc
      .tuple(
        tie('formula'),
        fc.constantFrom('<', '<=', '=', '>=', '>'),
        tie('formula'),
        tie('formula'),
        tie('formula'),
      )
      .map(([a, is, b, c, d]) => `if(${a} ${is} ${b}, ${c}, ${d})`),
    tie('formula').map((a) => `(${a})^2`),
  ),
}));

test('accepted times are timed as plain fractions time them, are positive, and never pay for waiting', () => {
  const seen = { exact: 0, rounded: 0, refused: 0 };
  const lists = fc.array(
    fc
      .tuple(fc.integer({ min: 1, max: 20 }), fc.constantFrom('+', '+', '-'), formula)
      .map((parts) => parts.join('')),
    { minLength: 1, maxLength: 3 },
  );
  fc.assert(
    fc.property(lists, fc.nat(3), (formulas, release) => {
      const set = timed(formulas, release);
      let evaluation;
      try {
        evaluation = evaluateSchedule(set, inOrder(set));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return void seen.refused++;
      }
      seen[evaluation.exact ? 'exact' : 'rounded']++;
      let time = q(release);
      formulas.forEach((text, k) => {
        const end = time.add(takes(text, time, k + 1));
        expect(end.compare(time)).toBe(1);
        for (let eighths = 1; eighths < 8; eighths++) {
          const later = time.add(end.sub(time).mul(q(`${eighths}/8`)));
          expect(later.add(takes(text, later, k + 1)).compare(end)).toBeGreaterThanOrEqual(0);
        }
        const run = evaluation.runs[k];
        expect([(run.atLeast ?? run).end.compare(end) <= 0, run.end.compare(end) >= 0]).toEqual([true, true]);
        time = end;
      });
    }),
    runs(300),
  );
  expect(Object.values(seen).every((count) => count > 5)).toBe(true);
});

test.each([
  [['1 + t/3', '1 + t/7', '2 + t/3'], '34/7'],
  [['4 - t/10', '3 - t/10', '2 - t/10'], '397/50'],
  [['max(1, 5 - t)', 'max(1, 5 - t)'], '6'],
  [['1/2 + t^2', '1/2 + t^2', '1/2 + t^2'], '53/16'],
  [['2 + floor(t/3)', '2 + floor(t/3)', '2 + floor(t/3)'], '7'],
])('%j end at %s exactly', (formulas, cmax) => {
  const set = timed(formulas);
  expect(evaluateSchedule(set, inOrder(set))).toMatchObject({ exact: true, cmax: q(cmax) });
});

test.each([
  [
    ['max(1, 10 - 2*t)', '3'],
    /ends at 10 if it starts at 0, but at .* A later start must never give an earlier end/,
  ],
  [['max(1, 10 - 2*t)'], /A later start must never give an earlier end/],
  [['10 - floor(t)/2', '3'], /A later start must never give an earlier end/],
  [['1 + 9/(t+1)', '3'], /A later start must never give an earlier end/],
])('%j is refused with the reason', (formulas, message) => {
  expect(() => validateJobs(timed(formulas))).toThrow(message);
});

test('a time must be positive at every start that a schedule can give it, and only there', () => {
  expect(() => validateJobs(timed(['2*t', '1']))).toThrow(ModelError);
  expect(() => validateJobs(timed(['2 - t/2', '4']))).toThrow('takes 0 if it starts at 4');
  expect(validateJobs(timed(['2*t', '1'], 1)).jobs).toHaveLength(2);
  expect(validateJobs(timed(['2 - t/2', '3'])).jobs).toHaveLength(2);
});

test('jobs that share the object of an operation are each checked, and each counted', () => {
  const sharing = (text, releases) => {
    const operations = [{ machine: 1, ...processingTime(parse(text), new Evaluator()) }];
    const job = { count: 1, base: q(0), slope: q(0), operations };
    return {
      objective: 'cmax',
      jobs: releases.map((date, k) => ({ ...job, id: `J${k}`, release: q(date) })),
    };
  };
  expect(() => validateJobs(sharing('max(1, 20 - 10*t)', [0, 20]))).toThrow('never give an earlier end');
  expect(validateJobs(sharing('max(1, 20 - 10*t)', [2, 20])).jobs).toHaveLength(2);
  expect(() => validateJobs(sharing('min(2, 5 - t)', [0, 0, 0, 0]))).toThrow(ModelError);
});
