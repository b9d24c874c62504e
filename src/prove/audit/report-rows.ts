import type { Erratum, Link, Origin } from '../claims/claim.js';
import { printLink } from '../claims/links.js';
import { errataIn, faultOf } from '../claims/wording.js';
import { counted } from '../../core/exact/display.js';
import { csvLines } from '../../formats/escape.js';
import { type Finding, isGeneral, reasonOf, type Verdict, verdictOf } from './finding.js';
import { type Outcome, type Reading, type Status, statusOf } from './outcome.js';

/** An audit, with what it was about. */
export interface AuditReport {
  /** The instances and any replaced definitions, in words. */
  readonly scope: string;
  readonly findings: readonly Finding[];
}

/** The case to show: the first in which a link fails, or else the tightest. */
export const readingOf = ({ counterexample, tightest }: Outcome): Reading | undefined =>
  counterexample ?? tightest;

/** How a link is checked: its case set, or `algebra`. */
export const methodOf = ({ caseSet }: Link): string => caseSet ?? 'algebra';

export const subjectName = ({ claim, reduction }: Finding): string => (isGeneral(claim) ? 'any' : reduction);

const COUNTED_AS: Readonly<Record<Exclude<Verdict, 'erratum'>, readonly [one: string, many: string]>> = {
  holds: ['holds', 'hold'],
  fails: ['fails with no repair that holds', 'fail with no repair that holds'],
  undecided: ['is undecided at a limit', 'are undecided at a limit'],
  'too large': [
    'is not checked because an instance is too large',
    'are not checked because an instance is too large',
  ],
  'no case': ['does not apply', 'do not apply'],
  'not checkable': ['cannot be checked by evaluation', 'cannot be checked by evaluation'],
};

export function summaryOf(findings: readonly Finding[]): string {
  const verdicts = findings.map(verdictOf);
  const parts = Object.entries(COUNTED_AS).flatMap(([verdict, words]) => {
    const count = verdicts.filter((found) => found === verdict).length;
    return count > 0 ? [counted(count, ...words)] : [];
  });
  const errata = findings.filter((_, k) => verdicts[k] === 'erratum').map(({ claim }) => claim);
  if (errata.length > 0) {
    const repaired = counted(errata.length, 'fails and holds as repaired', 'fail and hold as repaired');
    parts.splice(Number(verdicts.includes('holds')), 0, `${repaired} (${errataIn(errata)})`);
  }
  return `${counted(findings.length, 'claim')}: ${parts.join(', ')}.`;
}

interface AuditedLink extends Pick<Outcome, 'cases' | 'failures' | 'tightest' | 'counterexample'> {
  readonly status: Status;
  readonly statement?: string;
  readonly method?: string;
}

/** One entry of `claims` in `audit --json`. docs/audit.md describes each field. */
export interface AuditedClaim extends AuditedLink {
  readonly id: string;
  readonly reduction: string;
  readonly verdict: Verdict;
  readonly reason?: string;
  readonly place: string;
  readonly about: string;
  readonly general: boolean;
  readonly own: boolean;
  readonly origin?: Origin;
  readonly gap?: string;
  readonly erratum?: Omit<Erratum, 'repair' | 'enough'> & Record<'repair' | 'enough', readonly AuditedLink[]>;
}

const linkJson = (link: Link | undefined, outcome: Outcome): AuditedLink => ({
  status: statusOf(outcome),
  statement: link && printLink(link),
  method: link && methodOf(link),
  cases: outcome.cases,
  failures: outcome.failures,
  tightest: outcome.tightest,
  counterexample: outcome.counterexample,
});

export function findingJson(finding: Finding): AuditedClaim {
  const { id, place, about, link, erratum, origin, gap, own = false } = finding.claim;
  const repairs = finding.repairs.map((repair) => linkJson(repair.link, repair.outcome));
  return {
    id,
    reduction: finding.reduction,
    ...linkJson(link, finding.outcome),
    verdict: verdictOf(finding),
    reason: reasonOf(finding),
    place,
    about,
    general: isGeneral(finding.claim),
    own,
    origin,
    gap: gap?.id,
    erratum: erratum && {
      ...erratum,
      repair: repairs.slice(0, erratum.repair.length),
      enough: repairs.slice(erratum.repair.length),
    },
  };
}

export function auditCsv({ findings }: AuditReport): string {
  const header =
    'id reduction status verdict place about statement method cases left right margin at reason fault smallest repair repair_status effect origin gap printed corrected transcription';
  const rows = findings.map((finding) => {
    const { claim, outcome, repairs } = finding;
    const { link, erratum } = claim;
    const reading = readingOf(outcome);
    return [
      claim.id,
      finding.reduction,
      statusOf(outcome),
      verdictOf(finding),
      claim.place,
      claim.about,
      link && printLink(link),
      link && methodOf(link),
      outcome.cases,
      reading?.left,
      reading?.right,
      reading?.margin,
      reading?.at,
      reasonOf(finding),
      erratum?.fault,
      erratum?.smallest,
      repairs.map((repair) => printLink(repair.link)).join('; '),
      repairs.map((repair) => statusOf(repair.outcome)).join('; '),
      erratum?.effect,
      claim.origin,
      claim.gap?.id,
      erratum?.printed,
      erratum?.corrected,
      erratum?.transcription,
    ].map((cell) => `${cell ?? ''}`);
  });
  return csvLines([header.split(' '), ...rows]);
}

/** What is said of an erratum, as labelled lines. A link stands beside its words, so that a format can typeset it. */
export function erratumLines({
  claim,
  outcome,
  repairs,
}: Finding): [label: string, text: string, link?: Link][] {
  const { printed, corrected, smallest, repair, effect } = claim.erratum!;
  const found = outcome.counterexample;
  let here = '';
  if (found) {
    const sides = `the sides are ${found.left} and ${found.right}`;
    here = found.at === smallest ? `; ${sides}` : `. Here: ${found.at}; ${sides}`;
  }
  const checked = ({ cases, counterexample }: Outcome): string => {
    if (counterexample) return `FAILS at ${counterexample.at}`;
    return cases > 0 ? `true in the ${counted(cases, 'case')} evaluated` : 'not evaluated here';
  };
  const broken = repairs.some((made) => made.outcome.failures > 0);
  return [
    [claim.origin === 'copied' ? 'Copied from' : 'The paper has', printed],
    ['Should read', corrected],
    ['Fault', faultOf(claim)],
    ['Smallest counterexample', `${smallest}${here}.`],
    ...repairs.map(({ link, outcome: result }, k): [string, string, Link] => [
      k < repair.length ? 'Repair' : 'The proof needs',
      `(${checked(result)})`,
      link,
    ]),
    ['Effect', broken ? 'The recorded repair does not hold for this gadget.' : effect],
  ];
}
