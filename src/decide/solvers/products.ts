import type { Budget } from '../../core/budget.js';
import { floorDiv, max, min } from '../../core/exact/integers.js';

import type { IndexedRun } from '../../model/scheduling/timeline.js';
import {
  isOneMachine,
  meetsQuestion,
  type Outcome,
  type Problem,
  type Task,
  usesPositions,
} from './problem.js';

/** So many copies of a task, times an earlier product. */
interface Product {
  readonly task?: Task;
  readonly count: number;
  readonly before?: Product;
}

/**
 * A job that takes b·(t + a), for a whole b, multiplies t + a by b + 1 wherever it runs. Where all jobs but one do, for
 * one a, it matters only which product runs before that one. The result tries with at most so many products in hand.
 */
export function productSearch(
  problem: Problem,
  budget: Budget,
): ((most: number) => Outcome | undefined) | undefined {
  const { tasks } = problem;
  const movers = tasks.filter(({ curve }) => curve.timed);
  const [wall, ...others] = tasks.filter(({ curve }) => !curve.timed);
  if (problem.cost || !isOneMachine(problem) || usesPositions(problem)) return undefined;
  if (movers.length === 0 || wall?.count !== 1 || others.length > 0 || tasks.some((task) => task.undated))
    return undefined;
  const lines = movers.map(({ curve }) => curve.timed!.line);
  if (!lines.every((line) => line?.rate.isInteger() && line.rate.sign() > 0)) return undefined;
  const rates = lines.map((line) => line!.rate.numerator);
  const offsets = movers.map(({ curve }, k) => curve.base + lines[k]!.offset);
  // The clock is (t + a) times the first rate, which keeps it whole.
  const clock = (time: bigint): bigint => time * rates[0] + offsets[0];
  const first = movers.map(({ release }) => release).reduce(min);
  const last = movers.map(({ deadline }) => deadline).reduce(max);
  if (clock(first) <= 0n || offsets.some((offset, k) => offset * rates[0] !== offsets[0] * rates[k]))
    return undefined;

  const room = (from: bigint, to: bigint): bigint =>
    max(1n, floorDiv(clock(min(to, last)), clock(max(from, first))));
  const rooms = [room(first, wall.deadline - wall.curve.base), room(wall.release + wall.curve.base, last)];
  const side = rooms[0] <= rooms[1] ? 0 : 1;
  const total = movers.reduce((product, { count }, k) => product * (rates[k] + 1n) ** BigInt(count), 1n);
  // The smaller side must take a product from `least` to `most`, so a part of it must have a multiple there.
  const [least, most] = [-floorDiv(-total, rooms[1 - side]), rooms[side]];

  const schedule = (product: Product): Outcome | undefined => {
    const counts = new Map<Task, number>();
    for (let part = product; part.task; part = part.before!) counts.set(part.task, part.count);
    const [small, large] = [true, false].map((chosen): IndexedRun[] =>
      movers
        .map((task) => ({
          job: task.job,
          count: chosen ? (counts.get(task) ?? 0) : task.count - (counts.get(task) ?? 0),
        }))
        .filter(({ count }) => count > 0),
    );
    const runs = side === 0 ? [...small, wall, ...large] : [...large, wall, ...small];
    return meetsQuestion(problem, runs) ? { answer: 'yes', runs } : undefined;
  };

  return (allowed) => {
    const products = new Map<bigint, Product>([[1n, { count: 0 }]]);
    if (least === 1n) return schedule({ count: 0 });
    for (const [k, task] of movers.entries()) {
      const factor = rates[k] + 1n;
      if (most - (most % factor) < least) continue;
      if (products.size > allowed) return undefined;
      budget.hold(products.size);
      for (const [known, before] of [...products]) {
        budget.spend(5);
        for (let count = 1, value = known * factor; count <= task.count; count++, value *= factor) {
          if (most - (most % value) < least) break;
          if (value >= least) return schedule({ task, count, before });
          if (!products.has(value)) products.set(value, { task, count, before });
        }
      }
    }
    return { answer: 'no', proof: () => ({ rule: 'products' }) };
  };
}
