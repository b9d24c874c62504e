import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';

const shared = {
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  loader: { '.yaml': 'text' },
  logLevel: 'warning',
};

/** The licence of every package that a bundle holds a part of. */
async function notices(...results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []),
  );
  const texts = [...folders].sort().map(async (folder) => {
    const { name, license } = JSON.parse(await readFile(`${folder}/package.json`, 'utf8'));
    const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? await readFile(`${folder}/${file}`, 'utf8') : ''}`;
  });
  return (await Promise.all(texts)).join('\n\n');
}

await rm('dist/chunks', { recursive: true, force: true });

await build({ ...shared, entryPoints: { index: 'src/index.ts' }, packages: 'external' });

// The command holds its dependencies: loading them file by file would double its start-up time.
const command = await build({
  ...shared,
  entryPoints: { cli: 'src/cli/main.ts', 'sweep-worker': 'src/cli/sweep/worker.ts' },
  splitting: true,
  metafile: true,
  external: ['tinypool'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});

await writeFile('dist/THIRD-PARTY-NOTICES.txt', await notices(command));
