import { type Answer, Budget, type SearchOptions, type StopReason } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import { brokenAssumption } from '../../model/gadget/assumptions.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { type Instance, sourceOf, type Witness } from '../../model/sources/index.js';
import { showSizes, sorted } from '../../model/sources/sizes.js';
import type { Triple } from '../../model/sources/three-partition/instance.js';
import { compareSides, tryBuild } from '../verify/compare-sides.js';
import { answersDiffer as isAboutAnswers, type Mismatch } from '../verify/mismatch.js';
import { drawInstance } from './draw.js';
import { jobsKey, ordersOf } from './orders.js';
import type { Case, SweepPlan } from './plan.js';
import { dependsOnOrder } from './symmetry.js';

/** An instance on which a reduction breaks a promise, as plain data. */
export interface Counterexample {
  /** Its sizes are in the order that fails. */
  readonly instance: Instance;
  readonly partition: Answer;
  readonly schedule: Answer;
  readonly mismatch: Mismatch;
  /** The solution of a YES instance: triples in 3-PARTITION, and otherwise a witness of two groups. */
  readonly triples?: readonly Triple[];
  readonly witness?: Witness;
}

/** An instance whose jobs cannot be built: a formula has no value there, or a limit is passed. */
export interface Failure {
  readonly instance: Instance;
  readonly message: string;
}

/** An instance that agrees, with more to tell than its answer. */
export interface Agreement {
  readonly answer: 'yes' | 'no';
  /** Where the order of the sizes matters. */
  readonly orders?: 'all' | 'sampled';
  /** The jobs' YES came from the layout, in some order of the sizes, since the search gave no answer. */
  readonly byLayout?: boolean;
}

/** Nearly every case agrees, so that outcome is the shared answer alone: cheap to send between threads. */
export type Outcome =
  | 'yes'
  | 'no'
  /** It breaks an assumption of the reduction. */
  | 'skipped'
  | Agreement
  | { readonly counterexample: Counterexample }
  /** A witness can fail to map while a side is still undecided. */
  | { readonly undecided: StopReason; readonly instance?: Instance; readonly evidence?: Counterexample }
  /** It has an answer if other orders of the sizes agree. */
  | { readonly error: Failure; readonly answer?: 'yes' | 'no' };

/** Skips an order that breaks an assumption, and one whose jobs are among those `seen`. */
function checkOrder(
  reduction: Reduction,
  instance: Instance,
  options: SearchOptions,
  seen?: Set<string>,
): Outcome {
  try {
    const budget = new Budget(options);
    const assumed = budget.run(() => ({ broken: brokenAssumption(reduction, instance) }));
    if ('reason' in assumed) return { undecided: assumed.reason, instance };
    if (assumed.broken) return 'skipped';
    const gadget = tryBuild(reduction, instance, budget);
    if (seen && 'jobs' in gadget) {
      const key = jobsKey(gadget);
      if (seen.has(key)) return 'skipped';
      seen.add(key);
    }
    const { partition, schedule, mismatch, triples, witness, reason, method } = compareSides(
      gadget,
      budget,
      options,
    );
    const counterexample = mismatch && {
      instance,
      partition,
      schedule,
      mismatch,
      ...(triples ? { triples } : { witness }),
    };
    if (reason || partition === 'undecided')
      return { undecided: reason ?? 'time', instance, evidence: counterexample };
    if (counterexample) return { counterexample };
    return method === 'layout' ? { answer: partition, byLayout: true } : partition;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { error: { instance, message: `${error.message}, on the sizes ${showSizes(instance)}` } };
  }
}

/** Checks ascending sizes, and other orders of them where that can matter. Each order has the time limit to itself. */
export function checkInstance(reduction: Reduction, instance: Instance, options: SearchOptions): Outcome {
  if (!dependsOnOrder(reduction)) return checkOrder(reduction, instance, options);
  const { orders, complete } = ordersOf(instance.sizes);
  let answer: 'yes' | 'no' | undefined;
  let counterexample: Counterexample | undefined;
  let error: Failure | undefined;
  let byLayout = false;
  const seen = new Set<string>();
  for (const sizes of orders) {
    const outcome = checkOrder(reduction, { ...instance, sizes }, options, seen);
    if (outcome === 'skipped') continue;
    if (typeof outcome === 'string') answer = outcome;
    else if ('error' in outcome) error ??= outcome.error;
    else if ('undecided' in outcome) return { ...outcome, evidence: counterexample ?? outcome.evidence };
    else if ('counterexample' in outcome) {
      if (answersDiffer(outcome.counterexample)) return outcome;
      counterexample ??= outcome.counterexample;
    } else {
      answer = outcome.answer;
      byLayout = true;
    }
  }
  if (counterexample) return { counterexample };
  if (error) return { error, answer };
  return answer ? { answer, orders: complete ? 'all' : 'sampled', ...(byLayout && { byLayout }) } : 'skipped';
}

/** Checks one case. Its outcome is undefined if it was interrupted, which says nothing about the case. */
export function checkCase(
  reduction: Reduction,
  plan: SweepPlan,
  { position, instance: given }: Case,
  options: SearchOptions,
): Outcome | undefined {
  let stopped: StopReason | undefined;
  const budget = new Budget({
    timeLimit: options.timeLimit,
    poll: () => (stopped === 'interrupted' ? stopped : (stopped = options.poll?.())),
  });
  const instance = given ?? drawInstance(plan, position, budget.rest());
  const outcome =
    'reason' in instance ? { undecided: instance.reason } : checkInstance(reduction, instance, budget.rest());
  return stopped === 'interrupted' ? undefined : outcome;
}

/** The order of a sweep, which goes by the ascending sizes. */
export const compareInstances = (a: Instance, b: Instance): number =>
  sourceOf(a).compare(sorted(a), sorted(b));

export const solutionOf = ({ triples, witness }: Counterexample): Witness | undefined => triples ?? witness;

export const answersDiffer = ({ mismatch }: Counterexample): boolean => isAboutAnswers(mismatch.kind);

/** A witness that does not map depends on which schedule was found, so differing answers go before it. Ties go to `b`. */
export function smallerCounterexample(a?: Counterexample, b?: Counterexample): Counterexample | undefined {
  if (!a || !b) return a ?? b;
  const order =
    Number(answersDiffer(b)) - Number(answersDiffer(a)) || compareInstances(a.instance, b.instance);
  return order < 0 ? a : b;
}
