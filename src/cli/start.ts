#!/usr/bin/env node
/**
 * Starts the command. Compiling it would take longer than a small `verify` does, so the build runs one and keeps V8's
 * compiled code. V8 ignores a cache from another version of Node.js, and the command then starts without it.
 */

// An import statement would load all that each module offers lazily, which costs a tenth of the start-up time.
const { readFileSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

/** main.ts and all that it imports, in ASCII, as one function of `require` and of this file's address. */
const BUNDLE = fileURLToPath(new URL('command.js', import.meta.url));
const CACHE = fileURLToPath(new URL('command.cache', import.meta.url));

function readCache(): Buffer | undefined {
  try {
    return readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

const script = new Script(readFileSync(BUNDLE, 'latin1'), { filename: BUNDLE, cachedData: readCache() });
if (process.env.TRIPART_WRITE_CACHE)
  process.on('exit', () => writeFileSync(CACHE, script.createCachedData()));
script.runInThisContext()(createRequire(import.meta.url), import.meta.url);

export {};
