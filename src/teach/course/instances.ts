import { type SearchOptions, STOP_REASONS } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import { counted, grouped } from '../../core/exact/display.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { sourceOf } from '../../model/sources/index.js';
import { showRange } from '../../model/sources/range.js';
import { answersDiffer, type Counterexample } from '../../decide/sweep/check-case.js';
import { cleanVerdict, ordersCovered, uncheckedProblem } from '../../decide/sweep/coverage.js';
import type { SweepPlan } from '../../decide/sweep/plan.js';
import { sweep, type SweepResult } from '../../decide/sweep/sweep.js';
import { MISMATCH_NAMES, whatIsWrong } from '../../decide/verify/mismatch.js';
import { type Check, sentence } from './check.js';

export const refutation = (
  id: Check['id'],
  { instance, mismatch, ...answers }: Counterexample,
  ...more: string[]
): Check => ({
  id,
  status: 'fail',
  title: sentence(MISMATCH_NAMES[mismatch.kind]).slice(0, -1),
  lines: [
    `${sentence(whatIsWrong(mismatch.kind, answers))} For x = (${instance.sizes.join(', ')}), ${sourceOf(instance).describe(instance)}: ${mismatch.message}.`,
    ...more,
  ],
  counterexample: { instance, mismatch },
});

const unbuilt = (id: Check['id'], { message }: { message: string }): Check => ({
  id,
  status: 'fail',
  title: 'The jobs cannot be built',
  lines: [`${message}.`],
});

/** Sweeps a plan, and says what broke or exactly what was covered. The time limit is for the whole of it. */
export function checkInstances(
  reduction: Reduction,
  plan: SweepPlan,
  { timeLimit, poll }: SearchOptions,
): Check {
  const end = performance.now() + 1000 * timeLimit!;
  const limits: SearchOptions = {
    timeLimit,
    poll: () => (performance.now() >= end ? 'interrupted' : poll?.()),
  };
  try {
    return judged(reduction, plan, sweep(reduction, plan, limits));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return unbuilt(plan.random ? 'sample' : 'sweep', error);
  }
}

function judged(reduction: Reduction, plan: SweepPlan, result: SweepResult): Check {
  const { counterexample, firstError, firstUndecided, instances, yes, no, skipped, undecided } = result;
  const [id, adjective] = plan.random ? (['sample', 'larger'] as const) : (['sweep', 'small'] as const);
  const range = showRange(plan);
  if (counterexample) {
    const how = (): string => {
      if (plan.random)
        return `It was found from random instances with ${range}, and need not be the smallest.`;
      if (!answersDiffer(counterexample))
        return `The answers differ on none of the ${counted(yes + no, 'instance')} decided with ${range}.`;
      if (undecided + result.errors > 0)
        return 'Some smaller instances were undecided or could not be built.';
      return `No smaller instance with ${range} has answers that differ, in the orders tried.`;
    };
    return refutation(id, counterexample, how());
  }
  if (firstError) return unbuilt(id, firstError);

  const covered = [
    `${counted(yes + no, plan.random ? 'random instance' : 'instance')} with ${range}: ${grouped(yes)} YES and ${grouped(no)} NO.`,
    ...(skipped > 0 ? [`The assumptions leave out ${grouped(skipped)} more.`] : []),
  ];
  const unchecked = plan.random ? [] : uncheckedProblem(reduction);
  const gaps = [
    !result.finished && `The time limit was reached after ${counted(instances, 'instance')}.`,
    firstUndecided &&
      `${counted(undecided, 'instance is', 'instances are')} undecided: ${STOP_REASONS[firstUndecided.reason]}.`,
    result.finished &&
      undecided === 0 &&
      yes * no === 0 &&
      `No ${yes === 0 ? 'YES' : 'NO'} instance was tried.`,
    unchecked.length > 0 &&
      `Of the problem ${reduction.problem}, this was not checked: ${unchecked.join('; ')}.`,
  ].filter((gap) => typeof gap === 'string');
  const orders = plan.random && !result.orders.matter ? [] : ordersCovered(result);
  if (gaps.length > 0)
    return {
      id,
      status: 'open',
      title: `Not settled on ${adjective} instances`,
      lines: [...gaps, `The answers agree on ${covered.join(' ')}`, ...orders],
    };
  const lines = [...covered, ...orders, ...(plan.random ? [] : [cleanVerdict(result, true)])];
  return { id, status: 'pass', title: `No counterexample among ${adjective} instances`, lines };
}
