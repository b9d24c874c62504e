import { InputError, quote, suggest } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import { type ClaimJson, type LinkJson, toProofsJson } from '../../prove/proofs/report-json.js';
import { printAssumptions } from '../../prove/claims/statement.js';
import { counterexampleLine, evidenceLines } from '../../prove/proofs/report-text.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { matchesId } from '../../prove/audit/finding.js';
import type { Claim } from '../../prove/claims/claim.js';
import { errataIn, faultOf, ourMark } from '../../prove/claims/wording.js';
import { claimsFor, misfit } from '../../prove/paper/claims.js';
import { type ProofReport, prove, standing } from '../../prove/proofs/prove.js';
import { domainOf } from '../../prove/inequalities/domains.js';
import { parseClaim } from '../../prove/proofs/user-claims.js';
import { type Args, exitCode } from '../command.js';
import { readReductions, REDUCTION_FLAGS } from '../inputs/reductions.js';
import { SEARCH_FLAGS, Searches } from '../search.js';
import { colour, note, print, printJson, safe, table } from '../terminal.js';

export const CLAIM_FLAGS = {
  ...REDUCTION_FLAGS,
  claim: { type: 'string', array: true, describe: "Your own comparison, as in 'M > N^2' (repeatable)" },
  for: {
    type: 'string',
    array: true,
    describe: "An index of --claim, as in 'k = 1..N' (j, and i for triples, need none)",
  },
  when: { type: 'string', array: true, describe: "A condition on --claim, as in 'm >= 2'" },
  only: {
    type: 'string',
    array: true,
    describe: 'Only this claim or its links, with the evidence (repeatable)',
  },
  verbose: {
    type: 'boolean',
    describe: 'Show every certificate and the claims left to audit, or every condition',
  },
  strict: { type: 'boolean', describe: 'Exit 1 on a recorded erratum, even if its repair is proved' },
  ...SEARCH_FLAGS,
} as const;

export function runClaims(args: Args<typeof CLAIM_FLAGS>): number {
  const searches = new Searches(args);
  const reports = tasksOf(args).map(({ reduction, claims }): ProofReport => {
    // After Ctrl-C the search is run again, and goes on from the claims that are settled.
    const parts: ProofReport[] = [];
    searches.run(safe(reduction.name), (limits) => {
      for (const claim of claims.slice(parts.length))
        parts.push(prove(reduction, { ...limits, claims: [claim] }));
    });
    return {
      reduction,
      results: parts.flatMap(({ results }) => results),
      skipped: parts.flatMap(({ skipped }) => skipped),
    };
  });
  const standings = reports.flatMap(({ results }) => results.map((result) => standing(result, args.strict)));
  if (args.json) printJson(toProofsJson(reports));
  else {
    const detailed = Boolean(args.verbose || args.claim || args.only);
    for (const report of reports) print(section(report, detailed), '');
    print(summary(reports, detailed));
  }
  return exitCode({
    refuted: standings.includes('refuted'),
    undecided: standings.includes('open') || standings.length === 0,
  });
}

interface Task {
  readonly reduction: Reduction;
  readonly claims: readonly Claim[];
}

function tasksOf(args: Args<typeof CLAIM_FLAGS>): Task[] {
  const { claim: texts, only } = args;
  if (!texts && (args.for || args.when)) throw new InputError('--for and --when belong to a --claim');
  if (texts && only) throw new InputError('give --claim or --only, not both');
  const reductions = readReductions(args);
  if (texts) return ownTasks(texts, reductions, args);
  const tasks = reductions.map((reduction) => ({ reduction, claims: claimsFor(reduction) }));
  const bare = tasks.find(({ claims }) => claims.length === 0);
  if (bare)
    throw new InputError(`${bare.reduction.name} makes no claims; list some under "claims", or give --claim`);
  if (!only) return tasks;
  const ids = tasks.flatMap(({ claims }) => claims.map(({ id }) => id));
  const unknown = only.find((wanted) => !ids.some((id) => matchesId(id, wanted)));
  if (unknown !== undefined)
    throw new InputError(`there is no claim ${quote(unknown)}.${suggest(unknown, ids)}`, '--only');
  return tasks
    .map((task) => ({
      ...task,
      claims: task.claims.filter(({ id }) => only.some((wanted) => matchesId(id, wanted))),
    }))
    .filter(({ claims }) => claims.length > 0);
}

/** Without --reduction, a claim goes to those of the two gadgets that know its names: only dael has aE. */
function ownTasks(
  texts: readonly string[],
  reductions: readonly Reduction[],
  args: Args<typeof CLAIM_FLAGS>,
): Task[] {
  const tasks = reductions.map((reduction) => ({ reduction, claims: [] as Claim[] }));
  texts.forEach((text, k) => {
    const id = texts.length === 1 ? 'claim' : `claim${k + 1}`;
    const refusals = tasks.flatMap(({ reduction, claims }) => {
      try {
        claims.push(...parseClaim(text, reduction, { id, for: args.for, when: args.when }));
        return [];
      } catch (error) {
        if (args.reduction || !(error instanceof InputError)) throw error;
        return [{ name: reduction.name, error }];
      }
    });
    if (refusals.length === tasks.length) throw refusals[0].error;
    for (const { name } of refusals)
      note(`${name} does not know the names in ${safe(quote(text))}, and is left out.`);
  });
  return tasks.filter(({ claims }) => claims.length > 0);
}

const STATUS = { proved: colour.green, refuted: colour.red, open: colour.yellow };
const statusOf = ({ status }: LinkJson): string => STATUS[status](status);

function section(report: ProofReport, detailed: boolean): string {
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

function summary(reports: readonly ProofReport[], detailed: boolean): string {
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
