import { ascending } from '../../../src/core/exact/integers.js';
import { duration } from '../../../src/model/scheduling/scaled.js';
import { isOneMachine, need, needPlain, type Problem, type Task } from '../problem.js';

/** Rule "sorted": the one order that is known to be best is late. */
export function checkSorted(problem: Problem): void {
  needPlain(problem, 'sorted');
  const { tasks } = problem;
  const same = (part: (task: Task) => unknown): boolean =>
    tasks.every((task) => part(task) === part(tasks[0]));
  need(
    same((task) => task.curve.table) && (same((task) => task.curve.slope) || same((task) => task.deadline)),
    '"sorted" needs one slope or one deadline for all jobs',
  );
  let [time, done] = [0n, 0];
  for (const task of tasks.toSorted(
    (a, b) => ascending(a.deadline, b.deadline) || ascending(b.curve.slope, a.curve.slope),
  )) {
    time += duration(task.curve, done, task.count);
    done += task.count;
    if (time > task.deadline) return;
  }
  need(false, 'the sorted order is on time');
}

/** Rule "moore": taking the jobs by due date, and giving up the longest whenever one is late, gives up too many. */
export function checkMoore(problem: Problem): void {
  const { tasks, cost } = problem;
  const dated = tasks.filter((task) => task.weight > 0n).sort((a, b) => ascending(a.due, b.due));
  need(
    cost?.flat && isOneMachine(problem) && !problem.timed,
    '"moore" counts late jobs on one machine, with no time in t',
  );
  const [{ curve, weight }] = dated;
  need(
    tasks.every((task) => task.curve.slope === curve.slope && task.curve.table === curve.table) &&
      dated.every((task) => task.weight === weight),
    '"moore" needs one weight, and times that differ only by constants',
  );
  // Release dates and deadlines are left out, which can only help a schedule.
  const shape = { ...curve, base: 0n };
  const kept: { base: bigint; count: number }[] = [];
  let [total, positions, late] = [0n, 0, 0n];
  for (const { curve, count, due } of dated) {
    problem.spend(20 + kept.length / 100);
    kept.splice(
      least(kept.length, (k) => kept[k].base > curve.base),
      0,
      { base: curve.base, count },
    );
    total += BigInt(count) * curve.base;
    positions += count;
    const endWithout = (some: number): bigint =>
      total - BigInt(some) * kept.at(-1)!.base + duration(shape, 0, positions - some);
    while (positions > 0 && endWithout(0) > due) {
      const longest = kept.at(-1)!;
      const dropped = least(longest.count, (some) => endWithout(some) <= due);
      total -= BigInt(dropped) * longest.base;
      positions -= dropped;
      late += BigInt(dropped);
      if ((longest.count -= dropped) === 0) kept.pop();
    }
  }
  need(late * weight > cost.limit, "Moore's algorithm meets the limit");
}

/** The first number below `end` from which on `holds` is true, or else `end`. */
function least(end: number, holds: (k: number) => boolean): number {
  for (let from = 0; from < end;) {
    const middle = Math.floor((from + end) / 2);
    if (holds(middle)) end = middle;
    else from = middle + 1;
  }
  return end;
}
