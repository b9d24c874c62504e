import { LIMITS } from '../../../core/limits.js';
import type { Random } from '../../../core/random.js';
import { gcd } from '../../../core/exact/integers.js';
import type { Source } from '../source.js';
import { listsOf } from '../subset/enumerate.js';
import { randomSizes } from '../subset/generate.js';
import { statedBound, subsetSource } from '../subset/source.js';
import { factorsOf, productOf, properDivisors } from './divisors.js';
import { solveSubsetProduct } from './solve.js';

const title = 'SUBSET PRODUCT';

/** Multisets whose divisors are counted one by one: a few hundredths of a second. */
const MOST_COUNTED = 5000;

/** Tries for a NO instance, and how far their sizes are factored. */
const NO = { attempts: 100, reach: 1000 };

/** The first factor times a random half of those past the second, so neither 1 nor the product of all. */
const partialProduct = ([first, , ...others]: readonly number[], random: Random): number =>
  others.reduce(
    (product, factor) =>
      random.between(0, 1) && product * factor <= LIMITS.wholeNumber ? product * factor : product,
    first,
  );

/** Does a subset of the sizes have the product B? */
export const subsetProduct: Source = subsetSource({
  name: 'subset-product',
  title,
  sign: '*',
  sides: 1,
  solution: 'subset of product B',
  showNo: ({ bound }) => `no subset of the sizes has the product ${bound}`,
  combine: productOf,
  boundFor: (_, stated) => statedBound(title, stated),
  solve: solveSubsetProduct,

  defaultRange: { n: { from: 1, to: 5 }, maxSize: 6 },
  smallRange: { n: { from: 1, to: 3 }, maxSize: 6 },
  leftOut: 'The range holds no size 1, and as B only the divisors of the product between 1 and itself.',
  smallestNo: 'the one size 4 and B = 2',
  leastSize: 2,
  bounds: properDivisors,
  count({ n, maxSize }, multisets) {
    if (multisets > MOST_COUNTED) return undefined;
    const lists = [...listsOf(n, { least: 2, most: maxSize })];
    return lists.reduce((sum, sizes) => sum + properDivisors(sizes).length, 0);
  },
  // Sizes below 4 are prime, and then every divisor is the product of a subset.
  exists: ({ n, maxSize }, answer) => (answer === 'yes' ? n >= 2 && maxSize >= 2 : maxSize >= 4),

  planted({ n, maxSize }, random) {
    const sizes = randomSizes(n, 2, maxSize, random);
    return { sizes, bound: partialProduct(sizes, random) };
  },
  *likelyNo({ n, maxSize }, random) {
    for (let attempt = 0; attempt < NO.attempts; attempt++) {
      // Many small sizes make every divisor. Squares leave B one factor short, if that occurs an odd number of times.
      const sizes =
        2 * attempt < NO.attempts
          ? randomSizes(n, 2, maxSize, random)
          : randomSizes(n, 2, Math.floor(Math.sqrt(maxSize)), random).map((root) => root * root);
      const factors = random.shuffled(sizes.slice(0, 100).flatMap((size) => factorsOf(size, NO.reach)));
      if (factors.length > 1) yield { sizes, bound: partialProduct(factors, random) };
    }
  },
  surelyNo: ({ n }) => ({ sizes: Array(n).fill(4), bound: 2 }),
  isTrivial: ({ sizes, bound }) => sizes.every((size) => bound % size !== 0),
  shrunkBounds(sizes, before) {
    const [product, old, bound] = [productOf(sizes), productOf(before.sizes), BigInt(before.bound)];
    const lower =
      product === old ? factorsOf(before.bound, NO.reach).map((factor) => bound / BigInt(factor)) : [];
    return [gcd(bound, product), (bound * product) / old, ...lower]
      .filter((value) => 1n < value && value < product && value <= bound && product % value === 0n)
      .map(Number);
  },
});
