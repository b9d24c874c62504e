import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { max, min } from '../../core/exact/integers.js';
import type { Work } from '../../core/exact/work.js';
import { type SourceName, SOURCES } from '../../model/sources/index.js';
import type { Point } from './positivity.js';
import { powersOfTen, seedsOf, wholeNumbers, type Trial, type Trials } from './trials.js';

/** The variable for the total of the sizes. Like every atom it is named by its formula. */
export const TOTAL = 'sum(l, 1, n, x(l))';

/** With at most this many lists of n sizes, all are tried. */
const FEW_LISTS = 130n;
const MOST_SIZES = 2000n;
const TOO_LARGE = BigInt(LIMITS.wholeNumber);

/** Instances of a problem about subsets, by n and the largest size. Each has passed the source's own validator. */
export function subsetTrials(source: SourceName, freeBound: boolean): Trials {
  const trial = (sizes: readonly bigint[], bound: bigint | undefined, work: Work): Trial[] => {
    work.spend(20 + 3 * sizes.length);
    try {
      const { n, B } = SOURCES[source].values(SOURCES[source].validate(sizes, { bound }));
      const size = (j: bigint): bigint => sizes[Number(j) - 1];
      return [{ shown: { n, B }, count: n.numerator, hasInstance: true, size, sizes: () => sizes }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  };
  const far = powersOfTen(6, 12);
  return {
    small: seedsOf(wholeNumbers(1, 4), wholeNumbers(1, 4)),
    rest: [
      ...seedsOf([1n, 2n, 3n], far),
      ...seedsOf(wholeNumbers(1, 8), [...wholeNumbers(1, 12), 30n, 101n]),
      ...seedsOf([13n, 50n, 1000n], [1n, 2n, 1001n, far[0]]),
    ],
    least: [1n, 1n],
    *at([n, top], _, work) {
      for (const sizes of listsOf(Number(n), top)) {
        for (const bound of freeBound ? boundsFor(sizes, top) : [undefined]) yield* trial(sizes, bound, work);
      }
      if (freeBound) yield* trial(Array<bigint>(Number(n)).fill(1n), top, work);
    },
    near(point, work) {
      const sizes = sizesAt(point);
      return { trials: sizes ? trial(sizes, freeBound ? point.get('B') : undefined, work) : [] };
    },
  };
}

/** Lists of n sizes whose largest is `top`. */
function listsOf(n: number, top: bigint): bigint[][] {
  const list = (size: (k: number) => bigint): bigint[] => Array.from({ length: n }, (_, k) => size(k));
  if (top === 1n || (n < 8 && top ** BigInt(n) <= FEW_LISTS)) {
    // The sizes less 1 are the digits of `code`, in base `top`.
    const all = wholeNumbers(0, Number(top) ** n - 1).map((code) =>
      list((k) => ((code / top ** BigInt(n - 1 - k)) % top) + 1n),
    );
    return all.filter((sizes) => sizes.includes(top));
  }
  const rising = [
    list((k) => (k === n - 1 ? top : 1n)),
    list((k) => max(1n, (top * BigInt(k + 1)) / BigInt(n))),
    list((k) => (k === 0 ? 1n : top)),
    list((k) => (k === 0 ? top - 1n : top)),
  ];
  const lists = [list(() => top), ...rising, ...rising.map((sizes) => sizes.toReversed())];
  return [...new Map(lists.map((sizes) => [sizes.join(), sizes])).values()];
}

function boundsFor(sizes: readonly bigint[], top: bigint): Set<bigint> {
  const total = sizes.reduce((a, b) => a + b);
  const product = sizes.reduce((a, b) => min(a * b, TOO_LARGE));
  return new Set([1n, 2n, top, top + 1n, total / 2n, total - 1n, total, total + 1n, product, product + 1n]);
}

/** The sizes that a point names, and the rest of its total spread evenly over the others. */
function sizesAt(point: Point): bigint[] | undefined {
  const [n, total] = [point.get('n')!, point.get(TOTAL)!];
  if (n > MOST_SIZES) return undefined;
  const named = new Map<bigint, bigint>();
  for (const [name, size] of point) {
    const index = /^x\((\w+)\)$/.exec(name)?.[1];
    if (index === undefined) continue;
    const j = /^\d+$/.test(index) ? BigInt(index) : point.get(index);
    if (j) named.set(j, size);
  }
  let rest = total;
  for (const size of named.values()) rest -= size;
  let others = n - BigInt(named.size);
  return wholeNumbers(1, Number(n)).map((j) => {
    if (named.has(j)) return named.get(j)!;
    const size = rest / others;
    rest -= size;
    others--;
    return size;
  });
}
