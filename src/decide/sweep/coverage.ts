import { InputError } from '../../core/errors.js';
import { counted, grouped } from '../../core/exact/display.js';
import { buildGadget } from '../../model/gadget/build.js';
import { problemOf } from '../../model/gadget/problem.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { SOURCES } from '../../model/sources/index.js';
import { ORDERS } from './orders.js';
import type { SweepResult } from './sweep.js';

const PROBES = 10;

/** What a sweep can say of the orders of the sizes, as sentences. There are none where no instance agrees. */
export function ordersCovered({ orders: { matter, all, sampled, ascending } }: SweepResult): string[] {
  if (all + sampled + ascending === 0) return [];
  if (!matter) return ['The order of the sizes does not change the jobs, so one order stands for all.'];
  const parts = [
    ...(all > 0 ? [`${grouped(all)} in every order`] : []),
    ...(sampled > 0
      ? [`${grouped(sampled)} in ${ORDERS.sample} orders each (ascending, descending and seeded ones)`]
      : []),
    ...(ascending > 0 ? [`${grouped(ascending)} in ascending order only`] : []),
  ];
  return [
    `The jobs may depend on the order of the sizes. Of the instances that agree, the sweep tried ${parts.join(', ')}.`,
    ...(ascending > 0
      ? [
          `The saved state held ${counted(ascending, 'instance')} from a sweep that tried no other order; sweep afresh to try them.`,
        ]
      : []),
  ];
}

/** What a sweep that found nothing wrong has shown. `whole` is false for a sample or a shard. */
export function cleanVerdict({ orders, skipped }: SweepResult, whole: boolean): string {
  const scope = !whole
    ? 'these instances'
    : orders.sampled + orders.ascending > 0
      ? 'the instances of this range, in the orders tried'
      : `every instance in this range${skipped > 0 ? ' that meets the assumptions' : ''}`;
  return `The two answers agree on ${scope}; that is no proof for others.`;
}

/** The parts of a reduction's claimed `problem` that `verify` leaves unchecked, on the first small instances that build. */
export function uncheckedProblem(reduction: Reduction): string[] {
  const source = SOURCES[reduction.from];
  const parts: (readonly string[])[] = [];
  for (const instance of reduction.problem ? source.enumerate(source.smallRange) : []) {
    try {
      if (parts.push(problemOf(buildGadget(reduction, instance)).unchecked ?? []) === PROBES) break;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return [...new Set(parts.flat())];
}

export const WITNESSES_COVERED =
  'Witnesses were mapped only as far as verify tries them, not for every solution and schedule.';
