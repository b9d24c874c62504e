/** Files that are easily misread, with the right values. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { optimise } from '../../../src/decide/solvers/solve.js';
import { parseInstances } from '../../../src/formats/instances.js';
import { parseJobs, readJobFile, toJobFile } from '../../../src/formats/job-file.js';

const textOf = (name) => readFileSync(new URL(`../../fixtures/faults/${name}`, import.meta.url), 'utf8');

test.each([
  ['columns-out-of-order.csv', {}, 'cmax', 26, "order of their machines' numbers"],
  ['columns-sorted-as-text.csv', {}, 'cmax', 160, "order of their machines' numbers"],
  ['two-machine-matrix.txt', { columns: ['p1', 'p2'] }, 'cmax', 14, /two counts: 3 jobs.*--jobs 4/],
  ['two-machine-matrix.txt', { columns: ['p1', 'p2'], jobs: 4 }, 'cmax', 17, 'all jobs: 4 jobs'],
  ['two-machine-matrix.txt', { shop: 'job' }, 'cmax', 14, 'a flow shop with a row of times for each job'],
  ['pcmax-m-n-times.txt', { columns: ['p'], machines: 2 }, 'cmax', 6, /4 jobs on 2 .*--jobs 6/],
  ['pcmax-m-n-times.txt', {}, 'cmax', 6, '4 jobs on 2 identical machines'],
  ['square-by-job.txt', { layout: 'taillard', shop: 'open' }, 'total-completion', 45, /open shop.*one job/],
  ['square-by-job.txt', { layout: 'by-machine', shop: 'open' }, 'total-completion', 48, 'for each machine'],
  ['open-shop-matrix.txt', { shop: 'open' }, 'cmax', 13, 'an open shop with a row of times for each job'],
  ['uneven-job-shop.txt', {}, 'cmax', 9, '3 jobs in a job shop of 4 machines'],
  ['machines-as-rows.csv', {}, 'cmax', 13, 'a column for each job: 3 jobs in a flow shop'],
])('%s with %j has the least %s %d', (name, options, objective, value, named) => {
  const { jobSet, reading } = readJobFile(textOf(name), options);
  expect(`${optimise(jobSet, { objective }).value}`).toBe(`${value}`);
  expect(reading).toMatch(named);
});

test.each([
  ['flexible.fjs', {}, 'does not model flexible shops'],
  ['flexible.fjs', { layout: 'job-shop' }, 'does not model flexible shops'],
  ['setup-times.txt', {}, 'line 5: "SSD" asks for setup times'],
  ['setup-times.txt', { layout: 'job-shop', pick: 1 }, 'asks for setup times'],
  ['flow-with-due-dates.txt', {}, 'line 5: "Reldue" opens a section of release dates, due dates or weights'],
  ['square-by-job.txt', {}, /3 ways.*--layout by-job.*--shop open.*--layout by-machine/],
  ['pcmax-m-n-times.txt', { columns: ['p'] }, /2 ways.*--jobs 6.*--jobs 4/],
])('%s with %j is refused', (name, options, cause) => {
  expect(() => parseJobs(textOf(name), options)).toThrow(cause);
});

test.each([
  ['instance a\n2 2\n0 1 1 2\n1 3 0 4\nsetup times:\n0 1\n1 0', 'asks for setup times'],
  ['instance a\n2 2\n0 1 1 2\n1 3 0 4\ndue dates:\n9 9', 'a section of release dates'],
  ['Process Times:\n5\n6\nWeights:\n1\n2\nDuedates:\n7\n8\nSetup Times:\n0 1 4', 'asks for setup times'],
  ['pronr. #jobs\n1 30\nPRECEDENCE RELATIONS:\njobnr. successors\n1 1 2 2 3', 'precedence constraints'],
  ['2 3\n1 2 1 3 2 4\n2 1 1 2 2 2 5 3 1', 'flexible shops'],
  ['3 2 1\n2\n0 5 1 3\n0 1 1 7\n0 6 1 2', 'unrelated machines'],
  ['2\n2\n20 4 5\n6 1 15\n2\n2 4 5\n6 1 15', 'earliness costs'],
])('%j is refused by what it holds', (text, cause) => expect(() => parseJobs(text)).toThrow(cause));

test.each([
  'job,M0,M1\nJ1,1,3\nJ2,2,4',
  'Job\\Machine,M2,M1\nJ1,3,1\nJ2,4,2',
  ',J1,J2\nM1,1,2\nM2,3,4',
  'Machine,J1,J2,\nM1,1,2,\nM2,3,4,',
  'Machine,J1,J2\n2,3,4\n1,1,2',
  'Two jobs\nMachine J1 J2\nM1 1 2\nM2 3 4',
  'Week 12;;\nMachine/Job;J1;J2\nMachine 1;1;2\nMachine 2;3;4',
])('%j is a flow shop', (text) => {
  expect(toJobFile(parseJobs(text))).toEqual(toJobFile(parseJobs('p1,p2\n1,3\n2,4')));
});

test.each([
  ['2.0,2.0\n0.0,1.0,1.0,3.0\n0.0,2.0,1.0,4.0', {}],
  ['2.000e+00 2.000e+00\n1.000e+00 3.000e+00\n2.000e+00 4.000e+00', { layout: 'by-job' }],
  ['sep=,\nWeek 12 report,\n2.0,2.0\n1,3\n2,4', { columns: ['p1', 'p2'] }],
])('the counts in %j are no jobs', (text, options) => {
  expect(toJobFile(parseJobs(text, options)).jobs).toEqual(toJobFile(parseJobs('p1,p2\n1,3\n2,4')).jobs);
});

test('spaces part the cells of a table that lies sideways', () => {
  expect(parseJobs('job A B\np 3 4\nDue date 5 6')).toEqual(parseJobs('id,p,due\nA,3,5\nB,4,6'));
});

test('an unknown row of a table that lies sideways is named', () => {
  expect(() => parseJobs('job,A,B\np,3,4\ndew,5,6')).toThrow('unknown row "dew". Did you mean "due"?');
});

function sizesOf(text, options) {
  let reading;
  const [{ sizes, bound }] = parseInstances(text, { ...options, onReading: (said) => (reading = said) });
  return { sizes, bound, reading };
}

test.each([
  [textOf('knapsack-as-cutting-stock.kp'), {}, 'a knapsack file'],
  ['3\n12\n\n4 4\n5 5\n9 9\n', {}, 'a knapsack file'],
  ['3 12\n4 4\n5 5\n9 9\n1 1 0\n', {}, 'a knapsack file'],
  ['3.0e+00 1.2e+01\n4.0 4.0\n5.0 5.0\n9.0 9.0', {}, 'a knapsack file'],
  ['3,12\n4,4\n5,5\n9,9', { layout: 'knapsack' }, 'a knapsack file'],
  ['12\n4 5 9', { bound: 12 }, 'under their target'],
  ['4 5 9\n12', { layout: 'target-last' }, 'above their target'],
  ['2 3\n4 5 9', { bound: 12 }, 'under the numbers of machines and jobs'],
  ['3\n4\n5\n9', { bound: 12, layout: 'counted' }, 'under their number'],
])('%j with %j has the sizes 4, 5, 9 and B = 12', (text, options, named) => {
  expect(sizesOf(text, { source: 'subset-sum', ...options })).toEqual({
    sizes: [4, 5, 9],
    bound: 12,
    reading: expect.stringContaining(named),
  });
});

test.each([
  [textOf('pcmax-m-n-times.txt'), { source: 'partition' }, /--layout list.*--layout parallel/],
  ['3 12\n7 4\n10 5\n3 9', { source: 'subset-sum' }, 'profits differ from its weights'],
  ['3 12\n7 4\n10 5\n3 9', { source: 'subset-sum', layout: 'knapsack' }, 'line 2: the profit differs'],
  ['{"sizes": [4, 4, 5]}', { layout: 'list' }, 'this is JSON'],
])('the sizes %j with %j are refused', (text, options, cause) => {
  expect(() => sizesOf(text, options)).toThrow(cause);
});

test('a column whose first size counts the rest is still a list, and the other reading is offered', () => {
  expect(sizesOf('3\n2\n6\n5', { source: 'partition' })).toMatchObject({
    sizes: [3, 2, 6, 5],
    reading: expect.stringContaining('--layout counted'),
  });
});

test('a list is named only where it may be something else', () => {
  const readingOf = (text) => sizesOf(text, { source: 'subset-sum', bound: 12 }).reading;
  for (const text of ['4 5 9', '4\n5\n9', '4 5 7\n9', 'size\n3\n4\n5\n9', '[3\n4\n5\n9]'])
    expect(readingOf(text)).toBeUndefined();
  expect(readingOf('4 5 9\n12')).toMatch(/every number is a size: 4 sizes.*--layout target-last/);
  expect(readingOf('1\n12\n3\n4 1\n5 2\n9 1')).toContain('every number is a size: 9 sizes');
});
