import type { Definitions } from '../../core/formula/ast.js';
import type { OwnClaim } from '../../model/gadget/reduction.js';
import type { SourceName } from '../../model/sources/index.js';
import type { Link } from './claim.js';
import { linksOf, printLink } from './links.js';

export type Assumption = Pick<OwnClaim, 'chain' | 'range'>;

export const printAssumptions = (assumptions: readonly Assumption[]): string[] =>
  assumptions.flatMap(({ chain, range }) => linksOf(chain, range ? [range] : [], []).map(printLink));

/** A comparison for all instances of a source that keep the assumptions, and all indices in their ranges. */
export interface Statement extends Pick<Link, 'left' | 'relation' | 'right' | 'ranges' | 'when'> {
  readonly definitions: Definitions;
  /** Default: 3-PARTITION. */
  readonly from?: SourceName;
  readonly assumptions?: readonly Assumption[];
  /** It says more than the link that it was made from, so a counterexample does not refute that link. */
  readonly stronger?: boolean;
  /** Why it says less, so that a proof does not prove that link. */
  readonly weaker?: string;
}

/** The least B that the sizes of an instance can sum to. */
export const LEAST_BOUND = 3n;
