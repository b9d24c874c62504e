import { halvings, sumOf } from '../sizes.js';
import type { Instance, Witness } from '../source.js';
import { hasInstances } from './enumerate.js';
import { sizeRange } from './instance.js';

/** Sizes whose sum is a whole number of B. Moving them as one keeps a partition, or a near miss, intact. */
type Group = readonly number[];

/** Fewer triples, then a smaller B, then smaller first sizes; the longest steps first. */
export function* neighbours(instance: Instance, triples?: Witness): Generator<Instance> {
  const { m, bound, sizes } = instance;
  const groups = groupsOf(instance, triples);
  const build = (parts: readonly Group[], to: number): Instance => {
    const all = parts.flatMap((group) => refit(group, to)).sort((a, b) => a - b);
    return { m: all.length / 3, bound: to, sizes: all, shift: 0 };
  };
  for (const length of halvings(Math.floor(groups.length / 2))) {
    for (let k = 0; k < groups.length; k += length) yield build(groups.toSpliced(k, length), bound);
  }
  for (const [g, group] of groups.entries()) {
    for (let k = 0; group.length > 3 && k + 3 <= group.length; k++) {
      yield build(groups.with(g, group.toSpliced(k, 3)), bound);
    }
  }
  for (const step of new Set([...halvings(Math.floor(bound / 2)), 2, 3, 4, 5, 6])) {
    if (step < bound && hasInstances(bound - step)) yield build(groups, bound - step);
  }
  const { least, most } = sizeRange(bound);
  for (let low = 0; low < 3 * m; low++) {
    for (let high = 3 * m - 1; high > low && sizes[low] !== sizes[low - 1]; high--) {
      if (sizes[high] === sizes[high + 1]) continue;
      for (const step of halvings(Math.min(sizes[low] - least, most - sizes[high]))) {
        yield build([sizes.with(low, sizes[low] - step).with(high, sizes[high] + step)], bound);
      }
    }
  }
}

/** The partition if there is one; otherwise triples of sum B, taken greedily, and the rest as one group. */
function groupsOf({ sizes, bound }: Instance, triples?: Witness): Group[] {
  if (triples) return triples.map((triple) => triple.map((index) => sizes[index]));
  const groups: Group[] = [];
  const rest: number[] = [];
  const left = [...sizes];
  while (left.length > 0) {
    const largest = left.pop()!;
    let [low, high] = [0, left.length - 1];
    while (low < high && left[low] + left[high] + largest !== bound) {
      if (left[low] + left[high] + largest < bound) low++;
      else high--;
    }
    if (low >= high) rest.push(largest);
    else groups.push([largest, ...left.splice(high, 1), ...left.splice(low, 1)]);
  }
  return [...groups, rest].filter((group) => group.length > 0);
}

/** Sizes in the same proportions, as nearly as may be, that are valid for `bound` and average a third of it. */
function refit(group: Group, bound: number): number[] {
  const { least, most } = sizeRange(bound);
  const total = (group.length / 3) * bound;
  const within = (size: number): number => Math.min(most, Math.max(least, size));
  const ratio = total / sumOf(group);
  const sizes = group.map((size) => within(Math.round(size * ratio)));
  let missing = total - sumOf(sizes);
  return sizes.map((size) => {
    const moved = within(size + missing);
    missing -= moved - size;
    return moved;
  });
}
