import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { commonTokens, declareFactoryPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import {
  determineHitLimitReached,
  DryRunStatus,
  TestStatus,
  toMutantRunResult,
} from '@stryker-mutator/api/test-runner';
import { build } from 'esbuild';
import fc from 'fast-check';

/**
 * A test runner for Stryker that loads the tests once and calls them in its own process. Vitest would start a worker
 * and load the source again for each mutant, which takes longer than most of these tests do.
 */

const COLLECT = fileURLToPath(new URL('collect.js', import.meta.url));

/** The mutated code reads here which mutant is active, and notes here which tests reach which mutants. */
const shared = (globalThis.__stryker__ ??= {});

const asVitestWould = {
  name: 'as-vitest-would',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^vitest$/ }, () => ({ path: COLLECT }));
    onResolve({ filter: /^real-vitest$/ }, () => ({ path: 'vitest', external: true }));
    onLoad({ filter: /\.yaml$/ }, ({ path }) => ({ contents: readFileSync(path), loader: 'text' }));
  },
};

async function loadTests(files) {
  const imports = ['test/support/seed.ts', ...files].map((file) => `import './${file}';`);
  const outfile = resolve(`tests-${process.pid}.mjs`);
  await build({
    stdin: { contents: `${imports.join('\n')} export { tests } from 'vitest';`, resolveDir: process.cwd() },
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    plugins: [asVitestWould],
    outfile,
  });
  const { tests } = await import(pathToFileURL(outfile).href);
  // Any counterexample kills a mutant, so none is shrunk.
  fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: true });
  return tests;
}

/** Runs tests until one fails. */
async function run(tests) {
  const results = [];
  for (const { id, name, body } of tests) {
    const start = performance.now();
    shared.currentTestId = id;
    try {
      await body();
      results.push({ id, name, status: TestStatus.Success, timeSpentMs: performance.now() - start });
    } catch (error) {
      results.push({ id, name, status: TestStatus.Failed, timeSpentMs: 0, failureMessage: `${error}` });
      break;
    } finally {
      shared.currentTestId = undefined;
    }
  }
  return { status: DryRunStatus.Complete, tests: results };
}

function createRunner(options) {
  let tests;
  return {
    // Stryker then starts a new process for a mutant that acts while the files load.
    capabilities: () => ({ reloadEnvironment: false }),

    async dryRun() {
      tests ??= await loadTests(options.bundled.tests);
      return { ...(await run(tests)), mutantCoverage: shared.mutantCoverage };
    },

    async mutantRun({ activeMutant, mutantActivation, testFilter, hitLimit }) {
      shared.activeMutant = mutantActivation === 'static' ? activeMutant.id : undefined;
      tests ??= await loadTests(options.bundled.tests);
      Object.assign(shared, { activeMutant: activeMutant.id, hitLimit, hitCount: 0 });
      const result = await run(tests.filter(({ id }) => testFilter?.includes(id) ?? true));
      // Neighbouring mutants tend to fail the same test, so it goes first.
      const failed = result.tests.find(({ status }) => status === TestStatus.Failed);
      if (failed) tests.sort((a, b) => Number(b.id === failed.id) - Number(a.id === failed.id));
      return toMutantRunResult(determineHitLimitReached(shared.hitCount, hitLimit) ?? result);
    },
  };
}
createRunner.inject = [commonTokens.options];

export const strykerPlugins = [declareFactoryPlugin(PluginKind.TestRunner, 'bundled', createRunner)];
export const strykerValidationSchema = { properties: { bundled: { type: 'object' } } };
