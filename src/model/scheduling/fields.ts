import type { Job, Time } from './jobs.js';

/** The numbers that a job may carry beside its times. */
export type JobNumber = Exclude<keyof Job, 'id' | 'count' | 'operations' | keyof Time>;

/**
 * Each under the key that files give it. A reduction file gives each by a formula. Code that treats them all alike
 * reads this table.
 */
export const JOB_NUMBERS = {
  release: { name: 'release date', about: 'The release date. Default 0.' },
  due: { name: 'due date', about: 'The due date, from which lateness and tardiness count.' },
  deadline: { name: 'deadline', about: 'A time that no schedule may pass, under any objective.' },
  weight: { name: 'weight', about: 'For the objectives that are sums. Default 1.' },
} as const satisfies Record<JobNumber, { name: string; about: string }>;

export const JOB_NUMBER_KEYS = Object.keys(JOB_NUMBERS) as readonly JobNumber[];

/** An object with a value for each of a job's numbers. */
export function mapJobNumbers<Value>(valueOf: (key: JobNumber) => Value): Record<JobNumber, Value> {
  const values = {} as Record<JobNumber, Value>;
  for (const key of JOB_NUMBER_KEYS) values[key] = valueOf(key);
  return values;
}

/**
 * Stands in code that would be wrong if it overlooked a field, as in `handlesEvery<keyof Job, 'id' | 'count'>()`.
 * It does nothing when run. A field that is not among those handled is a compile error, which names the field.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export function handlesEvery<Field extends Handled, Handled>(): void {}
