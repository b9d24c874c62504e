import { check, type Verdict } from '../../proofs-check/checker/check.js';
import { Budget, orUndecided, type SearchOptions, type Undecided } from '../common/budget.js';
import { type Exact, Rational } from '../exact/rational.js';
import type { JobSet, Objective } from '../scheduling/jobs.js';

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
  const result = orUndecided(() => check(jobSet, evidence, asked, (work) => budget.spend(work)));
  return 'valid' in result ? result : { valid: false, ...result };
}
