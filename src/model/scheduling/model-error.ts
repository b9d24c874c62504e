import { InputError, quote } from '../../core/errors.js';

/** The jobs break the scheduling model, as opposed to being past a limit. */
export class ModelError extends InputError {}

/** A job, or one of its operations, counted from 0. */
export const subjectOf = (id: string, operation?: number): string =>
  `${operation === undefined ? '' : `operation ${operation + 1} of `}job ${quote(id)}`;

export function wrongTime(id: string, operation: number | undefined, takes: string): ModelError {
  const rule =
    operation === undefined ? 'a processing time must be positive' : "an operation's time cannot be negative";
  return new ModelError(`${subjectOf(id, operation)} takes ${takes}, but ${rule}`);
}
