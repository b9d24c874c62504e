import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reductionJsonSchema } from '../../src/model/gadget/json-schema.js';
import { parseReduction } from '../../src/model/gadget/load.js';
import { folder, ROOT, tripart } from '../support/cli.js';

test('new writes a correct starter and the schema that it names, and overwrites nothing', () => {
  const cwd = folder();
  expect(tripart('new mine.yaml --json', { cwd }).json.files).toEqual(['mine.yaml', 'reduction.schema.json']);
  const text = readFileSync(join(cwd, 'mine.yaml'), 'utf8');
  const [, schema] = /^# yaml-language-server: \$schema=(.*)/.exec(text);
  expect(JSON.parse(readFileSync(join(cwd, schema), 'utf8'))).toEqual(reductionJsonSchema());

  const [, command] = /tripart (sweep .*)/.exec(text);
  const swept = tripart(`${command.replace('3..30', '3..16')} --set L=2 --json`, { cwd });
  expect([swept.status, swept.json.reduction, swept.json.no > 0]).toEqual([0, 'mine', true]);

  const again = tripart('new mine.yaml --schema', { cwd });
  expect([again.status, again.stderr]).toEqual([2, expect.stringContaining('exists already')]);
  expect(readFileSync(join(cwd, 'mine.yaml'), 'utf8')).toBe(text);
});

test('without a file, new prints', () => {
  const cwd = folder();
  expect(parseReduction(tripart('new', { cwd }).stdout).families).toHaveLength(2);
  expect(tripart('new --schema', { cwd }).json).toEqual(reductionJsonSchema());
  expect(readdirSync(cwd)).toEqual([]);
});

test('list names every file in reductions/, and prints one', () => {
  const files = readdirSync(join(ROOT, 'reductions')).filter((file) => file.endsWith('.yaml'));
  const { reductions } = tripart('list --json').json;
  expect(reductions.map(({ name }) => `${name}.yaml`).sort()).toEqual(files.sort());
  expect(tripart('list dael').stdout).toBe(readFileSync(join(ROOT, 'reductions/dael.yaml'), 'utf8'));
  expect(tripart('list deal').stderr).toContain('Did you mean "dael"?');
});
