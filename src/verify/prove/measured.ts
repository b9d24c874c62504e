import type { Definition, Expr, Range } from '../../formula/ast.js';
import { parseFormula } from '../../formula/parse.js';
import { printFormula } from '../../formula/print.js';
import { Unreadable } from '../../formula/symbolic-domain.js';
import type { Family, Reduction } from '../../gadget/reduction.js';
import { layoutsOf } from '../../gadget/witness.js';
import type { Link } from '../claims/claim.js';
import { formulasOf, freeNames } from '../claims/links.js';
import type { Statement } from './statement.js';

/** The names of proofs-check/scenes.yaml that have a formula, with their numbers of arguments. */
export const MEASURED: Readonly<Record<string, number>> = { x1: 0, x2: 0, x3: 0, VX: 1, WE: 1, pE: 1 };

/** The measured names that a link uses and the reduction does not define itself. */
export const measuredIn = (link: Link, { definitions }: Reduction): string[] =>
  freeNames(formulasOf(link), link).filter((name) => Object.hasOwn(MEASURED, name) && !definitions.has(name));

/**
 * Writes a link's measured names as formulas over the jobs' own `p` and `count`, in the positions that the layout
 * gives them. The triple is any three item jobs, so it adds three indices.
 */
export function statementOf(link: Link, reduction: Reduction): Statement {
  const measured = measuredIn(link, reduction);
  const definitions = new Map(reduction.definitions);
  if (measured.length === 0) return { ...link, definitions, distinct: [] };

  const { file } = reduction.source;
  const taken = new Set([...definitions.keys(), ...freeNames(formulasOf(link), { ...link, ranges: [] })]);
  for (const { variable } of link.ranges) taken.add(variable);
  const fresh = (name: string): string => (taken.has(name) ? fresh(`${name}_`) : (taken.add(name), name));
  const formula = (text: string): Expr => parseFormula(text, () => `the layout of ${file}`);
  const define = (wanted: string, parameters: string[], body: Expr): string => {
    const definition: Definition = { name: fresh(wanted), parameters, body };
    definitions.set(definition.name, definition);
    return definition.name;
  };
  const indexOf = ({ range }: Family): string => range?.variable ?? fresh('index');
  const defined = new Map<string, string>();
  const ofFamily = (what: string, family: Family, body: Expr, ...further: string[]): string => {
    const key = `${what}_${family.id}`;
    const wanted = key.replace(/[^\p{L}\d_]/gu, '_');
    if (!defined.has(key)) defined.set(key, define(wanted, [indexOf(family), ...further], body));
    return defined.get(key)!;
  };
  const countOf = (family: Family): string => ofFamily('count', family, family.count ?? formula('1'));
  const timeOf = (family: Family): string => ofFamily('p', family, family.p, 'v');

  const { items, enforcers, first, block } = rolesOf(reduction);
  const ends = ({ range }: Family): string[] =>
    range ? [range.from, range.to].map(printFormula) : ['1', '1'];
  const [i, l] = [fresh('b'), fresh('l')];
  const inBlock = (family: Family, index: string): string =>
    family.item ? '3' : `${countOf(family)}(${index})`;
  /** The number of jobs in front of a family's jobs of block i. */
  const done = (family: Family): string =>
    [
      ...first.map((other) => `sum(${l}, ${ends(other).join()}, ${countOf(other)}(${l}))`),
      `sum(${l}, 1, ${i} - 1, ${block.map((other) => inBlock(other, l)).join(' + ')})`,
      ...block.slice(0, block.indexOf(family)).map((other) => inBlock(other, i)),
    ].join(' + ');

  const ranges: Range[] = [];
  const anyOf = (family: Family, wanted: string): string => {
    ranges.push({ ...family.range!, variable: fresh(wanted) });
    return ranges.at(-1)!.variable;
  };
  /** Each measured name as a definition, and the indices that it takes before its own arguments. */
  const calls = new Map<string, { name: string; indices: string[] }>();
  const triple = measured.some((name) => /^(x|VX)/.test(name))
    ? [1, 2, 3].map((k) => anyOf(items, `j${k}`))
    : [];
  if (triple.length > 0) {
    const plain = printFormula(items.item!) === indexOf(items);
    const size = plain
      ? 'x'
      : ofFamily('size', items, { kind: 'call', name: 'x', args: [items.item!], at: file });
    triple.forEach((j, k) => calls.set(`x${k + 1}`, { name: size, indices: [j] }));
    const before = `${define('before', [i], formula(done(items)))}(${i})`;
    const time = triple.map((j, k) => `${timeOf(items)}(${j}, ${before} + ${k + 1})`).join(' + ');
    calls.set('VX', { name: define('tripleTime', [...triple, i], formula(time)), indices: triple });
  }
  if (measured.includes('WE') || measured.includes('pE')) {
    if (enforcers.length !== 1)
      throw new Unreadable('a block does not hold exactly one family of enforcers', file);
    const [family] = enforcers;
    const p = timeOf(family);
    const time = `sum(${l}, 1, ${inBlock(family, i)}, ${p}(${i}, ${done(family)} + ${l}))`;
    calls.set('WE', { name: define('enforcerTime', [i], formula(time)), indices: [] });
    if (measured.includes('pE')) calls.set('pE', { name: p, indices: [anyOf(family, 'k')] });
  }

  const rewrite = (expr: Expr, bound: readonly string[] = []): Expr => {
    const part = (child: Expr): Expr => rewrite(child, bound);
    if (expr.kind === 'number') return expr;
    if (expr.kind === 'negate') return { ...expr, operand: part(expr.operand) };
    if (expr.kind === 'binary') return { ...expr, left: part(expr.left), right: part(expr.right) };
    if (expr.kind === 'sum') {
      const variable = expr.variable;
      if (ranges.some((range) => range.variable === variable))
        throw new Unreadable(`a sum's variable ${variable} is the name of a job's index`, expr.at);
      return {
        ...expr,
        from: part(expr.from),
        to: part(expr.to),
        term: rewrite(expr.term, [...bound, variable]),
      };
    }
    const args = expr.kind === 'call' ? expr.args.map(part) : [];
    const call = measured.includes(expr.name) && !bound.includes(expr.name) && calls.get(expr.name);
    if (!call) return expr.kind === 'call' ? { ...expr, args } : expr;
    return { kind: 'call', name: call.name, args: [...call.indices.map(formula), ...args], at: expr.at };
  };
  return {
    left: rewrite(link.left),
    relation: link.relation,
    right: rewrite(link.right),
    ranges: [
      ...ranges,
      ...link.ranges.map((range) => ({ ...range, from: rewrite(range.from), to: rewrite(range.to) })),
    ],
    when: link.when.map((chain) => ({ ...chain, terms: chain.terms.map((term) => rewrite(term)) })),
    definitions,
    distinct: triple,
  };
}

/** The families by their part in the layout. Positions have a formula only if every block is built alike. */
function rolesOf(reduction: Reduction): {
  items: Family;
  enforcers: Family[];
  first: Family[];
  block: Family[];
} {
  const [layout] = layoutsOf(reduction);
  const [first, block] = [layout.first, layout.block].map((ids) =>
    ids.map((wanted) => reduction.families.find(({ id }) => id === wanted)!),
  );
  const [items, ...further] = block.filter(({ item }) => item);
  const enforcers = block.filter(({ item }) => !item);
  const { file } = reduction.source;
  if (!items?.range || further.length > 0 || (items.count && printFormula(items.count) !== '1'))
    throw new Unreadable('the sizes are not one indexed family of single jobs', file);
  const uneven = enforcers.find((family) => {
    const span = `${printFormula(family.range!.from)}..${printFormula(family.range!.to)}`;
    return span !== '1..m';
  });
  if (uneven)
    throw new Unreadable(`the index of ${uneven.id} is not written 1..m, so blocks may differ`, file);
  return { items, enforcers, first, block };
}
