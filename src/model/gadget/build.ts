import { InputError } from '../../core/errors.js';
import { Rational } from '../../core/exact/rational.js';
import { checkAccepted } from '../scheduling/cost.js';
import { handlesEvery } from '../scheduling/fields.js';
import type { Job, JobSet } from '../scheduling/jobs.js';
import { mirror } from '../scheduling/mirror.js';
import { ModelError } from '../scheduling/model-error.js';
import { negativeReleaseWarning } from '../scheduling/negative-release.js';
import { scaled, validateJobs } from '../scheduling/validate.js';
import { skipZeroOperations } from '../scheduling/zero-operations.js';
import type { Instance } from '../sources/index.js';
import { checkInstance } from './assumptions.js';
import { evaluatorFor, onInstance } from './evaluator.js';
import { kindsOf, type Origin, whole } from './families.js';
import type { JobModel, Reduction } from './reduction.js';
import { vanishes } from './skipping.js';

export interface Gadget {
  readonly reduction: Reduction;
  readonly instance: Instance;
  readonly jobs: JobSet & { readonly threshold: Rational };
  /** One for each of `jobs.jobs`. */
  readonly origins: readonly Origin[];
  /** The jobs as the file's formulas give them, where `jobs` differ: before the mirror, or with zero operations. */
  readonly asWritten?: Gadget['jobs'];
}

/** Whether any job stands for a size. Without one there is no witness to map. */
export const hasItems = ({ origins }: Gadget): boolean => origins.some(({ item }) => item !== undefined);

/** What a gadget's numbers call for a warning about, beside the warnings about its file. */
export function warningsOn({ jobs, asWritten = jobs }: Gadget): string[] {
  const warning = negativeReleaseWarning(asWritten);
  return warning ? [warning] : [];
}

const unmirroredGadgets = new WeakMap<Gadget, Gadget>();

/** The gadget before the mirror, which is what a file's layout and read-back describe. */
export function unmirrored(gadget: Gadget): Gadget {
  const { reduction, instance, origins, asWritten } = gadget;
  if (!reduction.mirror) return gadget;
  if (!unmirroredGadgets.has(gadget))
    unmirroredGadgets.set(gadget, {
      reduction: { ...reduction, mirror: false },
      instance,
      jobs: asWritten!,
      origins,
    });
  return unmirroredGadgets.get(gadget)!;
}

/** Builds a reduction's jobs for an instance. Jobs that break the scheduling model raise a ModelError. */
export function buildGadget(reduction: Reduction, instance: Instance): Gadget {
  checkInstance(reduction, instance);
  handlesEvery<
    keyof JobModel,
    'objective' | 'threshold' | 'machines' | 'shop' | 'zeroOperations' | 'mirror' | 'families'
  >();
  const { objective, shop, problem } = reduction;
  const evaluator = evaluatorFor(reduction, instance);
  const { all, threshold, machines } = onInstance(instance, () => ({
    all: kindsOf(reduction, instance, evaluator),
    threshold: evaluator.evaluate(reduction.threshold),
    machines: reduction.machines && whole(reduction.machines, 'the number of machines', 1, evaluator),
  }));
  const kinds = reduction.zeroOperations
    ? all.filter(({ job, origin }) => origin.item !== undefined || !vanishes(job, objective, threshold))
    : all;
  const jobs = kinds.map(({ job }) => job);
  const origins = kinds.map(({ origin }) => origin);
  checkItems(instance, jobs, origins);
  const written = { objective, threshold, jobs, machines, shop, problem };
  const built = inFile(reduction, () => {
    const valid = validateJobs(transformed(reduction, written));
    checkAccepted(scaled(valid).high, valid.objective);
    return valid;
  });
  return {
    reduction,
    instance,
    jobs: built as Gadget['jobs'],
    origins,
    ...(built !== written && { asWritten: written }),
  };
}

function transformed({ mirror: isMirrored, zeroOperations }: Reduction, written: JobSet): JobSet {
  if (isMirrored) return { problem: written.problem, ...mirror(written).jobs };
  // A fault is reported under the number that the file gives its operation.
  return zeroOperations ? skipZeroOperations(validateJobs(written)) : written;
}

/** The constants by name: one value, or for a function of one index its values at 1 to m, or to n without triples. */
export function constantsOf({
  reduction,
  instance,
}: Pick<Gadget, 'reduction' | 'instance'>): Map<string, Rational | Rational[]> {
  const evaluator = evaluatorFor(reduction, instance);
  const constants = new Map<string, Rational | Rational[]>();
  for (const { name, parameters } of reduction.definitions.values()) {
    try {
      if (parameters.length === 0) constants.set(name, evaluator.value(name));
      if (parameters.length === 1) {
        constants.set(
          name,
          Array.from({ length: instance.m || instance.sizes.length }, (_, i) =>
            evaluator.value(name, [Rational.from(i + 1)]),
          ),
        );
      }
    } catch (error) {
      // The jobs were built, so they do not use this value: a helper need not be defined on all of 1 to m.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return constants;
}

/** A ModelError is a verdict on the gadget, and keeps its kind. Any other error is one of the file. */
function inFile<T>({ source }: Reduction, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError && !(error instanceof ModelError)
      ? new InputError(error.message, source.file)
      : error;
  }
}

function checkItems({ sizes }: Instance, jobs: readonly Job[], origins: readonly Origin[]): void {
  if (origins.every(({ item }) => item === undefined)) return;
  const standIns = sizes.map(() => 0);
  origins.forEach(({ item }, k) => {
    if (item !== undefined) standIns[item] += jobs[k].count;
  });
  const wrong = standIns.findIndex((count) => count !== 1);
  if (wrong >= 0)
    throw new ModelError(
      `${standIns[wrong]} jobs stand for x(${wrong + 1}), but each size needs exactly one`,
    );
}
