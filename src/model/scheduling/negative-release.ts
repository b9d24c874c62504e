import { quote } from '../../core/errors.js';
import type { JobSet } from './jobs.js';

/** The machines start at 0, so an earlier release date counts as 0. Whoever wrote one most likely meant the time before. */
export function negativeReleaseWarning({ jobs }: JobSet): string | undefined {
  const isNegative = ({ release }: JobSet['jobs'][number]): boolean => release.sign() < 0;
  const first = jobs.find(isNegative);
  if (!first) return undefined;
  const others = jobs.filter(isNegative).length - 1;
  return (
    `job ${quote(first.id)} has the negative release date ${first.release}${others > 0 ? `, and ${others} more ${others > 1 ? 'have' : 'has'} one` : ''}; ` +
    'no job starts before time 0, so it counts as 0. To use that time, move every date later'
  );
}
