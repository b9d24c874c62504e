import * as z from 'zod/mini';
import { InputError, quote } from '../../core/errors.js';
import { YamlDocument } from '../../core/yaml-document.js';
import type { Relation } from '../../core/formula/ast.js';
import { parseChain, parseHead, parseRange, within } from '../../core/formula/parse.js';
import type { Claim, Erratum, Gap, Link, Origin, CaseSet } from './claim.js';
import { formulasOf, freeNames, linkId, linksOf } from './links.js';

const words = z.record(z.string(), z.string());
const quantifiers = { for: z.optional(z.array(z.string())), when: z.optional(z.array(z.string())) };

const CASE_SET_FILE = z.strictObject({
  format: z.literal('tripart-case-sets/1'),
  caseSets: z.record(
    z.string(),
    z.strictObject({ cases: z.string(), general: z.optional(z.literal('yes')), names: words }),
  ),
});

const GAP_FILE = z.strictObject({
  format: z.literal('tripart-gaps/1'),
  gaps: z.record(z.string(), z.strictObject({ place: z.string(), fault: z.string(), repair: z.string() })),
});

/** See `Erratum`. */
const ERRATUM = z.strictObject({
  /** Which link of the chain is false, from 1. */
  link: z.optional(z.string()),
  printed: z.string(),
  corrected: z.string(),
  fault: z.string(),
  smallest: z.string(),
  /** A relation to put in the link's place, or a chain, with its own `for` and `when` where they differ. */
  repair: z.string(),
  ...quantifiers,
  /** What the proof needs of the step. */
  enough: z.optional(z.string()),
  effect: z.string(),
  transcription: z.optional(z.literal('possible')),
});

const ENTRY = z.strictObject({
  id: z.string(),
  /** Without it, the claim is about all job sets. */
  reduction: z.optional(z.string()),
  place: z.string(),
  about: z.string(),
  /** Without it, the formula is printed in the paper. */
  origin: z.optional(z.enum(['encoded', 'added'])),
  /** The paper states it again for a variant whose other claims are `copied`. */
  restated: z.optional(z.literal('yes')),
  gap: z.optional(z.string()),
  /** The case set that gives the cases. A link that uses none of its names is algebra. */
  on: z.optional(z.string()),
  ...quantifiers,
  /** A chain of comparisons, or under `unchecked` why there is none. */
  claim: z.optional(z.string()),
  unchecked: z.optional(z.string()),
  errata: z.optional(z.array(ERRATUM)),
});

const CLAIM_FILE = z.strictObject({
  format: z.literal('tripart-claims/1'),
  variants: z.optional(z.array(words)),
  claims: z.array(ENTRY),
});

/** What the entries of a claim file can refer to, by name. */
export interface References {
  readonly caseSets: Readonly<Record<string, CaseSet>>;
  readonly gaps: Readonly<Record<string, Gap>>;
}

export function readCaseSetFile(text: string, file: string): References['caseSets'] {
  const caseSets = Object.entries(new YamlDocument(text, file).read(CASE_SET_FILE).caseSets).map(
    ([caseSet, { cases, general, names }]) => {
      const heads = Object.keys(names).map((head) => parseHead(head, within(file)));
      const arities = Object.fromEntries(heads.map(({ name, parameters }) => [name, parameters.length]));
      return [caseSet, { cases, general: general !== undefined, meanings: names, names: arities }];
    },
  );
  return Object.fromEntries(caseSets);
}

export function readGapFile(text: string, file: string): References['gaps'] {
  const { gaps } = new YamlDocument(text, file).read(GAP_FILE);
  return Object.fromEntries(Object.entries(gaps).map(([id, gap], rank) => [id, { id, rank, ...gap }]));
}

/** One claim per link. A file with `variants` is read once for each, with every `$name` replaced. */
export function readClaimFile(text: string, file: string, references: References): Claim[] {
  const { variants = [{}], claims } = new YamlDocument(text, file).read(CLAIM_FILE);
  return variants.flatMap((variant) => {
    const fill = (_: string, value: unknown): unknown =>
      typeof value === 'string'
        ? value.replace(/\$(\w+)/g, (all, name: string) => variant[name] ?? all)
        : value;
    const entries = JSON.parse(JSON.stringify(claims), fill) as typeof claims;
    return entries.flatMap((entry) => {
      const origin = variant.copied && !entry.restated ? 'copied' : (entry.origin ?? 'printed');
      return readEntry({ reduction: variant.reduction, ...entry }, origin, file, references);
    });
  });
}

function readEntry(
  entry: z.infer<typeof ENTRY>,
  origin: Origin,
  file: string,
  { caseSets, gaps }: References,
): Claim[] {
  const { id, reduction, place, about, on, claim, unchecked, errata = [] } = entry;
  const where = `${file}, ${id}`;
  if ((claim === undefined) === (unchecked === undefined))
    throw new InputError('give either "claim" or "unchecked"', where);
  if (on && !caseSets[on]) throw new InputError(`there is no case set ${quote(on)}`, where);
  if (entry.gap && !gaps[entry.gap]) throw new InputError(`there is no gap ${quote(entry.gap)}`, where);
  const common = { reduction, place, about, origin, gap: entry.gap ? gaps[entry.gap] : undefined };
  if (claim === undefined) return [{ id, ...common, unchecked }];

  const locate = within(where);
  const read = (chain: string, own: Pick<typeof entry, 'for' | 'when'> = {}): Link[] =>
    linksOf(
      parseChain(chain, locate),
      (own.for ?? entry.for ?? []).map((range) => parseRange(range, locate)),
      (own.when ?? entry.when ?? []).map((condition) => parseChain(condition, locate)),
    ).map((link) => (on ? inCaseSet(link, on, caseSets[on]) : link));
  const links = read(claim);
  const byLink = new Map<Link, Erratum>();
  for (const erratum of errata) {
    const {
      link: number = '1',
      printed,
      corrected,
      fault,
      smallest,
      repair,
      enough,
      effect,
      transcription,
    } = erratum;
    const link = links[Number(number) - 1];
    if (!link) throw new InputError(`an erratum names link ${number} of ${links.length}`, where);
    const signOnly = /^[<=>]+$/.test(repair);
    byLink.set(link, {
      printed,
      corrected,
      fault,
      smallest,
      repair: signOnly ? [{ ...link, relation: repair as Relation }] : read(repair, erratum),
      enough: enough === undefined ? [] : read(enough, erratum),
      effect,
      // One misread sign would make such an erratum.
      transcription: signOnly || transcription !== undefined,
    });
  }
  return links.map((link, k) => ({
    id: linkId(id, k, links.length),
    ...common,
    link,
    erratum: byLink.get(link),
  }));
}

/** A link that measures nothing does not depend on the case, so the conditions that pick cases fall away. */
function inCaseSet(link: Link, caseSet: string, { names }: CaseSet): Link {
  const measured = (formulas: Parameters<typeof freeNames>[0]): boolean =>
    freeNames(formulas, link).some((name) => Object.hasOwn(names, name));
  if (measured(formulasOf({ ...link, when: [] }))) return { ...link, caseSet };
  return { ...link, when: link.when.filter(({ terms }) => !measured(terms)) };
}
