import { lstatSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/errors.js';
import { coqFolder, isUnedited } from '../../prove/theorem/coq/folder.js';
import type { CoqSources } from '../../prove/theorem/theorem.js';
import { checkWritable, writeText } from '../files.js';
import { explained } from '../files/system.js';

/** Writes a proof's files. It replaces only what tripart wrote and nobody has changed, and looks at all before it writes any. */
export function writeCoqFolder(folder: string, sources: CoqSources): void {
  const files = [...coqFolder(sources)].map(([name, text]) => ({ path: join(folder, name), text }));
  try {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new InputError('this is a file, and --coq needs a folder', folder);
    mkdirSync(folder, { recursive: true });
    for (const { path } of files) {
      const old = lstatSync(path, { throwIfNoEntry: false });
      if (old && !(old.isFile() && isUnedited(readFileSync(path, 'utf8'))))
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
}
