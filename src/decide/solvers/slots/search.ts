import type { Budget } from '../../../core/budget.js';
import { ascending } from '../../../core/exact/integers.js';
import type { SlotStep } from '../../../model/scheduling/certificate.js';
import type { Outcome } from '../problem.js';
import { type Allowance, Assignment } from './assign.js';
import { type Distinct, poolOf, runsOf, type SlotModel, type Ranges } from './model.js';
import { isClosed, narrowed, widestRanges, type Side, tighten } from './ranges.js';

/**
 * Branch and bound in two stages: fix where the slots lie, then which job fills each. Its log is the proof.
 * Undefined when the allowance runs out.
 */
export function searchSlots(model: SlotModel, allowance: Allowance, budget: Budget): Outcome | undefined {
  const open = poolOf(model.distinct, 0, 0n);
  // Jobs that slow down faster than the bulk want to run early.
  const first: Side = open.slopes.reduce((sum, slope) => sum + slope) >= 0n ? 'early' : 'late';
  const steps: (SlotStep | (() => SlotStep))[] = [];
  const pending = [widestRanges(model)];

  for (let root = true; pending.length > 0; root = false) {
    if (allowance.nodes-- <= 0) return undefined;
    const logged: SlotStep[] = [];
    const ranges = tighten(model, open, pending.pop()!, logged, budget);
    for (const step of logged) budget.hold(steps.push(step));
    if (!ranges) continue;

    const before = first === 'early' ? ranges.low : ranges.high;
    const assignment = new Assignment(model, before, budget);
    const found = (order: readonly Distinct[]): Outcome => ({
      answer: 'yes',
      runs: runsOf(model, before, order),
    });
    if (isClosed(ranges)) {
      const result = assignment.search(allowance);
      if (!result) return undefined;
      if ('order' in result) return found(result.order);
      steps.push(() => ({ rule: 'assign', states: result.refutation() }));
      continue;
    }

    // The ranges are loose, so a guess at the positions may well do. Failing proves nothing and is not logged.
    const greedy = greedyOrders(model).find((order) => assignment.fits(order));
    const guess = greedy
      ? { order: greedy }
      : root
        ? assignment.search({ nodes: allowance.nodes / 2 })
        : undefined;
    if (guess && 'order' in guess) return found(guess.order);

    const { slot, atMost } = chooseSplit(model, ranges);
    steps.push({ rule: 'split', slot, atMost, first });
    pending.push(
      narrowed(ranges, slot, atMost, first === 'early' ? 'late' : 'early'),
      narrowed(ranges, slot, atMost, first),
    );
  }
  return {
    answer: 'no',
    proof: () => ({
      rule: 'slots',
      bulk: model.bulk,
      steps: steps.map((step) => (typeof step === 'function' ? step() : step)),
    }),
  };
}

function greedyOrders({ distinct }: SlotModel): Distinct[][] {
  return [distinct, distinct.toReversed()].map((order) =>
    order.toSorted((a, b) => ascending(a.deadline, b.deadline)),
  );
}

/** First settle on which side of each bulk deadline a slot lies, which makes that row exact; then halve the widest range. */
function chooseSplit({ groups }: SlotModel, { low, high }: Ranges): { slot: number; atMost: number } {
  for (const { end } of groups) {
    const k = low.findLastIndex((count, slot) => count < end && high[slot] >= end);
    if (k >= 0) return { slot: k + 1, atMost: end - 1 };
  }
  const widest = low.reduce((best, count, k) => (high[k] - count >= high[best] - low[best] ? k : best), 0);
  return { slot: widest + 1, atMost: Math.floor((low[widest] + high[widest]) / 2) };
}
