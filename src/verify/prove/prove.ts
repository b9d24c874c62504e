import { Budget, orUndecided, type SearchOptions, STOP_REASONS } from '../../common/budget.js';
import { Unreadable } from '../../formula/symbolic-domain.js';
import type { Reduction } from '../../gadget/reduction.js';
import type { Claim, Link } from '../claims/claim.js';
import { formulasOf, freeNames } from '../claims/links.js';
import { claimsFor, misfit, paperScenes } from '../claims/paper.js';
import { decideStatement, type Outcome } from './decide.js';
import { MEASURED, statementOf } from './measured.js';

export type LinkResult = Outcome & { readonly link: Link };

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

/** Proves or refutes claims for all whole m ≥ 1 and B ≥ 3. The time limit counts for each claim. */
export function prove(reduction: Reduction, options: ProveOptions = {}): ProofReport {
  const decide = (link: Link): LinkResult => {
    try {
      const outcome = orUndecided(() => decideStatement(statementOf(link, reduction), new Budget(options)));
      return 'answer' in outcome
        ? { link, status: 'open', reason: STOP_REASONS[outcome.reason] }
        : { link, ...outcome };
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return { link, status: 'open', reason: `what it measures has no formula: ${error.message}` };
    }
  };
  const results: ClaimResult[] = [];
  const skipped: ProofReport['skipped'][number][] = [];
  for (const claim of options.claims ?? claimsFor(reduction)) {
    const { link, erratum } = claim;
    const reason = !link ? claim.unchecked : claim.own ? undefined : obstacle(link, reduction);
    if (reason !== undefined) {
      skipped.push({ claim, reason });
      continue;
    }
    const result = decide(link!);
    const repairs =
      erratum && result.status !== 'proved'
        ? [...erratum.repair, ...erratum.enough].map((repair): LinkResult => {
            const why = obstacle(repair, reduction);
            return why === undefined ? decide(repair) : { link: repair, status: 'open', reason: why };
          })
        : undefined;
    results.push({ claim, ...result, repairs });
  }
  return { reduction, results, skipped };
}

/** Why one of the paper's links is nothing to prove by algebra, or undefined if it is. */
function obstacle(link: Link, reduction: Reduction): string | undefined {
  if (link.scene) {
    const { names } = paperScenes()[link.scene];
    const hasFormulas = link.scene === 'block' || link.scene === 'gadget';
    const measured = freeNames(formulasOf(link), link).filter(
      (name) => Object.hasOwn(names, name) && !(hasFormulas && Object.hasOwn(MEASURED, name)),
    );
    if (measured.length > 0) return `it measures ${measured.join(', ')} on jobs or schedules`;
  }
  return misfit(link, reduction);
}

/** What a claim means for the verdict: an erratum is as good as its repair, unless `strict`. */
export function standing({ status, repairs }: ClaimResult, strict: boolean = false): Outcome['status'] {
  if (status !== 'refuted' || !repairs || strict) return status;
  const some = (wanted: Outcome['status']): boolean => repairs.some((repair) => repair.status === wanted);
  return some('refuted') ? 'refuted' : some('open') ? 'open' : 'proved';
}
