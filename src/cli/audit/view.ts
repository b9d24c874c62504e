import { type Finding, isGeneral, reasonOf, type Verdict, verdictOf } from '../../prove/audit/finding.js';
import { gapLines, gapsIn } from '../../prove/audit/gaps.js';
import type { Reading } from '../../prove/audit/outcome.js';
import { erratumLines, methodOf, readingOf, subjectName } from '../../prove/audit/report-rows.js';
import { printLink } from '../../prove/claims/links.js';
import { erratumKind, formulaLabel, ourMark } from '../../prove/claims/wording.js';
import { counted, showExact } from '../../core/exact/display.js';
import { isNumbered } from '../../prove/paper/claims.js';
import { colour, safe, table } from '../terminal.js';
import { listed } from '../views/listed.js';

/** Up to this many picked claims are shown in full. */
const MOST_IN_FULL = 12;

function showVerdict(finding: Finding): string {
  const verdict = verdictOf(finding);
  if (verdict === 'holds') return colour.green(verdict);
  if (verdict === 'fails') return colour.red('FAILS');
  if (verdict === 'erratum')
    return colour.yellow(`fails (${finding.claim.origin === 'copied' ? 'our copy' : 'erratum'})`);
  return verdict === 'undecided' || verdict === 'too large' ? colour.yellow(verdict) : colour.dim(verdict);
}

/** `common` is the start of every case's description, which the heading has said already. */
function claimTable(findings: readonly Finding[], common: string): string {
  const rows = findings.map((finding) => {
    const { claim, outcome } = finding;
    const reason = reasonOf(finding);
    const reading = reason === undefined ? readingOf(outcome) : undefined;
    const at = reading?.at.startsWith(common)
      ? reading.at.slice(common.length).replace(/^, /, '')
      : reading?.at;
    const sides = reading
      ? [reading.left, claim.link!.relation, reading.right, reading.margin]
      : ['', '', '', ''];
    return [
      safe(claim.id),
      showVerdict(finding),
      ...sides.map(String),
      (safe(at ?? reason!) + colour.dim(ourMark(claim))).trimStart(),
    ];
  });
  return table(
    ['claim', 'result', 'left', '', 'right', 'margin', 'tightest or failing case'],
    rows,
    'llrlrr',
  );
}

function labelled(label: string, reading: Reading | undefined): string[][] {
  if (!reading) return [];
  const { at, left, right, margin, schedule } = reading;
  const runs = schedule?.map(({ id, count }) => (count > 1 ? `${id} x${count}` : id));
  return [
    [label, at],
    ['', `left ${showExact(left)}, right ${showExact(right)}, margin ${showExact(margin)}`],
    ...(runs ? [['', `schedule ${listed(runs, 40, ', ')}`]] : []),
  ];
}

function inFull(finding: Finding): string {
  const { claim, outcome } = finding;
  const { link } = claim;
  const reason = reasonOf(finding);
  const { counterexample, tightest } = outcome;
  const rows = [
    ...(link
      ? [
          [formulaLabel(claim), printLink(link)],
          ['Checked by', `${methodOf(link)}, ${counted(outcome.cases, 'case')}`],
        ]
      : []),
    ...(reason ? [['Why', reason]] : []),
    ...labelled('First failure', counterexample),
    ...labelled('Tightest', tightest?.at === counterexample?.at ? undefined : tightest),
    ...(claim.erratum
      ? erratumLines(finding).map(([label, text, formula]) => [
          label,
          formula ? `${printLink(formula)} ${text}` : text,
        ])
      : []),
  ];
  const about = [claim.place, claim.about].filter(Boolean).join(': ');
  const heading = `${colour.bold(safe(claim.id))} ${showVerdict(finding)} [${safe(subjectName(finding))}] ${safe(about)}`;
  return `${heading}\n${table(
    undefined,
    rows.map((row) => row.map(safe)),
  )}`;
}

function byReduction(findings: readonly Finding[], common: string): string[] {
  return [...new Set(findings.map(subjectName))].map((name) => {
    const own = findings.filter((finding) => subjectName(finding) === name);
    return `${colour.bold(isGeneral(own[0].claim) ? 'all job sets' : safe(name))}\n${claimTable(own, common)}`;
  });
}

/** Every claim: in full if there are few, else a row each, and in full where a schedule shows a failure. */
export function allClaims(findings: readonly Finding[], common: string): string[] {
  if (findings.length <= MOST_IN_FULL) return findings.map(inFull);
  const withSchedule = findings.filter(({ outcome }) => outcome.counterexample?.schedule);
  return [...byReduction(findings, common), ...withSchedule.map(inFull)];
}

function gapBlocks(findings: readonly Finding[]): string[] {
  return gapsIn(findings).map(
    (found) => `${colour.bold(`Gap in ${found.gap.place}`)}\n${table(undefined, gapLines(found))}`,
  );
}

function slipLine(findings: readonly Finding[]): string[] {
  const slips = findings.filter(({ claim }) => claim.erratum && erratumKind(claim) === 'slip');
  if (slips.length === 0) return [];
  const shown = slips.filter((finding) => verdictOf(finding) === 'erratum').length;
  const doubtful = slips.filter(({ claim }) => claim.erratum!.transcription).length;
  return [
    `${colour.bold('Slips')}: ${slips.length} are recorded, of which ${doubtful} may be the transcription's. ` +
      `Here ${counted(shown, 'fails and holds', 'fail and hold')} as repaired.`,
  ];
}

/** The numbered formulas, the user's own claims, the gaps, a line on the slips, and whatever else needs attention. */
export function overview(findings: readonly Finding[], common: string): string[] {
  const isMain = ({ claim }: Finding): boolean => claim.own === true || isNumbered(claim);
  const having = (verdict: Verdict): Finding[] =>
    findings.filter((finding) => verdictOf(finding) === verdict);
  const blocks = [
    ...byReduction(findings.filter(isMain), common),
    ...gapBlocks(findings),
    ...slipLine(findings),
  ];

  const failing = having('fails').filter((finding) => !isMain(finding));
  if (failing.length > 0) {
    const more = failing.length > MOST_IN_FULL ? `\n  ... and ${failing.length - MOST_IN_FULL} more` : '';
    blocks.push(
      `${colour.bold('Other claims that fail')}\n${claimTable(failing.slice(0, MOST_IN_FULL), common)}${more}`,
    );
  }
  for (const verdict of ['undecided', 'too large'] as const) {
    const parts = [...new Set(having(verdict).map(({ claim }) => safe(claim.id.split('.')[0])))];
    const why = verdict === 'undecided' ? 'Undecided at a limit' : 'Not checked, as an instance is too large';
    if (parts.length > 0) blocks.push(`${colour.yellow(why)}: claims of ${listed(parts, 20, ', ')}.`);
  }
  return blocks;
}
