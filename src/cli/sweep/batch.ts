import type { StopReason } from '../../core/budget.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { checkCase, type Outcome } from '../../decide/sweep/check-case.js';
import type { Case, SweepPlan } from '../../decide/sweep/plan.js';
import { endsSweep } from '../../decide/sweep/tally.js';
import { memoryGuard } from '../search.js';

/** What is the same for all batches of a sweep. */
export interface Settings {
  readonly plan: SweepPlan;
  readonly timeLimit: number;
  readonly megabytes?: number;
}

/**
 * Checks cases in order, and starts no new one after `milliseconds`, so the outcomes may be fewer than the cases.
 * With `breakOff` it also drops a case that is still running then.
 */
export function checkBatch(
  reduction: Reduction,
  { plan, timeLimit, megabytes }: Settings,
  cases: Iterable<Case>,
  { milliseconds, breakOff = false }: { milliseconds: number; breakOff?: boolean },
): Outcome[] {
  const end = performance.now() + milliseconds;
  const guard = memoryGuard(megabytes);
  const poll = (): StopReason | undefined => (breakOff && performance.now() > end ? 'interrupted' : guard());
  const outcomes: Outcome[] = [];
  for (const item of cases) {
    const outcome = checkCase(reduction, plan, item, { timeLimit, poll });
    if (!outcome) break;
    outcomes.push(outcome);
    if (performance.now() > end || endsSweep(plan, outcome)) break;
  }
  return outcomes;
}
