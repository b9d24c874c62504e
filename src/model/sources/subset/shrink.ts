import { LIMITS } from '../../../core/limits.js';
import { ascending, halvings, sumOf } from '../sizes.js';
import type { Instance, Witness } from '../source.js';
import { instanceOf, type SubsetRules } from './rules.js';

export function* neighbours(rules: SubsetRules, instance: Instance, witness?: Witness): Generator<Instance> {
  for (const changed of smallerSizes(rules, instance.sizes, witness)) {
    const sizes = ascending(changed.filter((size) => size >= rules.leastSize));
    if (sizes.length === 0 || sumOf(sizes) > LIMITS.wholeNumber) continue;
    for (const bound of new Set(rules.shrunkBounds(sizes, instance)))
      yield instanceOf(rules, { sizes, bound });
  }
}

/** Fewer sizes, then smaller ones, then the same with another B. A size below the least stands for none. */
function* smallerSizes(
  rules: SubsetRules,
  sizes: readonly number[],
  witness?: Witness,
): Generator<readonly number[]> {
  const groups = witness ?? [sizes.map((_, index) => index)];
  for (const length of halvings(Math.floor(sizes.length / 2))) {
    for (let k = 0; k < sizes.length; k += length) yield sizes.toSpliced(k, length);
  }
  // Joining two sizes keeps NO, and keeps YES if they are on one side.
  for (const group of groups) {
    for (let k = 1; k < group.length; k++) {
      const [a, b] = [group[k - 1], group[k]];
      yield sizes.with(a, 0).with(b, Number(rules.combine([sizes[a], sizes[b]])));
    }
  }
  for (const round of [Math.ceil, Math.floor]) yield sizes.map((size) => round(size / 2));
  // The same step down on both sides keeps a balance.
  for (const a of groups[0]) {
    for (const b of groups
      .at(-1)!
      .filter((index) => index !== a)
      .slice(-2)) {
      for (const step of halvings(Math.min(sizes[a], sizes[b])))
        yield sizes.with(a, sizes[a] - step).with(b, sizes[b] - step);
    }
  }
  for (let k = sizes.length - 1; k >= 0; k--) {
    for (const step of new Set([...halvings(sizes[k] - rules.leastSize), 2]))
      yield sizes.with(k, sizes[k] - step);
  }
  yield sizes;
}
