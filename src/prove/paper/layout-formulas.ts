import type { Definition, Definitions, Expr } from '../../core/formula/ast.js';
import { namesUsed } from '../../core/formula/names.js';
import { parseFormula, parseHead } from '../../core/formula/parse.js';
import { printFormula } from '../../core/formula/print.js';
import { Unreadable } from '../../core/formula/symbolic/facts.js';
import { layoutsOf } from '../../model/gadget/layouts.js';
import type { Family, Reduction } from '../../model/gadget/reduction.js';

/**
 * The measured names of proofs-check/case-sets.yaml as formulas over the jobs' own: pX(j, v) and pEi(i, v) are the two
 * families' `p`, countE(i) and dE(i) the enforcers' `count` and `due`. Sizes are numbered as they run.
 */
const ANY_TRIPLE = {
  x1: 'x(1)',
  x2: 'x(2)',
  x3: 'x(3)',
  'VX(i)': 'pX(1, beforeX(i) + 1) + pX(2, beforeX(i) + 2) + pX(3, beforeX(i) + 3)',
  'WE(i)': 'run(i, beforeE(i), countE(i))',
  'pE(v)': 'pEi(1, v)',
};

const WHOLE_LAYOUT = {
  'VX(i)': 'pX(3*i - 2, beforeX(i) + 1) + pX(3*i - 1, beforeX(i) + 2) + pX(3*i, beforeX(i) + 3)',
  'WE(i)': ANY_TRIPLE['WE(i)'],
  'lambda(i)': 'x(3*i - 2) + x(3*i - 1) + x(3*i) - B',
  'CX(i)': 'sum(l, 1, i, WE(l) + VX(l))',
  'CE(i)': 'CX(i - 1) + WE(i)',
  'p(j, v)': 'pX(j, v)',
  'slope(j)': 'pX(j, 2) - pX(j, 1)',
  'earlyS(i)': 'CX(i - 1) + pX(3*i - 2, beforeE(i) + 1)',
  'earlyF(i)': 'earlyS(i) + pEi(i, beforeE(i) + 2)',
  'earlyC(i)': 'earlyS(i) + run(i, beforeE(i) + 1, countE(i))',
  // With t = countE(i) the partition job runs after the end of E_i, so its time does not count.
  'splitC(i, t)':
    'CX(i - 1) - pX(3*i - 3, beforeE(i)) + run(i, beforeE(i) - 1, t) + ' +
    'min(1, countE(i) - t)*pX(3*i - 3, beforeE(i) + t) + run(i, beforeE(i) + t, countE(i) - t)',
  'delayedX(i)':
    'CX(m) - pX(3*i - 3, beforeE(i)) - WE(i) + run(i, beforeE(i) - 1, countE(i)) + pX(3*i - 3, beforeX(i))',
  'lastW(i)': 'run(i, beforeE(m + 1) - countE(i), countE(i))',
};

const POSITIONS = {
  'beforeE(i)': 'sum(l, 1, i - 1, countE(l) + 3)',
  'beforeX(i)': 'beforeE(i) + countE(i)',
  'run(i, done, t)': 'sum(l, 1, t, pEi(i, done + l))',
};

const FORMULAS = { triple: ANY_TRIPLE, layout: WHOLE_LAYOUT } as const;
export type View = keyof typeof FORMULAS;

/** The names that a view gives a formula, with their numbers of arguments. */
export function namesOf(view: View): Record<string, number> {
  const heads = [...Object.keys(FORMULAS[view]), ...(view === 'layout' ? ['dE(i)'] : [])];
  return Object.fromEntries(
    heads.map((head) => parseHead(head, () => head)).map(({ name, parameters }) => [name, parameters.length]),
  );
}

/** The enforcers and the partition jobs of a gadget that is laid out as E1 X1 E2 X2 and so on. */
export function familiesOf(reduction: Reduction): { enforcers: Family; items: Family } {
  const { families, source } = reduction;
  const [enforcers, items] = layoutsOf(reduction)[0].block.map((wanted) =>
    families.find(({ id }) => id === wanted),
  );
  const span = ({ range }: Family): string =>
    range ? [range.from, range.to].map(printFormula).join('..') : '';
  const fits =
    families.length === 2 &&
    enforcers &&
    !enforcers.item &&
    span(enforcers) === '1..m' &&
    items?.item &&
    printFormula(items.item) === items.range?.variable &&
    printFormula(items.count ?? { kind: 'name', name: '1', at: '' }) === '1';
  if (fits) return { enforcers, items };
  throw new Unreadable(
    'the layout is not enforcers for i = 1..m, each followed by three jobs with item j',
    source.file,
  );
}

/** The reduction's definitions, and those that `wanted` needs. A helper whose name is taken gets another. */
export function withMeasured(reduction: Reduction, view: View, wanted: readonly string[]): Definitions {
  const { enforcers, items } = familiesOf(reduction);
  const place = (): string => `the layout of ${reduction.source.file}`;
  const [i, j] = [enforcers.range!.variable, items.range!.variable];
  const templates = Object.entries({ ...POSITIONS, ...FORMULAS[view] });
  const own: [string, string[], Expr | undefined][] = [
    ['countE', [i], enforcers.count ?? parseFormula('1', place)],
    ['pEi', [i, 'v'], enforcers.p],
    ['pX', [j, 'v'], items.p],
    ['dE', [i], enforcers.due],
  ];
  const names = [...own.map(([name]) => name), ...templates.map(([head]) => parseHead(head, place).name)];
  const free = (name: string): string => (reduction.definitions.has(name) ? free(`${name}_`) : name);
  const rename = (text: string): string =>
    text.replace(/\w+/g, (word) => (names.includes(word) ? free(word) : word));

  const all = new Map<string, Definition>(reduction.definitions);
  for (const [name, parameters, body] of own)
    if (body) all.set(free(name), { name: free(name), parameters, body });
  for (const [head, body] of templates) {
    const { name, parameters } = parseHead(rename(head), place);
    all.set(name, { name, parameters, body: parseFormula(rename(body), place) });
  }
  if (wanted.some((name) => !all.has(name))) throw new Unreadable('the enforcers have no due date', place());
  const needed = new Set(wanted.flatMap((name) => [...namesUsed({ kind: 'name', name, at: '' }, all)]));
  return new Map([...all].filter(([name]) => needed.has(name) || reduction.definitions.has(name)));
}
