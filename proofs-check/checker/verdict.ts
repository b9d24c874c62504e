import type { Rational } from '../../src/core/exact/rational.js';
import type { Proof } from '../../src/model/scheduling/certificate.js';
import type { Objective } from '../../src/model/scheduling/objectives.js';

/** "Can `objective` be at most `atMost`?" */
export interface Question {
  readonly objective: Objective;
  readonly atMost: Rational;
}

export type Verdict =
  | (Question & {
      readonly valid: true;
      readonly answer: 'yes' | 'no';
      /** The rule that was replayed to prove a NO. A YES has none: its schedule is timed. */
      readonly rule?: Proof['rule'];
    })
  | { readonly valid: false; readonly reason: string }
  | { readonly valid: false; readonly answer: 'undecided'; readonly reason: 'precision' };
