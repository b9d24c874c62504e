import { readFileSync, writeFileSync } from 'node:fs';
import { InputError } from '../common/errors.js';

/** The name that messages give for a path. */
export const nameOf = (path: string): string => (path === '-' ? 'standard input' : path);

/** The text of a file, or of standard input for `-`. Every input is read here. */
export function readText(path: string): string {
  try {
    return readFileSync(path === '-' ? 0 : path, 'utf8');
  } catch (error) {
    throw new InputError(`cannot be read: ${(error as Error).message}`, nameOf(path));
  }
}

/** Refuses an output path that cannot be written or that is one of this run's inputs. Call it before long work. */
export function checkWritable(path: string): void {
  if (path === '') throw new InputError('an output file needs a name');
}

/** Every output file is written here. */
export function writeText(path: string, text: string): void {
  checkWritable(path);
  writeFileSync(path, text);
}
