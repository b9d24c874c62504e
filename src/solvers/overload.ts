import type { Budget } from '../common/budget.js';
import { ascending, max, min } from '../exact/integers.js';
import { type Curve, duration } from '../scheduling/scaled.js';
import type { Chain, Problem } from './problem.js';
import type { Beam } from './states.js';

/**
 * The jobs still to do that are due by d all run before d, none faster than at its best remaining position, and
 * none before the first of them is released. The result is the least room that any d leaves.
 */
export function overloadSlack(
  { n, mayMiss }: Problem,
  chains: readonly Chain[],
  budget: Budget,
): Beam['slack'] {
  const fastest = chains.map(({ curve }) => fastestAfter(curve, n));
  const byDeadline = chains
    .flatMap(({ tasks }, chain) => {
      let end = 0;
      return tasks.map((task) => ({ ...task, chain, end: (end += task.count) }));
    })
    .sort((a, b) => ascending(a.deadline, b.deadline));
  let times: bigint[] = [];
  let timesAt = -1;

  return ({ done, time, missed }, position) => {
    if (missed < mayMiss) return 0n;
    budget.spend(4 * byDeadline.length);
    if (timesAt !== position) [times, timesAt] = [fastest.map((after) => after(position)), position];
    let work = 0n;
    let start: bigint | undefined;
    let slack: bigint | undefined;
    for (const { chain, end, count, release, deadline } of byDeadline) {
      const left = Math.min(count, end - done[chain]);
      if (left <= 0) continue;
      work += left === 1 ? times[chain] : BigInt(left) * times[chain];
      start = min(start ?? release, release);
      const room = deadline - max(time, start) - work;
      slack = min(slack ?? room, room);
    }
    return slack!;
  };
}

/** The least time that a curve takes in any position after the given one. */
function fastestAfter(curve: Curve, n: number): (position: number) => bigint {
  if (!curve.table) return (position) => duration(curve, curve.slope < 0n ? n - 1 : position, 1);
  const least = Array.from({ length: n }, (_, done) => duration(curve, done, 1));
  for (let done = n - 2; done >= 0; done--) least[done] = min(least[done], least[done + 1]);
  return (position) => least[position];
}
