import type { Rational } from '../../../core/exact/rational.js';
import { createInstance, type Instance } from '../../../model/sources/index.js';
import { sorted } from '../../../model/sources/sizes.js';
import { unlessInvalid } from '../samples.js';
import type { FrameGadget } from './gadget/frame.js';
import type { Point } from './linear/fact.js';

/** Some items of an open case. Their number is 0 where it does not matter. */
export interface Group {
  readonly size: Rational;
  readonly number: Rational;
}

/** The most sizes that one group is cut into. */
const MOST_PIECES = 40;

/**
 * Instances whose sizes make up the groups of an open case. Whole groups leave the fewest sums, so the likeliest NO.
 * But in a shop a long item can be hard to place, so each group is also cut into smaller sizes.
 */
export function* instancesOf(
  { source, target }: FrameGadget,
  point: Point,
  groups: readonly Group[],
): Generator<Instance> {
  const bound = source === 'subset-sum' ? target.at(point).ceil() : undefined;
  const seen = new Set<string>();
  for (const pieces of [1, 2, 3, 5]) {
    for (const cut of [evenly, withOnes]) {
      const sizes = groups.flatMap(({ size, number }) => {
        const total = Number(size.ceil());
        const wanted = Math.max(1, Number(number.ceil())) * pieces;
        return cut(total, Math.min(wanted, total, MOST_PIECES));
      });
      if (seen.size === seen.add(`${sizes}`).size) continue;
      yield* unlessInvalid(() => sorted(createInstance(sizes, { source, bound })));
    }
  }
}

function evenly(total: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => Math.floor((total + k) / count));
}

function withOnes(total: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => (k === 0 ? total - count + 1 : 1));
}
