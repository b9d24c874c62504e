import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.js';

const eslint = new ESLint({ cwd: ROOT });

test.each([
  ['src/decide/solvers/slots/new.ts', '../../../model/sources/three-partition/solve.js', true],
  ['src/decide/solvers/new.ts', '../../model/gadget/build.js', true],
  ['src/decide/solvers/new.ts', '../verify/verify.js', true],
  ['src/decide/solvers/new.ts', '../../../proofs-check/checker/check.js', true],
  ['src/decide/solvers/new.ts', '../../model/scheduling/scaled.js', false],
  ['proofs-check/checker/new.ts', '../../src/decide/solvers/problem.js', true],
  ['proofs-check/checker/new.ts', '../../src/model/scheduling/scaled.js', false],
  ['src/core/new.ts', './exact/rational.js', true],
  ['src/core/exact/new.ts', '../errors.js', false],
  ['src/decide/verify/new.ts', 'node:fs', true],
])('in %s, an import of %s is barred: %s', async (filePath, target, barred) => {
  const [{ messages }] = await eslint.lintText(`export * from '${target}';\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(barred ? ['tripart/wall'] : []);
});

/** The files that a file imports, be it only for a type. */
function importsOf(file) {
  const stems = [...readFileSync(join(ROOT, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)];
  return stems
    .flatMap(([, stem]) => ['.ts', '.tsx'].map((ending) => join(dirname(file), stem + ending)))
    .filter((target) => existsSync(join(ROOT, target)));
}

test('no file imports itself, directly or through others', () => {
  const files = ['src', 'proofs-check'].flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => join(top, name)),
  );
  const finished = new Set();
  const cycles = [];
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push(path.slice(path.indexOf(file)));
    else if (!finished.has(file)) {
      for (const target of importsOf(file)) visit(target, [...path, file]);
      finished.add(file);
    }
  };
  for (const file of files) visit(file, []);
  expect(importsOf('src/index.ts').length).toBeGreaterThan(10);
  expect(cycles).toEqual([]);
});
