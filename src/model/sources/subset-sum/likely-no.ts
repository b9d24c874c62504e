import type { Random } from '../../../core/random.js';
import { randomSizes } from '../subset/generate.js';
import type { Shape } from '../subset/rules.js';

const ATTEMPTS = 40;

/** With more sizes, refuting a random instance takes too long. */
const MOST_RANDOM = 44;

/**
 * Lists of sizes whose subsets miss many sums. Random sizes do so while the subsets are hardly more than the sums.
 * Past that it takes a pattern: with all sizes but one multiples of 3, a third of the sums are missed.
 */
export function* sparseSizes({ n, maxSize }: Shape, random: Random): Generator<number[]> {
  const fewSubsets = n <= MOST_RANDOM && 2 ** n <= 8 * n * maxSize;
  for (let k = 0; fewSubsets && k < ATTEMPTS; k++) yield randomSizes(n, 1, maxSize, random);
  for (let k = 0; maxSize >= 3 && k < ATTEMPTS; k++) {
    const [odd, ...others] = randomSizes(n, 1, Math.floor(maxSize / 3), random).map((third) => 3 * third);
    yield [odd - random.between(1, 2), ...others];
  }
}
