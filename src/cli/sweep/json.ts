import { type Instance, instanceJson, sourceOf } from '../../model/sources/index.js';
import { sizesIn } from '../../model/sources/sizes.js';
import { type Counterexample, solutionOf } from '../../decide/sweep/check-case.js';
import type { SweepState } from '../../decide/sweep/state.js';
import type { SweepResult } from '../../decide/sweep/sweep.js';
import { replayCommand } from './replay.js';

const brief = (instance?: Instance): object | undefined => instance && instanceJson(instance);

/** It holds no timings, so that one sweep gives one document however it was run. */
export function sweepJson({ reduction, plan }: SweepState, result: SweepResult, warnings: string[]): unknown {
  const { finished, instances, skipped, yes, no, mismatches, undecided, errors, orders } = result;
  const { mismatchesByKind, byLayout, firstUndecided, firstError, counterexample } = result;
  const { m, bound, n, maxSize, first = false, random = null, shard = null } = plan;
  return {
    reduction: reduction.name,
    source: sourceOf(plan).name,
    set: reduction.set,
    ...{ m, bound, n, maxSize, first, random, shard },
    ...{
      finished,
      instances,
      skipped,
      yes,
      no,
      mismatches,
      mismatchesByKind,
      byLayout,
      undecided,
      errors,
      orders,
    },
    counterexample: counterexample
      ? {
          ...brief(counterexample.instance),
          partition: counterexample.partition,
          schedule: counterexample.schedule,
          mismatch: counterexample.mismatch,
          [counterexample.triples ? 'triples' : 'witness']: valuesOf(counterexample),
          shrunkFrom: brief(result.shrunkFrom),
          replay: replayCommand(reduction, counterexample.instance),
        }
      : null,
    firstUndecided: firstUndecided
      ? { ...brief(firstUndecided.instance), reason: firstUndecided.reason }
      : null,
    firstError: firstError ? { ...brief(firstError.instance), message: firstError.message } : null,
    warnings,
  };
}

function valuesOf(counterexample: Counterexample): number[][] | undefined {
  const witness = solutionOf(counterexample);
  return witness && sizesIn(counterexample.instance, witness);
}
