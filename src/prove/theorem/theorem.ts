import { Budget, type SearchOptions, STOP_REASONS } from '../../core/budget.js';
import { unlessTooLarge, Work } from '../../core/exact/work.js';
import { Unreadable } from '../../core/formula/symbolic/facts.js';
import type { Counterexample } from '../../decide/sweep/check-case.js';
import { buildGadget } from '../../model/gadget/build.js';
import { problemOf } from '../../model/gadget/problem.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { Instance } from '../../model/sources/index.js';
import { type Condition, firstFailure } from './conditions/decide.js';
import type { CoqSources } from './coq/folder.js';
import { coqGadget } from './coq/gadget.js';
import { coqTheorem } from './coq/statement.js';
import { methodFor } from './coverage.js';
import { unprimed } from './formulas.js';
import type { Attempt, Method } from './method.js';
import { METHODS } from './methods.js';
import { clashOfIds, type Outline, outlineOf } from './outline.js';
import { decideProblem } from './problem.js';
import { Search } from './refute.js';
import { samplesOf } from './samples.js';

/** A method at work on a reduction. */
export interface Trial {
  readonly method: Method;
  readonly outline: Outline;
  readonly attempt: Attempt;
}

/** That the two answers agree on every instance that meets the assumptions. */
export interface Theorem {
  readonly coq: CoqSources;
  /** An instance that meets the assumptions. */
  readonly example: Instance;
}

type Verdict =
  | (Theorem & {
      readonly status: 'proved';
      /** The parts of the file's `problem` that were not checked. */
      readonly unchecked: readonly string[];
    })
  | { readonly status: 'refuted'; readonly counterexample: Counterexample; readonly reason?: string }
  | { readonly status: 'open'; readonly reason: string };

export type TheoremResult = Verdict & {
  readonly reduction: Reduction;
  /** Missing where no method takes the file. */
  readonly trial?: Trial;
  /** What the file's `problem` asks of every instance, where the method leaves that to the engine. */
  readonly demands: readonly Condition[];
  /** Whether the theorem itself was proved. The status also asks that all else in the file be true. */
  readonly answersAgree: boolean;
  /** On how many instances `verify` agreed. */
  readonly agreed: number;
};

/** Steps of the algebra, to write a Coq proof. */
const COQ_STEPS = 30_000_000;

const isSmall = ({ sizes }: Instance): boolean => sizes.length < 10;

/**
 * Decides whether, for every instance, the source has a solution exactly when some schedule meets the threshold.
 * `proved` rests on a proof that can be written for Coq, and `refuted` on an instance that `verify` rejects.
 */
export function proveTheorem(reduction: Reduction, options: SearchOptions = {}): TheoremResult {
  const budget = new Budget(options);
  const run = new Run(reduction, budget);
  const stopped = budget.run(() => run.proveOrRefute());
  const { trial, theorem, demands, search } = run;
  const stop = stopped && STOP_REASONS[stopped.reason];
  return {
    ...verdictOf(run, stop),
    reduction,
    trial,
    demands,
    answersAgree: theorem !== undefined && !search.isSettled(),
    agreed: search.agreed,
  };
}

function verdictOf({ reduction, theorem, reason, search }: Run, stop: string | undefined): Verdict {
  if (search.found) {
    const beside =
      theorem && !search.isSettled()
        ? 'the answers always agree, but not all else that the file says is true'
        : undefined;
    return { status: 'refuted', counterexample: search.found, reason: reason ?? beside };
  }
  const reasons = [reason, search.error, stop].filter(Boolean);
  if (!theorem || reasons.length > 0) return { status: 'open', reason: reasons.join('; ') };
  const { unchecked = [] } = problemOf(buildGadget(reduction, theorem.example));
  return { ...theorem, status: 'proved', unchecked };
}

/** What is known of a reduction so far. The clock may stop the work at any point. */
class Run {
  readonly search: Search;
  trial?: Trial;
  theorem?: Theorem;
  demands: readonly Condition[] = [];
  /** What stands in the way of `proved`. */
  reason?: string;

  constructor(
    readonly reduction: Reduction,
    private readonly budget: Budget,
  ) {
    this.search = new Search(reduction, budget);
  }

  proveOrRefute(): undefined {
    const { search } = this;
    this.reason = this.prove();
    if (this.reason === undefined) return;
    search.amongSmall();
    // A fault of the layout is worth no long search where the answers are known to agree.
    const isDone = search.isSettled() || search.error || (this.theorem && search.found);
    if (this.trial && !isDone) search.among(this.trial.attempt.suspects(() => search.limits()));
  }

  /** The reason why the proof is not complete, if there is one. */
  private prove(): string | undefined {
    const { reduction, budget, search } = this;
    const trial = trialOf(reduction, budget);
    if (typeof trial === 'string') return trial;
    this.trial = trial;
    if (trial.attempt.obstacle) return trial.attempt.obstacle;
    const samples = samplesOf(reduction, () => search.checkClock());
    if (samples.length === 0) return 'no instance was found that meets "assume", so the theorem may be empty';
    const example = samples.findLast(isSmall) ?? samples[0];
    const coq = sourcesOf(trial, example, budget);
    if (typeof coq === 'string') return coq;
    this.theorem = { coq, example };
    search.among(samples.filter(isSmall));
    search.glanceAt(samples.filter((sample) => !isSmall(sample)));
    if (trial.outline.model === 'start times' && !search.error && !search.isSettled())
      this.demands = decideProblem(trial.outline, samples.at(-1)!, budget);
    return trial.attempt.doubt ?? firstFailure(this.demands, trial.method.name);
  }
}

/** The method that covers a reduction and what it makes of it, or why no method takes it. */
export function trialOf(reduction: Reduction, budget: Budget): Trial | string {
  const method = methodFor(reduction, METHODS);
  if (typeof method === 'string') return method;
  const outline = outlineOf(reduction, method.model);
  const attempt =
    clashOfIds(reduction) ??
    unlessTooLarge(() => method.attempt(outline, budget)) ??
    'its formulas are too large to read';
  return typeof attempt === 'string' ? attempt : { method, outline, attempt };
}

/** The sources around a method's proof, whether or not that has gaps. */
export const coqSourcesOf = ({ method, outline }: Trial, proof: string, example: Instance): CoqSources => ({
  library: method.library,
  gadget: coqGadget(outline),
  proof: `${proof.trimEnd()}\n\n${coqTheorem(outline, example)}`,
});

/** `proved` promises a folder that Coq accepts, so a proof that cannot be written for Coq does not count. */
function sourcesOf(trial: Trial, example: Instance, budget: Budget): CoqSources | string {
  const opening = 'the algebra proves every condition, but its proof cannot be written for Coq';
  try {
    const proof = unlessTooLarge(() => trial.attempt.coq(new Work(COQ_STEPS, budget)));
    if (!proof) return `${opening}: it is too large`;
    if (proof.gaps.length > 0) return `${opening}: no certificate was found for ${proof.gaps[0]}`;
    return coqSourcesOf(trial, proof.text, example);
  } catch (error) {
    if (error instanceof Unreadable) return `${opening}: ${unprimed(error.message)}`;
    throw error;
  }
}
