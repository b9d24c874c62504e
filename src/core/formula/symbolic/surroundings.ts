import type { Polynomial } from '../../exact/polynomial.js';
import type { RationalFunction } from '../../exact/rational-function.js';
import type { Scope } from './scope.js';
import type { IndexRange, Unknown } from './unknown.js';

/** What the caller knows and formulas do not. */
export interface Surroundings {
  /** The value of a name without a definition, such as `m` or `x(j)`. */
  supplied(name: string, args: readonly RationalFunction[], scope: Scope, place: string): RationalFunction;
  /** The sum of `weight` × `atom`, where that is known. The weight is a polynomial in the span's variable. */
  sumOf(atom: string, weight: Polynomial, span: IndexRange, scope: Scope): Polynomial | undefined;
  /** The atom for a range without a closed form, where more is known of it than bounds on its term. */
  atomFor?(unknown: Unknown, scope: Scope): Polynomial | undefined;
  /** A power whose exponent is not constant, where the caller has a use for one. */
  power?(base: RationalFunction, exponent: RationalFunction, scope: Scope): RationalFunction | undefined;
}
