import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, ROOT, tripart } from '../support/cli.js';

const KNAPSACK = join(ROOT, 'test/fixtures/faults/knapsack-as-cutting-stock.kp');
const cwd = () =>
  folder({ 'rpq.txt': '2\n0 2 3\n0 4 1\n', 'order.txt': '1 2', 'bpp.txt': '3\n13\n4\n4\n5\n' });

test.each([
  'solve rpq.txt --layout rpq',
  'check rpq.txt order.txt --layout rpq --at-most 7',
  'mirror rpq.txt --layout rpq',
  'verify bpp.txt',
  'reduce bpp.txt',
  'explain bpp.txt',
  'audit bpp.txt --only eq12',
])('%s names its reading in a note and in JSON', (command) => {
  const { status, stderr, json } = tripart(`${command} --json`, { cwd: cwd() });
  expect(status).toBe(0);
  expect(json.reading).toMatch(
    /^Read as (rows of r, p, q under their number: 2 jobs|a BPPLIB file .*: 3 sizes)/,
  );
  expect(stderr).toContain(json.reading);
});

test('a job file that records a reading is read back without one', () => {
  const input = tripart('reduce bpp.txt --json', { cwd: cwd() }).stdout;
  const { json, stderr } = tripart('solve - --at-most 0 --json', { input });
  expect([json.answer, json.reading, stderr]).toEqual(['yes', undefined, '']);
});

test('--layout chooses between the readings of sizes', () => {
  const answerOf = (...flags) =>
    tripart(['verify', KNAPSACK, '--reduction', 'one-window', '--json', ...flags]).json.results[0].partition;
  expect([answerOf(), answerOf('--layout', 'cutting-stock')]).toEqual(['no', 'yes']);
});
