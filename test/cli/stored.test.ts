import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Drafts } from '../../src/web/workbench/drafts.js';
import { unpackText } from '../../src/web/workbench/packed-text.js';
import page from '../fixtures/stored/page-1.json';
import { folder, ROOT, tripart } from '../support/cli.js';

// The second release wrote or read these. Never edit the fixtures: a new format gets new ones.
const stored = (name) => readFileSync(join(ROOT, 'test/fixtures/stored', name), 'utf8');

test('a stopped sweep of PARTITION goes on to the counts of a whole one', () => {
  const cwd = folder({ 's.json': stored('sweep-state-partition.json') });
  const { json } = tripart(
    'sweep --reduction two-machines --n 1..7 --max-size 8 --workers 1 --out s.json --json',
    { cwd },
  );
  expect(json).toMatchObject({ finished: true, instances: 6434, yes: 2459, no: 3975, mismatches: 0 });
});

test('a stored shard of a SUBSET SUM sweep merges with a new one', () => {
  const cwd = folder({
    'reduction-2.yaml': stored('reduction-2.yaml'),
    'first.json': stored('sweep-state-subset-shard.json'),
  });
  tripart('sweep --reduction reduction-2.yaml --n 1..4 --max-size 5 --shard 2/2 --out second.json', { cwd });
  expect(tripart('merge first.json second.json --json', { cwd }).json).toMatchObject({
    instances: 1135,
    yes: 673,
    mismatches: 481,
    counterexample: { bound: 6, sizes: [2, 5], mismatch: { kind: 'no-became-yes' } },
  });
});

test('a stored exercise is handed out whole, and graded by its own range', () => {
  const cwd = folder({ 'own.yaml': stored('exercise-1.yaml') });
  const { stdout: starter } = tripart('exercise own.yaml -', { cwd });
  expect(starter).toMatch(/Größen auf zwei Maschinen[^]*Cmax ≤ y[^]*# too loose/);
  const grade = (text) => {
    writeFileSync(join(cwd, 'answer.yaml'), text);
    return tripart('grade answer.yaml --exercise own.yaml --json', { cwd }).json.results[0];
  };
  expect(grade(starter).verdict).toBe('fail');
  const mended = grade(starter.replace('2*B', 'B'));
  expect(mended.verdict).toBe('pass');
  expect(JSON.stringify(mended.checks)).toContain('n = 1..3, sizes up to 4');
});

test('the text in stored addresses and drafts comes back whole', () => {
  for (const address of [page.editor, page.explorer])
    expect(unpackText(new URLSearchParams(address.slice(1)).get('text'))).toBe(page.text);
  const storage = Object.assign(Object.create({ getItem: (key) => page.storage[key] }), page.storage);
  expect(new Drafts(() => storage).of('')).toMatchObject([{ name: 'mine.yaml', text: page.text }]);
});
