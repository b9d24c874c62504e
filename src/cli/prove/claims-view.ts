import { counted } from '../../core/exact/display.js';
import type { Claim } from '../../prove/claims/claim.js';
import { printAssumptions } from '../../prove/claims/statement.js';
import { errataIn, faultOf, ourMark } from '../../prove/claims/wording.js';
import { domainOf } from '../../prove/inequalities/domains.js';
import { misfit } from '../../prove/paper/claims.js';
import { type ProofReport, standing } from '../../prove/proofs/prove.js';
import { type ClaimJson, type LinkJson, toProofsJson } from '../../prove/proofs/report-json.js';
import { colour, safe, table } from '../terminal.js';
import { counterexampleLine, evidenceLines } from './evidence-view.js';

const STATUS = { proved: colour.green, refuted: colour.red, open: colour.yellow };
const statusOf = ({ status }: LinkJson): string => STATUS[status](status);

export function section(report: ProofReport, detailed: boolean): string {
  const { claims, skipped } = toProofsJson([report]);
  const { reduction } = report;
  const assumed = printAssumptions(reduction.assumptions).join('; ');
  const heading = colour.bold(
    safe(`${reduction.name}, for all ${domainOf(reduction).about}${assumed && `, assuming ${assumed}`}`),
  );
  const rows = claims.flatMap((claim, k) => [
    row(claim.id, claim, claim.erratum ? 'recorded erratum; ' : '', ourMark(report.results[k].claim)),
    ...(claim.erratum?.repairs.map((repair) => row('  repair', repair)) ?? []),
  ]);
  const shown = report.results.flatMap((result, k) =>
    detailed || result.warning || standing(result) !== 'proved'
      ? ['', ...details(claims[k], result.claim, detailed)]
      : [],
  );
  const left = skipped.map(({ id, reason }) => [safe(id), safe(reason)]);
  return [
    heading,
    ...(detailed || rows.length === 0 ? [] : [table(undefined, rows)]),
    ...shown,
    ...(detailed && left.length > 0 ? ['', 'Left to audit:', table(undefined, left)] : []),
  ].join('\n');
}

const ROW_WIDTH = 90;

/** What a link says or, for an erratum, where it fails. */
function row(label: string, link: LinkJson, erratum: string = '', mark: string = ''): string[] {
  const text = erratum && link.counterexample ? erratum + counterexampleLine(link) : link.statement;
  return [
    safe(label),
    statusOf(link),
    safe(text.length > ROW_WIDTH ? `${text.slice(0, ROW_WIDTH - 3)}...` : text) + mark,
  ];
}

function details(claim: ClaimJson, original: Claim, detailed: boolean): string[] {
  const link = (label: string, part: LinkJson, indent: string): string[] => [
    `${indent}${safe(label)} ${statusOf(part)}: ${safe(part.statement)}${part === claim ? ourMark(original) : ''}`,
    ...(part.warning ? [`${indent}  ${colour.yellow('Warning')}: ${part.warning}.`] : []),
    ...(detailed || part.status !== 'proved'
      ? evidenceLines(part).map((line) => `${indent}  ${safe(line)}`)
      : []),
  ];
  const { erratum } = claim;
  if (!erratum) return link(claim.id, claim, '  ');
  const mended = erratum.repairs.every(({ status }) => status === 'proved');
  return [
    ...link(claim.id, claim, '  '),
    `    Recorded erratum. ${faultOf(original)}${mended ? ` ${erratum.effect}` : ''}`,
    ...erratum.repairs.flatMap((repair) => link('Repair', repair, '    ')),
  ];
}

export function summary(reports: readonly ProofReport[], detailed: boolean): string {
  const results = reports.flatMap((report) => report.results);
  const count = (status: LinkJson['status']): number =>
    results.filter((result) => result.status === status).length;
  const mended = results
    .filter((result) => result.status === 'refuted' && standing(result) === 'proved')
    .map(({ claim }) => claim);
  const errata = mended.length > 0 ? ` (${errataIn(mended)}, with the repair proved)` : '';
  const left = reports.flatMap(({ reduction, skipped }) =>
    skipped.map(({ claim }) => claim.link && misfit(claim.link, reduction)),
  );
  const misfits = left.filter((cause) => cause !== undefined);
  const empty = results.filter(({ warning }) => warning).length;
  const skipped = left.length - misfits.length;
  return [
    `${count('proved')} proved${empty > 0 ? ` (${empty} with a warning)` : ''}, ${count('refuted')} refuted${errata}, ${count('open')} open.`,
    ...(skipped > 0
      ? [
          `${counted(skipped, 'further claim needs', 'further claims need')} more than algebra: see tripart audit.`,
        ]
      : []),
    ...(misfits.length > 0
      ? [`${counted(misfits.length, 'claim')} could not be read: ${safe([...new Set(misfits)].join('; '))}.`]
      : []),
    ...(detailed ? [] : ['--only ID shows a certificate, and --verbose all of them.']),
  ].join('\n');
}
