import { unreachable } from '../../core/unreachable.js';
import type { SumMeasure } from '../../model/scheduling/objectives.js';
import type { Kind } from './question.js';
import type { Term } from './terms.js';

/**
 * What a job that completes at `end` costs, before its weight. This is all that SMT-LIB and MiniZinc need to know of a
 * measure that is summed. A job without a due date is never late, and the length of one with a constant time is
 * its `base`.
 */
export function costTerm(measure: SumMeasure, job: Kind, end: Term): Term {
  const { due } = job;
  if (measure === 'completion') return end;
  if (due === undefined) return 0n;
  switch (measure) {
    case 'tardiness':
      return ['max', 0n, ['-', end, due]];
    case 'late':
      return ['count', ['<', due, end]];
    case 'late-work':
      return ['min', job.base, ['max', 0n, ['-', end, due]]];
    default:
      return unreachable(measure);
  }
}
