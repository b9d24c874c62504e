import { audit } from '../../prove/audit/audit.js';
import { type Finding, reasonOf, verdictOf } from '../../prove/audit/finding.js';
import { type Status, statusOf } from '../../prove/audit/outcome.js';
import type { Link } from '../../prove/claims/claim.js';
import { formulasOf, freeNames } from '../../prove/claims/links.js';
import { faultOf, ourMark } from '../../prove/claims/wording.js';
import type { SearchOptions } from '../../core/budget.js';
import { printFormula } from '../../core/formula/print.js';
import { chainTex, nameTex } from '../../core/formula/tex.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { isNumbered, paperCaseSets } from '../../prove/paper/claims.js';
import type { Instance } from '../../model/sources/index.js';

/** One inequality of the proof on one instance, as plain data. */
export interface Margin {
  readonly id: string;
  /** Its number in the paper, or its id in a file. */
  readonly label: string;
  /** Whether the file states it, and not the paper. */
  readonly own: boolean;
  readonly text: string;
  readonly tex: string;
  readonly about: string;
  /** The quantities in it that are measured on schedules. */
  readonly legend: readonly { readonly tex: string; readonly meaning: string }[];
  /** Of the claim as it stands, unrepaired. */
  readonly status: Status;
  readonly tightest?: {
    readonly left: string;
    readonly right: string;
    readonly margin: string;
    readonly at: string;
  };
  /** An equation has no room to measure. */
  readonly equation: boolean;
  readonly remark?: string;
}

/** The file's own claims and, unless `ownOnly`, the paper's numbered formulas where the gadget is the paper's. */
export function marginsOf(
  reduction: Reduction,
  instance: Instance,
  { ownOnly, ...options }: SearchOptions & { ownOnly?: boolean } = {},
): Margin[] {
  return audit([reduction], [instance], {
    ...options,
    only: (claim) => claim.link !== undefined && (claim.own ?? (!ownOnly && isNumbered(claim))),
  }).map((finding) => {
    const { claim, outcome } = finding;
    const { left, relation, right, when } = claim.link!;
    const conditions = when.map((condition) => ` \\quad\\text{if } ${chainTex(condition)}`);
    const reading = outcome.tightest;
    return {
      id: claim.id,
      own: claim.own === true,
      text: `${printFormula(left)} ${relation} ${printFormula(right)}`,
      tex: chainTex({ terms: [left, right], relations: [relation] }) + conditions.join(''),
      label: claim.own ? claim.id : claim.place + ourMark(claim),
      about: claim.about,
      legend: legendOf(claim.link!),
      status: statusOf(outcome),
      tightest: reading && {
        left: `${reading.left}`,
        right: `${reading.right}`,
        margin: `${reading.margin}`,
        at: reading.at,
      },
      equation: relation === '=',
      remark: remarkOn(finding),
    };
  });
}

function legendOf(link: Link): Margin['legend'] {
  const used = freeNames(formulasOf(link), link);
  return Object.entries(link.caseSet ? paperCaseSets()[link.caseSet].meanings : {}).flatMap(
    ([head, meaning]) => {
      const [name, ...indices] = head.match(/\w+/g)!;
      return used.includes(name) && indices.length > 0 ? [{ tex: nameTex(name, indices), meaning }] : [];
    },
  );
}

function remarkOn(finding: Finding): string | undefined {
  if (verdictOf(finding) !== 'erratum') return reasonOf(finding);
  return `A known slip, whose repair holds here. ${faultOf(finding.claim)}`;
}
