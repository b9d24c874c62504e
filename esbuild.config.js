import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';

const shared = {
  outdir: 'dist',
  chunkNames: 'chunk-[hash]',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  loader: { '.yaml': 'text', '.v': 'text' },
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

/** The faces that formulas use. KaTeX's other fonts, and its other formats, would triple the page. */
const FONTS = /KaTeX_(Main-Regular|Main-Italic|Math-Italic|Size\d-Regular)\.woff2/;

const fewFonts = {
  name: 'few-fonts',
  setup: (bundler) =>
    bundler.onLoad({ filter: /katex\.min\.css$/ }, async ({ path }) => ({
      loader: 'css',
      contents: (await readFile(path, 'utf8')).replace(/@font-face\{[^}]*\}/g, (face) =>
        FONTS.test(face) ? face.replace(/,url\([^)]*\) format\("\w+"\)/g, '') : '',
      ),
    })),
};

/** Writes the template of `page` and `explain --html`: one file that holds its script, worker, styles, fonts and licences. */
async function buildPage() {
  const inline = (entry, options) =>
    build({
      ...shared,
      entryPoints: [entry],
      platform: 'browser',
      format: 'iife',
      target: ['chrome117', 'firefox121', 'safari17'],
      minify: true,
      legalComments: 'none',
      write: false,
      metafile: true,
      ...options,
    });
  const textOf = ({ outputFiles }) => outputFiles[0].text;
  const worker = await inline('src/web/worker.ts');
  const script = await inline('src/web/main.tsx', {
    define: { WORKER_CODE: JSON.stringify(textOf(worker)) },
  });
  const style = await inline('src/web/workbench/workbench.css', {
    loader: { '.woff2': 'dataurl' },
    plugins: [fewFonts],
  });
  // esbuild escapes "</script", but "<!--" also changes where HTML ends a script.
  if (textOf(script).includes('<!--')) throw new Error('the script cannot be inlined: it holds "<!--"');
  const licences = `tripart (MIT)\n\n${await readFile('LICENSE', 'utf8')}\n\n${await notices(worker, script, style)}`;
  const parts = {
    '%HASH%': createHash('sha256').update(textOf(script)).digest('base64'),
    '<!-- STYLE -->': `<style>${textOf(style)}</style>`,
    '<!-- SCRIPT -->': `<script>${textOf(script)}</script>`,
    '<!-- NOTICES -->': `<!--\n${licences.replaceAll('-->', '')}-->`,
  };
  const template = await readFile('src/web/page.html', 'utf8');
  await writeFile(
    'dist/page.html',
    template.replace(/%HASH%|<!-- [A-Z]+ -->/g, (slot) => parts[slot]),
  );
  return [worker, script, style];
}

/** yargs needs these only to lay out help, and they load Unicode tables. Each is replaced by a function that loads it when called. */
const onDemand = {
  name: 'on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^(cliui|string-width)$/ }, ({ path, importer, resolveDir }) =>
      /[\\/]yargs[\\/]/.test(importer) ? { path, namespace: 'on-demand', pluginData: resolveDir } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'on-demand' }, ({ path, pluginData }) => ({
      contents: `export default (...args) => require('${path}').default(...args);`,
      resolveDir: pluginData,
    }));
  },
};

/** The command holds its dependencies, in the form that src/cli/start.ts runs. */
async function buildCommand() {
  const command = await build({
    ...shared,
    entryPoints: { command: 'src/cli/main.ts' },
    format: 'cjs',
    metafile: true,
    minifyWhitespace: true,
    external: ['tinypool'],
    plugins: [onDemand],
    supported: { 'dynamic-import': false, 'template-literal': false },
    write: false,
    define: { 'import.meta.url': 'startUrl' },
    banner: { js: '(function (require, startUrl) { "use strict";' },
    footer: { js: '})' },
  });
  // ASCII is read twice as fast. With templates turned into strings, esbuild leaves other characters only in regular expressions.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  await writeFile('dist/command.js', command.outputFiles[0].text.replace(/[\u0080-\uffff]/g, escape));
  await build({ ...shared, entryPoints: { cli: 'src/cli/start.ts' } });
  // One YES and one NO, so that the cache holds the code of both.
  execFileSync(process.execPath, ['dist/cli.js', 'verify', 'examples/yes-and-no.json'], {
    env: { ...process.env, TRIPART_WRITE_CACHE: '1' },
  });
  return command;
}

const buildWorkers = () =>
  build({
    ...shared,
    entryPoints: { 'sweep-worker': 'src/cli/sweep/worker.ts', 'grade-worker': 'src/cli/course/worker.ts' },
    splitting: true,
    metafile: true,
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  });

// V8 knows a cache's source only by its length, so a cache must never outlive its bundle.
for (const file of await readdir('dist').catch(() => []))
  if (file.startsWith('chunk-') || file === 'command.cache') await rm(`dist/${file}`);

await build({ ...shared, entryPoints: { index: 'src/index.ts' }, packages: 'external' });
const bundles = [await buildCommand(), await buildWorkers(), ...(await buildPage())];
await writeFile('dist/THIRD-PARTY-NOTICES.txt', await notices(...bundles));
