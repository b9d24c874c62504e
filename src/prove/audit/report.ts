import type { Link } from '../claims/claim.js';
import { printLink } from '../claims/links.js';
import { erratumKind, type ErratumKind, formulaLabel, ORIGINS, ourMark } from '../claims/wording.js';
import { grouped } from '../../core/exact/display.js';
import { markdownText, texText } from '../../formats/escape.js';
import { chainTex, formulaTex, nameTex } from '../../core/formula/tex.js';
import { paperCaseSets } from '../paper/claims.js';
import { type Finding, reasonOf, verdictOf } from './finding.js';
import { gapLines, gapsIn } from './gaps.js';
import { statusOf } from './outcome.js';
import {
  auditCsv,
  type AuditReport,
  erratumLines,
  methodOf,
  readingOf,
  subjectName,
  summaryOf,
} from './report-rows.js';

export const REPORT_FORMATS = ['markdown', 'tex', 'csv'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** A format's ways to write things. `text` and `link` escape; the others take what those two return. */
interface Markup {
  text(text: string): string;
  link(link: Link): string;
  heading(level: 1 | 2, text: string): string;
  list(items: readonly string[]): string;
  table(header: readonly string[], rows: readonly (readonly string[])[]): string;
  document(title: string, blocks: readonly string[]): string;
}

const MARKDOWN: Markup = {
  text: markdownText,
  // A printed formula has no backtick and no bar, so a code span holds it.
  link: (link) => `\`${printLink(link)}\``,
  heading: (level, text) => `${'#'.repeat(level + 1)} ${text}`,
  list: (items) => items.map((item) => `- ${item}`).join('\n'),
  table: (header, rows) =>
    [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n'),
  document: (title, blocks) => `${[`# ${title}`, ...blocks].join('\n\n')}\n`,
};

/** The share of the line that each column of the claim table gets. */
const TEX_COLUMNS = [0.11, 0.32, 0.06, 0.08, 0.21, 0.11];

const TEX: Markup = {
  text: texText,
  link: ({ left, relation, right, ranges, when }) =>
    `$${chainTex({ terms: [left, right], relations: [relation] })}$` +
    ranges
      .map(
        ({ variable, from, to }) =>
          ` for $${nameTex(variable)} = ${formulaTex(from)}, \\ldots, ${formulaTex(to)}$`,
      )
      .join('') +
    when.map((condition, k) => ` ${k === 0 ? 'when' : 'and'} $${chainTex(condition)}$`).join(''),
  heading: (level, text) => `\\${level === 1 ? '' : 'sub'}section*{${text}}`,
  list: (items) =>
    ['\\begin{itemize}', ...items.map((item) => `\\item ${item}`), '\\end{itemize}'].join('\n'),
  table: (header, rows) =>
    [
      `\\begin{longtable}{${TEX_COLUMNS.map((share) => `>{\\raggedright\\arraybackslash}p{${share}\\linewidth}`).join('')}}`,
      `${header.join(' & ')} \\\\ \\hline\\endhead`,
      ...rows.map((row) => `${row.join(' & ')} \\\\[4pt]`),
      '\\end{longtable}',
    ].join('\n'),
  document: (title, blocks) =>
    `${[
      '\\documentclass{article}\n\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n\\usepackage{amsmath,array,longtable}',
      '\\setlength{\\parindent}{0pt}\n\\begin{document}\n\\small',
      `{\\LARGE ${title}}\\bigskip`,
      ...blocks,
      '\\end{document}',
    ].join('\n\n')}\n`,
};

/** A referee's report: the gaps and slips, each claim with how it was checked, and what was not checked and why. */
export function formatAudit(report: AuditReport, format: ReportFormat): string {
  if (format === 'csv') return auditCsv(report);
  const markup = format === 'tex' ? TEX : MARKDOWN;
  const { scope, findings } = report;
  const section = (title: string, blocks: readonly string[]): string[] =>
    blocks.length > 0 ? [markup.heading(1, title), ...blocks] : [];
  const unchecked = findings.filter(({ claim }) => !claim.link);
  const reasons = unchecked.map(({ claim: { id, place, about, unchecked: why } }) =>
    markup.text(`${id} (${place}): ${about}. ${why}`),
  );
  return markup.document('Audit of the claims', [
    markup.text(`Evaluated on ${scope}. ${summaryOf(findings)}`),
    markup.text(
      'A status is of the formula shown, unrepaired, and says nothing of cases that were not evaluated.',
    ),
    ...section('Whose formulas these are', findings.some(({ claim }) => claim.origin) ? origins(markup) : []),
    ...section('Gaps', gaps(markup, findings)),
    ...section('Slips', errata(markup, findings, 'slip')),
    ...section('Our copies, which are not errata of the paper', errata(markup, findings, 'copy')),
    ...section('Claim table', claimTables(markup, findings)),
    ...section('What cannot be checked', reasons.length > 0 ? [markup.list(reasons)] : []),
    ...section('How the claims are checked', methods(markup, findings)),
  ]);
}

function origins({ text, list }: Markup): string[] {
  return [
    text(
      'A model read the claims from a machine transcription of the paper; compare with the journal before quoting one. ' +
        "An unmarked formula is the paper's, with our names for what is measured. The others are marked.",
    ),
    list(Object.values(ORIGINS).flatMap(({ label, ours }) => (ours ? [text(`${label}: ${ours}`)] : []))),
  ];
}

function gaps(markup: Markup, findings: readonly Finding[]): string[] {
  const { text, heading, list } = markup;
  return gapsIn(findings).flatMap((found) => [
    heading(2, text(`Gap in ${found.gap.place}`)),
    list(gapLines(found).map(([label, words]) => `${label}: ${text(words)}`)),
    ...errata(markup, found.findings, 'gap'),
  ]);
}

function errata(
  { text, link, heading, list }: Markup,
  findings: readonly Finding[],
  kind: ErratumKind,
): string[] {
  return findings.flatMap((finding) => {
    const { claim } = finding;
    if (!claim.erratum || erratumKind(claim) !== kind) return [];
    const lines = erratumLines(finding).map(
      ([label, words, formula]) => `${label}: ${formula ? `${link(formula)} ` : ''}${text(words)}`,
    );
    const stated = [`Context: ${text(claim.about)}.`, `${formulaLabel(claim)}: ${link(claim.link!)}`];
    return [heading(2, text(`${claim.id}: ${claim.place}`)), list([...stated, ...lines])];
  });
}

/** One table for each reduction. */
function claimTables({ text, link, heading, table }: Markup, findings: readonly Finding[]): string[] {
  const checkable = findings.filter(({ claim }) => claim.link);
  const header = ['Claim', 'Statement', 'Status', 'Checked by', 'First failure, or tightest case', 'Margin'];
  const row = (finding: Finding): string[] => {
    const { claim, outcome } = finding;
    const reading = readingOf(outcome);
    return [
      text(claim.id),
      `${text(`${claim.place}${claim.about && `: ${claim.about}`}.`)} ${link(claim.link!)}${text(ourMark(claim))}`,
      statusOf(outcome) + (verdictOf(finding) === 'erratum' ? ` (${erratumKind(claim)})` : ''),
      `${methodOf(claim.link!)}, ${grouped(outcome.cases)}`,
      text(reasonOf(finding) ?? `${reading!.at}: ${reading!.left} against ${reading!.right}`),
      reasonOf(finding) ? '' : `${reading!.margin}`,
    ];
  };
  return [...new Set(checkable.map(subjectName))].flatMap((name) => [
    heading(2, name === 'any' ? 'All job sets' : text(name)),
    table(header, checkable.filter((finding) => subjectName(finding) === name).map(row)),
  ]);
}

function methods({ text, heading, list }: Markup, findings: readonly Finding[]): string[] {
  const used = Object.keys(paperCaseSets()).filter((caseSet) =>
    findings.some(({ claim }) => claim.link?.caseSet === caseSet),
  );
  return [
    text(
      '"Checked by" gives the method and the number of evaluations. With "algebra", nothing is measured: both sides ' +
        "are formulas in the reduction's constants. Each other method has its own cases and measured names.",
    ),
    ...used.flatMap((caseSet) => {
      const { cases, meanings } = paperCaseSets()[caseSet];
      const names = Object.entries(meanings).map(([name, meaning]) => text(`${name}: ${meaning}`));
      return [heading(2, caseSet), text(cases), list(names)];
    }),
  ];
}
