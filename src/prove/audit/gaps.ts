import type { Gap } from '../claims/claim.js';
import { counted } from '../../core/exact/display.js';
import { type Finding, type Verdict, verdictOf } from './finding.js';

/** A gap, with what was found for the claims that show it or check its repair. */
export interface GapFinding {
  readonly gap: Gap;
  readonly findings: readonly Finding[];
}

export function gapsIn(findings: readonly Finding[]): GapFinding[] {
  const gaps = new Set(findings.flatMap(({ claim }) => (claim.link && claim.gap) ?? []));
  return [...gaps]
    .map((gap) => ({ gap, findings: findings.filter(({ claim }) => claim.link && claim.gap === gap) }))
    .sort((a, b) => a.gap.rank - b.gap.rank);
}

/** What is said of a gap, as labelled lines. The last says only what this audit evaluated. */
export function gapLines({ gap, findings }: GapFinding): [label: string, text: string][] {
  const ids = (wanted: readonly Verdict[], among: readonly Finding[] = findings): string[] =>
    among.filter((finding) => wanted.includes(verdictOf(finding))).map(({ claim }) => claim.id);
  const shown = ids(
    ['erratum'],
    findings.filter(({ claim }) => claim.origin !== 'copied'),
  );
  const [failed, held] = [ids(['fails']), ids(['holds', 'erratum'])];
  const rest = findings.length - failed.length - held.length;
  const here = [
    shown.length > 0 ? `Shown by ${shown.join(', ')}.` : 'No case shows it.',
    `${counted(held.length, 'check')} of the repair ${held.length === 1 ? 'passes' : 'pass'}` +
      (rest > 0 ? `, and ${counted(rest, 'is', 'are')} not settled.` : '.'),
    ...(failed.length > 0 ? [`FAILS: ${failed.join(', ')}.`] : []),
  ];
  return [
    ['Fault', gap.fault],
    ['Repair', gap.repair],
    ['Here', here.join(' ')],
  ];
}

/** One entry of `gaps` in `audit --json`. */
export const gapJson = ({ gap: { id, place, fault, repair }, findings }: GapFinding): unknown => ({
  id,
  place,
  fault,
  repair,
  claims: findings.map(({ claim }) => claim.id),
});
