import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { nameOf, readText } from '../files/index.js';
import { explained } from '../files/system.js';

/** A student's file, or why it has no text. */
export type Handed = { readonly file: string } & ({ readonly text: string } | { readonly error: string });

/** What archivers, file managers, open Office documents and `tripart new` leave in a folder. */
const LITTER = /^(\..*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini|reduction\.schema\.json)$/;

/** No encoding takes more for one character. */
const BYTES_PER_CHARACTER = 4;

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The named files, and all in the named folders but those to `skip`. A file of any kind gets an entry, so no student is lost. */
export function readSubmissions(paths: readonly string[], skip: readonly string[]): Handed[] {
  const skipped = new Set(skip.map((path) => resolve(path)));
  const inFolder = (folder: string): Handed[] =>
    readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !LITTER.test(name) && !skipped.has(resolve(folder, name)))
      .sort((a, b) => byName(a.name, b.name))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        // A link is no folder here, so none can lead round in a circle.
        return orError(path, () => (entry.isDirectory() ? inFolder(path) : read(path)));
      });
  return paths.flatMap((path) => {
    if (path === '-') return [{ file: nameOf(path), text: readText(path) }];
    try {
      return statSync(path).isDirectory() ? inFolder(path) : orError(path, () => read(path));
    } catch (error) {
      throw explained(error, 'cannot be read', path);
    }
  });
}

function read(file: string): Handed[] {
  const stats = statSync(file);
  // A pipe or a device may never end.
  if (!stats.isFile()) throw new InputError('it is not an ordinary file', file);
  if (stats.size > BYTES_PER_CHARACTER * LIMITS.reductionLength)
    throw new InputError(
      `it has ${stats.size} bytes; a reduction file has at most ${LIMITS.reductionLength} characters`,
      file,
    );
  return [{ file, text: readText(file) }];
}

function orError(file: string, action: () => Handed[]): Handed[] {
  try {
    return action();
  } catch (error) {
    return [{ file, error: (explained(error, 'cannot be read', file) as Error).message }];
  }
}
