import { expect, test } from 'vitest';
import { changed, solution } from '../teach/course/support.js';
import { folder, tripart } from '../support/cli.js';

const RIGHT = solution('two-machines');

test('a file whose formulas never finish is broken off, and the next ones are graded', () => {
  // Evaluating a formula does not look at the clock, and these roots would take minutes to reach the limit on steps.
  const endless = changed(
    'two-machines',
    'p: x(j)',
    'p: x(j) + sum(a, 1, 9999, sum(b, 1, 9999, ((3^40 + a + b + x(j))^100)^(1/100)))',
  );
  const cwd = folder({
    'a.yaml': endless,
    'b.yaml': endless,
    'c.yaml': 'extends: two-machines',
    'd.yaml': '[',
  });
  const { json } = tripart('grade . --exercise two-machines --time-limit 1 --json', { cwd });
  expect(json.results.map(({ verdict }) => verdict)).toEqual(['undecided', 'undecided', 'fail', 'invalid']);
  expect(json.results[0].reason).toContain('broken off: The time limit was reached');
});

test('a student writes a starter, which is never overwritten, and checks it', () => {
  const cwd = folder();
  expect(tripart('exercise odd-total mine.yaml', { cwd }).stdout).toContain(
    'tripart grade mine.yaml --exercise odd-total',
  );
  expect(tripart('exercise windows mine.yaml', { cwd }).stderr).toContain('it exists already');
  const { status, stdout } = tripart('grade mine.yaml --exercise odd-total', { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(/fail {2}NO became YES\n +The answers differ. For x = \(1\)/);
});

test('a teacher copies an exercise and grades by the copy', () => {
  const cwd = folder({ 'right.yaml': RIGHT });
  tripart('exercise two-machines week1.yaml --definition', { cwd });
  const { status, stdout } = tripart('grade . --exercise week1.yaml --csv -', { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^file,exercise,verdict,proved,reason\nright.yaml,week1,pass,true,.*\n$/);
});

test.each([
  ['grade mine.yaml', /give --exercise.*two-machines/],
  ['grade mine.yaml --exercise window', /Did you mean "windows"/],
  ['grade missing --exercise windows', /missing: cannot be read: there is no such file/],
  ['grade mine.yaml --exercise windows --csv mine.yaml', /mine.yaml: .*input/],
])('%s is refused', (line, message) => {
  const { status, stderr } = tripart(line, { cwd: folder({ 'mine.yaml': RIGHT }) });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
