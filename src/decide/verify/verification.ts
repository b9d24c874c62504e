import type { Answer, SearchOptions, StopReason } from '../../core/budget.js';
import type { Gadget } from '../../model/gadget/build.js';
import type { Certificate } from '../../model/scheduling/certificate.js';
import type { Run } from '../../model/scheduling/jobs.js';
import type { Instance, Witness } from '../../model/sources/index.js';
import type { Triple } from '../../model/sources/three-partition/instance.js';
import type { Decision, Method } from '../solvers/solve.js';
import type { Mismatch } from './mismatch.js';

/** Which of the schedules that meet the threshold were read back. */
export type Coverage = 'every-schedule' | 'one-schedule';

/** `skipped`: there was no witness, or the reduction does not say how to map it and no guess worked. */
export type Mapping = 'ok' | 'failed' | 'skipped';

export interface Verification {
  readonly reduction: string;
  readonly instance: Instance;
  /** Missing where the gadget is malformed, or a limit was reached while it was being built. */
  readonly gadget?: Gadget;
  readonly jobs: number;
  /** The problem that the jobs are an instance of, in three-field notation. */
  readonly notation?: string;
  /** The parts of the reduction's claimed `problem` that were not checked. */
  readonly unchecked?: readonly string[];
  /** The keys of the reduction's file that have no effect, and a negative release date. */
  readonly warnings: readonly string[];
  /** The source problem's answer. */
  readonly partition: Answer;
  readonly schedule: Answer;
  readonly verdict: 'agree' | 'mismatch' | 'undecided';
  readonly mismatch?: Mismatch;
  /** Why a side is undecided, or its schedule was not read back. */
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
  /** `layout`: the search gave no answer, but the source's solution, laid out, is a checked schedule. */
  readonly method?: Decision['method'] | 'layout';
  /** For the scheduling side's answer, if asked for. The checker has accepted it. */
  readonly certificate?: Certificate;
}

export interface VerifyOptions extends SearchOptions {
  readonly method?: Method;
  /** Have the scheduling side give a certificate, and the checker confirm it. */
  readonly certificate?: boolean;
  /** Leave the jobs undecided where the search does, even if the layout is a schedule: for measuring the search. */
  readonly searchOnly?: boolean;
}
