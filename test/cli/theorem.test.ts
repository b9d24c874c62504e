import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folder, tripart } from '../support/cli.js';

describe('prove --theorem', () => {
  it('writes a folder beside other files, replaces its own, and keeps an edited one', () => {
    const cwd = folder({ 'notes.v': 'mine' });
    const read = (name) => readFileSync(join(cwd, name), 'utf8');
    const first = tripart('prove --theorem --reduction holes --coq .', { cwd });
    expect(first.status).toBe(0);
    expect(first.stdout).toMatch(/holes: proved\nTheorem\. [^]*room: 1[^]*Taken on trust/);
    expect(read('Proof.v')).toMatch(/Print Assumptions \w+\.\n$/);

    const second = tripart('prove --theorem --reduction garey-johnson --coq . --json', { cwd });
    expect(second.json.theorems).toMatchObject([{ reduction: 'garey-johnson', status: 'proved' }]);
    appendFileSync(join(cwd, 'Proof.v'), '(* a remark *)');
    const before = readdirSync(cwd).map(read);
    const third = tripart('prove --theorem --reduction holes --coq .', { cwd });
    expect(third).toMatchObject({ status: 2, stderr: expect.stringMatching(/Proof\.v.*not overwritten/) });
    expect(readdirSync(cwd).map(read)).toEqual(before);
    expect([read('notes.v'), read('Gadget.v')]).toEqual(['mine', expect.stringContaining('garey-johnson')]);
  });

  it('exits 1 with a counterexample, and writes nothing', () => {
    const cwd = folder();
    const { status, json } = tripart('prove --theorem --reduction dael --set N=B --coq proof --json', {
      cwd,
    });
    expect(status).toBe(1);
    expect(json.theorems[0]).toMatchObject({ status: 'refuted', counterexample: { m: 3, bound: 15 } });
    expect(existsSync(join(cwd, 'proof'))).toBe(false);
  });

  it('does not call a true claim refuted when only the layout is wrong', () => {
    const command = 'prove --theorem --reduction test/fixtures/faults/wrong-layout.yaml';
    const { status, stdout } = tripart(command);
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/^wrong-layout: the file's layout is wrong\n/),
    ]);
    expect(stdout).not.toContain('refuted');
    expect(tripart(`${command} --json`).json.theorems).toMatchObject([
      { status: 'refuted', refutes: 'witness-forward' },
    ]);
  });

  it('lists one command for each file of the folder', () => {
    const cwd = folder();
    const { stdout } = tripart('prove --theorem --reduction two-machines --coq proof', { cwd });
    const [flags, ...files] = readFileSync(join(cwd, 'proof/_CoqProject'), 'utf8').trim().split('\n');
    expect(stdout.match(/(?<=^ {2}coqc ).*/gm)).toEqual(files.map((file) => `${flags} ${file}`));
    expect(stdout).toContain('rocq compile');
  });

  it('exits 3 with the reason for a model that no theorem covers', () => {
    const { status, stdout } = tripart('prove --theorem --reduction deteriorating');
    expect([status, stdout]).toEqual([3, expect.stringMatching(/open[^]*No theorem covers/)]);
  });

  it.each([
    ['prove --coq proof', /add --theorem/],
    ['prove --theorem --coq proof', /one --reduction/],
    ['prove --theorem --claim N>0', /not both/],
  ])('refuses %s', (command, message) => {
    expect(tripart(command, { cwd: folder() })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
