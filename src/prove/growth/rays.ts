import { Polynomial } from '../../core/exact/polynomial.js';
import { Rational } from '../../core/exact/rational.js';
import type { SourceName } from '../../model/sources/index.js';

/** Valid instances with equal sizes, one for each value of a variable, which is also the size. */
export interface Ray {
  readonly variable: string;
  readonly names: Readonly<Record<string, Polynomial>>;
  readonly about: string;
}

interface Rays {
  /** All grows together, so a polynomial in the instance's numbers is one in the variable. */
  readonly wide: Ray;
  /** Only the sizes grow, so the variable is exponential in the length. Moot for a strongly NP-hard source. */
  readonly tall?: Ray;
}

const [m, k, square] = [Polynomial.variable('m'), Polynomial.variable('k'), Polynomial.variable('k', 2)];
const [threeM, twoK, four] = [m.scale(Rational.of(3n)), k.scale(Rational.of(2n)), Polynomial.constant(4n)];

const subsets = (B: Polynomial): Rays => ({
  wide: { variable: 'k', names: { n: twoK, B: square }, about: 'where 2*k sizes all equal k, and B = k^2' },
  tall: { variable: 'k', names: { n: four, B }, about: `where 4 sizes all equal k, and B = ${B}` },
});

export const RAYS: Readonly<Record<SourceName, Rays>> = {
  '3-partition': {
    wide: {
      variable: 'm',
      names: { m, n: threeM, B: threeM },
      about: 'where all sizes equal m, so that B = 3*m',
    },
  },
  partition: subsets(twoK),
  'subset-sum': subsets(twoK),
  'subset-product': subsets(square),
};
