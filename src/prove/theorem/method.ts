import type { Budget, SearchOptions } from '../../core/budget.js';
import type { Work } from '../../core/exact/work.js';
import type { Instance } from '../../model/sources/index.js';
import type { Argument } from './argument.js';
import type { Coverage } from './coverage.js';
import type { Model, Outline } from './outline.js';

/** A way to prove whole reductions. The engine gives it only the files that it covers. */
export interface Method {
  /** As in "the window theorem". Reports give it as `shape`. */
  readonly name: 'block' | 'window' | 'frame';
  readonly covers: Coverage;
  /** The Coq definitions in which its theorem is stated. */
  readonly model: Model;
  /** The files of proofs-check/coq that Gadget.v and Proof.v need, by name and in the order to compile them. */
  readonly library: Readonly<Record<string, string>>;
  /** A text says why the jobs do not have the form that the method needs. */
  attempt(outline: Outline, budget: Budget): Attempt | string;
}

/** What a method made of a reduction. */
export interface Attempt {
  /** Why the answers were not shown to agree. Without one, they agree on every instance. */
  readonly obstacle?: string;
  /** Something else that the file says, such as its `problem`, and that was not shown for every instance. */
  readonly doubt?: string;
  /** The argument as far as it went. Only a report asks for it. */
  argument(): Argument;
  /** Instances that the obstacle or doubt points to, the likeliest first. `limits` is for a search that makes one. */
  suspects(limits: () => SearchOptions): Iterable<Instance>;
  /** It may throw `Unreadable`, for a formula that the Coq sources do not have. */
  coq(work: Work): CoqProof;
}

/** All of Proof.v but its last lines, which the engine adds. */
export interface CoqProof {
  /** It imports Gadget.v, and ends with `right_here : forall I, VALID I -> assumed I -> (SOLUTION I <-> SCHEDULE (gadget I))`. */
  readonly text: string;
  /** Steps without a certificate. Without any, Coq will accept the text. */
  readonly gaps: readonly string[];
}
