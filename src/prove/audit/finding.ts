import type { Claim, Link } from '../claims/claim.js';
import { STOP_REASONS } from '../../core/budget.js';
import { counted } from '../../core/exact/display.js';
import { mergeOutcomes, type Outcome, statusOf } from './outcome.js';

/** What an audit found for one claim. */
export interface Finding {
  readonly claim: Claim;
  /** The name of the audited reduction. A claim about all job sets has the first of the paper's. */
  readonly reduction: string;
  /** Of the claim as it stands, unrepaired. */
  readonly outcome: Outcome;
  /** For an erratum: the links of its repair, and then of what the proof needs. */
  readonly repairs: readonly { readonly link: Link; readonly outcome: Outcome }[];
}

/**
 * Finer than the status. `erratum`: false, as recorded, and the repair holds. `undecided`: stopped by a
 * limit. `too large`: some instance is beyond the claim's case set. `no case`: nothing meets its conditions, or
 * it cannot be read on some instance's gadget.
 */
export type Verdict = 'holds' | 'erratum' | 'fails' | 'undecided' | 'too large' | 'no case' | 'not checkable';

export const isGeneral = ({ reduction, own }: Claim): boolean => reduction === undefined && !own;

export function verdictOf({ claim, outcome, repairs }: Finding): Verdict {
  if (!claim.link) return 'not checkable';
  const repaired = repairs.map((repair) => repair.outcome);
  if (repaired.some(({ failures }) => failures > 0)) return 'fails';
  if (outcome.failures > 0 && !claim.erratum) return 'fails';
  if ([outcome, ...repaired].some(({ stopped }) => stopped)) return 'undecided';
  if (outcome.failures > 0) return repaired.every(({ cases }) => cases > 0) ? 'erratum' : 'fails';
  if (outcome.tooLarge > 0) return 'too large';
  return statusOf(outcome) === 'holds' ? 'holds' : 'no case';
}

/** Why a claim neither holds nor fails; undefined if it does. */
export function reasonOf({ claim, outcome }: Finding): string | undefined {
  if (statusOf(outcome) !== 'not-applicable') return undefined;
  const { cases, stopped, tooLarge, unfit } = outcome;
  const sofar = cases > 0 ? `; it held in the ${counted(cases, 'case')} evaluated` : '';
  if (stopped) return STOP_REASONS[stopped] + sofar;
  if (tooLarge > 0)
    return `${counted(tooLarge, 'instance is', 'instances are')} too large for this check${sofar}`;
  if (unfit) return unfit + sofar;
  return claim.unchecked ?? 'no case here meets its conditions';
}

/** Joins audits of the same claims on different instances. */
export function mergeFindings(audits: readonly (readonly Finding[])[]): Finding[] {
  const joined = (outcomeOf: (findings: readonly Finding[]) => Outcome): Outcome =>
    audits.map(outcomeOf).reduce(mergeOutcomes);
  return audits[0].map((finding, k) => ({
    ...finding,
    outcome: joined((findings) => findings[k].outcome),
    repairs: finding.repairs.map(({ link }, r) => ({
      link,
      outcome: joined((findings) => findings[k].repairs[r].outcome),
    })),
  }));
}

/** `eq12` picks `eq12.1` and its other links; `eq` picks all numbered formulas, and `lemma` all lemmas. */
export function matchesId(id: string, wanted: string): boolean {
  if (id === wanted) return true;
  if (!id.startsWith(wanted)) return false;
  const next = id[wanted.length];
  const isWord = /^[a-z]+$/.test(wanted);
  return next === '.' || (isWord && /\d/.test(next));
}
