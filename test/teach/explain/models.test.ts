import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrangementOf, scheduleOf } from '../../../src/teach/explain/arrangement.js';
import { figureOf } from '../../../src/teach/explain/counterexample.js';
import { Lesson } from '../../../src/teach/explain/lesson.js';
import { inGroups, shifted } from '../../../src/teach/explain/moves.js';
import { subjectOf } from '../../../src/teach/explain/subject.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { evaluateSchedule } from '../../../src/model/scheduling/schedule.js';
import { createInstance } from '../../../src/model/sources/index.js';
import { ROOT } from '../../support/cli.js';
import { yesAndNo } from '../../support/instances.js';
import { explained, figureSvg, NO, YES } from './support.js';

const TO_SCALE = [...BUILT_IN.keys()].filter((name) => !/^d[al]el/.test(name));
const partsOf = ({ sections }, id) => sections.find((section) => section.id === id).parts;

test.each(TO_SCALE)('%s: a solution is accepted in any grouping, and no cheat refutes it', (name) => {
  const reduction = builtInReduction(name);
  const [instance] = yesAndNo(reduction);
  const lesson = new Lesson(reduction, instance);
  const places = fc.array(fc.nat(1), { minLength: instance.sizes.length, maxLength: instance.sizes.length });
  const seen = new Set();
  const solved = explained(name, instance.sizes, { bound: instance.bound });
  const solution = instance.sizes.map((_, item) =>
    solved.board.groups.findIndex(({ items }) => items.includes(item)),
  );
  fc.assert(
    fc.property(places, (place) => {
      const groups = [0, 1].map((k) => [...place.keys()].filter((item) => place[item] === k));
      const { board, chart } = lesson.tell(inGroups(groups));
      seen.add(board.onTime);
      expect(board.refutes).toBe(false);
      expect(chart.score.accepted).toBe(board.onTime);
      if (board.balanced) expect(board.onTime).toBe('yes');
      for (const { item, size, hue } of chart.rows.flatMap(({ bars }) => bars))
        if (item !== undefined) expect([size, hue]).toEqual([instance.sizes[item], place[item]]);
    }),
    { numRuns: 12, examples: [[solution]] },
  );
  expect(seen).toEqual(new Set(['yes', 'no']));

  const trials = ['solution', 'cheat'].flatMap((id) =>
    partsOf(solved, id).filter(({ kind }) => kind === 'trial'),
  );
  expect(trials.length).toBeGreaterThan(1);
  for (const { text, arrangement } of trials) expect(text).toContain(lesson.tell(arrangement).board.headline);
});

test.each(['parallel-makespan', 'job-shop', 'open-shop', 'common-due-date'])(
  '%s: any schedule survives as an arrangement',
  (name) => {
    const reduction = builtInReduction(name);
    const subject = subjectOf(reduction, yesAndNo(reduction)[0]);
    const { jobs } = subject.forward;
    const timed = (schedule) =>
      evaluateSchedule(jobs, schedule)
        .runs.map((run) => JSON.stringify(run))
        .sort();
    const runs = jobs.jobs.map(({ id, count }) => ({ id, count }));
    fc.assert(
      fc.property(fc.shuffledSubarray(runs, { minLength: runs.length }), (shuffled) => {
        const schedule = evaluateSchedule(jobs, shuffled).runs;
        expect(timed(scheduleOf(subject, arrangementOf(subject, schedule)))).toEqual(timed(schedule));
      }),
      { numRuns: 15 },
    );
  },
);

test.each([[[1, 1]], [[4]], [[1, 1, 2]], [[-1, 5]], [[NaN, 4]]])('groups of %j are refused', (lengths) => {
  const lesson = new Lesson(
    builtInReduction('two-machines'),
    createInstance([1, 2, 3, 4], { source: 'partition' }),
  );
  expect(() => lesson.tell({ order: [0, 1, 2, 3], lengths })).toThrow('must share out the sizes');
});

test('a job past a due date that the objective ignores is called late, and never met', () => {
  const told = explained(
    BUILT_IN.get('holes')
      .replace('deadline:', 'due:')
      .replace(/^problem.*/m, ''),
    NO,
  );
  expect(told.story).toContain('Past the due date: H1 by 13.');
  expect(told.story).toContain('"due" of "H1" has no effect');
  expect(told.story).not.toMatch(/\bmet\b|on time/i);
  expect(told.board.tightest).toEqual({ job: 'H1', slack: '-13', met: false, of: 'due' });
  expect(figureSvg(told)).toContain('ends after its due date');
});

