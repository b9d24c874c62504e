import { InputError, quote, suggest } from '../../core/errors.js';
import type { YamlDocument } from '../../core/yaml-document.js';
import type { Definitions, Expr, Range } from '../../core/formula/ast.js';
import { forEachFree } from '../../core/formula/names.js';
import { readProblem } from '../scheduling/notation-read.js';
import { type Objective, OBJECTIVE_RULES, usesDueDates } from '../scheduling/objectives.js';
import type { Family, Reduction } from './reduction.js';
import type { ReductionFile } from './schema.js';
import { STORY_KEYS } from './story.js';

type Written = Omit<Reduction, 'source'>;

/** The name in a key such as `V(i)`. */
export const nameIn = (key: string): string => key.replace(/\([^()]*\)\s*$/, '').trim();

type Formulas = Generator<{ formula: Expr; locals: readonly string[] }>;

function* under(locals: readonly string[], ...formulas: (Expr | undefined)[]): Formulas {
  for (const formula of formulas) if (formula) yield { formula, locals };
}

const indexOf = (range?: Range): string[] => (range ? [range.variable] : []);

/** Every formula of a reduction, with the local names that it may use. */
export function* formulasOf(reduction: Written): Formulas {
  const { definitions, threshold, machines, families, claims, assumptions, layout, reading } = reduction;
  for (const { body, parameters } of definitions.values()) yield* under(parameters, body);
  yield* under([], threshold, machines, reading?.length);
  for (const family of families) yield* formulasOfFamily(family, definitions);
  for (const { range, chain } of [...claims, ...assumptions]) {
    yield* under([], range?.from, range?.to);
    yield* under(indexOf(range), ...chain.terms);
  }
  for (const part of ['first', 'block', 'last'] as const) {
    for (const { family, machine } of layout?.[part].flatMap((text) => layout.placements?.get(text) ?? []) ??
      []) {
      const index = indexOf(families.find(({ id }) => id === family)?.range);
      yield* under(part === 'block' ? [...index, 'i'] : index, machine);
    }
  }
}

export function* formulasOfFamily(family: Family, definitions: Definitions): Formulas {
  const { range, count, item, p, release, due, deadline, weight, operations = [] } = family;
  const timed = definitions.has('t') ? ['v'] : ['v', 't'];
  const index = indexOf(range);
  yield* under([], range?.from, range?.to);
  yield* under(index, count, item, release, due, deadline, weight);
  yield* under([...index, ...timed], p);
  for (const step of operations) {
    yield* under(index, step.range?.from, step.range?.to);
    yield* under([...index, ...indexOf(step.range)], step.machine);
    yield* under([...index, ...indexOf(step.range), ...timed], step.p);
  }
}

/** The names that some formula mentions. */
export function usedNames(reduction: Written): Set<string> {
  const used = new Set<string>();
  for (const { formula, locals } of formulasOf(reduction))
    forEachFree(formula, locals, ({ name }) => used.add(name));
  return used;
}

/** The objective in the third field of the file's `problem`. */
export function claimedObjective({ problem }: Written): Objective | undefined {
  const goal = problem === undefined ? undefined : readProblem(problem).goal;
  return typeof goal === 'object' ? goal.objective : undefined;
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
  const { measure, combine, name } = OBJECTIVE_RULES[objective];
  if (usesDueDates(objective) && !families.some(({ due }) => due)) {
    const meant = claimedObjective(reduction) ?? objective;
    throw new InputError(
      `no job has a due date, which the objective ${objective} needs; give "due", or write "objective: ${meant === objective ? 'cmax' : meant}"`,
      placeOf('jobs', 'objective'),
    );
  }
  if (combine === 'sum' && mirror)
    throw new InputError(
      `a mirror swaps lmax and cmax; ${objective} has none`,
      placeOf('mirror', 'objective'),
    );
  if (combine === 'sum' && threshold.kind === 'negate' && threshold.operand.kind === 'number') {
    if (threshold.operand.value.sign() > 0)
      throw new InputError(
        `the ${measure === 'late' ? 'number of ' : ''}${name} is never negative`,
        threshold.at,
      );
  }

  const subjects = new Set([
    ...definitions.keys(),
    ...families.map(({ id }) => id),
    ...Object.values(STORY_KEYS),
  ]);
  for (const key of Object.keys(written.notes ?? {})) {
    if (subjects.has(nameIn(key))) continue;
    throw new InputError(
      `this note is about ${quote(key)}, which is neither a constant nor a family.${suggest(nameIn(key), subjects)}`,
      document.keyPlace(['notes', key]),
    );
  }

  // With "n: B" for "N: B", the author would go on to verify the unchanged gadget.
  if (!base) return;
  const used = usedNames(reduction);
  for (const head of Object.keys(written.let ?? {})) {
    const name = nameIn(head);
    if (used.has(name) || base.definitions.has(name)) continue;
    throw new InputError(
      `${written.extends} does not define ${quote(name)}, and no formula uses it.${suggest(name, base.definitions.keys())}`,
      document.keyPlace(['let', head]),
    );
  }
}
