import { InputError, quote, suggest } from '../common/errors.js';
import type { YamlDocument } from '../common/yaml-document.js';
import type { Expr, Range } from '../formula/ast.js';
import { forEachFree } from '../formula/names.js';
import type { Reduction } from './reduction.js';
import type { ReductionFile } from './schema.js';

type Written = Omit<Reduction, 'source'>;

/** The name in a key such as `V(i)`. */
export const nameIn = (key: string): string => key.replace(/\([^()]*\)\s*$/, '').trim();

/** Every formula of a reduction, with the local names that it may use. */
export function* formulasOf({
  definitions,
  threshold,
  families,
  claims,
}: Written): Generator<{ formula: Expr; locals: readonly string[] }> {
  function* under(
    range: Range | undefined,
    formulas: readonly (Expr | undefined)[],
    also: readonly string[] = [],
  ): ReturnType<typeof formulasOf> {
    for (const formula of formulas)
      if (formula) yield { formula, locals: range ? [range.variable, ...also] : also };
  }
  for (const { body, parameters } of definitions.values()) yield { formula: body, locals: parameters };
  yield { formula: threshold, locals: [] };
  for (const { range } of [...families, ...claims]) yield* under(undefined, [range?.from, range?.to]);
  for (const { range, count, item, p, release, due } of families) {
    yield* under(range, [count, item, release, due]);
    yield* under(range, [p], ['v']);
  }
  for (const { range, chain } of claims) yield* under(range, chain.terms);
}

/** Refuses what is well formed but would be ignored in silence, or would fail later on every instance. */
export function checkMeaning(
  reduction: Written,
  written: ReductionFile,
  base: Written | undefined,
  document: YamlDocument,
): void {
  const { objective, threshold, mirror, definitions, families } = reduction;
  const placeOf = (...keys: (keyof ReductionFile)[]): string =>
    document.place(keys.filter((key) => key in written).slice(0, 1));
  if (objective !== 'cmax' && !families.some(({ due }) => due)) {
    throw new InputError(
      `no job has a due date, which the objective ${objective} needs; give "due", or write "objective: cmax"`,
      placeOf('jobs', 'objective'),
    );
  }
  if (objective === 'late-jobs' && mirror)
    throw new InputError('a mirror swaps lmax and cmax; late-jobs has none', placeOf('mirror', 'objective'));
  if (objective === 'late-jobs' && threshold.kind === 'negate' && threshold.operand.kind === 'number') {
    if (threshold.operand.value.sign() > 0)
      throw new InputError('the number of late jobs is never negative', threshold.at);
  }

  const subjects = new Set([...definitions.keys(), ...families.map(({ id }) => id)]);
  for (const key of Object.keys(written.notes ?? {})) {
    if (subjects.has(nameIn(key))) continue;
    throw new InputError(
      `this note is about ${quote(key)}, which is neither a constant nor a family.${suggest(nameIn(key), subjects)}`,
      document.keyPlace(['notes', key]),
    );
  }

  // With "n: B" for "N: B", the author would go on to verify the unchanged gadget.
  if (!base) return;
  const used = new Set<string>();
  for (const { formula, locals } of formulasOf(reduction))
    forEachFree(formula, locals, ({ name }) => used.add(name));
  for (const head of Object.keys(written.let ?? {})) {
    const name = nameIn(head);
    if (used.has(name) || base.definitions.has(name)) continue;
    throw new InputError(
      `${written.extends} does not define ${quote(name)}, and no formula uses it.${suggest(name, base.definitions.keys())}`,
      document.keyPlace(['let', head]),
    );
  }
}
