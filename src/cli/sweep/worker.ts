import { parseReduction } from '../../model/gadget/load.js';
import type { Reduction, ReductionSource } from '../../model/gadget/reduction.js';
import type { Outcome } from '../../decide/sweep/check-case.js';
import type { Case } from '../../decide/sweep/plan.js';
import { checkBatch, type Settings } from './batch.js';

export interface BatchRequest {
  readonly source: ReductionSource;
  readonly settings: Settings;
  readonly cases: readonly Case[];
  readonly milliseconds: number;
}

/** A worker lives for one sweep. */
let reduction: Reduction | undefined;

export default function work({ source, settings, cases, milliseconds }: BatchRequest): {
  outcomes: Outcome[];
  took: number;
} {
  reduction ??= parseReduction(source.text, source);
  const start = performance.now();
  const outcomes = checkBatch(reduction, settings, cases, { milliseconds });
  return { outcomes, took: performance.now() - start };
}
