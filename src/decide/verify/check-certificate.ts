import { check, checkPlain } from '../../../proofs-check/checker/check.js';
import type { Question, Verdict } from '../../../proofs-check/checker/verdict.js';
import { Budget, type SearchOptions, type Undecided } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import { type Exact, Rational } from '../../core/exact/rational.js';
import { FORMULA_TIMES } from '../../model/scheduling/formula-times/index.js';
import type { JobSet } from '../../model/scheduling/jobs.js';
import { type Objective, OBJECTIVE_NAMES, usesDueDates } from '../../model/scheduling/objectives.js';
import { checkAccepted } from '../../model/scheduling/cost.js';
import { scaled } from '../../model/scheduling/validate.js';
import { checkObjective } from '../../model/scheduling/value.js';

export interface CheckOptions extends SearchOptions {
  /** The question that the evidence must answer. Default: a certificate's own, or for a plain schedule the job set's. */
  readonly objective?: Objective;
  readonly atMost?: Exact;
}

export type CheckResult = Verdict | (Undecided & { readonly valid: false });

/** Checks a certificate, or a plain schedule, against the jobs. The evidence is parsed JSON and is not trusted. */
export function checkCertificate(jobSet: JobSet, evidence: unknown, options: CheckOptions = {}): CheckResult {
  const budget = new Budget(options);
  const asked = {
    objective: options.objective,
    atMost: options.atMost === undefined ? undefined : Rational.from(options.atMost),
  };
  const schedule = plainSchedule(evidence);
  const result = budget.run(() =>
    schedule
      ? checkPlain(jobSet, schedule, questionFor(jobSet, asked), FORMULA_TIMES)
      : check(jobSet, evidence, asked, (work) => budget.spend(work), FORMULA_TIMES),
  );
  return 'valid' in result ? result : { valid: false, ...result };
}

/** A list of runs, or what `solve --json` prints. Anything with a part of a certificate must be a whole one. */
function plainSchedule(evidence: unknown): unknown {
  if (Array.isArray(evidence)) return evidence;
  const { schedule, answer, format, digest, proof } = Object(evidence) as Record<string, unknown>;
  return answer !== 'no' && (format ?? digest ?? proof) === undefined ? schedule : undefined;
}

function questionFor(jobSet: JobSet, asked: Partial<Question>): Question {
  const objective = asked.objective ?? jobSet.objective;
  checkObjective(jobSet, objective);
  checkAccepted(scaled(jobSet).high, objective);
  const atMost = asked.atMost ?? (objective === jobSet.objective ? jobSet.threshold : undefined);
  if (atMost || usesDueDates(objective)) return { objective, atMost: atMost ?? Rational.ZERO };
  throw new InputError(
    `a plain schedule needs a limit on ${OBJECTIVE_NAMES[objective]} to be checked against: give --at-most`,
  );
}
