import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textChart } from '../../../src/cli/views/chart.js';
import { Rational } from '../../../src/core/exact/rational.js';
import { createJobs } from '../../../src/formats/job-file.js';
import { chartOf } from '../../../src/teach/gantt/chart.js';
import { chartFigure } from '../../../src/teach/gantt/figure.js';
import { svgText } from '../../../src/teach/gantt/shapes.js';
import { evaluateSchedule } from '../../../src/model/scheduling/schedule.js';
import { jobsOfModel, LAYOUTS, models } from '../../support/models.js';

const inOrder = ({ jobs }) => jobs.map(({ id, count }) => ({ id, count }));
const charted = (file) => {
  const jobs = createJobs(file);
  return chartOf(jobs, inOrder(jobs));
};
const svgOf = (chart) => svgText(chartFigure(chart, { title: 'A schedule', lines: [] }));
const float = ({ numerator, denominator }) => Number(numerator) / Number(denominator);

test.each(LAYOUTS)(
  '%s: each job is drawn where it runs, and marked exactly if it misses a date',
  (layout) => {
    const faults = new Set();
    fc.assert(
      fc.property(models({ layout, most: 7 }), (model) => {
        const jobs = jobsOfModel(model, 'total-tardiness');
        const oneByOne = jobs.jobs.flatMap(({ id, count }) => Array(count).fill({ id, count: 1 }));
        const { runs } = evaluateSchedule(jobs, oneByOne);
        const chart = chartOf(jobs, inOrder(jobs));
        fc.pre(chart.ticks[0].label === '0');
        const [, { at, label }] = chart.ticks;
        const unit = at / Number(label.replaceAll(',', ''));
        expect(chart.rows.map(({ name }) => name)).toEqual(['M1', 'M2', 'M3'].slice(0, model.machines));
        chart.rows.forEach(({ bars }, k) => {
          const own = runs.filter(({ machine = 1 }) => machine === k + 1);
          const misses = (end, date) => date !== undefined && end.compare(date) > 0;
          const expected = own.map(({ start, end, due, deadline }, r) => ({
            from: expect.closeTo(float(start) * unit, 3),
            to: expect.closeTo(float(end) * unit, 3),
            fault: misses(end, deadline) ? 'overdue' : misses(end, due) ? 'late' : undefined,
            idle: start.equals(own[r - 1]?.end ?? Rational.ZERO) ? undefined : expect.any(String),
            instant: start.equals(end) || undefined,
          }));
          expect(bars).toMatchObject(expected);
          for (const { fault } of bars) faults.add(fault);
        });
        expect(svgOf(chart)).not.toMatch(/NaN|undefined|Infinity|(width|height)="-/);
      }),
      { numRuns: 40 },
    );
    expect(faults.size).toBe(3);
  },
);

test('dates stand on the row where a job starts or completes, and those out of sight are counted', () => {
  const { rows, limit, notes } = charted({
    objective: 'cmax',
    threshold: 10,
    jobs: [
      { id: 'a', p: [2, 3], release: 1, deadline: 8 },
      { id: 'b', p: [1, 1], due: '1e30' },
    ],
  });
  expect(rows.map(({ marks }) => marks.map(({ at, labels }) => [at, labels[0]]))).toEqual([
    [[0.1, 'a: release 1']],
    [[0.8, 'a: deadline 8']],
  ]);
  expect(limit).toEqual({ at: 1, label: 'limit 10' });
  expect(notes).toEqual(['1 date lies outside the axis.', expect.stringContaining('Due dates do not count')]);
});

test('a run of a million million jobs is cut where they become late', () => {
  const { rows } = charted({
    objective: 'lmax',
    jobs: [{ id: 'a', p: 1, count: 1e12, due: 4e11, deadline: 9e11 }],
  });
  expect(rows[0].bars).toMatchObject([
    { count: 4e11, to: 0.4, fault: undefined },
    { count: 5e11, to: 0.9, fault: 'late' },
    { count: 1e11, to: 1, fault: 'overdue' },
  ]);
});

test('a run that would hide all other jobs is shortened, and the chart says so', () => {
  const jobs = [
    { id: 'a', p: 2 },
    { id: 'e', p: 1, count: 5000 },
    { id: 'b', p: 4 },
  ];
  const { rows, fold, notes } = charted({ objective: 'cmax', jobs });
  const [a, , b] = rows[0].bars.map(({ from, to }) => to - from);
  expect([a, b]).toEqual([expect.closeTo(2 / 9), expect.closeTo(4 / 9)]);
  expect(fold).toEqual({ from: rows[0].bars[1].from, to: rows[0].bars[1].to });
  expect(notes[0]).toContain('5,000 jobs e is shortened');
});

test('thousands of jobs become a few crowds, in which no job and no late one is lost', () => {
  const jobs = Array.from({ length: 3000 }, (_, k) => ({ id: `J${k}`, p: 1, due: k === 1500 ? 0 : 3000 }));
  const chart = charted({ objective: 'lmax', jobs });
  const { bars } = chart.rows[0];
  expect(bars.length).toBeLessThan(10);
  expect(bars.reduce((sum, { count }) => sum + count, 0)).toBe(3000);
  expect(bars.filter(({ fault }) => fault)).toMatchObject([
    { from: expect.closeTo(0.5), to: expect.closeTo(0.5) },
  ]);
  expect(textChart(chart)).toBeUndefined();
});

test('of very many machines, those with a late job are drawn', () => {
  const jobs = Array.from({ length: 300 }, (_, k) => ({ id: `J${k}`, p: 2, due: k === 299 ? 1 : 2 }));
  const { rows, notes } = charted({ objective: 'lmax', machines: 1000, jobs });
  expect([rows.length, rows.at(-1).name]).toEqual([200, 'M300']);
  expect(notes[0]).toContain('Of 1,000 machines, 200 are drawn');
});

test.each([
  ['3e400', 0, ['0', '5e399']],
  ['1/3000000000', 0, ['0', '5e-11']],
  ['1/2', 0, ['0', '0.05']],
  [8, '1e60', ['+0', '+1']],
])('a time of %s from %s has a readable axis', (p, release, labels) => {
  const { ticks, rows } = charted({ objective: 'cmax', jobs: [{ id: 'a', p, release }] });
  expect(ticks.slice(0, 2).map(({ label }) => label)).toEqual(labels);
  expect(rows[0].bars).toMatchObject([{ from: 0, to: 1 }]);
});

test('with irrational times, a job that may be exactly on time is not marked', () => {
  const jobs = [
    { id: 'a', p: 1, due: 1 },
    { id: 'b', p: 'v^(1/2)*v^(1/2)', due: 3 },
    { id: 'c', p: 'v^(1/2)', due: 4 },
  ];
  const chart = charted({ objective: 'late-jobs', threshold: 1, jobs });
  expect(chart.rows[0].bars.map(({ fault }) => fault)).toEqual([undefined, undefined, 'late']);
  expect(chart.score).toEqual({
    text: 'late jobs from 1 to 2, too close to the limit of 1',
    accepted: 'undecided',
  });
});

test('ids stay text, and short', () => {
  const ids = ['</text><script>', '"\u0001\u202e&', 'W'.repeat(99)];
  const chart = charted({ objective: 'lmax', jobs: ids.map((id) => ({ id, p: 1, due: 2 })) });
  const svg = svgOf(chart);
  expect(new Set(svg.match(/(?<=<)\w+/g))).toEqual(
    new Set(['svg', 'style', 'g', 'title', 'rect', 'text', 'path']),
  );
  expect(svg).toContain('&#60;/text&#62;&#60;script&#62;');
  for (const written of [svg, textChart(chart)])
    for (const unwanted of ['\u0001', '\u202e', 'W'.repeat(20)]) expect(written).not.toContain(unwanted);
});

test('the plain-text chart is to scale, and is left out where a job would get no column', () => {
  const jobs = [
    { id: 'a', p: [2, 3] },
    { id: 'b', p: [4, 4], due: 9 },
  ];
  const chart = charted({ objective: 'lmax', jobs });
  expect(textChart(chart, 41).split('\n')).toEqual([
    '  M1 |a====|b==========|             6',
    '  M2 ......|a=======|..|b!!!!!!!!!!| 10',
    '                                d',
    '     +--+--+--+--+--+--+--+--+--+--+',
    '     0  1  2  3  4  5  6  7  8  9  10',
    '  . idle   ! late   d due date',
  ]);
  expect(
    textChart(
      charted({
        objective: 'cmax',
        jobs: [
          { id: 'a', p: 1 },
          { id: 'b', p: 999 },
        ],
      }),
    ),
  ).toBeUndefined();
});
