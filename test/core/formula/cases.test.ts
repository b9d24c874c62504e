import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { degreeIn } from '../../../src/core/formula/degree.js';
import { driftOf } from '../../../src/core/formula/drift.js';
import { Encloser } from '../../../src/core/formula/enclose.js';
import { Evaluator } from '../../../src/core/formula/evaluate.js';
import { parseFormula } from '../../../src/core/formula/parse.js';
import { dependsOnOrder } from '../../../src/decide/sweep/symmetry.js';
import {
  buildGadget,
  checkCertificate,
  createInstance,
  createJobs,
  decide,
  growth,
  optimise,
  parseReduction,
  prove,
  proveTheorem,
  toJobFile,
} from '../../../src/index.js';
import { checkFormulas } from '../../../src/teach/course/solving.js';
import { gadget } from '../../prove/theorem/gadgets.js';
import { q, runs } from '../../support/problems.js';

const value = (text) => `${new Evaluator().evaluate(parseFormula(text))}`;
const jobsWith = (...times) => createJobs({ objective: 'cmax', jobs: times.map((p) => ({ p })) });
const reduction = (p, more = '') =>
  parseReduction(
    `source: partition\nobjective: cmax\nmachines: 2\nthreshold: B\n${more}\njobs:\n  - id: X\n    for: j = 1..n\n    item: j\n    p: ${p}`,
  );
const built = (...args) =>
  toJobFile(buildGadget(reduction(...args), createInstance([2, 3, 7], { source: 'partition' })).jobs).jobs;

describe('as a number', () => {
  test.each([
    ['<', '100'],
    ['<=', '110'],
    ['≤', '110'],
    ['=', '010'],
    ['>=', '011'],
    ['>', '001'],
  ])('%s holds below, at and above the other side as %s', (relation, expected) => {
    expect([1, 2, 3].map((a) => value(`if(${a} ${relation} 2, 1, 0)`)).join('')).toBe(expected);
  });

  test('only the chosen case is evaluated', () => {
    expect(value('if(1 < 2, 5, 1/0) + if(1 > 2, 2^(1/2), 1)')).toBe('6');
    expect(() => value('if(1 < 2, 1/0, 5)')).toThrow('division by zero');
  });

  test('a sum over cases is not taken for a polynomial', () => {
    expect(value('sum(l, 1, 100, if(l < 50, l, 0))')).toBe('1225');
    expect(value('sum(l, 1, 10^12, if(1 < 2, 1, l))')).toBe('1000000000000');
    expect(degreeIn(parseFormula('if(v < 2, 1, 1)'), 'v', new Map())).toBe(Infinity);
  });

  test("a file's own if wins", () => {
    expect(built('if(x(j), 2, 3)', 'let:\n  if(a, b, c): a*b + c').map(({ base }) => base)).toEqual([
      '7',
      '9',
      '17',
    ]);
  });
});

describe('with irrational values', () => {
  const enclosed = (text) => new Encloser().enclose(parseFormula(text), new Map());

  test('a comparison that bounds decide takes its case', () => {
    expect(enclosed('if(2^(1/2) < 3^(1/3), 1, 1/0)')).toEqual({ low: q(1), high: q(1) });
  });

  test.each(['<', '<=', '='])('%s between equal values is not guessed', (relation) => {
    expect(() => enclosed(`if(2^(1/2)*2^(1/2) ${relation} 2, 1, 2)`)).toThrow('too close');
  });
});

