import { type Instance, sizeRange } from './instance.js';

/** Every valid instance with this m and B, as ascending sizes, in lexicographic order. */
export function* enumerateInstances(m: number, bound: number): Generator<Instance> {
  const { least, most } = sizeRange(bound);
  const length = 3 * m;
  if (3 * least > bound || 3 * most < bound) return;
  const sizes = new Array<number>(length);
  /** The first way to spread `total` from index `from` on: as low as possible for as long as possible. */
  const fill = (from: number, floor: number, total: number): void => {
    for (let k = from; k < length; k++) {
      floor = sizes[k] = Math.max(floor, total - (length - 1 - k) * most);
      total -= floor;
    }
  };
  fill(0, least, m * bound);
  for (;;) {
    yield { m, bound, sizes: [...sizes], shift: 0 };
    let k = length - 1;
    let tail = sizes[k];
    while (k >= 0 && (sizes[k] + 1) * (length - k) > tail) tail += sizes[--k] ?? 0;
    if (k < 0) return;
    fill(k, sizes[k] + 1, tail);
  }
}

/** Whole numbers from `from` to `to`, both included. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Every valid instance in a range: by m, then B, then sizes. */
export function* enumerateRange(m: Span, bound: Span): Generator<Instance> {
  for (let triples = m.from; triples <= m.to; triples++) {
    for (let sum = bound.from; sum <= bound.to; sum++) yield* enumerateInstances(triples, sum);
  }
}
