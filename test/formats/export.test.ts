import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { commentText, csvCell, csvLines, minizincString, texText } from '../../src/formats/escape.js';
import { exportGadgets } from '../../src/formats/export/formats.js';
import { rescale, wholeFactor } from '../../src/formats/export/whole.js';
import { parseJobs, toJobFile } from '../../src/formats/job-file.js';
import { buildGadget } from '../../src/model/gadget/build.js';
import { BUILT_IN } from '../../src/model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../src/model/gadget/load.js';
import { scaled } from '../../src/model/scheduling/validate.js';
import { evaluateSchedule } from '../../src/model/scheduling/schedule.js';
import { decide } from '../../src/decide/solvers/solve.js';
import { createInstance } from '../../src/model/sources/three-partition/instance.js';
import { yesAndNo } from '../support/instances.js';
import { byPermutations, q, runs, smallJobs } from '../support/problems.js';

const NO = createInstance([4, 4, 4, 4, 4, 6]);

function builtIn(name, answer = 'no') {
  const reduction = builtInReduction(name);
  return buildGadget(reduction, yesAndNo(reduction)[Number(answer === 'no')]);
}
const own = (file) => buildGadget(parseReduction(JSON.stringify(file), { file: 'own.yaml' }), NO);
const textOf = (gadget, format, options = {}) =>
  [...exportGadgets([gadget], format, options).chunks].join('');
const warningsOf = (gadget, format, options = {}) =>
  exportGadgets([gadget], format, options).reports[0].warnings.join('\n');

describe.each(['json', 'csv'])('a %s export', (format) => {
  const readBack = (gadget, options = {}) =>
    parseJobs(textOf(gadget, format, options), { file: `jobs.${format}` });

  test.each([...BUILT_IN.keys()])('of %s reads back as the same jobs on the same machines', (name) => {
    const gadget = builtIn(name);
    const [read, built] = [readBack(gadget), gadget.jobs].map((jobs) => scaled(jobs).low);
    expect([read.machines, read.shop]).toEqual([built.machines, built.shop]);
    const rows = (jobs) => toJobFile(jobs).jobs.map((job) => ({ weight: '1', ...job }));
    expect(rows(readBack(gadget))).toEqual(rows(gadget.jobs));
  });

  test.each([...BUILT_IN.keys()])('of %s keeps its answer, whole and expanded', (name) => {
    for (const answer of ['yes', 'no']) {
      const gadget = builtIn(name, answer);
      const jobs = readBack(gadget, { integer: true, expand: true });
      expect(jobs.jobs.every((job) => job.count === 1)).toBe(true);
      expect(scaled(jobs).low.scale).toBe(1n);
      const { objective, threshold } = rescale(gadget.jobs, wholeFactor(gadget.jobs));
      expect(decide(jobs, threshold, { objective }).answer).toBe(answer);
    }
  });

  test('keeps odd ids and times that are not linear', () => {
    const ids = ['=1+1', '-x', "'q", 'a,"b";c', '#7', '@x y', 'λ'];
    const gadget = own({
      jobs: ids.map((id, k) => ({ id, p: k % 2 ? '-v^2 + 99' : '9 - v/3', due: '-1/2' })),
    });
    expect(toJobFile(readBack(gadget)).jobs).toEqual(toJobFile(gadget.jobs).jobs);
  });

  test('gives expanded jobs ids that no other job has', () => {
    const id = fc.string({ unit: fc.constantFrom('_', '1', '2'), maxLength: 4 }).map((tail) => `a${tail}`);
    fc.assert(
      fc.property(
        fc.uniqueArray(fc.tuple(id, fc.nat(2)), { minLength: 1, selector: ([id]) => id }),
        (rows) => {
          const gadget = own({ jobs: rows.map(([id, more]) => ({ id, count: 1 + more, p: 1, due: 1 })) });
          const ids = readBack(gadget, { expand: true }).jobs.map((job) => job.id);
          expect(new Set(ids).size).toBe(rows.reduce((sum, [, more]) => sum + 1 + more, 0));
        },
      ),
      runs(60),
    );
  });
});

describe('whole numbers', () => {
  test('multiply the optimum by the factor, and leave a count of late jobs alone', () => {
    fc.assert(
      fc.property(smallJobs({ most: 4 }), fc.constantFrom('lmax', 'cmax', 'late-jobs'), (set, objective) => {
        const threshold = byPermutations(set, objective).add(q('1/11'));
        const posed = { ...set, objective, threshold };
        const factor = wholeFactor(posed);
        const whole = rescale(posed, factor);
        const unit = q(objective === 'late-jobs' ? 1 : factor);
        expect(scaled(whole).low.scale).toBe(1n);
        expect(whole.threshold.isInteger()).toBe(objective !== 'late-jobs');
        expect(whole.threshold.sub(byPermutations(whole, objective))).toEqual(unit.div(q(11)));
      }),
      runs(80),
    );
  });

  test.each(['1/3 + t/2', 'min(4, 1/3 + t/2)', '1 + t/(2*v)'])(
    'multiply each end where times are %s',
    (p) => {
      const { jobs } = own({ jobs: [{ id: 'J', count: 3, p, release: '1/5', due: 9 }] });
      const factor = wholeFactor(jobs);
      const [before, after] = [jobs, rescale(jobs, factor)].map(
        (set) => evaluateSchedule(set, [{ id: 'J', count: 3 }]).cmax,
      );
      expect([after, after.isInteger()]).toEqual([before.mul(q(factor)), true]);
    },
  );

  test('are refused for times in t that share no denominator', () => {
    const gadget = own({ jobs: [{ id: 'J', count: 3, p: '1 + t/(t + 1)', due: 9 }] });
    expect(() => exportGadgets([gadget], 'smt2')).toThrow(/depend on the start and share no denominator/);
  });

  test('use the least factor', () => {
    expect(['dael', 'dlel', 'garey-johnson'].map((name) => wholeFactor(builtIn(name).jobs))).toEqual([
      116n,
      4n,
      1n,
    ]);
  });

  test('are refused for irrational times, whose formulas can still be written', () => {
    const gadget = own({ jobs: [{ id: 'J', count: 3, p: 'v^(1/2)', due: 9 }] });
    for (const format of ['json', 'smt2', 'mzn'])
      expect(() => exportGadgets([gadget], format, { integer: true })).toThrow(/irrational/);
    expect(JSON.parse(textOf(gadget, 'json')).jobs[0].p).toBe('v^(1/2)');
  });
});

