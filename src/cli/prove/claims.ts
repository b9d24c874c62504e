import { InputError, quote, suggest } from '../../core/errors.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { matchesId } from '../../prove/audit/finding.js';
import type { Claim } from '../../prove/claims/claim.js';
import { claimsFor } from '../../prove/paper/claims.js';
import { type ProofReport, prove, standing } from '../../prove/proofs/prove.js';
import { toProofsJson } from '../../prove/proofs/report-json.js';
import { parseClaim } from '../../prove/proofs/user-claims.js';
import { type Args, exitCode } from '../command.js';
import { readReductions, REDUCTION_FLAGS } from '../inputs/reductions.js';
import { SEARCH_FLAGS, Searches } from '../search.js';
import { note, print, printJson, safe } from '../terminal.js';
import { section, summary } from './claims-view.js';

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
  const reports = claimsToProve(args).map(({ reduction, claims }): ProofReport => {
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

interface ClaimsToProve {
  readonly reduction: Reduction;
  readonly claims: readonly Claim[];
}

function claimsToProve(args: Args<typeof CLAIM_FLAGS>): ClaimsToProve[] {
  const { claim: texts, only } = args;
  if (!texts && (args.for || args.when)) throw new InputError('--for and --when belong to a --claim');
  if (texts && only) throw new InputError('give --claim or --only, not both');
  const reductions = readReductions(args);
  if (texts) return ownClaims(texts, reductions, args);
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
function ownClaims(
  texts: readonly string[],
  reductions: readonly Reduction[],
  args: Args<typeof CLAIM_FLAGS>,
): ClaimsToProve[] {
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
