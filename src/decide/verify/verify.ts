import { Budget } from '../../core/budget.js';
import { warningsOn } from '../../model/gadget/build.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { notationOf } from '../../model/scheduling/notation.js';
import type { Instance } from '../../model/sources/index.js';
import { compareSides, tryBuild } from './compare-sides.js';
import type { Verification, VerifyOptions } from './verification.js';

export type { Verification, VerifyOptions };

/** Decides both sides of a reduction on one instance, compares the answers, and maps the witnesses both ways. */
export function verify(reduction: Reduction, instance: Instance, options: VerifyOptions = {}): Verification {
  const budget = new Budget(options);
  const result = compareSides(tryBuild(reduction, instance, budget), budget, options);
  const { gadget } = result;
  if (!gadget) return result;
  return {
    ...result,
    notation: notationOf(gadget.jobs),
    warnings: [...result.warnings, ...warningsOn(gadget)],
  };
}
