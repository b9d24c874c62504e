import { Budget, type SearchOptions, Stopped, type Undecided } from '../../core/budget.js';
import { brokenAssumption } from '../../model/gadget/assumptions.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { type Instance, sourceOf } from '../../model/sources/index.js';

/** What a range holds. `skipped` instances break what some reduction assumes, and are in neither other count. */
export interface Census {
  yes: number;
  no: number;
  skipped: number;
}

/** A claim about NO instances says little on a range that has few, so a report gives their share. */
export function censusOf(
  reductions: readonly Reduction[],
  instances: Iterable<Instance>,
  options: SearchOptions,
): Census | Undecided {
  const budget = new Budget(options);
  return budget.run(() => {
    const census = { yes: 0, no: 0, skipped: 0 };
    for (const instance of instances) {
      budget.spend(100 * instance.sizes.length);
      if (reductions.some((reduction) => brokenAssumption(reduction, instance))) census.skipped++;
      else {
        const result = sourceOf(instance).solve(instance, budget.rest());
        if (result.answer === 'undecided') throw new Stopped(result.reason);
        census[result.answer]++;
      }
    }
    return census;
  });
}
