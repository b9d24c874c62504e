import TinyQueue from 'tinyqueue';
import type { Budget } from '../../core/budget.js';
import { duration } from '../../model/scheduling/scaled.js';
import { compact, type IndexedRun } from '../../model/scheduling/timeline.js';
import { compareAt } from './compare-at.js';
import type { Problem } from './problem.js';
import { sortedOrder } from './sorted.js';

/**
 * Moore's algorithm for times a_j + f(v) (Rudek 2012, Property 3), in O(n log n). The jobs kept so far end at the
 * sum of their a_j plus f over the first positions, so dropping one needs no pass over the rest.
 */
export function moore(problem: Problem, budget: Budget): IndexedRun[] {
  const order = sortedOrder(problem);
  const shape = { ...order[0].curve, base: 0n };
  const bases = order.map(({ curve }) => curve.base);
  const kept = order.map(() => 0);
  const longest = new TinyQueue<number>([], compareAt(bases.map((base) => -base)));
  let total = 0n;
  let positions = 0;

  order.forEach(({ count, deadline }, k) => {
    longest.push(k);
    kept[k] = count;
    total += BigInt(count) * bases[k];
    positions += count;
    // Due dates ascend and times are positive, so the kept jobs are on time exactly when the last one is.
    const fits = (dropped: number, base: bigint): boolean =>
      total - BigInt(dropped) * base + duration(shape, 0, positions - dropped) <= deadline;
    budget.spend(20);
    while (positions > 0 && !fits(0, 0n)) {
      const top = longest.peek()!;
      let enough = kept[top];
      for (let tooFew = 0; enough - tooFew > 1;) {
        const middle = Math.floor((tooFew + enough) / 2);
        if (fits(middle, bases[top])) enough = middle;
        else tooFew = middle;
      }
      total -= BigInt(enough) * bases[top];
      positions -= enough;
      kept[top] -= enough;
      if (kept[top] === 0) longest.pop();
    }
  });

  const onTime = order.map(({ job }, k) => ({ job, count: kept[k] }));
  return compact(onTime.concat(order.map(({ job, count }, k) => ({ job, count: count - kept[k] }))));
}
