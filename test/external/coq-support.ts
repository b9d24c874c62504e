import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tripart } from '../support/cli.js';

export const ACCEPTED = { file: 'Proof.v', ok: true, output: 'Closed under the global context' };

/** Compiles files with the flags of the folder's _CoqProject, up to the first that fails. */
async function compile(cwd, pick) {
  const words = readFileSync(join(cwd, '_CoqProject'), 'utf8').trim().split(/\s+/);
  const flags = words.filter((word) => !word.endsWith('.v'));
  let result;
  for (const file of pick(words.filter((word) => word.endsWith('.v')))) {
    result = await new Promise((done) =>
      execFile('coqc', [...flags, file], { cwd }, (error, stdout, stderr) =>
        done({ file, ok: !error, output: (stdout + stderr).trim() }),
      ),
    );
    if (!result.ok) break;
  }
  return result;
}

/** The files that every folder of a theorem shares, compiled once. */
export class CoqLibrary {
  root = mkdtempSync(join(tmpdir(), 'tripart-coq-'));
  folder = join(this.root, 'library');
  compiled = new Set();

  /** Has the command write a reduction's folder, and compiles all of it that is new. */
  addFolderOf(reduction) {
    tripart(['prove', '--theorem', '--reduction', reduction, '--coq', this.folder]);
    for (const own of ['Gadget.v', 'Proof.v']) this.compiled.delete(own);
    return compile(this.folder, (files) => {
      const fresh = files.filter((file) => !this.compiled.has(file));
      fresh.forEach((file) => this.compiled.add(file));
      return fresh;
    });
  }

  /** Writes files into a copy of the library, and compiles those that are named. */
  compileBeside(files, names) {
    const cwd = mkdtempSync(join(this.root, 'gadget-'));
    cpSync(this.folder, cwd, { recursive: true });
    for (const [name, text] of files) writeFileSync(join(cwd, name), text);
    return compile(cwd, () => names);
  }

  remove() {
    rmSync(this.root, { recursive: true, force: true });
  }
}
