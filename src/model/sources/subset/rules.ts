import type { SearchOptions } from '../../../core/budget.js';
import type { Random } from '../../../core/random.js';
import type { Exact } from '../../../core/exact/rational.js';
import type { Instance, Source, SourceResult } from '../source.js';

/** The numbers of an instance. */
export type Numbers = Pick<Instance, 'sizes' | 'bound'>;

/** What the instances to be made look like. */
export interface Shape {
  readonly n: number;
  readonly maxSize: number;
}

/** What tells apart the problems that ask for a subset of the sizes that makes B. */
export interface SubsetRules extends Pick<
  Source,
  'name' | 'title' | 'solution' | 'showNo' | 'defaultRange' | 'smallRange' | 'leftOut' | 'smallestNo'
> {
  /** The sign between the sizes of a subset. */
  readonly sign: '+' | '*';
  /** The groups of a witness that make B: the chosen sizes, or the rest too. */
  readonly sides: 1 | 2;
  combine(sizes: readonly number[]): bigint;
  /** The B of an instance, from the one that was stated. */
  boundFor(sizes: readonly number[], stated?: Exact): number;
  solve(numbers: Numbers, options?: SearchOptions): SourceResult;

  /** The least size in a range. */
  readonly leastSize: number;
  /** Each B that a range pairs with these sizes, ascending. */
  bounds(sizes: readonly number[]): Iterable<number>;
  /** The instances of a shape, given its number of multisets. Undefined where they are too many to count at once. */
  count(shape: Shape, multisets: number): number | undefined;
  /** Whether a range holds an instance of this shape with this answer. */
  exists(shape: Shape, answer: 'yes' | 'no'): boolean;

  /** A YES instance. This and the next two are asked only for what `exists`. */
  planted(shape: Shape, random: Random): Numbers;
  /** A few instances that may well be NO, and are quick to decide. */
  likelyNo(shape: Shape, random: Random): Iterable<Numbers>;
  /** An instance that is NO by construction, if only for a trivial reason. */
  surelyNo(shape: Shape, random: Random): Numbers;
  /** Whether a glance shows that it is NO. */
  isTrivial(numbers: Numbers): boolean;
  /** The values of B worth trying, and that a range would hold, when `before` is shrunk to `sizes`. */
  shrunkBounds(sizes: readonly number[], before: Numbers): number[];
}

export const instanceOf = ({ name }: SubsetRules, { sizes, bound }: Numbers): Instance => ({
  source: name,
  m: 0,
  bound,
  sizes,
  shift: 0,
});

/** The witness in which these indices are chosen. */
export function choosing(
  indices: readonly number[] | undefined,
  { length }: readonly number[],
): SourceResult {
  if (!indices) return { answer: 'no' };
  const chosen = new Set(indices);
  const all = Array.from({ length }, (_, index) => index);
  return { answer: 'yes', witness: [all.filter((k) => chosen.has(k)), all.filter((k) => !chosen.has(k))] };
}
