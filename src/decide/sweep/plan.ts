import { InputError } from '../../core/errors.js';
import { wholeNumber } from '../../core/exact/rational.js';
import {
  DEFAULT_SOURCE,
  type Instance,
  type InstanceRange,
  sourceOf,
  type SourceName,
  SOURCES,
} from '../../model/sources/index.js';
import { rangeFor } from '../../model/sources/range.js';

/** What a sweep covers. Its result depends on this and the gadget alone. */
export interface SweepPlan extends InstanceRange {
  /** The reduction's. Missing means 3-PARTITION. */
  readonly source?: SourceName;
  /** Stop at the first instance on which the two answers differ. */
  readonly first?: boolean;
  /** Draw this many instances from the range, in place of all. */
  readonly random?: { readonly count: number; readonly seed: number };
  /** Take every `of`-th instance, starting with the `index`-th. */
  readonly shard?: { readonly index: number; readonly of: number };
}

/** One instance of a sweep. A random one is drawn from its position when it is checked. */
export interface Case {
  /** Its place in the whole sweep, from 0. */
  readonly position: number;
  readonly instance?: Instance;
}

/** Each shard walks past the instances of all the others, which must stay cheap beside checking its own. */
const MOST_SHARDS = 10_000;

/** The plan for a reduction from this source, with the source's defaults where it gives no range. */
export function checkPlan(given: SweepPlan, from: SourceName = given.source ?? DEFAULT_SOURCE): SweepPlan {
  const source = SOURCES[from];
  if (given.source && given.source !== from)
    throw new InputError(`the sweep is of ${given.source}, but the reduction starts from ${source.title}`);
  const plan = { ...given, ...rangeFor(source, given), source: from === DEFAULT_SOURCE ? undefined : from };
  const { random, shard } = plan;
  source.checkRange(plan, random !== undefined);
  if (random) {
    wholeNumber(random.count, 'the number of random instances', 1);
    wholeNumber(random.seed, 'the seed', 0);
  }
  if (shard && wholeNumber(shard.of, 'the number of shards', 1) > MOST_SHARDS)
    throw new InputError(`there are ${shard.of} shards; the limit is ${MOST_SHARDS}`);
  if (shard && wholeNumber(shard.index, 'the shard', 0) === 0) throw new InputError('shards count from 1');
  if (shard && shard.index > shard.of)
    throw new InputError(`there is no shard ${shard.index} of ${shard.of}`);
  return plan;
}

/** The distance between two neighbouring positions of a plan. */
export const strideOf = ({ shard }: SweepPlan): number => shard?.of ?? 1;

/** The plan's cases in order, from `start` on. Shards interleave, so each gets its share of the slow ones. */
export function* casesOf(plan: SweepPlan, start?: Case): Generator<Case, void> {
  const stride = strideOf(plan);
  let next = start?.position ?? (plan.shard?.index ?? 1) - 1;
  if (plan.random) {
    for (; next < plan.random.count; next += stride) yield { position: next };
    return;
  }
  let position = start?.position ?? 0;
  for (const instance of sourceOf(plan).enumerate(plan, start?.instance)) {
    if (position++ < next) continue;
    yield { position: next, instance };
    next += stride;
  }
}

/** The cases that follow `last`, or all of them. */
export function casesAfter(plan: SweepPlan, last?: Case): Generator<Case, void> {
  const cases = casesOf(plan, last);
  if (last) cases.next();
  return cases;
}

/** The number of cases, or undefined where they are too many to count at once. */
export function sizeOf(plan: SweepPlan): number | undefined {
  const all = plan.random?.count ?? sourceOf(plan).count(plan);
  return all && Math.floor((all - (plan.shard?.index ?? 1)) / strideOf(plan)) + 1;
}
