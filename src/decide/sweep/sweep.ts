import type { SearchOptions, StopReason } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { Instance } from '../../model/sources/index.js';
import { ascending, compareSizes } from '../../model/sources/sizes.js';
import { checkCase, compareInstances, type Counterexample, type Failure } from './check-case.js';
import { casesOf, checkPlan, type SweepPlan } from './plan.js';
import { shrink } from './shrink.js';
import { dependsOnOrder } from './symmetry.js';
import {
  emptyTally,
  isFinished,
  type KindCounts,
  lengthOf,
  mismatchesByKind,
  record,
  stoppedAtFirst,
  type Tally,
} from './tally.js';

export interface SweepResult {
  /** False if the sweep was interrupted. Ending at the first counterexample, when asked to, is finishing. */
  readonly finished: boolean;
  /** Multisets of sizes with their B, however many orders were tried. */
  readonly instances: number;
  /** Left out, since they break an assumption of the reduction. */
  readonly skipped: number;
  /** Decided instances, by the answer of the source problem. */
  readonly yes: number;
  readonly no: number;
  readonly mismatches: number;
  /** The same by kind, without the kinds that did not occur. `unknown` are those of a stored state that kept no kinds. */
  readonly mismatchesByKind: KindCounts & { readonly unknown?: number };
  /** Instances that agree, whose jobs the search left undecided and the layout showed to be YES. */
  readonly byLayout: number;
  readonly undecided: number;
  /** Instances whose jobs cannot be built, in some order, and the first of them. */
  readonly errors: number;
  readonly firstError?: Failure;
  /** The instances that agree, by the orders of the sizes that this is known for. */
  readonly orders: {
    /** False if the formulas show that the order does not change the jobs. */
    readonly matter: boolean;
    readonly all: number;
    readonly sampled: number;
    readonly ascending: number;
  };
  /** It lacks its instance if a limit was reached while that was being drawn. */
  readonly firstUndecided?: { readonly instance?: Instance; readonly reason: StopReason };
  /** The smallest instance on which the answers differ; without one, the smallest with any other mismatch. */
  readonly counterexample?: Counterexample;
  /** The random instance that the counterexample was shrunk from. */
  readonly shrunkFrom?: Instance;
}

export interface SweepOptions extends SearchOptions {
  /** Count ascending sizes whose jobs cannot be built under `errors`, as other orders are, in place of raising the error. */
  readonly keepGoing?: boolean;
}

/**
 * Verifies a reduction on every instance of a range, or on random ones, in this thread. The time limit is for each
 * instance; a `poll` that returns `interrupted` ends the whole sweep.
 */
export function sweep(reduction: Reduction, given: SweepPlan = {}, options: SweepOptions = {}): SweepResult {
  const plan = checkPlan(given, reduction.from);
  const { keepGoing, ...limits } = options;
  const tally = emptyTally();
  for (const item of casesOf(plan)) {
    const outcome = checkCase(reduction, plan, item, limits);
    if (!outcome) break;
    if (!keepGoing && typeof outcome === 'object' && 'error' in outcome) {
      const { instance, message } = outcome.error;
      if (compareSizes(instance.sizes, ascending(instance.sizes)) === 0) throw new InputError(message);
    }
    record(plan, tally, item, outcome);
    if (stoppedAtFirst(plan, tally)) break;
  }
  const result = resultOf(reduction, tally, isFinished(plan, tally));
  return plan.random ? withShrunk(reduction, result, limits) : result;
}

export function resultOf(reduction: Reduction, tally: Tally, finished: boolean): SweepResult {
  const {
    instances,
    yes,
    no,
    counterexample,
    firstError,
    skipped = 0,
    errors = 0,
    all = 0,
    sampled = 0,
  } = tally;
  const open = tally.undecided.filter(({ mismatch }) => !mismatch);
  const [stretch] = open;
  const firstUndecided = stretch && { instance: stretch.start.instance, reason: stretch.reason };
  const undecided = lengthOf(open);
  const mismatches = tally.mismatches + lengthOf(tally.undecided) - undecided;
  const agree = instances - mismatches - undecided - errors;
  const matter = dependsOnOrder(reduction);
  const orders = {
    matter,
    all: matter ? all : agree,
    sampled,
    ascending: matter ? agree - all - sampled : 0,
  };
  return {
    finished,
    instances,
    skipped,
    yes,
    no,
    mismatches,
    mismatchesByKind: mismatchesByKind(tally),
    byLayout: tally.byLayout ?? 0,
    undecided,
    errors,
    firstError,
    orders,
    firstUndecided,
    counterexample,
  };
}

export function withShrunk(reduction: Reduction, result: SweepResult, options: SearchOptions): SweepResult {
  const drawn = result.counterexample;
  if (!drawn) return result;
  const counterexample = shrink(reduction, drawn, options);
  const same = compareInstances(counterexample.instance, drawn.instance) === 0;
  return same ? result : { ...result, counterexample, shrunkFrom: drawn.instance };
}
