import { Budget, orUndecided, type SearchOptions } from '../../../core/budget.js';
import type { SourceResult } from '../source.js';
import { choosing, type Numbers } from '../subset/rules.js';

/**
 * Lists what can be left of B after dividing it by some of the sizes. Each is a divisor of B, so doubles hold it
 * exactly, and no B within the limit has more than 26,880.
 */
export function solveSubsetProduct({ sizes, bound }: Numbers, options?: SearchOptions): SourceResult {
  const budget = new Budget(options);
  return orUndecided(() => {
    /** The index of the size that first left each quotient. */
    const leftBy = new Map([[bound, -1]]);
    const spent = new Set<number>();
    for (const [index, size] of sizes.entries()) {
      if (leftBy.has(1)) break;
      if (bound % size !== 0 || spent.has(size)) continue;
      const known = [...leftBy.keys()];
      budget.spend(known.length);
      for (const left of known)
        if (left % size === 0 && !leftBy.has(left / size)) leftBy.set(left / size, index);
      // The quotients are closed under division by this size, and stay so: its copies add nothing.
      if (leftBy.size === known.length) spent.add(size);
    }
    if (!leftBy.has(1)) return { answer: 'no' };
    const chosen: number[] = [];
    for (let left = 1; left < bound; left *= sizes[chosen.at(-1)!]) chosen.push(leftBy.get(left)!);
    return choosing(chosen, sizes);
  });
}
