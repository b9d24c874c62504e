import { Random } from '../../core/random.js';
import type { Gadget } from '../../model/gadget/build.js';
import { digestOf } from '../../model/scheduling/digest.js';
import { FORMULA_TIMES } from '../../model/scheduling/formula-times/index.js';

/** Sizes with at most `few` distinct orders are tried in all of them, and others in `sample`. */
export const ORDERS = { few: 120, sample: 24 } as const;

/** The orders to try of ascending sizes, that one first, and whether they are all. They depend on the sizes alone. */
export function ordersOf(sizes: readonly number[]): { orders: (readonly number[])[]; complete: boolean } {
  const orders = [sizes];
  while (orders.length <= ORDERS.few) {
    const next = nextOrder(orders.at(-1)!);
    if (!next) return { orders, complete: true };
    orders.push(next);
  }
  const random = new Random(sizes.reduce((seed, size) => (31 * seed + size) % 2 ** 32, 0));
  const sample = new Map([sizes, sizes.toReversed()].map((order) => [order.join(), order]));
  while (sample.size < ORDERS.sample) {
    const order = random.shuffled(sizes);
    sample.set(order.join(), order);
  }
  return { orders: [...sample.values()], complete: false };
}

/** Two orders with one key have the same jobs, standing for the same sizes, so one verification serves both. */
export function jobsKey({ instance, jobs: jobSet, origins }: Gadget): string {
  const jobs = jobSet.jobs
    .map((job, k) => {
      const { family, item } = origins[k];
      return item === undefined ? job : { ...job, id: `${family} for ${instance.sizes[item]}` };
    })
    .sort((a, b) => Number(a.id > b.id) - Number(a.id < b.id));
  return digestOf({ ...jobSet, jobs }, jobSet.objective, jobSet.threshold, FORMULA_TIMES);
}

/** The lexicographic successor. */
function nextOrder(sizes: readonly number[]): number[] | undefined {
  const pivot = sizes.findLastIndex((size, k) => size < sizes[k + 1]);
  if (pivot < 0) return undefined;
  const larger = sizes.findLastIndex((size) => size > sizes[pivot]);
  const tail = sizes.with(larger, sizes[pivot]).slice(pivot + 1);
  return [...sizes.slice(0, pivot), sizes[larger], ...tail.reverse()];
}
