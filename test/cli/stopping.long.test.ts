import { spawn } from 'node:child_process';
import { expect, test } from 'vitest';
import { CLI, folder, ROOT, tripart } from '../support/cli.js';

const FAULTS = `${ROOT}test/fixtures/faults`;
const SLOW_GADGET = ['--reduction', `${FAULTS}/root-sum.yaml`, '--sizes', '1,2,3'];

test.each(['root-job.json', 'learning-200k.json', 'sqrt-t-900k.json', 'flow-300k.json'])(
  'solve reports that %s met the limit',
  (name) => {
    const { status, json } = tripart(['solve', `${FAULTS}/${name}`, '--time-limit', '0', '--json']);
    expect(status).toBe(3);
    expect(json).toMatchObject({ answer: 'undecided', reason: 'time', value: null, schedule: null });
  },
);

test('check does not call evidence wrong that it had no time for', () => {
  const cwd = folder({ 'order.json': [{ id: 'J1', count: 100_000 }] });
  const { status, json } = tripart(
    ['check', `${FAULTS}/root-job.json`, 'order.json', '--time-limit', '0', '--json'],
    { cwd },
  );
  expect(status).toBe(3);
  expect(json).toEqual({ valid: false, answer: 'undecided', reason: 'time', stage: 'reading the jobs' });
});

test.each(['verify', 'explain'])('%s says that it was still building', (command) => {
  const { status, stdout } = tripart([command, ...SLOW_GADGET, '--time-limit', '0']);
  expect(status).toBe(3);
  expect(stdout).toContain('the time limit was reached while building the jobs');
});

test('Ctrl-C during the building gives a report', async () => {
  // The signal must come once the work has begun, which a terminal's progress line shows.
  const asTerminal = '--import=data:text/javascript,process.stderr.isTTY=true';
  const child = spawn(process.execPath, [asTerminal, CLI, 'verify', ...SLOW_GADGET, '--json']);
  let stdout = '';
  child.stdout.on('data', (data) => (stdout += data));
  child.stderr.once('data', () => child.kill('SIGINT'));
  expect(await new Promise((done) => child.on('close', done))).toBe(3);
  expect(JSON.parse(stdout).results).toMatchObject([{ verdict: 'undecided', reason: 'interrupted' }]);
});
