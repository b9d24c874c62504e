import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { fromJSONSchema } from 'zod';
import { reductionJsonSchema } from '../../../src/model/gadget/json-schema.js';
import { parseReduction } from '../../../src/model/gadget/load.js';
import { ROOT } from '../../support/cli.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const shipped = JSON.parse(read('reductions/reduction.schema.json'));

/** As an editor reads it: 1 is a number and true is a boolean. */
const accepted = (text) => fromJSONSchema({ ...shipped, anyOf: undefined }).safeParse(parse(text)).success;

test('the shipped schema is current: tripart new --schema prints it', () => {
  expect(shipped).toEqual(reductionJsonSchema());
});

test('it accepts every reduction file that we ship', () => {
  const files = ['reductions', 'examples', 'src/model/gadget'].flatMap((name) =>
    readdirSync(join(ROOT, name))
      .filter((file) => file.endsWith('.yaml'))
      .map((file) => `${name}/${file}`),
  );
  expect(files.length).toBeGreaterThan(10);
  expect(files.filter((file) => !accepted(read(file)))).toEqual([]);
});

test.each([
  'jobs: [{id: X, p: 1, due: 1, setup: 2}]',
  'jobs: [{id: X, due: 1}]',
  'jobs: []',
  'extends: dael\nobjective: makespan',
  'extends: dael\nmirror: 1',
  'extends: dael\nlet: {N: [1]}',
  'extends: dael\nlayout: {blocks: [E, X]}',
])('it refuses what the loader refuses: %j', (text) => {
  expect(accepted(text)).toBe(false);
  expect(() => parseReduction(text)).toThrow(/^reduction:\d+:\d+: /);
});

test('it takes an objective in any letter case', () => {
  expect(accepted('extends: dael\nobjective: Lmax')).toBe(true);
});

test('every key has a description for the editor, and a place in the manual', () => {
  const manual = read('docs/reductions.md');
  const keys = (node) =>
    typeof node === 'object'
      ? [...Object.entries(node.properties ?? {}), ...Object.values(node).flatMap(keys)]
      : [];
  expect(keys(shipped).length).toBeGreaterThan(20);
  for (const [key, { description }] of keys(shipped)) {
    expect(description, key).toBeTruthy();
    expect(manual).toContain(`\`${key}\``);
  }
});
