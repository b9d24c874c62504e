import type { SearchOptions, Undecided } from '../../core/budget.js';
import {
  type Instance,
  type InstanceRange,
  type SourceName,
  sourceNamed,
  sourceOf,
  type Witness,
} from './index.js';
import { rangeFor } from './range.js';
import { enumerateInstances as enumerateTriples } from './three-partition/enumerate.js';
import type { Triple } from './three-partition/instance.js';

/** The library's functions that are named and shaped after 3-PARTITION, for every source. */

export type PartitionResult =
  /** `triples` is the witness again, or empty for a source that has none. */
  | { readonly answer: 'yes'; readonly witness: Witness; readonly triples: readonly Triple[] }
  | { readonly answer: 'no' }
  | Undecided;

/** Decides an instance of any source exactly. */
export function solvePartition(instance: Instance, options: SearchOptions = {}): PartitionResult {
  const source = sourceOf(instance);
  const result = source.solve(instance, options);
  if (result.answer !== 'yes') return result;
  return { ...result, triples: source.shape === 'triples' ? (result.witness as readonly Triple[]) : [] };
}

/** Every 3-PARTITION instance with this m and B, as ascending sizes. With `start`, the sizes of one, it begins there. */
export function enumerateInstances(m: number, bound: number, start?: readonly number[]): Generator<Instance>;
/** Every instance of a range, in the order of a sweep. */
export function enumerateInstances(
  range: InstanceRange & { readonly source?: SourceName },
): Generator<Instance>;
export function enumerateInstances(
  given: number | (InstanceRange & { readonly source?: SourceName }),
  bound?: number,
  start?: readonly number[],
): Generator<Instance> {
  if (typeof given === 'number') return enumerateTriples(given, bound!, start);
  const source = sourceNamed(given.source);
  const range = rangeFor(source, given);
  source.checkRange(range);
  return source.enumerate(range);
}
