import { InputError } from '../../core/errors.js';
import { counted, grouped } from '../../core/exact/display.js';
import { buildGadget, type Gadget, warningsOn } from '../../model/gadget/build.js';
import { problemOf } from '../../model/gadget/problem.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { type Instance, SOURCES } from '../../model/sources/index.js';
import { showSizes } from '../../model/sources/sizes.js';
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

/** The first few of some instances that a reduction can build. */
function probes(reduction: Reduction, instances: Iterable<Instance>): Gadget[] {
  const gadgets: Gadget[] = [];
  for (const instance of instances) {
    try {
      gadgets.push(buildGadget(reduction, instance));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    if (gadgets.length === PROBES) break;
  }
  return gadgets;
}

const smallInstances = ({ from }: Reduction): Iterable<Instance> =>
  SOURCES[from].enumerate(SOURCES[from].smallRange);

/** The parts of a reduction's claimed `problem` that `verify` leaves unchecked, on the first small instances that build. */
export function uncheckedProblem(reduction: Reduction): string[] {
  if (!reduction.problem) return [];
  const gadgets = probes(reduction, smallInstances(reduction));
  return [...new Set(gadgets.flatMap((gadget) => problemOf(gadget).unchecked ?? []))];
}

/** The warnings about the jobs, on the first of a sweep's counterexample and a few small instances that has any. */
export function jobWarnings(reduction: Reduction, { counterexample }: SweepResult): string[] {
  if (!reduction.families.some(({ release }) => release)) return [];
  const gadgets = [
    ...probes(reduction, counterexample ? [counterexample.instance] : []),
    ...probes(reduction, smallInstances(reduction)),
  ];
  const first = gadgets.find((gadget) => warningsOn(gadget).length > 0);
  return first
    ? warningsOn(first).map((warning) => `on the sizes ${showSizes(first.instance)}, ${warning}.`)
    : [];
}

export const WITNESSES_COVERED =
  'Witnesses were mapped only as far as verify tries them, not for every solution and schedule.';
