import { ascending } from '../../../src/core/exact/integers.js';
import { duration } from '../../../src/model/scheduling/scaled.js';
import { firstIndex } from '../binary-search.js';
import { isOneMachine, type Problem, type PosedJob } from '../problem.js';
import { need } from '../rejection.js';
import { needScope } from '../scope.js';

/** Rule "sorted": the one order that is known to be best is late. */
export function checkSorted(problem: Problem): void {
  needScope(
    'the rule "sorted"',
    { costs: ['deadlines'], machines: ['one machine'], timesDependOn: ['position'] },
    problem,
  );
  need(
    problem.jobs.every((job) => job.release === 0n),
    '"sorted" needs equal release dates',
  );
  const { jobs: tasks } = problem;
  const same = (part: (task: PosedJob) => unknown): boolean =>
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
  const { jobs: tasks, cost } = problem;
  const dated = tasks.filter((task) => task.weight > 0n).sort((a, b) => ascending(a.due, b.due));
  need(
    cost?.measure === 'late' && isOneMachine(problem) && !problem.timed,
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
      firstIndex(kept.length, (k) => kept[k].base > curve.base),
      0,
      { base: curve.base, count },
    );
    total += BigInt(count) * curve.base;
    positions += count;
    const endWithout = (some: number): bigint =>
      total - BigInt(some) * kept.at(-1)!.base + duration(shape, 0, positions - some);
    while (positions > 0 && endWithout(0) > due) {
      const longest = kept.at(-1)!;
      const dropped = firstIndex(longest.count, (some) => endWithout(some) <= due);
      total -= BigInt(dropped) * longest.base;
      positions -= dropped;
      late += BigInt(dropped);
      if ((longest.count -= dropped) === 0) kept.pop();
    }
  }
  need(late * weight > cost.limit, "Moore's algorithm meets the limit");
}
