import { audit as auditFindings } from './prove/audit/audit.js';
import { type AuditedClaim, findingJson } from './prove/audit/report-rows.js';
import type { SearchOptions } from './core/budget.js';
import type { Reduction } from './model/gadget/reduction.js';
import { prove as proveClaims } from './prove/proofs/prove.js';
import { type ClaimJson, toProofsJson } from './prove/proofs/report-json.js';
import { parseClaim } from './prove/proofs/user-claims.js';
import type { Instance } from './model/sources/index.js';
import { type TheoremJson, toTheoremJson } from './prove/theorem/report.js';
import { proveTheorem as findTheorem } from './prove/theorem/theorem.js';

/** `audit` and `prove` for the library. They return what `--json` prints, so the engines' types stay private. */

/** Evaluates the paper's claims about a reduction, and its file's own, on the instances. */
export function audit(
  reduction: Reduction,
  instances: readonly Instance[],
  { timeLimit, poll }: SearchOptions = {},
): AuditedClaim[] {
  return auditFindings([reduction], instances, { timeLimit, poll }).map(findingJson);
}

export interface ProveOptions extends SearchOptions {
  /** A comparison such as `M > N^2`, or a chain of them. Default: the paper's claims and the file's own. */
  readonly claim?: string;
}

/** Proves or refutes claims for all m and B. The time limit counts for each. */
export function prove(
  reduction: Reduction,
  { claim, timeLimit, poll }: ProveOptions = {},
): readonly ClaimJson[] {
  const claims = claim === undefined ? undefined : parseClaim(claim, reduction);
  return toProofsJson([proveClaims(reduction, { claims, timeLimit, poll })]).claims;
}

/** Proves or refutes that a reduction is right for every instance. */
export function proveTheorem(reduction: Reduction, { timeLimit, poll }: SearchOptions = {}): TheoremJson {
  return toTheoremJson(findTheorem(reduction, { timeLimit, poll }), { timeLimit, poll });
}
