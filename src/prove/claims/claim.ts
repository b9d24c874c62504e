import type { Chain, Expr, Range, Relation } from '../../core/formula/ast.js';

/** A set of cases, and the names that are measured in each. */
export interface CaseSet {
  readonly cases: string;
  /** It needs no gadget, and is the same for every instance. */
  readonly general: boolean;
  /** What each measured name means, by its head, such as `VX(i)`. */
  readonly meanings: Readonly<Record<string, string>>;
  /** The number of arguments of each. */
  readonly names: Readonly<Record<string, number>>;
}

/** One comparison, for all values of its indices that meet its conditions. */
export interface Link {
  readonly left: Expr;
  readonly relation: Relation;
  readonly right: Expr;
  /** The ends of a range, and the conditions, use no index. */
  readonly ranges: readonly Range[];
  readonly when: readonly Chain[];
  /** Missing where nothing is measured: the link is then algebra in the reduction's names and its indices. */
  readonly caseSet?: string;
}

/** A link that is known to be false. */
export interface Erratum {
  /** What the paper has, in its own symbols or words, shortened; and what should stand there. */
  readonly printed: string;
  readonly corrected: string;
  readonly fault: string;
  /** The first case in which it fails, by m, then B, then sizes. */
  readonly smallest: string;
  /** The correction, as links that can be checked. */
  readonly repair: readonly Link[];
  /** What the proof needs of the step, where that is not the repair itself. */
  readonly enough: readonly Link[];
  /** Whether the theorem survives. */
  readonly effect: string;
  /** The slip may be in the transcription that was read, and not in the journal's print. */
  readonly transcription: boolean;
}

/** An argument that is incomplete, where a slip is only misprinted. */
export interface Gap {
  readonly id: string;
  /** Its place in the file of gaps, which has the largest first. */
  readonly rank: number;
  readonly place: string;
  readonly fault: string;
  readonly repair: string;
}

/**
 * Who wrote a formula. `printed`: the paper. `encoded`: we, for what the paper says in words. `copied`: we, for a
 * proof that the paper gives once and then refers back to. `added`: we, to check a repair.
 */
export type Origin = 'printed' | 'encoded' | 'copied' | 'added';

export interface Claim {
  readonly id: string;
  /** The built-in reduction that it is about. Missing for what the paper says of all job sets. */
  readonly reduction?: string;
  /** Where it stands in the paper, or in the reduction file. */
  readonly place: string;
  readonly about: string;
  /** Missing where the statement cannot be evaluated; `unchecked` then says why. */
  readonly link?: Link;
  readonly unchecked?: string;
  readonly erratum?: Erratum;
  /** Missing for a user's claim. */
  readonly origin?: Origin;
  /** The gap that it shows, or whose repair it checks. */
  readonly gap?: Gap;
  /** It comes from the reduction file, not from the paper. */
  readonly own?: boolean;
}
