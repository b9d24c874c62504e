import { checkedTotal, halvings, sumOf } from '../sizes.js';
import type { Source } from '../source.js';
import { randomSizes } from '../subset/generate.js';
import { statedBound, subsetSource } from '../subset/source.js';
import { sparseSizes } from './likely-no.js';
import { commonFactor, solveSubsetSum } from './solve.js';

const title = 'SUBSET SUM';

/** Does a subset of the sizes sum to B? */
export const subsetSum: Source = subsetSource({
  name: 'subset-sum',
  title,
  sign: '+',
  sides: 1,
  solution: 'subset of sum B',
  showNo: ({ bound }) => `no subset of the sizes sums to ${bound}`,
  combine: (sizes) => BigInt(sumOf(sizes)),
  boundFor(sizes, stated) {
    checkedTotal(sizes);
    return statedBound(title, stated);
  },
  solve: solveSubsetSum,

  defaultRange: { n: { from: 1, to: 5 }, maxSize: 6 },
  smallRange: { n: { from: 1, to: 4 }, maxSize: 4 },
  leftOut: 'The range holds no B as large as the total.',
  smallestNo: 'the one size 2 and B = 1',
  leastSize: 1,
  *bounds(sizes) {
    for (let bound = 1, total = sumOf(sizes); bound < total; bound++) yield bound;
  },
  // Over all multisets a size averages (1 + maxSize)/2.
  count: ({ n, maxSize }, multisets) => multisets * ((n * (1 + maxSize)) / 2 - 1),
  exists: ({ n, maxSize }, answer) => (answer === 'yes' ? n : maxSize) >= 2,

  planted({ n, maxSize }, random) {
    const sizes = randomSizes(n, 1, maxSize, random);
    return { sizes, bound: sumOf(sizes.filter((_, k) => k === 0 || (k > 1 && random.between(0, 1) === 1))) };
  },
  *likelyNo(shape, random) {
    for (const sizes of sparseSizes(shape, random)) {
      const total = sumOf(sizes);
      if (total > 1) yield { sizes, bound: random.between(1, total - 1) };
    }
  },
  surelyNo({ n, maxSize }, random) {
    const halves = randomSizes(n, 1, Math.floor(maxSize / 2), random);
    return { sizes: halves.map((half) => 2 * half), bound: 2 * random.between(1, sumOf(halves)) - 1 };
  },
  isTrivial: ({ sizes, bound }) =>
    Math.min(bound, sumOf(sizes) - bound) < Math.min(...sizes) || bound % commonFactor(sizes) !== 0,
  shrunkBounds(sizes, { bound, sizes: before }) {
    const [total, old] = [sumOf(sizes), sumOf(before)];
    const kept = [bound, bound - (old - total), Math.round((bound * total) / old)];
    const lower = total === old ? [...halvings(bound - 1)].map((step) => bound - step) : [];
    return [...kept, ...lower].filter((value) => 1 <= value && value < total);
  },
});
