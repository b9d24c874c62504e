import { InputError } from '../../core/errors.js';
import type { Check } from '../../teach/course/check.js';
import { review, type Submission } from '../../teach/course/review.js';
import { type Figure, figureOf } from '../../teach/explain/counterexample.js';
import { parseReduction } from '../../model/gadget/load.js';

const SECONDS_FOR_FIGURE = 10;

/** Tells each check as it is made, and returns the drawing of a counterexample. This runs in a worker. */
export function reviewAndDraw(submission: Submission, tell: (check: Check) => void): Figure | undefined {
  let last: Check | undefined;
  for (last of review(submission)) tell(last);
  if (!last?.counterexample) return undefined;
  try {
    const reduction = parseReduction(submission.text, submission);
    const { instance, mismatch } = last.counterexample;
    return figureOf(reduction, instance, { mismatch, timeLimit: SECONDS_FOR_FIGURE });
  } catch (error) {
    // A malformed gadget has no schedule to draw, and the check has said why.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
