import { type SearchOptions, type Undecided } from '../../core/budget.js';
import { Random } from '../../core/random.js';
import { type Instance, sourceOf } from '../../model/sources/index.js';
import type { SweepPlan } from './plan.js';

const SEEDS = 2 ** 32;

/**
 * The random instance at a position, with ascending sizes. It depends on nothing that was drawn before, so workers
 * and shards agree. Of positions 2k and 2k + 1 one is YES and one NO, by a coin, so that shards are balanced too.
 */
export function drawInstance(
  plan: SweepPlan,
  position: number,
  options: SearchOptions,
): Instance | Undecided {
  const pair = new Random(new Random(plan.random!.seed).between(0, SEEDS - 1) + Math.floor(position / 2));
  const wantNo = pair.between(0, 1) === position % 2;
  const random = new Random(pair.between(0, SEEDS - 1) + Number(wantNo));
  return sourceOf(plan).draw(plan, wantNo ? 'no' : 'yes', random, options);
}
