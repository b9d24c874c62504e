import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, tripart } from '../support/cli.js';
import { solution } from '../teach/course/support.js';

const RIGHT = solution('two-machines');

test('grade reads standard input, alone or among files', () => {
  const cwd = folder({ 'empty.yaml': '' });
  const verdicts = (files) =>
    tripart(`grade ${files} --exercise two-machines --json`, { cwd, input: RIGHT }).json.results.map(
      ({ file, verdict }) => [file, verdict],
    );
  expect(verdicts('-')).toEqual([['standard input', 'pass']]);
  expect(verdicts('empty.yaml -')).toEqual([
    ['empty.yaml', 'invalid'],
    ['standard input', 'pass'],
  ]);
});

test('merge reads a shard from standard input', () => {
  const cwd = folder();
  const sweep = 'sweep --m 1..2 --bound 9..13 --json';
  tripart(`${sweep} --shard 1/2 --out 1.json`, { cwd });
  tripart(`${sweep} --shard 2/2 --out 2.json`, { cwd });
  const input = readFileSync(join(cwd, '1.json'), 'utf8');
  const merged = tripart('merge - 2.json --json', { cwd, input });
  expect(merged.status).toBe(0);
  expect(merged.json).toEqual(tripart(sweep).json);
});

test('a repeatable flag takes a dash', () => {
  const { status, json } = tripart('verify --reduction - --sizes 1,2,3 --json', { input: RIGHT });
  expect([status, json.results[0].verdict]).toEqual([0, 'agree']);
});

test('a stray dash is quoted as it was typed', () => {
  const { status, stderr } = tripart('growth -');
  expect(status).toBe(2);
  expect(stderr).toContain('unexpected "-".');
});