describe('in a processing time', () => {
  test('a job whose case is linear gets a base and a slope', () => {
    const [first, second] = built('if(j = 1, x(j) + 2*v, v^2 + t)');
    expect([first.base, first.slope, first.p, second.p]).toEqual(['2', '2', undefined, 'v^2 + t']);
  });

  test('a case without a value matters only where it is chosen', () => {
    expect(built('if(v < j, x(j - 1), 1)')[2].p).toBe('if(v < 3, 3, 1)');
    expect(() => built('if(v <= j, x(j - 1), 1)')).toThrow(/x\(0\)/);
  });

  test('a step up is solved, with certificates that survive a job file', () => {
    const jobs = jobsWith('if(t <= 3, 2, 7)', 'if(t <= 2, 3, 5)', 4);
    expect(`${optimise(jobs).value}`).toBe('9');
    const { answer, certificate } = decide(jobs, 8, { certificate: true });
    expect(answer).toBe('no');
    expect(checkCertificate(createJobs(toJobFile(jobs)), certificate).valid).toBe(true);
    const other = jobsWith('if(t < 3, 2, 7)', 'if(t <= 2, 3, 5)', 4);
    expect(checkCertificate(other, certificate).reason).toContain('other jobs');
  });

  test.each([
    'if(t < 7/3, 2, 2 + (t - 7/3))',
    'if(t = 0, 1, 3)',
    'if(t^2 < 10, 1, 2)',
    'if(t < 2, 1, if(t < 4, 2, 3))',
    'if(t < 4, 5 - t, 1)',
    'if(v > 1, t + 1/(v - 1), 2)',
  ])('%s never pays for waiting', (p) => expect(optimise(jobsWith(p, 5)).status).toBe('optimal'));

  test.each([
    'if(t < 3, 5, 1)',
    'if(t^2 < 10, 5, 1)',
    'if(t = 3, 1, 2)',
    'if(t = 3, 2, 1)',
    'if(t = 10/7, 2, 1)',
  ])('%s steps down, and is refused', (p) => expect(() => jobsWith(p, 5)).toThrow(/later start/));

  test('the bounds hold between any two starts, however near a jump', () => {
    const part = fc.constantFrom(
      't',
      '2',
      '3',
      '6 - t',
      '2*t - 3',
      't^2',
      'floor(t)',
      'if(t < 2, 1, t)',
      't - t',
    );
    const relation = fc.constantFrom('<', '<=', '=', '>=', '>');
    const holds = ({ low, high }, x) => (!low || low.compare(x) <= 0) && (!high || high.compare(x) >= 0);
    const starts = fc.uniqueArray(fc.nat(8), { minLength: 2, maxLength: 5 });
    fc.assert(
      fc.property(part, relation, part, part, part, starts, (a, is, b, c, d, halves) => {
        const expr = parseFormula(`if(${a} ${is} ${b}, ${c}, ${d})`);
        const ts = halves.toSorted((x, y) => x - y).map((k) => q(`${k}/2`));
        const drift = driftOf(expr, 't', { low: ts[0], high: ts.at(-1) }, new Map());
        const values = ts.map((t) => new Evaluator().evaluate(expr, new Map([['t', t]])));
        const quotients = ts.slice(1).map((t, k) => values[k + 1].sub(values[k]).div(t.sub(ts[k])));
        expect(values.every((x) => holds(drift.value, x))).toBe(true);
        expect(quotients.every((x) => holds(drift.slope, x))).toBe(true);
      }),
      runs(2000),
    );
  });
});

describe('for all instances', () => {
  test.each([
    ['if(B < 1, 1/0, m) >= 1', 'proved'],
    ['if(m < B, m, B) <= B', 'proved'],
    ['if(m = 3, m, 3) = 3', 'proved'],
    ['if(m <= 3, m, 4) < 4', 'refuted'],
    ['if(m = 7, 0, 1) > 0', 'refuted'],
  ])('%s is %s', (claim, status) => {
    expect(prove(gadget('holes'), { claim }).map((result) => result.status)).toEqual([status]);
  });

  test('a theorem is not proved where one case is wrong', () => {
    const wrong = gadget('holes', { set: ['R(i)=(2*i-1)*B - if(B = 5001, 1, 0)'] });
    expect(proveTheorem(wrong, { timeLimit: 5 }).status).not.toBe('proved');
  });

  test('growth counts the larger case', () => {
    const of = (p) => growth(reduction(`if(n > 4, ${p}, 1)`));
    expect(of('n^3*x(j)').largest).toEqual({ m: 3, B: 1 });
    expect(of('2^B').pseudopolynomial).toBe(false);
  });

  test('a case on the index depends on the order of the sizes, and one on the size does not', () => {
    expect(dependsOnOrder(reduction('if(j = 1, 2*x(j), x(j))'))).toBe(true);
    expect(dependsOnOrder(reduction('if(x(j) > B, B, x(j))'))).toBe(false);
  });

  test('the grader suspects a comparison of a selection of the sizes', () => {
    const status = (p) => checkFormulas(reduction(p)).status;
    expect(status('if(x(j) > B, B, x(j))')).toBe('pass');
    expect(status('if(x(1) + x(2) = B, 1, x(j))')).toBe('open');
    expect(status('if(sum(k, 1, n, if(mod(k, 2) = 0, x(k), 0)) = B, 1, x(j))')).toBe('open');
  });
});
