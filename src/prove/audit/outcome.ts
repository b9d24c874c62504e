import type { StopReason } from '../../core/budget.js';
import type { Rational } from '../../core/exact/rational.js';
import type { Run } from '../../model/scheduling/jobs.js';

/** A link evaluated in one case. */
export interface Reading {
  readonly at: string;
  readonly left: Rational;
  readonly right: Rational;
  /** How far the comparison is from turning: negative on the wrong side, and for `=` whenever the sides differ. */
  readonly margin: Rational;
  /** For a claim about all best schedules, one that shows the failure. */
  readonly schedule?: readonly Run[];
}

/** What is known of one link. */
export interface Outcome {
  /** The number of times that it was evaluated. */
  cases: number;
  failures: number;
  /** The first case with the least margin. */
  tightest?: Reading;
  /** The first case in which it fails. */
  counterexample?: Reading;
  /** The number of instances that were too large for its case set. */
  tooLarge: number;
  /** Why it was not evaluated to the end. */
  stopped?: StopReason;
  /** Why it does not apply, to some instances or to all. */
  unfit?: string;
}

export const emptyOutcome = (): Outcome => ({ cases: 0, failures: 0, tooLarge: 0 });

export function mergeOutcomes(first: Outcome, second: Outcome): Outcome {
  const [a, b] = [first.tightest, second.tightest];
  return {
    cases: first.cases + second.cases,
    failures: first.failures + second.failures,
    tightest: !a || (b && b.margin.compare(a.margin) < 0) ? b : a,
    counterexample: first.counterexample ?? second.counterexample,
    tooLarge: first.tooLarge + second.tooLarge,
    stopped: first.stopped ?? second.stopped,
    unfit: first.unfit ?? second.unfit,
  };
}

export type Status = 'holds' | 'fails' | 'not-applicable';

/** A link holds only if it was evaluated, and on all that was asked for. */
export function statusOf({ cases, failures, tooLarge, stopped, unfit }: Outcome): Status {
  if (failures > 0) return 'fails';
  return cases > 0 && tooLarge === 0 && !stopped && !unfit ? 'holds' : 'not-applicable';
}
