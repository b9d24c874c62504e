import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../src/core/limits.js';
import { grouped } from '../src/core/exact/display.js';
import { CLI, folder, ROOT, tripart } from './support/cli.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** An sh or js block is run. A text block right after it holds lines that it must print. */
const EXAMPLE = /^```(sh|js)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm;

/** A folder in which tripart is installed, as a command and as a library. */
function workplace() {
  const cwd = folder();
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/tripart'));
  writeFileSync(
    join(cwd, 'node_modules/.bin/tripart'),
    `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
    { mode: 0o755 },
  );
  return {
    cwd,
    env: { ...process.env, PATH: `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}` },
    encoding: 'utf8',
  };
}

describe.each(PAGES)('%s', (page) => {
  const examples = [...read(page).matchAll(EXAMPLE)];

  test.runIf(examples.length > 0)('has examples that run as shown', () => {
    const place = workplace();
    for (const [, language, code, shown = ''] of examples) {
      const script = code.replace(/\s+# exits (\d+)$/gm, ' && exit 99 || test $? = $1');
      const { status, stdout, stderr } =
        language === 'js'
          ? spawnSync(process.execPath, ['--input-type=module', '-e', code], place)
          : spawnSync('bash', ['-ec', script], place);
      expect(status, `${code}\n${stderr}`).toBe(0);
      for (const line of shown.split('\n'))
        if (line.trim() !== '...') expect(stdout + stderr, code).toContain(line.trim());
    }
  });

  test('links only to files that exist', () => {
    const targets = [...read(page).matchAll(/\]\((?!https:|#)([^)#]+)/g)].map((match) => match[1]);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });
});

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test('the manual names every command and flag', () => {
  const manual = read('docs/commands.md');
  const commands = [
    ...tripart('--help')
      .stdout.split('Options:')[0]
      .matchAll(/^ {2}tripart (\w+)/gm),
  ].map((match) => match[1]);
  expect(commands.length).toBeGreaterThan(10);
  const flags = commands.flatMap(
    (name) => tripart(`${name} --help`).stdout.match(/(?<=^\s+(-\w, )?)--[\w-]+/gm) ?? [],
  );
  expect([...commands, ...new Set(flags)].filter((word) => !manual.includes(`\`${word}`))).toEqual([]);
});

test('the manual states every limit', () => {
  const stated = read('docs/limits.md').replace('10¹⁵', grouped(1e15));
  expect(Object.entries(LIMITS).filter(([, value]) => !stated.includes(`| ${grouped(value)} `))).toEqual([]);
});
