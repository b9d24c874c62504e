import { at, InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Random } from '../../core/random.js';
import { type Exact, wholeNumber } from '../../core/exact/rational.js';
import type { Instance, WholeRange, Witness } from './source.js';

/** What all source problems do with a list of sizes. */

export const MOST_SIZES = 3 * LIMITS.m;

export const sumOf = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export const ascending = (sizes: readonly number[]): number[] => sizes.toSorted((a, b) => a - b);

export const sorted = (instance: Instance): Instance => ({ ...instance, sizes: ascending(instance.sizes) });

/** The groups of a witness, with each index replaced by its size. */
export const sizesIn = ({ sizes }: Instance, witness: Witness): number[][] =>
  witness.map((group) => group.map((index) => sizes[index]));

const SHOWN_SIZES = 18;

/** The sizes for a message, cut short where they are many. */
export const showSizes = ({ sizes }: Instance): string =>
  sizes.slice(0, SHOWN_SIZES).join(' ') + (sizes.length > SHOWN_SIZES ? ' ...' : '');

export function wholeSizes(given: readonly Exact[]): number[] {
  if (given.length === 0) throw new InputError('there are no sizes');
  if (given.length > MOST_SIZES)
    throw new InputError(`there are ${given.length} sizes; the limit is ${MOST_SIZES}`);
  return given.map((size, k) => at(`size number ${k + 1}`, () => wholeNumber(size, 'a size', 1)));
}

/** The sum, which must be within the limit that keeps every partial sum exact in a double. */
export function checkedTotal(sizes: readonly number[]): number {
  const total = sizes.reduce((sum, size) => sum + BigInt(size), 0n);
  return wholeNumber(total, 'the sum of the sizes', 1);
}

/** Lists of one length, from the left. */
export function compareSizes(a: readonly number[], b: readonly number[]): number {
  const k = a.findIndex((size, index) => size !== b[index]);
  return k < 0 ? 0 : a[k] - b[k];
}

export function checkSpan(name: string, { from, to }: WholeRange): void {
  if (wholeNumber(from, name, 1) > wholeNumber(to, name, 1))
    throw new InputError(`the range of ${name} ends before it starts`);
}

/**
 * Every ascending list of `length` sizes from `least` to `most` that sum to `total`, in lexicographic order. There
 * must be one. With `start`, one of them, it begins there.
 */
export function* multisets(
  length: number,
  total: number,
  { least, most }: { least: number; most: number },
  start?: readonly number[],
): Generator<number[]> {
  const sizes = start ? [...start] : new Array<number>(length);
  /** The first way to spread `rest` from index `from` on: as low as possible for as long as possible. */
  const fill = (from: number, floor: number, rest: number): void => {
    for (let k = from; k < length; k++) {
      floor = sizes[k] = Math.max(floor, rest - (length - 1 - k) * most);
      rest -= floor;
    }
  };
  if (!start) fill(0, least, total);
  for (;;) {
    yield [...sizes];
    let k = length - 1;
    let tail = sizes[k];
    while (k >= 0 && (sizes[k] + 1) * (length - k) > tail) tail += sizes[--k] ?? 0;
    if (k < 0) return;
    fill(k, sizes[k] + 1, tail);
  }
}

/** `count` random numbers from `least` to `most` that sum to `total`. */
export function spread(count: number, total: number, least: number, most: number, random: Random): number[] {
  const values = Array.from({ length: count }, (_, k) => Math.floor((total + k) / count));
  for (let round = 0; round < 4 * count; round++) {
    const [a, b] = [round % count, random.between(0, count - 1)];
    if (a === b) continue;
    const pair = values[a] + values[b];
    values[a] = random.between(Math.max(least, pair - most), Math.min(most, pair - least));
    values[b] = pair - values[a];
  }
  return values;
}

export function* halvings(start: number): Generator<number> {
  for (let step = start; step >= 1; step = Math.floor(step / 2)) yield step;
}
