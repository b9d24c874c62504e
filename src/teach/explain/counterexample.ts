import type { Reduction } from '../../model/gadget/reduction.js';
import type { Instance } from '../../model/sources/index.js';
import { MISMATCH_NAMES, type Mismatch } from '../../decide/verify/mismatch.js';
import { arrangementOf } from './arrangement.js';
import { type Findings, findOut, type FindOptions } from './findings.js';
import { type Explanation, Lesson } from './lesson.js';
import { turned } from './subject.js';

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
  const { subject } = lesson;
  if (!subject) return undefined;
  const said = (known?: Mismatch): string[] =>
    known ? [`Mismatch (${MISMATCH_NAMES[known.kind]}): ${known.message}.`] : [];
  if (mismatch?.schedule) {
    return {
      explanation: lesson.tell(arrangementOf(subject, turned(subject, mismatch.schedule))),
      remarks: said(mismatch),
    };
  }
  const findings = findOut(reduction, instance, { ...options, subject });
  return {
    explanation: lesson.tell(findings.arrangement),
    remarks: [...said(mismatch ?? findings.mismatch), ...whichSchedule(findings)],
  };
}

function whichSchedule({ arrangement, solution, best }: Findings): string[] {
  if (best) return [`This is the best schedule${best.optimal ? '' : ' found'}.`];
  if (arrangement !== solution) return [];
  return [`This is the layout of ${solution ? 'a solution' : 'the sizes as given'}.`];
}