const items = (more) => `jobs: [{ id: X, for: j = 1..3, item: j, p: x(j), ${more} }]`;

test.each([
  ['lmax', 5, 'due: 10', 'Accepted with Lmax 3: every triple sums to 13.'],
  ['lmax', 2, 'due: 10', 'Rejected: Lmax is 1 over its limit of 2, though'],
  ['lmax', -8, 'due: 20', 'Rejected: Lmax is 1 over its limit of −8, though'],
  ['late-jobs', 'm - 2', 'due: 20', 'Rejected with 0 late jobs; the limit is −1'],
  ['late-jobs', 0, 'due: 10, weight: 0', 'Accepted with late jobs of weight 0'],
  ['late-jobs', 2, 'due: 10, weight: 3', 'Rejected with late jobs of weight 3; the limit is 2'],
  ['total-tardiness', 0, 'due: 10', 'misses its deadline by 3'],
  ['total-completion', 25, 'due: 1', 'Accepted with total completion 25'],
  ['cmax', 99, 'deadline: 12', 'Late: X3 misses its hard deadline by 1'],
])('%s ≤ %s with %s has a true headline', (objective, threshold, more, headline) => {
  const { lesson } = explained(`objective: ${objective}\nthreshold: ${threshold}\n${items(more)}`, [4, 4, 5]);
  expect(lesson.tell().board.headline).toContain(headline);
});

test('groups that are no solution do not break a gadget if their schedule reads back as one', () => {
  const { lesson } = explained('weighted-late-jobs', [1, 2, 4], { bound: 3 });
  const { board } = lesson.tell(shifted([[0, 1], [2]], 2, 0));
  expect(board).toMatchObject({ onTime: 'yes', balanced: false, refutes: false });
  expect(board.headline).toContain('reads back as other groups');
});

test("the file's words are quoted with the numbers, and its claims are evaluated", () => {
  const told = explained('garey-johnson', YES, { set: ['D=m*B+m'] });
  expect(partsOf(told, 'solution').slice(0, 2)).toMatchObject([
    { text: expect.stringContaining('before the constants were changed') },
    { kind: 'quote', text: expect.stringContaining('all ends at 28') },
  ]);
  expect(partsOf(told, 'cheat').find(({ kind }) => kind === 'table').rows).toMatchObject([
    [expect.any(String), '13 against 13', 'holds'],
    ['D = R(m)', '28 against 27', 'FAILS'],
  ]);
});

test('the drawing follows the numbers: times that depend on the position may be to scale', () => {
  const told = (p) => explained(`jobs: [{ id: X, for: j = 1..3*m, item: j, p: ${p}, due: 9 }]`, YES);
  expect(['1000*x(j)*v', '(1000 + x(j))*v'].map((p) => told(p).chart !== undefined)).toEqual([true, false]);
});

test('a mirror image that is drawn to scale shows the real jobs', () => {
  const { chart, board } = explained(
    `mirror: true\njobs: [{ id: X, for: j = 1..3, item: j, p: x(j), due: 9 + j*j }]`,
    [4, 4, 5],
  );
  expect(board.onTime).toBe('yes');
  expect(new Set(chart.rows[0].marks.map(({ kind }) => kind))).toEqual(new Set(['release']));
});

test.each(['loose-separators', 'rounded-down'])('the example %s is told as broken', (name) => {
  const text = readFileSync(`${ROOT}/examples/${name}.yaml`, 'utf8');
  const told = explained(text, name === 'rounded-down' ? [1, 2] : NO);
  expect([told.findings.verdict, told.board.refutes]).toEqual(['mismatch', true]);
});

test.each([
  ['garey-johnson', 'D=m*B', 'This is the best schedule.'],
  ['holes', 'R(i)=(2*i-1)*B+1', 'This is the layout of a solution.'],
])('where YES became NO in %s, the figure says which schedule it shows', (name, set, which) => {
  const { remarks, explanation } = figureOf(builtInReduction(name, { set: [set] }), createInstance(YES));
  expect(remarks).toEqual([expect.stringContaining('YES became NO'), which]);
  expect(explanation.board.onTime).toBe('no');
});
