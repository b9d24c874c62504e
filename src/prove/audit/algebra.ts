import { type Case, describeSizes, type Pass } from '../claims/case.js';
import type { Link } from '../claims/claim.js';
import { formulasOf } from '../claims/links.js';
import { namesUsed } from '../../core/formula/names.js';
import { brokenAssumption } from '../../model/gadget/assumptions.js';
import { evaluatorFor } from '../../model/gadget/evaluator.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { type Instance, sourceOf } from '../../model/sources/index.js';
import { ordersOf } from '../../decide/sweep/orders.js';

/** Whether a link's formulas use a size, directly or through a definition. */
function usesSizes(link: Link, { definitions }: Reduction): boolean {
  const indices = link.ranges.map(({ variable }) => variable);
  return formulasOf(link).some((formula) => namesUsed(formula, definitions, indices).has('x'));
}

/** What a link is evaluated on: its case set or, with nothing measured, one of the two of `algebraPass`. */
export const caseSetOf = (link: Link, reduction: Reduction): string =>
  link.caseSet ?? (usesSizes(link, reduction) ? 'sizes' : 'constants');

/**
 * Links that measure nothing need no jobs, so they serve every source and model. Without sizes, one case stands for a
 * batch. An instance of a range stands for every order of its sizes, so `reorder` tries those that a sweep does.
 */
export const algebraPass = (reorder: boolean): Pass => ({
  caseSets: ['constants', 'sizes'],
  over: (reduction, batch) =>
    function* (caseSet) {
      const caseOf = (instance: Instance, describe: (instance: Instance) => string): Case => ({
        evaluator: evaluatorFor(reduction, instance),
        describe: () => describe(instance),
      });
      if (caseSet === 'constants') {
        yield caseOf(batch[0], sourceOf(batch[0]).describe);
        return;
      }
      for (const instance of batch) {
        for (const sizes of reorder ? ordersOf(instance.sizes).orders : [instance.sizes]) {
          const ordered = { ...instance, sizes };
          if (!brokenAssumption(reduction, ordered)) yield caseOf(ordered, describeSizes);
        }
      }
    },
});
