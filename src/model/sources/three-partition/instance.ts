import { InputError } from '../../../core/errors.js';
import { type Exact, Rational, wholeNumber } from '../../../core/exact/rational.js';
import { checkedTotal, sumOf, wholeSizes } from '../sizes.js';
import type { Instance, InstanceOptions, Witness } from '../source.js';

/** Three indices into `sizes`, counted from 0. */
export type Triple = readonly [number, number, number];

/** The least and greatest size that B allows. */
export function sizeRange(bound: number): { least: number; most: number } {
  return { least: Math.floor(bound / 4) + 1, most: Math.ceil(bound / 2) - 1 };
}

/** Takes 3m whole sizes, each strictly between B/4 and B/2, that sum to mB. */
export function createInstance(given: readonly Exact[], options: InstanceOptions = {}): Instance {
  const sizes = wholeSizes(given);
  if (sizes.length % 3 !== 0) {
    throw new InputError(
      `the number of sizes is ${sizes.length}, which is not a multiple of three, as 3-PARTITION needs`,
    );
  }
  const m = sizes.length / 3;
  const total = checkedTotal(sizes);
  if (options.bound === undefined && total % m !== 0) {
    throw new InputError(
      `the sizes sum to ${total}, which is not a multiple of m = ${m}, so no whole bound B fits`,
    );
  }
  const bound = options.bound === undefined ? total / m : wholeNumber(options.bound, 'the bound B', 1);
  if (m * bound !== total) {
    throw new InputError(`the sizes sum to ${total}, but m*B = ${m}*${bound} = ${BigInt(m) * BigInt(bound)}`);
  }
  // x + c > (B + 3c)/4 means c > B - 4x, and x + c < (B + 3c)/2 means c > 2x - B.
  const needs = (size: number): number => Math.max(0, bound - 4 * size + 1, 2 * size - bound + 1);
  const shift = Math.max(...sizes.map(needs));
  if (shift > 0 && !options.shift) {
    throw outOfRange(
      sizes,
      sizes.findIndex((size) => needs(size) > 0),
      bound,
      shift,
    );
  }
  wholeNumber(BigInt(total) + BigInt(3 * m) * BigInt(shift), 'the sum of the shifted sizes', 1);
  const { name, expected } = options;
  return { m, bound: bound + 3 * shift, sizes: sizes.map((size) => size + shift), shift, name, expected };
}

function outOfRange(sizes: readonly number[], index: number, bound: number, shift: number): InputError {
  const part = (divisor: bigint): Rational => Rational.of(BigInt(bound), divisor);
  return new InputError(
    `size ${sizes[index]} (number ${index + 1}) breaks B/4 < x < B/2, here ${part(4n)} < x < ${part(2n)}. ` +
      'That bound makes every group of sum B a triple, and the gadgets rely on it. ' +
      `Use --shift to add ${shift} to every size and ${3 * shift} to B, which keeps exactly the partitions into triples.`,
  );
}

/** Why `triples` is not a solution, or undefined if it is one. */
export function partitionFault({ m, bound, sizes }: Instance, triples: Witness): string | undefined {
  const used = new Set(triples.flat().filter((index) => sizes[index] !== undefined));
  if (triples.length !== m || used.size !== sizes.length || triples.some(({ length }) => length !== 3))
    return 'the triples do not use each size exactly once';
  for (const triple of triples) {
    const values = triple.map((index) => sizes[index]);
    if (sumOf(values) !== bound) return `${values.join(' + ')} = ${sumOf(values)}, not ${bound}`;
  }
  return undefined;
}
