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

/** How the row of each limit starts in docs/limits.md. */
const LIMIT_ROWS = {
  fileBytes: 'bytes in a file',
  reductionLength: 'characters in a reduction file',
  m: 'triples in an instance',
  wholeNumber: 'the sum of the sizes',
  jobKinds: 'rows in a job file',
  machines: 'machines',
  operations: 'operations in a shop',
  rangeValues: 'values of an index',
  digits: 'digits in a numerator',
  formulaLength: 'characters in a formula',
  formulaDepth: 'levels of operators',
  definitionDepth: 'the same, through the definitions',
  exponent: 'an exponent',
  sumTerms: 'terms of a sum',
  formulaSteps: "operations on one gadget's formulas",
  formulaValues: 'positions × distinct formulas',
  tableCells: 'positions × distinct slopes',
};

test.each(Object.entries(LIMITS))('the manual states the limit %s in its own row', (name, value) => {
  const rows = read('docs/limits.md').replace('10¹⁵', grouped(1e15)).split('\n');
  const row = rows.find((line) => line.startsWith(`| ${LIMIT_ROWS[name]}`));
  expect(row?.split('|')[2].trim()).toBe(grouped(value));
});
