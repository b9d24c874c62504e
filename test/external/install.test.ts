import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folder, ROOT } from '../support/cli.js';

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** A repository of the tracked files as they are now, so that building it leaves this checkout's dist/ alone. */
function checkout() {
  const copy = folder();
  for (const file of run(ROOT, 'git', 'ls-files', '-z').split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  }
  run(copy, 'git', 'init', '-q');
  run(copy, 'git', 'add', '.');
  run(copy, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Copy');
  return copy;
}

function packed() {
  const copy = checkout();
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  return join(copy, run(copy, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
}

/** A program for each release. */
const PROGRAMS = Object.fromEntries(
  [1, 2].map((release) => [
    `use-${release}.ts`,
    readFileSync(join(ROOT, `test/fixtures/stored/program-${release}.mts`), 'utf8'),
  ]),
);

test.each([
  ['npm pack', packed],
  ['a git URL', () => `git+${pathToFileURL(checkout())}`],
])('installed from %s, every part works in an empty folder', { timeout: 600_000 }, (_, source) => {
  const cwd = folder({ 'package.json': { type: 'module', private: true }, ...PROGRAMS });
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', source());
  const tripart = (line) => run(cwd, join(cwd, 'node_modules/.bin/tripart'), ...line.split(' '));

  expect(tripart('verify --sizes 4,4,4,4,5,5')).toContain('2 agree');
  expect(JSON.parse(tripart('audit --sizes 4,4,4,4,4,6 --json')).claims).toContainEqual(
    expect.objectContaining({ id: 'eq12.1', status: 'fails' }),
  );
  expect(
    JSON.parse(tripart('sweep --reduction dael-cmax --m 3 --bound 3..50 --workers 2 --json')),
  ).toMatchObject({ mismatches: 0, undecided: 0 });
  tripart('explain --sizes 4,4,4,4,4,6 --html page.html');
  expect(readFileSync(join(cwd, 'page.html'), 'utf8')).toMatch(/^<!doctype html>[^]{100000}/i);
  expect(tripart('--get-yargs-completions tripart swe')).toContain('sweep');

  expect(tripart('verify --reduction open-shop --sizes 1,2,3,4')).toContain('agree');
  expect(tripart('prove --theorem --reduction holes --coq proof')).toContain('holes: proved');
  const sources = readFileSync(join(cwd, 'proof/_CoqProject'), 'utf8').match(/^\S+\.v$/gm);
  expect(sources).toEqual(expect.arrayContaining(['Definitions.v', 'Gadget.v', 'Proof.v']));
  for (const file of sources) expect(readFileSync(join(cwd, 'proof', file), 'utf8')).not.toBe('');
  cpSync(join(ROOT, 'examples/exercises/solutions/odd-total.yaml'), join(cwd, 'answer.yaml'));
  expect(JSON.parse(tripart('grade answer.yaml --exercise odd-total --json')).results).toMatchObject([
    { verdict: 'pass' },
  ]);

  run(
    cwd,
    join(ROOT, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    ...Object.keys(PROGRAMS),
  );
  for (const name of Object.keys(PROGRAMS))
    expect(run(cwd, process.execPath, name.replace('.ts', '.js'))).toBe('kept\n');
});
