import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { checkWritable, readText, writeChunks, writeText } from '../../src/cli/files/index.js';
import { LIMITS } from '../../src/core/limits.js';
import { CLI, tripart } from '../support/cli.js';

const JOBS = '{"jobs": [{"id": "A", "base": 1, "due": 1}]}';
const SOLVE = 'solve - --at-most 0 --certificate';
const onWindows = process.platform === 'win32';
const contents = (path) => fs.readFileSync(path, 'utf8');

/** Runs a line of the shell, in which `tripart` is the built command. */
const shell = (line, cwd) =>
  spawnSync('sh', ['-c', `tripart() { "$NODE" "$CLI" "$@"; }; ${line}`], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, NODE: process.execPath, CLI },
  });

// Inputs are remembered by inode for a whole run, and a deleted folder's inodes are soon given out again.
const cwd = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'tripart-')));
afterAll(() => fs.rmSync(cwd, { recursive: true }));
function place(files = {}) {
  const path = fs.mkdtempSync(join(cwd, 'case-'));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(path, name), text);
  return (name = '') => join(path, name);
}

describe('reading', () => {
  test('names the file and the cause', () => {
    const path = place({ huge: '' });
    fs.truncateSync(path('huge'), LIMITS.fileBytes + 1);
    expect(() => readText(path('none'))).toThrow(/none: cannot be read: there is no such file/);
    expect(() => readText(path())).toThrow('it is a folder');
    expect(() => readText(path('huge'))).toThrow('more than 200 MB');
  });

  test.skipIf(onWindows)('stops on a device or a pipe that never ends', () => {
    expect(() => readText('/dev/zero')).toThrow('more than 200 MB');
    expect(shell('yes 4 | tripart verify -').stderr).toContain('standard input: it holds more than 200 MB');
  });

  test('decodes standard input, and says when it had to guess', () => {
    const table = 'id;p;due\r\nGröße;1,5;2\r\n';
    for (const [encoding, note] of [
      ['utf16le', /^$/],
      ['latin1', /Windows-1252/],
    ]) {
      const result = tripart('solve - --json', { input: Buffer.from(table, encoding) });
      expect(result.json).toMatchObject({ value: '-1/2', schedule: [{ id: 'Größe' }] });
      expect(result.stderr).toMatch(note);
    }
  });

  test('does not take standard input twice', () => {
    expect(tripart('check - -', { input: JOBS })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('only once'),
    });
  });

  test.each([
    ['short jobs', `{"jobs": [${'{"p":1},'.repeat(1_000_000)}{}]}`],
    ['short operations', JSON.stringify(Array(10_000).fill({ p: Array(20).fill(1) }))],
    ['short rows', `p\n${'1\n'.repeat(1_000_000)}`],
    ['long numbers', `p\n${Array.from({ length: 100_000 }, (_, k) => `${k + 1}e1990`).join('\n')}`],
  ])('refuses %s that would fill the heap', (_, input) => {
    const { status, stderr } = tripart('solve -', { input, node: ['--max-old-space-size=128'] });
    expect([status, stderr]).toEqual([2, expect.stringContaining('too large for the memory')]);
  });
});

