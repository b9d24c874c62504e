import type { Budget } from '../../../core/budget.js';
import type { Instance } from '../../../model/sources/index.js';
import type { Triple } from '../../../model/sources/three-partition/instance.js';

/** For each distinct size, ascending, the indices that hold it. */
export function holdersOf({ sizes }: Instance): Map<number, number[]> {
  const holders = new Map([...new Set(sizes)].sort((a, b) => a - b).map((size) => [size, [] as number[]]));
  sizes.forEach((size, index) => holders.get(size)!.push(index));
  return holders;
}

/** Three different indices with these sizes, if the instance has them. */
function pick(
  holders: ReadonlyMap<number, readonly number[]>,
  a: number,
  b: number,
  c: number,
): Triple | undefined {
  // A size that is asked for again takes its next holder.
  const first = holders.get(a)?.[0];
  const second = holders.get(b)?.[Number(a === b)];
  const third = holders.get(c)?.[Number(a === c) + Number(b === c)];
  if (first === undefined || second === undefined || third === undefined) return undefined;
  return [first, second, third];
}

/** Every list of `length` different indices, once for each list of their kinds. */
export function* orderings(
  kinds: readonly (readonly number[])[],
  length: number,
  chosen: readonly number[] = [],
): Generator<readonly number[]> {
  if (chosen.length === length) {
    yield chosen;
    return;
  }
  for (const kind of kinds) {
    const next = kind.find((index) => !chosen.includes(index));
    if (next !== undefined) yield* orderings(kinds, length, [...chosen, next]);
  }
}

/**
 * Triples among which any linear function of (x1, x2, x3) takes its least and its greatest value, both over all
 * triples and over those of sum B. Over all, it gives the largest sizes to its positive coefficients and the
 * smallest to the rest. Those of sum B lie in a plane, where it is extreme at a corner of their convex hull.
 */
export function* cornerTriples(instance: Instance, budget: Budget): Generator<Triple> {
  const { sizes } = instance;
  const ascending = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b]);
  for (let small = 3; small >= 0; small--) {
    const [a, b, c] = [...ascending.slice(0, small), ...ascending.slice(sizes.length - 3 + small)];
    yield* [
      [a, b, c],
      [a, c, b],
      [b, a, c],
      [b, c, a],
      [c, a, b],
      [c, b, a],
    ] as const;
  }
  yield* halfHull(instance, 'lower', budget);
  yield* halfHull(instance, 'upper', budget);
}

/** One side of the convex hull of the triples of sum B, as points (x1, x2). This is Andrew's monotone chain. */
function halfHull(instance: Instance, side: 'lower' | 'upper', budget: Budget): Triple[] {
  const { sizes, bound } = instance;
  const holders = holdersOf(instance);
  const values = [...holders.keys()];
  const outermostFirst = side === 'lower' ? values : values.toReversed();
  const along = (from: Triple, to: Triple, axis: number): bigint =>
    BigInt(sizes[to[axis]] - sizes[from[axis]]);
  const isCorner = (before: Triple, point: Triple, after: Triple): boolean => {
    const cross =
      along(before, point, 0) * along(before, after, 1) - along(before, point, 1) * along(before, after, 0);
    return side === 'lower' ? cross > 0n : cross < 0n;
  };
  const hull: Triple[] = [];
  for (const a of values) {
    budget.spend(values.length);
    // Of the points with one x1, only the outermost can be a corner of this side.
    const b = outermostFirst.find((second) => pick(holders, a, second, bound - a - second));
    if (b === undefined) continue;
    const next = pick(holders, a, b, bound - a - b)!;
    while (hull.length > 1 && !isCorner(hull.at(-2)!, hull.at(-1)!, next)) hull.pop();
    hull.push(next);
  }
  return hull;
}
