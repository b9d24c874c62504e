import { quote } from '../../core/errors.js';
import { type Objective, usesDueDates, usesWeights } from './objectives.js';

/** A job or a family of them. Only which keys it has matters. */
interface Keyed {
  readonly id: string;
  readonly due?: unknown;
  readonly weight?: unknown;
}

export interface IdleKey {
  readonly key: 'due' | 'weight';
  /** The first job that has it. */
  readonly id: string;
  readonly message: string;
}

/** The keys that an objective ignores. Whoever wrote one most likely meant a constraint, and got none. */
export function keysWithoutEffect(jobs: readonly Keyed[], objective: Objective): IdleKey[] {
  const found: IdleKey[] = [];
  const report = (key: IdleKey['key'], idle: (job: Keyed) => unknown, why: string): void => {
    const [first, ...others] = jobs.filter((job) => job[key] !== undefined && idle(job));
    if (!first) return;
    const whose = quote(first.id) + (others.length > 0 ? ` and ${others.length} more` : '');
    found.push({ key, id: first.id, message: `"${key}" of ${whose} has no effect${why}` });
  };
  const under = ` under the objective ${objective}`;
  report(
    'due',
    () => !usesDueDates(objective),
    `${under}; for a time that no schedule may pass, write "deadline"`,
  );
  report('weight', () => !usesWeights(objective), `${under}; only the objectives that are sums are weighted`);
  report(
    'weight',
    ({ due }) => usesWeights(objective) && usesDueDates(objective) && due === undefined,
    ', since a job without "due" is never late',
  );
  return found;
}