describe.skipIf(onWindows)('writing', () => {
  test('never replaces an input, under any of its names', async () => {
    const path = place({ in: JOBS });
    fs.symlinkSync('in', path('soft'));
    fs.linkSync(path('in'), path('hard'));
    fs.symlinkSync('.', path('here'));
    readText(path('soft'));
    for (const name of ['in', 'soft', 'hard', 'here/in']) {
      expect(() => checkWritable(path(name))).toThrow('not overwritten');
      expect(() => writeText(path(name), 'lost')).toThrow('not overwritten');
      await expect(writeChunks(path(name), ['lost'])).rejects.toThrow('not overwritten');
    }
    expect(shell(`tripart ${SOLVE} hard < in`, path()).stderr).toContain('same file as standard input');
    expect(contents(path('in'))).toBe(JOBS);
  });

  test('replaces state that was resumed, again and again', () => {
    const path = place({ state: '0' });
    readText(path('state'));
    for (const text of ['1', '2', '3']) writeText(path('state'), text, { resumed: true });
    expect(contents(path('state'))).toBe('3');
  });

  test('swaps in a whole file, through a link, and keeps its permissions', () => {
    const path = place({ out: 'old' });
    fs.chmodSync(path('out'), 0o660);
    fs.symlinkSync('out', path('link'));
    fs.symlinkSync('later', path('dangling'));
    const reader = fs.openSync(path('out'), 'r');
    writeText(path('link'), 'new');
    writeText(path('dangling'), 'made');
    expect([reader, path('out'), path('later')].map(contents)).toEqual(['old', 'new', 'made']);
    fs.closeSync(reader);
    expect(fs.statSync(path('out')).mode & 0o777).toBe(0o660);
    expect(fs.readdirSync(path()).sort()).toEqual(['dangling', 'later', 'link', 'out']);
  });

  test('leaves the old file, and nothing else, when the text fails half-way', async () => {
    const path = place({ out: 'old' });
    function* chunks(fails) {
      for (let k = 0; k < 5; k++) yield `${k}`.repeat(50_000);
      if (fails) throw new Error('half-way');
    }
    await expect(writeChunks(path('out'), chunks(true))).rejects.toThrow('half-way');
    expect([fs.readdirSync(path()), contents(path('out'))]).toEqual([['out'], 'old']);
    await writeChunks(path('out'), chunks(false));
    expect(contents(path('out'))).toBe([...chunks(false)].join(''));
  });

  test('names what is wrong with a path', () => {
    const path = place({ file: '' });
    expect(() => checkWritable(path())).toThrow('it names a folder');
    expect(() => checkWritable(path('none/out'))).toThrow('no such file or folder');
    expect(() => checkWritable(path('file/out'))).toThrow('not a folder');
    expect(() => checkWritable('')).toThrow('needs a name');
  });

  test('takes /dev/null and /dev/stdout, also where the shell appends to a file', () => {
    const path = place({ log: 'before\n', jobs: JOBS });
    writeText('/dev/null', 'gone');
    expect(fs.statSync('/dev/null').isCharacterDevice()).toBe(true);
    expect(shell(`tripart ${SOLVE} /dev/stdout < jobs >> log`, path()).status).toBe(2);
    expect(shell(`tripart ${SOLVE} /dev/null < jobs > /dev/null`, path()).status).toBe(0);
    expect(shell(`tripart reduce --sizes 4,4,5 --format csv --out /dev/stdout >> log`, path()).status).toBe(
      0,
    );
    expect(contents(path('log'))).toMatch(/^before\nid,count,/);
  });

  const ENDLESS = 'reduce --sizes 3000000,3000000,4000000 --format csv --expand';

  test('stops streaming when the reader has seen enough', () => {
    const { stdout, stderr } = shell(`{ tripart ${ENDLESS}; echo "exit $?" >&2; } | head -n 1`);
    expect([stdout, stderr.replace(/^warning: .*\n/gm, '')]).toEqual([
      'id,count,base,slope,due\n',
      'exit 0\n',
    ]);
  });

  test('leaves the old file, and nothing else, on Ctrl-C', async () => {
    const path = place({ out: 'old' });
    const child = spawn(process.execPath, [CLI, ...ENDLESS.split(' '), '--out', path('out')], {
      stdio: 'ignore',
    });
    const closed = once(child, 'close');
    const drafts = () => fs.readdirSync(path()).filter((name) => name !== 'out');
    await expect
      .poll(() => drafts().some((name) => fs.statSync(path(name)).size > 0), { timeout: 60_000 })
      .toBe(true);
    child.kill('SIGINT');
    expect(await closed).toEqual([null, 'SIGINT']);
    expect([drafts(), contents(path('out'))]).toEqual([[], 'old']);
  });

  test('ends quietly at a closed pipe, with the exit code of the verdict', async () => {
    const child = spawn(process.execPath, [CLI, ...'verify - --set N=1 --reduction dael'.split(' ')]);
    child.stdout.destroy();
    child.stdin.end('4 4 4 4 4 6');
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([stderr.join(''), status]).toEqual(['', 1]);
  });
});
