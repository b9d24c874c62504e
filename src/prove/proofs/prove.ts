import { Budget, type SearchOptions, STOP_REASONS, type Undecided } from '../../core/budget.js';
import type { Statement } from '../claims/statement.js';
import { Rational } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import { Unreadable } from '../../core/formula/symbolic/facts.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { Claim, Link } from '../claims/claim.js';
import { claimsFor, misfit } from '../paper/claims.js';
import { decideStatement, type Outcome } from '../inequalities/decide.js';
import { isAboutSchedules, statementOf } from '../paper/measured.js';

/** A `warning` says that a proof may be about nothing. */
export type LinkResult = Outcome & { readonly link: Link; readonly warning?: string };

export type ClaimResult = LinkResult & {
  readonly claim: Claim;
  /** For a recorded erratum that was not proved as printed: its repair, and what the paper's proof needs of it. */
  readonly repairs?: readonly LinkResult[];
};

export interface ProofReport {
  readonly reduction: Reduction;
  readonly results: readonly ClaimResult[];
  /** Claims that are no statements about formulas. `audit` evaluates them, or says why it cannot. */
  readonly skipped: readonly { readonly claim: Claim; readonly reason: string }[];
}

export interface ProveOptions extends SearchOptions {
  /** Default: the paper's claims about this reduction, then the file's own. */
  readonly claims?: readonly Claim[];
}

/** Proves or refutes claims for all instances that keep the file's assumptions. The time limit counts for each claim. */
export function prove(reduction: Reduction, options: ProveOptions = {}): ProofReport {
  const results: ClaimResult[] = [];
  const skipped: ProofReport['skipped'][number][] = [];
  for (const claim of options.claims ?? claimsFor(reduction)) {
    const result = proveClaim(claim, reduction, new Budget(options));
    if (typeof result === 'string') skipped.push({ claim, reason: result });
    else results.push(result);
  }
  return { reduction, results, skipped };
}

/** The result, or why the claim is left to `audit`. */
function proveClaim(claim: Claim, reduction: Reduction, budget: Budget): ClaimResult | string {
  const { link, erratum, own } = claim;
  if (!link) return claim.unchecked!;
  const decide = (part: Link): LinkResult | string => {
    const outcome = (own ? undefined : misfit(part, reduction)) ?? proveLink(part, reduction, budget);
    return typeof outcome === 'string' ? outcome : { link: part, ...outcome };
  };
  const result = decide(link);
  if (typeof result === 'string') return result;
  if (own && result.status === 'proved')
    return { claim, ...result, warning: vacuity(result.derivation.statement, budget) };
  if (!erratum || result.status === 'proved') return { claim, ...result };
  const parts = [...erratum.repair, ...erratum.enough];
  const answers = parts.map(decide);
  const obstacle = answers.find((answer) => typeof answer === 'string');
  const repairs = answers.map((answer, k): LinkResult =>
    typeof answer === 'string' ? { link: parts[k], status: 'open', reason: answer } : answer,
  );
  // A refuted repair is reported whatever became of the others.
  if (obstacle !== undefined && repairs.every(({ status }) => status !== 'refuted'))
    return `its repair is beyond algebra: ${obstacle}`;
  return { claim, ...result, repairs };
}

/** A step about whole schedules is tried briefly, and left to `audit` unless that settles it. */
function proveLink(link: Link, reduction: Reduction, budget: Budget): Outcome | string {
  const optional = isAboutSchedules(link);
  const { from, assumptions } = reduction;
  let outcome: Outcome | Undecided;
  try {
    const statement = statementOf(link, reduction);
    if (typeof statement === 'string') return statement;
    outcome = budget.run(() => decideStatement({ ...statement, from, assumptions }, budget, !optional));
    if (optional && 'status' in outcome && outcome.status === 'open' && statement.stronger)
      return 'it rests on a condition on the partition that has no formula';
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    outcome = { status: 'open', reason: `what it measures has no formula: ${error.message}` };
  }
  if ('answer' in outcome) return { status: 'open', reason: STOP_REASONS[outcome.reason] };
  return optional && outcome.status === 'open' ? outcome.reason : outcome;
}

/** A statement is about something exactly if 0 > 0 has a counterexample under the same conditions. */
function vacuity(statement: Statement, budget: Budget): string | undefined {
  const { ranges, when, assumptions = [], left } = statement;
  const limits = Object.entries({ conditions: when, ranges, assumptions }).filter(
    ([, list]) => list.length > 0,
  );
  if (limits.length === 0) return undefined;
  const zero: Expr = { kind: 'number', value: Rational.ZERO, at: left.at };
  const absurd: Statement = { ...statement, left: zero, relation: '>', right: zero, stronger: false };
  const outcome = budget.run(() => decideStatement(absurd, budget));
  const status = 'status' in outcome ? outcome : undefined;
  if (status?.status === 'refuted' && status.counterexample.hasInstance) return undefined;
  const all = `its ${limits.map(([name]) => name).join(' and ')}`;
  return status?.status === 'proved'
    ? `no instance meets ${all}, so it says nothing`
    : `no instance was found that meets ${all}, so it may say nothing`;
}

/** What a claim means for the verdict: an erratum is as good as its repair, unless `strict`. */
export function standing({ status, repairs }: ClaimResult, strict: boolean = false): Outcome['status'] {
  if (status !== 'refuted' || !repairs || strict) return status;
  const some = (wanted: Outcome['status']): boolean => repairs.some((repair) => repair.status === wanted);
  if (some('refuted')) return 'refuted';
  return some('open') ? 'open' : 'proved';
}
