import { at, InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { Rational, wholeNumber } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import type { Evaluator, Locals } from '../../core/formula/evaluate.js';
import { namesUsed } from '../../core/formula/names.js';
import type { Job, Operation } from '../scheduling/jobs.js';
import { processingTime } from '../scheduling/formula-times/processing-time.js';
import type { Instance } from '../sources/index.js';
import { formulasOfFamily } from './check-file.js';
import { indexValues, sizeIndex } from './evaluator.js';
import type { Family, Reduction } from './reduction.js';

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

/** A sweep meets many instances of one n and B in a row, and a family that uses no size is the same on all of them. */
type Latest = Map<Family, { n?: number; bound?: number; kinds: readonly Kind[] }>;
const sizeFree = new WeakMap<Reduction, Latest>();

/** The kinds of job that a reduction's families make on an instance. */
export function kindsOf(reduction: Reduction, { sizes, bound }: Instance, evaluator: Evaluator): Kind[] {
  const { families, definitions } = reduction;
  const usesSizes = (family: Family): boolean =>
    [...formulasOfFamily(family, definitions)].some(({ formula, locals }) =>
      namesUsed(formula, definitions, locals).has('x'),
    );
  const latest: Latest =
    sizeFree.get(reduction) ??
    new Map(families.filter((family) => !usesSizes(family)).map((family) => [family, { kinds: [] }]));
  sizeFree.set(reduction, latest);
  const kinds: Kind[] = [];
  let operations = 0;
  for (const family of families) {
    const [known, first] = [latest.get(family), kinds.length];
    const isKnown = known?.n === sizes.length && known.bound === bound;
    for (const kind of isKnown ? known.kinds : build(family, sizes.length, evaluator)) {
      operations += kind.job.operations?.length ?? 0;
      if (kinds.push(kind) > LIMITS.rangeValues) throw tooMany(`${LIMITS.rangeValues} kinds of job`, family);
      if (operations > LIMITS.operations) throw tooMany(`${LIMITS.operations} operations`, family);
    }
    if (known && !isKnown) latest.set(family, { n: sizes.length, bound, kinds: kinds.slice(first) });
  }
  return kinds;
}

const tooMany = (what: string, { p }: Family): InputError =>
  new InputError(`the gadget has more than ${what}, which is the limit`, p.at);

function* build(family: Family, n: number, evaluator: Evaluator): Generator<Kind> {
  for (const locals of indexValues(family.range, evaluator)) {
    const value = (formula?: Expr): Rational | undefined => formula && evaluator.evaluate(formula, locals);
    const count = family.count ? whole(family.count, 'a count', 0, evaluator, locals) : 1;
    if (count === 0) continue;
    const index = family.range && locals.get(family.range.variable);
    const { base, slope, p } = processingTime(family.p, evaluator, locals);
    const job: Job = {
      id: `${family.id}${index ?? ''}`,
      count,
      base,
      slope,
      p,
      release: value(family.release) ?? Rational.ZERO,
      due: value(family.due),
      deadline: value(family.deadline),
      weight: value(family.weight),
      operations: family.operations?.flatMap((step) =>
        Array.from(indexValues(step.range, evaluator, locals), (inner): Operation => ({
          machine: whole(step.machine, 'a machine', 1, evaluator, inner),
          ...processingTime(step.p, evaluator, inner),
        })),
      ),
    };
    const item = family.item && sizeIndex(value(family.item)!, n, family.item.at);
    yield { job, origin: { family: family.id, index: index && Number(index.numerator), item } };
  }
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
