import { lstatSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/errors.js';
import {
  COQ_FLAGS,
  coqFolder,
  type CoqSources,
  filesListed,
  isUnedited,
  PROJECT_FILE,
} from '../../prove/theorem/coq/folder.js';
import { checkWritable, writeText } from '../files/index.js';
import { shellWord } from '../sweep/replay.js';
import { explained } from '../files/system.js';

/**
 * Writes a proof's files, and lists those to compile. It replaces only what tripart wrote and nobody has changed, and
 * looks at all before it writes any.
 */
export function writeCoqFolder(folder: string, sources: CoqSources): string[] {
  const files = [...coqFolder(sources)].map(([name, text]) => ({ name, path: join(folder, name), text }));
  try {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new InputError('this is a file, and --coq needs a folder', folder);
    mkdirSync(folder, { recursive: true });
    for (const { name, path } of files) {
      if (!mayReplace(folder, name))
        throw new InputError(
          'this is not as tripart wrote it, so it is not overwritten; move it, or name another folder',
          path,
        );
      checkWritable(path);
    }
  } catch (error) {
    throw explained(error, 'cannot be written', folder);
  }
  for (const { path, text } of files) writeText(path, text);
  return files.map(({ name }) => name).filter((name) => name !== PROJECT_FILE);
}

/** One command to a line, so that they work in every shell. */
export const howToCheck = (folder: string, names: readonly string[]): string[] => [
  'To have Coq check it, run these. With Rocq 9, write "rocq compile" for "coqc". Only Coq 8.16 was tested.',
  `  cd ${shellWord(folder.replace(/^-/, './-'))}`,
  ...names.map((name) => `  coqc ${COQ_FLAGS} ${name}`),
  'The last prints "Closed under the global context": the proof uses no axiom.',
];

/** A project file has no checksum. It is tripart's if it has its form, and lists no file that tripart did not write. */
function mayReplace(folder: string, name: string): boolean {
  const path = join(folder, name);
  const old = lstatSync(path, { throwIfNoEntry: false });
  if (!old) return true;
  if (!old.isFile()) return false;
  const text = readFileSync(path, 'utf8');
  if (name !== PROJECT_FILE) return isUnedited(text);
  return filesListed(text)?.every((listed) => mayReplace(folder, listed)) ?? false;
}
