import { at, InputError } from '../../../core/errors.js';
import { Rational } from '../../../core/exact/rational.js';
import { checkedTotal, spread, sumOf } from '../sizes.js';
import type { Source } from '../source.js';
import { sparseSizes } from '../subset-sum/likely-no.js';
import { commonFactor, solveSubsetSum } from '../subset-sum/solve.js';
import { randomSizes } from '../subset/generate.js';
import type { Numbers } from '../subset/rules.js';
import { subsetSource } from '../subset/source.js';

const halved = (sizes: readonly number[]): Numbers => ({ sizes, bound: sumOf(sizes) / 2 });

/** Does a subset of the sizes have half their total? An odd total is a valid instance, and NO. */
export const partition: Source = subsetSource({
  name: 'partition',
  title: 'PARTITION',
  sign: '+',
  sides: 2,
  solution: 'partition',
  showNo: ({ bound }) => `the sizes do not split into two parts of sum ${bound}`,
  combine: (sizes) => BigInt(sumOf(sizes)),
  boundFor(sizes, stated) {
    const total = checkedTotal(sizes);
    const bound = stated === undefined ? undefined : at('the bound B', () => Rational.from(stated));
    if (bound?.equals(Rational.of(BigInt(total), 2n)) === false)
      throw new InputError(`in PARTITION B is half the total, here ${total / 2}, not ${bound}`);
    return total / 2;
  },
  solve: solveSubsetSum,

  defaultRange: { n: { from: 1, to: 5 }, maxSize: 6 },
  smallRange: { n: { from: 1, to: 5 }, maxSize: 5 },
  smallestNo: 'the one size 1',
  leastSize: 1,
  bounds: (sizes) => [sumOf(sizes) / 2],
  count: (_, multisets) => multisets,
  exists: ({ n, maxSize }, answer) =>
    answer === 'yes' ? n % 2 === 0 || (n > 1 && maxSize > 1) : n % 2 === 1 || maxSize > 1,

  planted({ n, maxSize }, random) {
    // The shorter side needs enough sizes to match the longer one's, which are at least 1 each.
    const most = Math.floor(n / 2);
    const short = Math.max(Math.ceil(n / (maxSize + 1)), 1, most - random.between(0, Math.floor(n / 4)));
    const half = Math.max(n - short, sumOf(randomSizes(short, 1, maxSize, random)));
    return halved([short, n - short].flatMap((count) => spread(count, half, 1, maxSize, random)));
  },
  *likelyNo(shape, random) {
    for (const sizes of sparseSizes(shape, random)) yield halved(sizes);
  },
  surelyNo({ n, maxSize }, random) {
    if (maxSize === 1) return halved(Array(n).fill(1));
    const [first, ...others] = randomSizes(n, 1, maxSize, random);
    const isOdd = (first + sumOf(others)) % 2 === 1;
    return halved([isOdd ? first : first > 1 ? first - 1 : 2, ...others]);
  },
  isTrivial: ({ sizes, bound }) => bound % commonFactor(sizes) !== 0 || Math.max(...sizes) > bound,
  shrunkBounds: (sizes) => [sumOf(sizes) / 2],
});
