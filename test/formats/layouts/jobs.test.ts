import { describe, expect, test } from 'vitest';
import { createJobs, parseJobs, toJobFile } from '../../../src/formats/job-file.js';

const read = (text, options = {}) => toJobFile(parseJobs(text, { file: 'f', ...options }));
const file = (data) => toJobFile(createJobs(data));
const route = (...steps) => ({ operations: steps.map(([machine, p]) => ({ machine, p })) });

const SHOP = { machines: 2, jobs: [route([2, 5], [1, 6]), route([1, 7], [2, 0]), route([1, 3], [2, 4])] };
const ROWS = '3 2\n1 5 0 6\n0 7 1 0\n0 3 1 4\n';
const PUBLISHED = `A set of 2 instances, from 1963.\n\n +++++\n\n instance one\n\n +++++\n Some 1x2 instance (Table 1, instance 5)\n 1 2\n 0 1 1 1\n +++++\n\n instance two\n\n +++++\n Job shop, 3x2\n${ROWS} +++++ EOF +++++\n`;

const TIMES = '5 6\n7 0\n3 4\n';
const MACHINES = '2 1\n1 2\n1 2\n';
const TAILLARD = `Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n 3 2 840612802 398197754 20 16\nTimes\n${TIMES}Machines\n${MACHINES}`;
const OPEN = `number of jobs, number of machines, time seed, machine seed, upper bound, lower bound :\n 3 2 1 1 20 16\nprocessing times :\n${TIMES}machines :\n${MACHINES}`;
const FLOW = `number of jobs, number of machines, initial seed, upper bound and lower bound :\n 3 2 873654221 20 16\nprocessing times :\n5 7 3\n6 1 4\n`;

describe('shops', () => {
  test.each([
    [ROWS, {}],
    [`#++++\n# instance two\n#++++\n# 3x2\n${ROWS}`, {}],
    [ROWS.replaceAll(' ', '\t').replaceAll('\n', '\r\n\r\n'), {}],
    [ROWS.replaceAll(' ', ',').replace('\n', ',,\n'), {}],
    ['3 2\n2 5 1 6\n1 7 2 0\n1 3 2 4', {}],
    [PUBLISHED, { pick: 'two' }],
    [PUBLISHED, { pick: 2 }],
    [`1 2\n0 1 1 1\n${ROWS}`, { pick: 2 }],
    [`3 2\n${TIMES}${MACHINES}`, { layout: 'taillard', shop: 'job' }],
    [TAILLARD + TAILLARD, { pick: 2 }],
  ])('from %j', (text, options) => expect({ ...read(text, options), shop: undefined }).toEqual(file(SHOP)));

  test("Taillard's open and flow shops", () => {
    expect(read(OPEN, { shop: 'open' })).toEqual(file({ ...SHOP, shop: 'open' }));
    expect(read(FLOW)).toEqual(file({ machines: 2, jobs: [{ p: [5, 6] }, { p: [7, 1] }, { p: [3, 4] }] }));
  });
});

describe('rows without a header', () => {
  const JOBS = file({
    jobs: [
      { release: 0, p: 27, due: -78 },
      { release: 140, p: 7, due: -67 },
    ],
  });
  test.each([
    ['2\n0 27 78\n140 7 67', { layout: 'rpq' }],
    ['2 3\n0 27 78\n140 7 67\n', { layout: 'rpq' }],
    ['0, 27, 78\n140, 7, 67', { layout: 'rpq' }],
    [
      'data.0:\n1\n1 1 1\n\nbest:\n3\n0\n\ndata.1:\n2\n0 27 78\n140 7 67\n\nbest:\n214\n0 1',
      { layout: 'rpq', pick: 2 },
    ],
    ['r p q\n0 27 78\n140 7 67', {}],
    ['-78;x;27;0\n-67;y;7;140', { columns: ['due', '-', 'p', 'r'] }],
    ['Nr,Dauer,Frei,Nachlauf\nJ1,27,0,78\nJ2,7,140,67', { columns: ['id', 'p', 'r', 'q'] }],
    ['job,p,r,q,remark\nJ1,27,0,78,in a hurry\nJ2,7,140,67,', { columns: ['id', 'p', 'r', 'q', '-'] }],
  ])('from %j', (text, options) => expect(read(text, options)).toEqual(JOBS));
});

describe('weighted tardiness', () => {
  const instance = (seed) =>
    Array.from({ length: 20 }, (_, k) => ({
      p: 1 + ((37 * k + seed) % 100),
      weight: 1 + (k % 10),
      due: 50 * k,
    }));
  const text = (jobs) =>
    ['p', 'weight', 'due'].map((key) => `${jobs.map((job) => job[key]).join(' ')}\n`).join('');
  const TWO = text(instance(0)) + text(instance(1));

  test.each([{}, { layout: 'wt', jobs: 20 }])('with %j', (options) => {
    expect(read(TWO, { ...options, pick: 2 })).toEqual(
      file({ objective: 'total-tardiness', jobs: instance(1) }),
    );
  });

  test('is refused wherever it is cut inside an instance', () => {
    const numbers = TWO.trim().split(/\s/);
    for (let kept = 61; kept < numbers.length; kept++)
      expect(() => read(numbers.slice(0, kept).join(' '), { pick: 1 })).toThrow('cut short');
  });
});

test.each([
  ['2\n0 27 78\n140 7 67', {}, 'Give --layout rpq for'],
  ['1 2\n3 4', {}, '--columns p,due'],
  ['3\n0 27 78\n140 7 67', { layout: 'rpq' }, 'f: line 1: this announces 3 jobs, but only 2 follow'],
  ['1\n0 27 78\n140 7 67', { layout: 'rpq' }, 'line 3 holds one more'],
  ['0 27 78\n140 7', { layout: 'rpq' }, 'line 2: the row has 2 cells, but needs 3'],
  ['0 27 78\nl40 7 67', { layout: 'rpq' }, 'line 2: release: "l40" is not a number'],
  ['A,1\nB,2,3', { columns: ['id', 'p', 'due'] }, 'line 1: the row has 2 cells'],
  ['A 1 2\nB x y', { columns: ['id', 'p', 'due'] }, 'line 2: p = "x"'],
  ['1 2', { columns: ['p', 'colour'] }, '--columns: unknown column "colour"'],
  [ROWS.replace('1 4', ''), {}, 'line 4: the row has 2 cells, but needs 4'],
  [ROWS.replace('0 3', '7 3'), {}, 'line 4: "7" is none of the machines 0 to 1'],
  [PUBLISHED, {}, 'choose one with --pick 1 to --pick 2, or by its name, such as "one"'],
  [PUBLISHED, { pick: 'tow' }, 'Did you mean "two"?'],
  [OPEN, {}, 'give --shop open or --shop job'],
  [TAILLARD.slice(0, TAILLARD.lastIndexOf('Machines')), {}, 'need 6 rows, but there are 3'],
  ['1 2 3 4 5 6', { layout: 'wt' }, '--jobs N'],
  ['1 2 3 4 5', { layout: 'wt', jobs: 2 }, 'cut short'],
  ['[{"p": 1}]', { layout: 'wt' }, 'this is JSON'],
])('%j with %j is refused with the cause', (text, options, cause) => {
  expect(() => read(text, options)).toThrow(cause);
});
