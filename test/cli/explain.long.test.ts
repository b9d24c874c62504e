import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MARKED_UP, NO, YES } from '../teach/explain/support.js';
import { folder, ROOT, tripart } from '../support/cli.js';

test('the story runs from the sizes to the verdict, within the width of a terminal', () => {
  const { status, stdout } = tripart(`explain --sizes ${NO}`);
  expect(status).toBe(0);
  expect(stdout.match(/^\d\. /gm)).toHaveLength(7);
  expect(stdout).toMatch(/= 3,393\n.*bulk of a partition job/);
  expect(stdout).toMatch(/= 14 +\+1 +\+2 +\+1 +8.5 +−20.5 +X\d LATE/);
  expect(Math.max(...stdout.split('\n').map((line) => line.length))).toBeLessThanOrEqual(96);
});

test('--json has a result for each instance, with exact values', () => {
  const cwd = folder({ 'two.json': [{ sizes: YES }, { name: 'none', sizes: NO }] });
  expect(tripart('explain two.json --json', { cwd }).json.results).toMatchObject([
    { partition: 'yes', schedule: 'yes', verdict: 'agree', jobs: 58, step: 29, runningSums: ['0', '0'] },
    {
      name: 'none',
      schedule: 'no',
      broken: false,
      best: { objective: 'lmax', value: '41/2', optimal: true },
    },
  ]);
  expect(tripart('explain two.json --svg f.svg', { cwd })).toMatchObject({ status: 2, stdout: '' });
});

test.each([
  [`--sizes ${NO} --set N=1`, 1],
  [`--sizes ${YES} --set N=1 --keep-order`, 1],
  [`--sizes ${NO} --time-limit 0`, 3],
  ['--sizes 4,4,4,4', 2],
])('explain %s exits %i', (args, status) => {
  expect(tripart(`explain ${args}`).status).toBe(status);
});

test('a malformed gadget gets no figure, and a formula without a value no page', () => {
  const cwd = folder();
  expect(tripart(`explain --sizes ${YES} --set aE=0 --svg f.svg`, { cwd }).status).toBe(1);
  expect(tripart(`explain --sizes ${YES} --set aE=1/0 --html p.html`, { cwd }).status).toBe(2);
  expect(['f.svg', 'p.html'].filter((name) => existsSync(join(cwd, name)))).toEqual([]);
});

test("the page holds a user's file as data, and neither its path nor its control characters get out", () => {
  const cwd = folder({ 'mine.yaml': MARKED_UP });
  const args = ['explain', '--sizes', `${YES}`, '--reduction', join(cwd, 'mine.yaml'), '--html', 'p.html'];
  const { status, stdout } = tripart(args, { cwd });
  expect(status).toBe(0);
  expect(stdout).toContain('\\u001b[2J');
  const page = readFileSync(join(cwd, 'p.html'), 'utf8');
  expect(JSON.parse(/id="tripart-data">([^<]*)<\/script>/.exec(page)[1]).source.text).toBe(MARKED_UP);
  expect(page).not.toContain(cwd);
  expect(page).toMatch(/katex \(MIT\).*preact \(MIT\)/s);
  expect(page.length).toBeLessThan(2_600_000);
});

test.each(['figure.svg', 'gantt.svg'])("docs/%s is the tool's own output", (name) => {
  const cwd = folder();
  const manual = readFileSync(`${ROOT}/docs/teaching.md`, 'utf8');
  tripart(new RegExp(`^tripart (explain .* --svg ${name})$`, 'm').exec(manual)[1], { cwd });
  expect(readFileSync(`${ROOT}/docs/${name}`, 'utf8')).toBe(readFileSync(join(cwd, name), 'utf8'));
});

test('another source gets its chart in the terminal, and its solution in JSON', () => {
  const args = 'explain --reduction deteriorating --sizes 2,3,4 --bound 8';
  expect(tripart(args).stdout).toMatch(/have the product B = 8.*M1 .*\|H=+\|X2:3=+\| 48/s);
  const [result] = tripart(`${args} --json`).json.results;
  expect(result).toMatchObject({
    source: 'subset-product',
    witness: [[2, 4], [3]],
    board: { value: '48', balanced: true },
  });
  expect(result.board.groups.map(({ text }) => text)).toEqual(['2×4 = 8', '3']);
});

test('where some jobs may be late, the headline counts them and blames none', () => {
  const input =
    'objective: late-jobs\nthreshold: 1\njobs:\n  - { id: X, for: j = 1..3*m, item: j, p: x(j), due: 4 }';
  const [{ board, sections }] = tripart('explain --sizes 4,4,5 --reduction - --json', { input }).json.results;
  expect(board.headline).toContain('Rejected with 2 late jobs; the limit is 1');
  expect(JSON.stringify(sections)).toContain('It has 2 late jobs.');
});
