import { at, InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { Rational, wholeNumber } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import type { Evaluator, Locals } from '../../core/formula/evaluate.js';
import { namesUsed } from '../../core/formula/names.js';
import { handlesEvery } from '../scheduling/fields.js';
import type { Job, Operation } from '../scheduling/jobs.js';
import { processingTime } from '../scheduling/formula-times/processing-time.js';
import type { Instance } from '../sources/index.js';
import { indexValues, sizeIndex } from './evaluator.js';
import { formulasOfFamily } from './formulas.js';
import type { Family, OperationFormulas, Reduction } from './reduction.js';

/** Where a job came from. Solvers never see this. */
export interface Origin {
  readonly family: string;
  /** The value of the family's index. */
  readonly index?: number;
  /** The index into the sizes of the one that the job stands for. */
  readonly item?: number;
}

interface Kind {
  readonly job: Job;
  readonly origin: Origin;
}

/** What a family built last, and for which n and B. */
interface Built {
  readonly n?: number;
  readonly bound?: number;
  readonly kinds: readonly Kind[];
}

/** A sweep meets many instances of one n and B in a row, and a family that uses no size is the same on all of them. */
const sizeFree = new WeakMap<Reduction, Map<Family, Built>>();

function sizeFreeFamilies(reduction: Reduction): Map<Family, Built> {
  const { families, definitions } = reduction;
  if (!sizeFree.has(reduction)) {
    const usesSizes = (family: Family): boolean =>
      [...formulasOfFamily(family, definitions)].some(({ formula, locals }) =>
        namesUsed(formula, definitions, locals).has('x'),
      );
    const free = families.filter((family) => !usesSizes(family));
    sizeFree.set(reduction, new Map(free.map((family) => [family, { kinds: [] }])));
  }
  return sizeFree.get(reduction)!;
}

/** The kinds of job that a reduction's families make on an instance. */
export function kindsOf(reduction: Reduction, { sizes, bound }: Instance, evaluator: Evaluator): Kind[] {
  const reusable = sizeFreeFamilies(reduction);
  const kinds: Kind[] = [];
  let operations = 0;
  for (const family of reduction.families) {
    const first = kinds.length;
    const last = reusable.get(family);
    const isSame = last?.n === sizes.length && last.bound === bound;
    for (const kind of isSame ? last.kinds : build(family, sizes.length, evaluator)) {
      kinds.push(kind);
      operations += kind.job.operations?.length ?? 0;
      if (kinds.length > LIMITS.rangeValues) throw tooMany(`${LIMITS.rangeValues} kinds of job`, family);
      if (operations > LIMITS.operations) throw tooMany(`${LIMITS.operations} operations`, family);
    }
    if (last && !isSame) reusable.set(family, { n: sizes.length, bound, kinds: kinds.slice(first) });
  }
  return kinds;
}

const tooMany = (what: string, { p }: Family): InputError =>
  new InputError(`the gadget has more than ${what}, which is the limit`, p.at);

function* build(family: Family, n: number, evaluator: Evaluator): Generator<Kind> {
  handlesEvery<keyof Family, 'range' | 'item' | keyof Job>();
  for (const locals of indexValues(family.range, evaluator)) {
    const value = (formula?: Expr): Rational | undefined => formula && evaluator.evaluate(formula, locals);
    const count = family.count ? whole(family.count, 'a count', 0, evaluator, locals) : 1;
    if (count === 0) continue;
    const index = family.range && locals.get(family.range.variable);
    const { base, slope, p } = processingTime(family.p, evaluator, locals);
    const job = {
      id: `${family.id}${index ?? ''}`,
      count,
      base,
      slope,
      p,
      release: value(family.release) ?? Rational.ZERO,
      due: value(family.due),
      deadline: value(family.deadline),
      weight: value(family.weight),
      operations: family.operations?.flatMap((operation) => buildOperations(operation, evaluator, locals)),
    } satisfies Job & Record<keyof Job, unknown>;
    const item = family.item && sizeIndex(value(family.item)!, n, family.item.at);
    yield { job, origin: { family: family.id, index: index && Number(index.numerator), item } };
  }
}

function buildOperations(
  { range, machine, p }: OperationFormulas,
  evaluator: Evaluator,
  locals: Locals,
): Operation[] {
  return Array.from(indexValues(range, evaluator, locals), (inner) => ({
    machine: whole(machine, 'a machine', 1, evaluator, inner),
    ...processingTime(p, evaluator, inner),
  }));
}

export function whole(
  formula: Expr,
  what: string,
  least: number,
  evaluator: Evaluator,
  locals?: Locals,
): number {
  const value = evaluator.evaluate(formula, locals);
  return at(formula.at, () => wholeNumber(value, what, least));
}
