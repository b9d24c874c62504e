import type { Definitions } from '../../formula/ast.js';
import type { Link } from '../claims/claim.js';

/** A comparison for all whole m ≥ 1 and B ≥ 3, all valid sizes, and all indices in their ranges. */
export interface Statement extends Pick<Link, 'left' | 'relation' | 'right' | 'ranges' | 'when'> {
  readonly definitions: Definitions;
  /** Indices that pick the jobs of one triple. A proof lets them coincide; a counterexample must not. */
  readonly distinct: readonly string[];
}

/** The least B that the sizes of an instance can sum to. */
export const LEAST_BOUND = 3n;
