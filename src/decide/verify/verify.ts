import { type Answer, Budget, type SearchOptions, type StopReason } from '../../core/budget.js';
import { buildGadget, type Gadget, hasItems } from '../../model/gadget/build.js';
import { problemOf } from '../../model/gadget/problem.js';
import { type Reduction } from '../../model/gadget/reduction.js';
import type { Certificate } from '../../model/scheduling/certificate.js';
import { jobCount, type Run } from '../../model/scheduling/jobs.js';
import { ModelError } from '../../model/scheduling/model-error.js';
import { notationOf } from '../../model/scheduling/notation.js';
import { decide, type Decision, type Method } from '../solvers/solve.js';
import { type Instance, sourceOf, type SourceResult, type Witness } from '../../model/sources/index.js';
import type { Triple } from '../../model/sources/three-partition/instance.js';
import { checkCertificate } from './check-certificate.js';
import { type Mismatch, questionOf } from './mismatch.js';
import { type Coverage, mapBack, mapForward } from './witnesses.js';

/** `skipped`: there was no witness, or the reduction does not say how to map it and no guess worked. */
export type Mapping = 'ok' | 'failed' | 'skipped';

export interface Verification {
  readonly reduction: string;
  readonly instance: Instance;
  /** Missing where the gadget is malformed. */
  readonly gadget?: Gadget;
  readonly jobs: number;
  /** The problem that the jobs are an instance of, in three-field notation. */
  readonly notation?: string;
  /** The parts of the reduction's claimed `problem` that were not checked. */
  readonly unchecked?: readonly string[];
  /** The keys of the reduction's file that have no effect. */
  readonly warnings: readonly string[];
  /** The source problem's answer. */
  readonly partition: Answer;
  readonly schedule: Answer;
  readonly verdict: 'agree' | 'mismatch' | 'undecided';
  readonly mismatch?: Mismatch;
  /** Why a side is undecided. */
  readonly reason?: StopReason;
  /** What each side found on YES. */
  readonly witness?: Witness;
  /** The witness again, for 3-PARTITION. */
  readonly triples?: readonly Triple[];
  readonly runs?: readonly Run[];
  readonly forward: Mapping;
  readonly back: Mapping;
  /** Where `back` is `ok`: whether that holds of every schedule that meets the threshold, or of the one found. */
  readonly backChecked?: Coverage;
  readonly method?: Decision['method'];
  /** For the scheduling side's answer, if asked for. The checker has accepted it. */
  readonly certificate?: Certificate;
}

export interface VerifyOptions extends SearchOptions {
  readonly method?: Method;
  /** Have the scheduling side give a certificate, and the checker confirm it. */
  readonly certificate?: boolean;
}

/** Decides both sides of a reduction on one instance, compares the answers, and maps the witnesses both ways. */
export function verify(reduction: Reduction, instance: Instance, options: VerifyOptions = {}): Verification {
  const budget = new Budget(options);
  const gadget = tryBuild(reduction, instance);
  // Half the time at most, so that a hard instance does not starve the other side.
  const { timeLimit, poll } = budget.rest();
  const source = sourceOf(instance).solve(instance, { timeLimit: timeLimit! / 2, poll });
  const witness = source.answer === 'yes' ? source.witness : undefined;
  if (witness && sourceOf(instance).witnessFault(instance, witness))
    throw new Error("the source problem's solver returned groups that are no solution");
  const triples =
    sourceOf(instance).shape === 'triples' ? (witness as readonly Triple[] | undefined) : undefined;
  const result: Verification = {
    reduction: reduction.name,
    instance,
    warnings: reduction.warnings,
    partition: source.answer,
    witness,
    triples,
    jobs: 0,
    schedule: 'undecided',
    verdict: 'mismatch',
    forward: 'skipped',
    back: 'skipped',
  };
  if (gadget instanceof ModelError)
    return { ...result, mismatch: { kind: 'malformed', message: gadget.message } };

  const { method, certificate } = options;
  const target = decide(gadget.jobs, gadget.jobs.threshold, { method, certificate, ...budget.rest() });
  const runs = target.answer === 'yes' ? target.schedule : undefined;
  const differing = compare(gadget, source, target);
  const forward = witness && hasItems(gadget) ? mapForward(gadget, witness) : 'skipped';
  const back = runs && hasItems(gadget) ? mapBack(gadget, runs, !differing) : 'skipped';
  const { fault, unchecked } = problemOf(gadget);
  const wrongProblem = fault === undefined ? undefined : ({ kind: 'wrong-problem', message: fault } as const);
  const mismatch =
    differing ?? wrongProblem ?? [forward, back].find((outcome) => typeof outcome === 'object');
  const reason =
    target.answer === 'undecided' ? target.reason : source.answer === 'undecided' ? source.reason : undefined;
  const backChecked = typeof back === 'object' || back === 'skipped' ? undefined : back;
  // A spread that gains keys is slow enough in V8 to show in a sweep.
  return Object.assign(result, {
    gadget,
    jobs: jobCount(gadget.jobs.jobs),
    notation: notationOf(gadget.jobs),
    unchecked,
    schedule: target.answer,
    verdict: mismatch ? 'mismatch' : reason ? 'undecided' : 'agree',
    mismatch,
    reason,
    runs,
    forward: typeof forward === 'object' ? 'failed' : forward,
    back: backChecked ? 'ok' : back === 'skipped' ? back : 'failed',
    backChecked,
    method: target.method,
    certificate: confirmed(gadget, target, options),
  } satisfies Partial<Verification>);
}

function tryBuild(reduction: Reduction, instance: Instance): Gadget | ModelError {
  try {
    return buildGadget(reduction, instance);
  } catch (error) {
    if (error instanceof ModelError) return error;
    throw error;
  }
}

function compare(gadget: Gadget, source: SourceResult, target: Decision): Mismatch | undefined {
  const { solution } = sourceOf(gadget.instance);
  if (source.answer === 'yes' && target.answer === 'no') {
    return {
      kind: 'yes-became-no',
      message: `the sizes have a ${solution}, but no schedule has ${questionOf(gadget)}`,
    };
  }
  if (source.answer === 'no' && target.answer === 'yes') {
    return {
      kind: 'no-became-yes',
      message: `the sizes have no ${solution}, but a schedule has ${questionOf(gadget)}`,
      schedule: target.schedule,
    };
  }
  const { expected } = gadget.instance;
  if (!expected || source.answer === 'undecided' || source.answer === expected) return undefined;
  return {
    kind: 'expected-answer',
    message: `it states "${expected}", but the answer is "${source.answer}"`,
  };
}

/** The checker gets a clock of its own, so that an answer found just in time keeps its evidence. */
function confirmed({ jobs }: Gadget, target: Decision, options: SearchOptions): Certificate | undefined {
  if (target.answer === 'undecided' || !target.certificate) return undefined;
  const result = checkCertificate(jobs, target.certificate, options);
  if (result.valid) return target.certificate;
  if ('answer' in result) return undefined;
  throw new Error(`the checker rejected the solver's certificate: ${result.reason}`);
}
