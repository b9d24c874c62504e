import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readBackThrough } from '../../src/formats/evidence/origin.js';
import { folder, ROOT, tripart } from '../support/cli.js';

const item = (p, k) => ({ id: `X${k + 1}`, p, due: 27 });
const gadgetFile = (reduction, sizes, filler) => ({
  format: 'tripart-jobs/1',
  reduction,
  instance: { m: 2, bound: 13, shift: 0, sizes },
  threshold: '0',
  jobs: [{ id: 'F1', p: 1, due: 14, ...filler }, ...sizes.map(item)],
});
const WINDOWS = gadgetFile('garey-johnson', [4, 4, 4, 4, 5, 5], { release: 13 });
const [FOUR, FIVE] = ['X1 or X2 or X3 or X4', 'X5 or X6'];

test("MiniZinc's answer is valid, and reads back to a partition", () => {
  const input = `${[FOUR, FOUR, FIVE, 'F1', FOUR, FOUR, FIVE].map((name, k) => `${k + 1}: ${name}\n`).join('')}----------\n`;
  const { status, json } = tripart('check jobs.json - --json', {
    input,
    cwd: folder({ 'jobs.json': WINDOWS }),
  });
  expect(status).toBe(0);
  expect(json.readBack).toMatchObject({
    solves: true,
    witness: [
      [4, 4, 5],
      [4, 4, 5],
    ],
    indices: [
      [0, 1, 4],
      [2, 3, 5],
    ],
  });
});

test('an on-time schedule that reads back to no partition is valid, and is said to be none', () => {
  const cwd = folder({ 'jobs.json': gadgetFile('floating-fillers', [4, 4, 5, 4, 4, 5]) });
  const reduction = join(ROOT, 'examples/floating-fillers.yaml');
  const { status, stdout } = tripart(['check', 'jobs.json', '-', '--reduction', reduction], {
    input: 'F1 X1 X2 X4 X3 X5 X6',
    cwd,
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^VALID[^]*4\+4\+4, 5\+4\+5\. This does not solve 3-PARTITION/);
});

test.each([
  [{ reduction: 'mine' }, 'X1 X2 X5 F1 X3 X4 X6', 'give its file with --reduction'],
  [{ instance: undefined }, 'X1 X2 X5 F1 X3 X4 X6', 'names no "instance"'],
  [{ reduction: 'dael' }, 'X1 X2 X5 F1 X3 X4 X6', 'on the jobs that dael builds'],
  [{}, 'X1 X2 X3 F1 X4 X5 X6', 'not known to meet the threshold'],
])('with %j, %s is not read back', (change, order, cause) => {
  const schedule = order.split(' ').map((id) => ({ id, count: 1 }));
  expect(readBackThrough({ ...WINDOWS, ...change }, schedule).obstacle).toContain(cause);
});

test('a valid NO names its rule, in text and in JSON', () => {
  const cwd = folder({ 'jobs.json': { objective: 'total-tardiness', jobs: [{ p: 3, due: 5 }] } });
  tripart('solve jobs.json --at-most=-1 --certificate proof.json', { cwd });
  expect(tripart('check jobs.json proof.json', { cwd }).stdout).toContain('\nRule: negative\n');
  expect(tripart('check jobs.json proof.json --json', { cwd }).json.rule).toBe('negative');
});
