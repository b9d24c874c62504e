import { InputError, quote } from '../../core/errors.js';
import { BUILT_IN_FUNCTIONS, type Range } from '../../core/formula/ast.js';
import { checkNames, vocabulary } from '../../core/formula/names.js';
import { parseChain, parseRange, within } from '../../core/formula/parse.js';
import type { Locate } from '../../core/formula/tokens.js';
import { namesOf, type Reduction } from '../../model/gadget/reduction.js';
import type { Claim } from '../claims/claim.js';
import { formulasOf, freeNames, linkId, linksOf } from '../claims/links.js';
import { MEASURED } from '../paper/measured.js';
import { domainOf } from '../inequalities/domains.js';

export interface ClaimOptions {
  /** Default `claim`. The links of a chain are `claim.1`, `claim.2` and so on. */
  readonly id?: string;
  /** Ranges such as `k = 1..N`, outermost first. */
  readonly for?: readonly string[];
  /** Conditions such as `m >= 2`. */
  readonly when?: readonly string[];
}

/** Reads a comparison such as `M > N^2`, or a chain of them, as one claim for each link. */
export function parseClaim(text: string, reduction: Reduction, options: ClaimOptions = {}): Claim[] {
  const place = (flag: string, written: string): Locate => within(`${flag} ${quote(written)}`);
  const { definitions } = reduction;
  const { counter, indices } = domainOf(reduction);
  const given = (options.for ?? []).map((range) => parseRange(range, place('--for', range), definitions));
  const when = (options.when ?? []).map((chain) => parseChain(chain, place('--when', chain), definitions));
  // What the paper measures is measured on triples.
  const supplied = { ...namesOf(reduction), ...(counter === 'm' ? MEASURED : {}) };
  const known = vocabulary(supplied, definitions);
  const indicesOf = (ranges: readonly Range[]): string[] => ranges.map(({ variable }) => variable);
  given.forEach(({ variable, from }, k) => {
    const taken = [
      // Where m counts the instance, n is only short for 3*m, and an index may hide it.
      ...Object.keys(supplied).filter((name) => name !== 'n' || name === counter),
      ...BUILT_IN_FUNCTIONS,
      ...indicesOf(given.slice(0, k)),
    ];
    if (taken.includes(variable))
      throw new InputError(`the name ${variable} is taken, so it cannot be an index`, from.at);
  });

  return linksOf(parseChain(text, place('--claim', text), definitions), given, when).map(
    (written, k, all): Claim => {
      const free = freeNames(formulasOf(written), written);
      const usual = indices
        .map((range) => parseRange(range))
        .filter(({ variable }) => free.includes(variable) && !known.has(variable));
      const ranges = [...usual, ...given];
      ranges.forEach(({ from, to }, depth) => {
        for (const end of [from, to]) checkNames(end, known, indicesOf(ranges.slice(0, depth)));
      });
      for (const formula of formulasOf({ ...written, ranges: [] }))
        checkNames(formula, known, indicesOf(ranges));
      const id = linkId(options.id ?? 'claim', k, all.length);
      return { id, place: '--claim', about: '', link: { ...written, ranges }, own: true };
    },
  );
}
