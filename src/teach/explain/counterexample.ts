import type { Reduction } from '../../model/gadget/reduction.js';
import type { Instance } from '../../model/sources/index.js';
import { MISMATCH_NAMES, type Mismatch } from '../../decide/verify/mismatch.js';
import { arrangementOf } from './arrangement.js';
import { findOut, type FindOptions } from './findings.js';
import { type Explanation, Lesson } from './lesson.js';
import { subjectOf, turned } from './subject.js';

/** A schedule worth drawing, with sentences on which it is. Plain data, for a worker's reply. */
export interface Figure {
  readonly explanation: Explanation;
  readonly remarks: readonly string[];
}

/**
 * What shows best how a reduction fares on an instance: the schedule of a mismatch, else the best one, else the
 * layout of the solution or of the sizes as given. Undefined where the gadget is malformed.
 */
export function figureOf(
  reduction: Reduction,
  instance: Instance,
  { mismatch, ...options }: FindOptions & { mismatch?: Mismatch } = {},
): Figure | undefined {
  if (mismatch?.kind === 'malformed') return undefined;
  const lesson = new Lesson(reduction, instance, options);
  const said = (known?: Mismatch): string[] =>
    known ? [`Mismatch (${MISMATCH_NAMES[known.kind]}): ${known.message}.`] : [];
  if (mismatch?.schedule) {
    const subject = subjectOf(reduction, instance);
    return {
      explanation: lesson.tell(arrangementOf(subject, turned(subject, mismatch.schedule))),
      remarks: said(mismatch),
    };
  }
  const findings = findOut(reduction, instance, options);
  const { arrangement, solution, best } = findings;
  const explanation = lesson.tell(arrangement);
  const which = best
    ? [`This is the best schedule${best.optimal ? '' : ' found'}.`]
    : arrangement === solution
      ? [`This is the layout of ${solution ? 'a solution' : 'the sizes as given'}.`]
      : [];
  return explanation.board && { explanation, remarks: [...said(mismatch ?? findings.mismatch), ...which] };
}
