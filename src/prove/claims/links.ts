import type { Chain, Expr, Range } from '../../core/formula/ast.js';
import { forEachFree } from '../../core/formula/names.js';
import { printFormula } from '../../core/formula/print.js';
import type { Link } from './claim.js';

/** The links of a chain, from the left. */
export const linksOf = (
  { terms, relations }: Chain,
  ranges: readonly Range[],
  when: readonly Chain[],
): Link[] =>
  relations.map((relation, k) => ({ left: terms[k], relation, right: terms[k + 1], ranges, when }));

/** A chain's links are `id.1`, `id.2` and so on; a single comparison keeps the id. */
export const linkId = (id: string, index: number, count: number): string =>
  count === 1 ? id : `${id}.${index + 1}`;

/** Every formula of a link. */
export const formulasOf = ({ left, right, ranges, when }: Link): Expr[] => [
  left,
  right,
  ...ranges.flatMap(({ from, to }) => [from, to]),
  ...when.flatMap(({ terms }) => terms),
];

/** The names that formulas use directly, other than the link's indices. */
export function freeNames(formulas: readonly Expr[], { ranges }: Link): string[] {
  const indices = ranges.map(({ variable }) => variable);
  const names = new Set<string>();
  for (const formula of formulas) forEachFree(formula, indices, ({ name }) => names.add(name));
  return [...names];
}

const printChain = ({ terms, relations }: Chain): string =>
  terms.map((term, k) => (k > 0 ? ` ${relations[k - 1]} ` : '') + printFormula(term)).join('');

/** The link in the formula language, as in `W(i) < N for i = 1..m`. */
export function printLink({ left, relation, right, ranges, when }: Link): string {
  const indices = ranges.map(
    ({ variable, from, to }) => `${variable} = ${printFormula(from)}..${printFormula(to)}`,
  );
  return (
    printChain({ terms: [left, right], relations: [relation] }) +
    (indices.length > 0 ? ` for ${indices.join(', ')}` : '') +
    (when.length > 0 ? ` when ${when.map(printChain).join(' and ')}` : '')
  );
}
