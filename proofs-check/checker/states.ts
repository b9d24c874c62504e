import { ascending, max, min } from '../../src/exact/integers.js';
import { type Curve, duration } from '../../src/scheduling/scaled.js';
import { chainsOf, need, needPlain, type Problem, rest, type Task, walk } from './problem.js';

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

/** Rule "states": every way to start a schedule runs into a missed deadline or an overload. */
export function checkStates(problem: Problem, table: unknown): void {
  const { n, mayMiss } = problem;
  const chains = chainsOf(problem);
  const missedAt = chains.length;
  const start = new Array<number>(mayMiss > 0 ? missedAt + 1 : missedAt).fill(0);
  walk(table, start, n, ({ counts, level, time }, entry, reach) => {
    problem.spend(10 * problem.tasks.length);
    const left = chains.map((chain, c) => rest(chain, counts[c]));
    const mayBeLate = mayMiss > 0 && counts[missedAt] < mayMiss;
    if (entry !== 'branch') {
      need(entry === 'overload', 'a state has an unknown rule');
      return need(
        !mayBeLate && isOverloaded(problem, left.flat(), level, time),
        'a state marked "overload" has room',
      );
    }
    left.forEach(([task], c) => {
      if (!task) return;
      const end = max(time, task.release) + duration(task.curve, level, 1);
      if (end > task.deadline && !mayBeLate) return;
      const next = counts.with(c, counts[c] + 1);
      if (end > task.deadline) next[missedAt]++;
      reach({ counts: next, level: level + 1, time: end });
    });
  });
}

function isOverloaded({ n, spend }: Problem, left: Task[], done: number, time: bigint): boolean {
  const fastest = (curve: Curve): bigint => {
    let least = min(duration(curve, done, 1), duration(curve, n - 1, 1));
    if (curve.table)
      for (let before = done; before < n; before++) least = min(least, duration(curve, before, 1));
    spend(curve.table ? n : 1);
    return least;
  };
  left.sort((a, b) => ascending(a.deadline, b.deadline));
  let [work, firstRelease] = [0n, left[0].release];
  return left.some(({ curve, count, release, deadline }) => {
    work += BigInt(count) * fastest(curve);
    firstRelease = min(firstRelease, release);
    return max(time, firstRelease) + work > deadline;
  });
}
