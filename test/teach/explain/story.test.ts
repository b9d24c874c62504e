import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { marginsOf } from '../../../src/teach/explain/margins.js';
import { PRESETS } from '../../../src/teach/explain/presets.js';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { readable, signed } from '../../../src/teach/gantt/numbers.js';
import { scheduleValue } from '../../../src/model/scheduling/schedule.js';
import { createInstance, SOURCES } from '../../../src/model/sources/index.js';
import { ROOT } from '../../support/cli.js';
import { yesAndNo } from '../../support/instances.js';
import { explained, figureSvg, MARKED_UP, NO, YES } from './support.js';

const ids = ({ sections }) => sections.map(({ id }) => id);

test.each([...BUILT_IN.keys()])('%s: the schedule told is a schedule of the real jobs', (name) => {
  const [yes, no] = yesAndNo(builtInReduction(name));
  for (const { sizes, bound } of [yes, no, ...(yes.m ? [{ sizes: [4, 4, 5] }] : [])]) {
    const { lesson, runs, board, chart, warnings, story } = explained(name, sizes, { bound });
    const { jobs } = buildGadget(lesson.reduction, lesson.instance);
    expect(`${scheduleValue(jobs, runs, jobs.objective).high}`).toBe(board.value);
    expect(board.onTime).toBe(sizes === no.sizes ? 'no' : 'yes');
    expect(warnings).toEqual([]);
    expect(chart === undefined).toBe(/^d[al]el/.test(name));
    expect(story).not.toMatch(/undefined|NaN|[{}]/);
  }
});

test.each(['dael', 'dlel', 'dael-cmax', 'dlel-late'])(
  '%s misses the smallest NO instance by 41/2',
  (name) => {
    const told = explained(name, NO);
    expect(told.board.tightest).toMatchObject({ slack: '-41/2', met: false });
    expect(told.runningSums).toEqual(['-1', '1']);
    expect(told.story).toMatch(/The best schedule runs .* misses its deadline by 20.5/);
    expect(told.story).toContain('exactly when it is in blocks and every triple sums to 13');
    expect(told.story.includes('mirror image')).toBe(name.endsWith('cmax'));
  },
);

test('a YES story offers a swap that is late by what it says', () => {
  const { sections, lesson } = explained('dael', YES);
  const trial = sections.find(({ id }) => id === 'balance').parts.find(({ kind }) => kind === 'trial');
  expect(trial.text).toContain('late by 22.5');
  expect(lesson.tell(trial.arrangement).board.tightest.slack).toBe('-45/2');
});

test.each([
  ['N=1', NO, 'NO became YES'],
  ['D=1', YES, 'YES became NO'],
  ['aE=0', YES, 'a processing time must be positive'],
])('with %s the story says that the gadget is broken, and draws no conclusion', (set, sizes, cause) => {
  const told = explained('dael', sizes, { set: [set] });
  expect(told.warnings.at(-1).text).toMatch(new RegExp(`broken.*${cause}`));
  expect(ids(told)).not.toContain('balance');
});

test('a gap in the proof is told even where the two answers agree', () => {
  const told = explained('dael', NO, { set: ['V(i)=3*M*(i*(N+3)-1) + i*(N+3)*B - B'] });
  expect(told.findings.verdict).toBe('agree');
  expect(told.story).toContain('Here the proof breaks');
});

test("the paper's story follows the jobs, not the name", () => {
  const text = BUILT_IN.get('dael');
  expect(ids(explained(text.replace('name: dael', 'name: mine'), YES))).toContain('balance');
  const doubled = explained(text.replace('(M + x(j))*v', '(M + 2*x(j))*v'), YES);
  expect(ids(doubled)).toEqual(['puzzle', 'jobs', 'constants', 'solution', 'cheat', 'schedule', 'verdict']);
  expect(doubled.chart).toBeUndefined();
});

