import type { Answer } from '../../core/budget.js';
import type { Rational } from '../../core/exact/rational.js';
import type { JobSet } from '../../model/scheduling/jobs.js';
import { objectiveName } from '../../model/scheduling/notation.js';
import type { Objective } from '../../model/scheduling/objectives.js';
import { meets, type ScheduleValue } from '../../model/scheduling/value.js';
import { equalTo, readable } from './numbers.js';

/** What a schedule is judged by. A job set is such a question itself. */
export interface Question {
  readonly objective: Objective;
  readonly threshold?: Rational;
}

export interface Score {
  /** As in `Cmax = 40, over the limit of 39`. */
  readonly text: string;
  /** Whether the schedule keeps every deadline, and the threshold if there is one. */
  readonly accepted: Answer;
}

const AGAINST: Readonly<Record<Answer, string>> = { yes: 'within', no: 'over', undecided: 'too close to' };

export function scoreOf(jobSet: JobSet, value: ScheduleValue, { objective, threshold }: Question): Score {
  const { low, high, overdue } = value;
  const amount = low.equals(high) ? equalTo(high) : between(low, high);
  const limit =
    threshold && `, ${AGAINST[meets({ low, high }, threshold)]} the limit of ${readable(threshold)}`;
  const missed = overdue && `; a deadline ${overdue.sure ? 'is' : 'may be'} missed`;
  return {
    text: `${objectiveName(jobSet, objective)} ${amount}${limit ?? ''}${missed ?? ''}`,
    accepted: meets(value, threshold ?? high),
  };
}

/** Bounds on an irrational value agree on every digit shown, unless it is about 0 or a count is in doubt. */
function between(low: Rational, high: Rational): string {
  if (low.isInteger() && high.isInteger()) return `from ${readable(low)} to ${readable(high)}`;
  return low.sign() === high.sign() ? `≈ ${readable(high).replace('≈', '')}` : '≈ 0';
}
