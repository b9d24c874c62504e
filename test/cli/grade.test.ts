import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { EXERCISES, solution } from '../teach/course/support.js';
import { folder, tripart } from '../support/cli.js';

const RIGHT = solution('two-machines');

test('a folder is graded whole, whatever it holds', () => {
  const cwd = folder({
    'a-right.yaml': RIGHT,
    'b-starter.txt': EXERCISES['two-machines'].starter,
    'c-binary.yaml': new Uint8Array([0, 1, 2, 0, 255]),
    'd-huge.yaml': '#'.repeat(900_000),
    'e-empty.yaml': '',
    '=1+1.yaml': '"\u001b[2J": 1',
    '.hidden': '',
    '~$answer.docx': 'a lock file',
    'j-answer.docx': zipSync({
      '[Content_Types].xml': new Uint8Array(0),
      'word/document.xml': new Uint8Array(0),
    }),
    'marks.csv': 'of an earlier run',
  });
  execFileSync('mkfifo', [join(cwd, 'f-pipe.yaml')]);
  symlinkSync(cwd, join(cwd, 'g-circle'));
  symlinkSync('nowhere', join(cwd, 'h-dangling.yaml'));
  mkdirSync(join(cwd, 'i'));
  writeFileSync(join(cwd, 'i/wide.yaml'), `\ufeff${RIGHT.replaceAll('\n', '\r\n')}`, 'utf16le');

  const { status, json } = tripart('grade . --exercise two-machines --json --csv marks.csv', { cwd });
  expect(status).toBe(1);
  expect(json.counts).toEqual({ pass: 2, fail: 1, undecided: 0, invalid: 8 });
  const results = Object.fromEntries(json.results.map((result) => [result.file, result]));
  expect(results['b-starter.txt'].checks.at(-1).counterexample).toEqual({
    kind: 'no-became-yes',
    bound: 0.5,
    sizes: [1],
  });
  expect(results['c-binary.yaml'].reason).toContain('binary data');
  expect(results['d-huge.yaml'].reason).toContain('900000 bytes');
  expect(results['f-pipe.yaml'].reason).toContain('not an ordinary file');
  expect(results['j-answer.docx'].reason).toMatch(/document, not text; save it as plain text$/);
  expect(results['i/wide.yaml'].verdict).toBe('pass');

  const csv = readFileSync(join(cwd, 'marks.csv'), 'utf8');
  expect(csv).not.toContain('\u001b');
  expect(csv).toMatch(/^\ufefffile,[^]*≤/);
  expect(parse(csv, { columns: true, bom: true }).map(({ file, verdict }) => [file, verdict])).toEqual(
    json.results.map(({ file, verdict }) => [file.replace(/^=/, "'="), verdict]),
  );
});