test('release dates show as idle time', () => {
  const { board, story } = explained('garey-johnson', NO);
  const given = explained('garey-johnson', NO).lesson.tell().board;
  expect(given.blocks[0].cells.at(-1)).toMatchObject({ id: 'F1', idle: '1', start: '13' });
  expect(board.value).toBe('1');
  expect(story).not.toContain('enforcer');
});

test.each(['drifting-windows', 'few-enforcers', 'floating-fillers'])('the example %s can be told', (name) => {
  const text = readFileSync(`${ROOT}/examples/${name}.yaml`, 'utf8');
  const told = explained(text, [4, 4, 4, 4, 4, 6, 6, 6, 7]);
  expect(told.story.includes('gadget is broken')).toBe(told.findings.verdict === 'mismatch');
  expect(figureSvg(told)).toContain(told.board.headline);
});

test('a file may have no items, no due dates or irrational times', () => {
  const plain = explained('objective: cmax\nthreshold: B\njobs: [{ id: J, for: j = 1..3*m, p: x(j) }]', YES);
  expect(plain.board.headline).toBe('Late: Cmax is 13 over its limit of 13.');
  const roots = explained('jobs: [{ id: J, for: j = 1..3*m, item: j, p: x(j)*v^(1/2), due: 99 }]', NO);
  expect(roots.board).toMatchObject({ exact: false, onTime: 'yes', balanced: false });
});

test('a stopped search gives no verdict, and calls no schedule the best', () => {
  const stopped = explained('dael', NO, { poll: () => 'interrupted' });
  expect(stopped.story).toContain('There is no verdict: interrupted');
  const hurried = explained('dael', [4, 4, 4, 4, 4, 6, 6, 6, 7], { bestLimit: 0 });
  expect(hurried.findings).toMatchObject({ verdict: 'agree', best: { optimal: false } });
  expect(hurried.story).toContain('The best schedule found');
});

test('the figure keeps markup and control characters as text', () => {
  const svg = figureSvg(explained(MARKED_UP.replace('"name', '"name\\u0001'), YES));
  expect(new Set(svg.match(/(?<=<)\w+/g))).toEqual(
    new Set(['svg', 'style', 'g', 'title', 'rect', 'text', 'path']),
  );
  expect(svg).toContain('&#60;b&#62;F1');
  expect(svg).not.toContain('\u0001');
});

test.each([
  ['95116', '95,116'],
  ['-41/2', '−20.5'],
  ['1/58', '≈0.0172'],
  ['-3000001/3', '≈−1,000,000.33'],
  ['999999999999999', '999,999,999,999,999'],
  [`12345${'0'.repeat(4000)}`, '≈1.235e+4004'],
  ['1/30000000000000', '≈3.33e-14'],
])('a number is readable, and marked where rounded (%#)', (exact, shown) => {
  expect(readable(exact)).toBe(shown);
});

test('signs are explicit', () => {
  expect([1, 0, '1/3'].map(signed)).toEqual(['+1', '0', '≈+0.333']);
});

test.each(Object.keys(PRESETS))('each preset of %s has the answer that it names', (source) => {
  for (const { name, sizes, bound } of PRESETS[source]) {
    const { answer } = SOURCES[source].solve(createInstance(sizes, { source, bound }));
    expect(answer, name).toBe(name.split(':')[0].toLowerCase());
  }
});

test('margins cover the numbered formulas, and follow a changed constant', () => {
  const failing = (set) => {
    const { reduction, instance } = explained('dael', YES, { set }).lesson;
    const margins = marginsOf(reduction, instance);
    expect(new Set(margins.map(({ id }) => id.split('.')[0])).size).toBe(6);
    return margins.filter(({ status }) => status === 'fails');
  };
  expect(failing([])).toMatchObject([{ id: 'eq12.1', tightest: { margin: '0' } }]);
  expect(failing(['M=B']).at(-1)).toMatchObject({ id: 'eq13.1', tightest: { margin: '-2301' } });
});
