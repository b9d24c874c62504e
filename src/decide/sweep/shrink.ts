import { Budget, type SearchOptions } from '../../core/budget.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { type Instance, sourceOf } from '../../model/sources/index.js';
import { sorted } from '../../model/sources/sizes.js';
import { checkInstance, compareInstances, type Counterexample, solutionOf } from './check-case.js';

/** Shrinking ends by a count and not by the clock, so that its result is the same on every machine. */
const MOST_TRIES = 3000;

/**
 * Looks for a smaller instance with the same kind of mismatch, also below the swept range. Every step is verified,
 * so the result is a counterexample; it need not be the smallest.
 */
export function shrink(reduction: Reduction, found: Counterexample, options: SearchOptions): Counterexample {
  const budget = new Budget(options);
  const source = sourceOf(found.instance);
  let best = found;
  let tries = 0;
  const improve = (candidates: Iterable<Instance>): boolean => {
    for (const instance of candidates) {
      if (compareInstances(instance, best.instance) >= 0) continue;
      const limits = budget.rest();
      if (++tries > MOST_TRIES || limits.timeLimit === 0 || limits.poll?.()) return false;
      const outcome = checkInstance(reduction, instance, limits);
      if (typeof outcome === 'string' || !('counterexample' in outcome)) continue;
      if (outcome.counterexample.mismatch.kind !== found.mismatch.kind) continue;
      best = outcome.counterexample;
      return true;
    }
    return false;
  };
  improve(source.enumerate(source.smallRange));
  while (improve(neighbours(best)));
  return best;
}

function neighbours(counterexample: Counterexample): Iterable<Instance> {
  const { instance } = counterexample;
  const bySize = [...instance.sizes.keys()].sort((a, b) => instance.sizes[a] - instance.sizes[b]);
  const rank = new Map(bySize.map((index, k) => [index, k]));
  const witness = solutionOf(counterexample)?.map((group) => group.map((index) => rank.get(index)!));
  return sourceOf(instance).neighbours(sorted(instance), witness);
}
