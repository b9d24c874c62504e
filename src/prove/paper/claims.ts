import aging from '../../../proofs-check/appendix-aging.yaml?raw';
import learning from '../../../proofs-check/appendix-learning.yaml?raw';
import formulas from '../../../proofs-check/formulas.yaml?raw';
import gaps from '../../../proofs-check/gaps.yaml?raw';
import general from '../../../proofs-check/general.yaml?raw';
import caseSets from '../../../proofs-check/case-sets.yaml?raw';
import theorems from '../../../proofs-check/theorems.yaml?raw';
import type { Claim, Link } from '../claims/claim.js';
import { formulasOf, freeNames } from '../claims/links.js';
import { ownClaims } from '../claims/own.js';
import { readClaimFile, readGapFile, readCaseSetFile, type References } from '../claims/read-file.js';
import { InputError } from '../../core/errors.js';
import { BUILT_IN_FUNCTIONS } from '../../core/formula/ast.js';
import { checkNames, vocabulary } from '../../core/formula/names.js';
import { printFormula } from '../../core/formula/print.js';
import { dependsOnStart, namesOf, type Reduction } from '../../model/gadget/reduction.js';
import { SOURCES } from '../../model/sources/index.js';

const FILES: Readonly<Record<string, string>> = {
  formulas,
  theorems,
  'appendix-aging': aging,
  'appendix-learning': learning,
  general,
};

let knownCaseSets: References['caseSets'] | undefined;
let knownClaims: readonly Claim[] | undefined;

export const paperCaseSets = (): References['caseSets'] =>
  (knownCaseSets ??= readCaseSetFile(caseSets, 'proofs-check/case-sets.yaml'));

/** Every statement of Rudek (2012) in proofs-check/, one claim per link. */
export function paperClaims(): readonly Claim[] {
  if (knownClaims) return knownClaims;
  const references = { caseSets: paperCaseSets(), gaps: readGapFile(gaps, 'proofs-check/gaps.yaml') };
  knownClaims = Object.entries(FILES).flatMap(([name, text]) =>
    readClaimFile(text, `proofs-check/${name}.yaml`, references),
  );
  return knownClaims;
}

/** Whether a claim is one of the numbered formulas of a gadget, (8) to (19). */
export const isNumbered = ({ id, reduction }: Claim): boolean => reduction !== undefined && /^eq\d/.test(id);

const namedAfter = ({ name, base }: Reduction): string | undefined =>
  [base, name].find((known) => known === 'dael' || known === 'dlel');

/** The paper's gadget that a reduction is or extends, if it keeps the paper's problem. */
export const paperGadgetOf = (reduction: Reduction): string | undefined =>
  departureOf(reduction) ? undefined : namedAfter(reduction);

/** How a reduction that extends one of the paper's leaves the paper's problem. Undefined for any other. */
export function departureOf(reduction: Reduction): string | undefined {
  const gadget = namedAfter(reduction);
  if (!gadget) return undefined;
  const { from, objective, machines, families } = reduction;
  if (from !== '3-partition') return `it reduces from ${SOURCES[from].title}`;
  // With the threshold 0, late jobs ask the same question; the paper draws that conclusion itself.
  if (objective !== 'lmax' && objective !== 'late-jobs') return `its objective is ${objective}`;
  if (machines && printFormula(machines) !== '1') return 'it sets the number of machines';
  const key = (['operations', 'weight', 'deadline'] as const).find((key) =>
    families.some((family) => family[key]),
  );
  if (key) return `its jobs have the key "${key}"`;
  return dependsOnStart(reduction) ? 'its times depend on the start' : undefined;
}

/** The paper's claims about this reduction, then the file's own. Claims about all job sets are not among them. */
export function claimsFor(reduction: Reduction): Claim[] {
  const gadget = paperGadgetOf(reduction);
  const papers = gadget ? paperClaims().filter((claim) => claim.reduction === gadget) : [];
  return [...papers, ...ownClaims(reduction)];
}

/** What the paper says of all job sets. It comes with a reduction that is one of the paper's. */
export const generalClaimsFor = (reduction: Reduction): Claim[] =>
  paperGadgetOf(reduction) ? paperClaims().filter((claim) => !claim.reduction) : [];

/** Why a link cannot be read over this reduction's names, or undefined if it can. */
export function misfit(link: Link, reduction: Reduction): string | undefined {
  const { name, definitions } = reduction;
  if (link.caseSet && paperCaseSets()[link.caseSet].general) return undefined;
  const measured = link.caseSet ? paperCaseSets()[link.caseSet].names : {};
  const clash = Object.keys(measured).find((known) => definitions.has(known));
  if (clash) return `${name} defines ${clash}, which here names a measured quantity`;
  const given = [...Object.keys(measured), ...Object.keys(namesOf(reduction)), ...BUILT_IN_FUNCTIONS];
  for (const used of freeNames(formulasOf(link), link)) {
    if (!given.includes(used) && !definitions.has(used)) return `${name} does not define ${used}`;
  }
  const known = vocabulary({ ...namesOf(reduction), ...measured }, definitions);
  const indices = link.ranges.map(({ variable }) => variable);
  try {
    for (const formula of formulasOf(link)) checkNames(formula, known, indices);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `${name} gives a name other arguments than the paper does (${error.message})`;
  }
  return undefined;
}
