import { type Budget, type SearchOptions, type StopReason } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import { buildGadget, type Gadget, hasItems } from '../../model/gadget/build.js';
import { problemOf } from '../../model/gadget/problem.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { Certificate } from '../../model/scheduling/certificate.js';
import { jobCount } from '../../model/scheduling/jobs.js';
import { ModelError } from '../../model/scheduling/model-error.js';
import { type Instance, sourceOf, type SourceResult } from '../../model/sources/index.js';
import type { Triple } from '../../model/sources/three-partition/instance.js';
import { checkCertificate } from './check-certificate.js';
import { withLikelyCauses } from './likely-causes.js';
import { type Mismatch, questionOf } from './mismatch.js';
import { decideJobs, type JobsAnswer, type LaidOut } from './scheduling-side.js';
import type { Coverage, Mapping, Verification, VerifyOptions } from './verification.js';
import { mapBack, mapForward } from './witnesses.js';

/** A reduction whose jobs break the scheduling model on an instance. That is a verdict on it, and no bad input. */
export interface Malformed extends Pick<Gadget, 'reduction' | 'instance'> {
  readonly fault: string;
}

/** A reduction whose jobs were still being built when a limit was reached. */
export interface Unbuilt extends Pick<Gadget, 'reduction' | 'instance'> {
  readonly reason: StopReason;
}

export type Built = Gadget | Malformed | Unbuilt;

export function tryBuild(reduction: Reduction, instance: Instance, budget: Budget): Built {
  try {
    const built = budget.run(() => buildGadget(reduction, instance));
    return 'reason' in built ? { reduction, instance, reason: built.reason } : built;
  } catch (error) {
    if (error instanceof ModelError) return { reduction, instance, fault: error.message };
    throw error;
  }
}

/** All of a verification but its notation and the jobs' warnings, which a sweep does not need. */
export function compareSides(gadget: Built, budget: Budget, options: VerifyOptions): Verification {
  const result = decideBoth(gadget, budget, options);
  if (!result.mismatch || !('jobs' in gadget)) return result;
  const agrees = (other: Reduction): boolean => {
    try {
      const rebuilt = tryBuild(other, gadget.instance, budget);
      return decideBoth(rebuilt, budget, { ...options, certificate: false }).verdict === 'agree';
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  return { ...result, mismatch: withLikelyCauses(result.mismatch, gadget, agrees) };
}

function decideBoth(gadget: Built, budget: Budget, options: VerifyOptions): Verification {
  const { reduction, instance } = gadget;
  const source = solveSource(instance, budget);
  const witness = source.answer === 'yes' ? source.witness : undefined;
  const result: Verification = {
    reduction: reduction.name,
    instance,
    warnings: reduction.warnings,
    partition: source.answer,
    witness,
    triples: sourceOf(instance).shape === 'triples' ? (witness as readonly Triple[] | undefined) : undefined,
    jobs: 0,
    schedule: 'undecided',
    verdict: 'mismatch',
    forward: 'skipped',
    back: 'skipped',
  };
  if ('fault' in gadget) return { ...result, mismatch: { kind: 'malformed', message: gadget.fault } };
  if ('reason' in gadget) return { ...result, verdict: 'undecided', reason: gadget.reason };

  const searched = budget.run(() => {
    const forward: MappingOutcome = witness && hasItems(gadget) ? mapForward(gadget, witness) : 'skipped';
    const laidOut = typeof forward === 'object' && !isMismatch(forward) ? forward : undefined;
    return { forward, target: decideJobs(gadget, laidOut, budget, options) };
  });
  const { forward, target } =
    'reason' in searched
      ? { forward: 'skipped' as const, target: { ...searched, method: undefined } }
      : searched;
  const runs = target.answer === 'yes' ? target.schedule : undefined;
  const differing = compareAnswers(gadget, source, target);
  const finishing = budget.toFinish();
  const readBack = finishing.run(() => ({
    back: runs && hasItems(gadget) ? mapBack(gadget, runs, !differing) : ('skipped' as const),
  }));
  const back = 'reason' in readBack ? 'skipped' : readBack.back;
  const { fault, unchecked } = problemOf(gadget);
  const wrongProblem = fault === undefined ? undefined : ({ kind: 'wrong-problem', message: fault } as const);
  const mismatch = differing ?? wrongProblem ?? [forward, back].find(isMismatch);
  const reason = reasonOf(target) ?? reasonOf(source) ?? ('reason' in readBack ? readBack.reason : undefined);
  const backChecked = isMismatch(back) || back === 'skipped' ? undefined : back;
  // A spread that gains keys is slow enough in V8 to show in a sweep.
  return Object.assign(result, {
    gadget,
    jobs: jobCount(gadget.jobs.jobs),
    unchecked,
    schedule: target.answer,
    verdict: mismatch ? 'mismatch' : reason ? 'undecided' : 'agree',
    mismatch,
    reason,
    runs,
    forward: mappingOf(forward),
    back: mappingOf(back),
    backChecked,
    method: target.method,
    certificate: confirmed(gadget, target, finishing.rest()),
  } satisfies Partial<Verification>);
}

type MappingOutcome = Mismatch | LaidOut | Coverage | 'skipped';

const isMismatch = (outcome: MappingOutcome): outcome is Mismatch =>
  typeof outcome === 'object' && 'kind' in outcome;

function mappingOf(outcome: MappingOutcome): Mapping {
  if (isMismatch(outcome)) return 'failed';
  return outcome === 'skipped' ? 'skipped' : 'ok';
}

const reasonOf = (side: SourceResult | JobsAnswer): StopReason | undefined =>
  side.answer === 'undecided' ? side.reason : undefined;

/** With half the time at most, so that a hard instance does not starve the other side. */
function solveSource(instance: Instance, budget: Budget): SourceResult {
  const source = sourceOf(instance);
  const { timeLimit, poll } = budget.rest();
  const result = source.solve(instance, { timeLimit: timeLimit! / 2, poll });
  if (result.answer === 'yes' && source.witnessFault(instance, result.witness))
    throw new Error("the source problem's solver returned groups that are no solution");
  return result;
}

function compareAnswers(gadget: Gadget, source: SourceResult, target: JobsAnswer): Mismatch | undefined {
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

function confirmed({ jobs }: Gadget, target: JobsAnswer, options: SearchOptions): Certificate | undefined {
  if (target.answer === 'undecided' || !target.certificate) return undefined;
  const result = checkCertificate(jobs, target.certificate, options);
  if (result.valid) return target.certificate;
  if ('answer' in result) return undefined;
  throw new Error(`the checker rejected the solver's certificate: ${result.reason}`);
}
