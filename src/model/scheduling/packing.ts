/** The shapes of the proofs by packing. docs/bins.md and docs/packing.md say what each claims and why it is sound. */

/** One entry per state of a packing: the index of the size to branch on, or why no sizes fill the smallest bin. */
export type CoverTable = Readonly<Record<string, number | 'sums' | { readonly modulus: number }>>;

/** Jobs, machines and operations count from 0. */
export interface BinsProof {
  readonly rule: 'bins';
  /** For a weighted sum of times: the job whose weight per unit of time is the yardstick. */
  readonly pace?: number;
  /** In an open shop: the job whose orders of operations are the cases. Without it there is one case. */
  readonly ordered?: number;
  readonly cases: readonly BinsCase[];
}

/** After `rounds` of narrowing, a window is too short, or else the walls of a machine leave no packing. */
export interface BinsCase {
  readonly rounds: number;
  readonly machine?: number;
  readonly walls?: readonly number[];
  /** Missing where an earlier case has refuted the same packing. */
  readonly cover?: CoverTable;
}
