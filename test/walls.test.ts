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