describe('warnings', () => {
  const dueAt = (due) => own({ jobs: [{ id: 'J', p: 1, due }] });
  const rows = (count) => own({ jobs: [{ id: 'J', count, p: 1, due: 1 }] });

  test.each([
    ['json', '2^53', /doubles/],
    ['csv', '10^15 - 1', /spreadsheet keeps 15/],
    ['mzn', '2^63 - 1', /64-bit/],
  ])('on %s start just past %s', (format, limit, warning) => {
    expect(warningsOf(dueAt(limit), format, { integer: true })).toBe('');
    expect(warningsOf(dueAt(`${limit} + 1`), format, { integer: true })).toMatch(warning);
  });

  test('count the sums that a solver must form', () => {
    const gadget = own({ jobs: [{ id: 'J', count: 3, p: '2^52', due: 1 }] });
    expect(warningsOf(gadget, 'json', { integer: true })).toMatch(/doubles/);
  });

  test("on Gecode's integers follow what reaches the solver", () => {
    const long = (time) =>
      own({
        jobs: [
          { id: 'A', p: 1, due: 1 },
          { id: 'B', p: time, due: '2^40' },
        ],
      });
    expect(warningsOf(long('2^30 - 1'), 'mzn')).toBe('');
    expect(warningsOf(long('2^30'), 'mzn')).toMatch(/Gecode/);
    expect(warningsOf(long('2^60'), 'smt2')).toBe('');
  });

  test('tell of fractions and of too many rows', () => {
    expect(warningsOf(dueAt('1/2'), 'csv')).toMatch(/1\/2.*--integer/);
    expect(warningsOf(rows('2^20 - 1'), 'csv', { expand: true })).toBe('');
    expect(warningsOf(rows('2^20'), 'csv', { expand: true })).toMatch(/spreadsheet holds/);
    expect(warningsOf(rows('10^7'), 'json', { expand: true })).toMatch(/reads back/);
    expect(warningsOf(rows('10^7'), 'json')).toBe('');
  });
});

test('a model past the limit is refused before any of it is written', () => {
  const gadget = own({ jobs: [{ id: 'J', for: 'i = 1..3', count: '10^6', p: 'i', due: 5 }] });
  expect(() => exportGadgets([gadget], 'smt2')).toThrow(/9,000,000 terms/);
});

test('TeX holds formulas, values and jobs, and text as text', () => {
  const tex = textOf(builtIn('dael'), 'tex');
  expect(tex).toContain('$a_{E} = \\frac{1}{58} \\approx 0.0172413793103$');
  expect(tex).toContain('E2 & 26 & $\\frac{1}{58} v$ & $\\frac{33106905}{116}$ \\\\');
  const word = '\\input{x}%';
  const odd = {
    name: word,
    title: word,
    let: { λ: 1 },
    notes: { λ: word },
    jobs: [{ id: word, p: 1, due: 1 }],
  };
  const oddTex = textOf(own(odd), 'tex');
  expect(oddTex.split('\\textbackslash{}input\\{x\\}\\%')).toHaveLength(5);
  expect(oddTex).not.toMatch(/\\input|λ/);
});

test.each([
  ['weighted-tardiness', ['$\\sum w_j T_j \\le', 'due date & weight']],
  [
    'open-shop',
    ['$n = 4$ and $B = 5$', 'in an open shop of 3 machines', '$C_{\\max} \\le 15$', ' & & $5$ on M3'],
  ],
  ['deteriorating', ['time from the start $t$ & release date & deadline']],
])('TeX names the model of %s', (name, parts) => {
  for (const part of parts) expect(textOf(builtIn(name), 'tex')).toContain(part);
});

describe('escaping', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@\t\r\n ,;"\'\\(){}$&#%^_~aλ1\u2028') });

  test('leaves no CSV cell that starts a formula, and loses no character', () => {
    fc.assert(
      fc.property(text, (cell) => {
        const line = csvLines([[cell, 'x']]);
        expect(line).toBe(`${csvCell(cell)},x\n`);
        const [[read]] = parse(line);
        expect(read.replace(/^'/, '')).toBe(cell);
        if (!/^-\d+$/.test(read)) expect(read).not.toMatch(/^\s*[=+\-@]/);
      }),
      runs(300),
    );
  });

  test('leaves no way out of a comment, a string or TeX text', () => {
    fc.assert(
      fc.property(text, (given) => {
        expect(commentText(given)).toMatch(/^.*$/);
        expect(minizincString(given)).toMatch(/^"([^"\\\n\r]|\\["\\])*"$/);
        const known = /\\text(backslash|asciicircum|asciitilde)\{\}|\\ensuremath\{\\lambda\}|\\[{}$&#%_]/g;
        expect(texText(given).replace(known, '')).not.toMatch(/[\\{}$&#%^_~\nλ]/);
      }),
      runs(300),
    );
  });
});
