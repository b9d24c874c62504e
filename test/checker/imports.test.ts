import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { RULE_NAMES } from '../../proofs-check/checker/check.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CHECK = 'proofs-check/checker/check.ts';

/** Each file that the checker loads, with its imports. Imports of types alone are erased, and load nothing. */
const { inputs } = buildSync({
  absWorkingDir: ROOT,
  entryPoints: [CHECK],
  bundle: true,
  format: 'esm',
  packages: 'external',
  write: false,
  metafile: true,
}).metafile;

/** The files that `entry` loads, itself included, without passing through those in `barred`. */
function closureOf(entry, barred = []) {
  const files = new Set([entry]);
  for (const file of files)
    for (const { path, external } of inputs[file].imports)
      if (!external && !barred.includes(path)) files.add(path);
  return [...files].sort();
}

const entryOf = (rule) =>
  Object.keys(inputs).find((file) => new RegExp(`/rules/(${rule}/)?${rule}\\.ts$`).test(file));

/** check.ts itself asks negative.ts whether a limit is a negative sum, so every rule rests on that file. */
const shared = closureOf(CHECK, RULE_NAMES.filter((rule) => rule !== 'negative').map(entryOf));

/** The files in an item of the manual's list. A folder is named once, before the files in it. */
function listedFor(label) {
  const manual = readFileSync(join(ROOT, 'docs/certificates.md'), 'utf8');
  const section = manual.split('\n## The files on which a rule rests')[1].split('\n## ')[0];
  const item = section.split('\n- ').find((text) => text.startsWith(`**${label}**`));
  const files = [];
  let folder;
  for (const [, name] of item.split('\n\n')[0].matchAll(/`([^`]+)`/g)) {
    if (name.endsWith('/')) folder = name.startsWith('src/') ? name : `proofs-check/${name}`;
    else files.push(folder + name);
  }
  return files.sort();
}

test('the manual lists the files on which every rule rests', () => {
  expect(listedFor('Every rule')).toEqual(shared);
});

test.each(RULE_NAMES)('the manual lists the further files of the rule %s', (rule) => {
  expect(listedFor(rule)).toEqual(closureOf(entryOf(rule)).filter((file) => !shared.includes(file)));
});

test.each(RULE_NAMES)('the rule %s rests on no formula code and on no solver', (rule) => {
  const files = [...shared, ...closureOf(entryOf(rule))];
  expect(
    files.filter((file) => /^src\/(core\/formula|model\/scheduling\/formula-times|decide)\//.test(file)),
  ).toEqual([]);
});
