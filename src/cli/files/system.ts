import type { BigIntStats } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../core/errors.js';

/** One file has one identity under all of its names: symbolic links, hard links and redirections. */
export const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  ERR_INVALID_ARG_VALUE: 'that is not a file name',
};

/** A refusal by the operating system, in words for the user. Any other error is left as it is. */
export function explained(error: unknown, failure: string, place: string): unknown {
  const { code = '', errno = 0 } = error as NodeJS.ErrnoException;
  const cause = CAUSES[code] ?? getSystemErrorMap().get(errno)?.[1];
  return cause === undefined ? error : new InputError(`${failure}: ${cause}`, place);
}

/** Ctrl-C, a batch system's time limit, and a closed terminal. */
export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
