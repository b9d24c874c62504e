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
  const [first, second, third] = [
    holders.get(a)?.[0],
    holders.get(b)?.[Number(a === b)],
    holders.get(c)?.[Number(a === c) + Number(b === c)],
  ];
  return first === undefined || second === undefined || third === undefined
    ? undefined
    : [first, second, third];
}

/** Every list of `length` different indices, once for each list of their kinds. */
export function* orderings(
  kinds: readonly (readonly number[])[],
  length: number,
  chosen: readonly number[] = [],
): Generator<readonly number[]> {
  if (chosen.length === length) return yield chosen;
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
  const { sizes, bound } = instance;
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
  const holders = holdersOf(instance);
  const values = [...holders.keys()];
  for (const [side, seconds] of [
    [1n, values],
    [-1n, values.toReversed()],
  ] as const) {
    const hull: Triple[] = [];
    const step = (from: Triple, to: Triple, axis: number): bigint =>
      BigInt(sizes[to[axis]] - sizes[from[axis]]);
    const bends = (p: Triple, q: Triple, r: Triple): boolean =>
      side * (step(p, q, 0) * step(p, r, 1) - step(p, q, 1) * step(p, r, 0)) > 0n;
    for (const a of values) {
      budget.spend(values.length);
      const b = seconds.find((second) => pick(holders, a, second, bound - a - second));
      if (b === undefined) continue;
      const next = pick(holders, a, b, bound - a - b)!;
      while (hull.length > 1 && !bends(hull.at(-2)!, hull.at(-1)!, next)) hull.pop();
      hull.push(next);
    }
    yield* hull;
  }
}
