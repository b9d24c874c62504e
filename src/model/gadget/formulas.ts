import type { Definitions, Expr, Range } from '../../core/formula/ast.js';
import { forEachFree } from '../../core/formula/names.js';
import { handlesEvery, JOB_NUMBER_KEYS, type JobNumber } from '../scheduling/fields.js';
import type { Family, OperationFormulas, WrittenReduction } from './reduction.js';

/** Formulas, each with the local names that it may use. */
type Formulas = Generator<{ formula: Expr; locals: readonly string[] }>;

function* under(locals: readonly string[], ...formulas: (Expr | undefined)[]): Formulas {
  for (const formula of formulas) if (formula) yield { formula, locals };
}

const indexOf = (range?: Range): string[] => (range ? [range.variable] : []);

/** The formulas that a family has for its jobs' dates and weight. */
export const numberFormulas = (family: Family): Expr[] => JOB_NUMBER_KEYS.flatMap((key) => family[key] ?? []);

/** Every formula of a reduction. */
export function* formulasOf(reduction: WrittenReduction): Formulas {
  const { definitions, threshold, machines, families, claims, assumptions, reading } = reduction;
  for (const { body, parameters } of definitions.values()) yield* under(parameters, body);
  yield* under([], threshold, machines, reading?.length);
  for (const family of families) yield* formulasOfFamily(family, definitions);
  for (const { range, chain } of [...claims, ...assumptions]) {
    yield* under([], range?.from, range?.to);
    yield* under(indexOf(range), ...chain.terms);
  }
  yield* formulasOfLayout(reduction);
}

export function* formulasOfFamily(family: Family, definitions: Definitions): Formulas {
  handlesEvery<keyof Family, 'id' | 'range' | 'count' | 'item' | 'p' | 'operations' | JobNumber>();
  handlesEvery<keyof OperationFormulas, 'range' | 'machine' | 'p'>();
  const { range, count, item, p, operations = [] } = family;
  const timeVariables = definitions.has('t') ? ['v'] : ['v', 't'];
  const index = indexOf(range);
  yield* under([], range?.from, range?.to);
  yield* under(index, count, item, ...numberFormulas(family));
  yield* under([...index, ...timeVariables], p);
  for (const operation of operations) {
    const indices = [...index, ...indexOf(operation.range)];
    yield* under(index, operation.range?.from, operation.range?.to);
    yield* under(indices, operation.machine);
    yield* under([...indices, ...timeVariables], operation.p);
  }
}

/** The machines that a layout's entries name. Those in a block know its number i. */
function* formulasOfLayout({ layout, families }: WrittenReduction): Formulas {
  if (!layout) return;
  for (const part of ['first', 'block', 'last'] as const) {
    for (const entry of layout[part]) {
      const placement = layout.placements?.get(entry);
      const index = indexOf(families.find(({ id }) => id === placement?.family)?.range);
      yield* under(part === 'block' ? [...index, 'i'] : index, placement?.machine);
    }
  }
}

/** The names that some formula mentions. */
export function usedNames(reduction: WrittenReduction): Set<string> {
  const used = new Set<string>();
  for (const { formula, locals } of formulasOf(reduction))
    forEachFree(formula, locals, ({ name }) => used.add(name));
  return used;
}
