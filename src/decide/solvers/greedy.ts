import TinyQueue from 'tinyqueue';
import { ascending, max } from '../../core/exact/integers.js';
import { endOf } from '../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';
import { isConstant, type Problem, type Task } from './problem.js';
import { sortedOrder } from './sorted.js';

/** Choosing each next job afresh takes the square of the tasks. */
const MOST_DISPATCHED = 3_000;

const baseOf = ({ curve, operations }: Task): bigint =>
  operations ? operations.reduce((sum, { base }) => sum + base, 0n) : curve.base;

/** Smith's order: the most weight per time first. */
export const byRatio = (a: Task, b: Task): number => ascending(baseOf(a) * b.weight, baseOf(b) * a.weight);

/** Johnson's order, which is best for two stages: jobs that start shorter than they end, shortest start first; then the longest end. */
function byJohnson(a: Task, b: Task): number {
  const [[aFirst, aLast], [bFirst, bLast]] = [a, b].map(({ operations }) => [
    operations![0].base,
    operations!.at(-1)!.base,
  ]);
  const order = Number(aFirst >= aLast) - Number(bFirst >= bLast);
  return order || (aFirst < aLast ? ascending(aFirst, bFirst) : ascending(bLast, aLast));
}

/** A few plain orders of the jobs, each laid out as a schedule. They may miss deadlines. */
export function greedySchedules(problem: Problem): IndexedRun[][] {
  const byDeadline = sortedOrder(problem);
  const orders = [byDeadline];
  if (problem.cost) {
    const weighted = (order: (a: Task, b: Task) => number): Task[] =>
      byDeadline.toSorted((a, b) => Number(a.weight === 0n) - Number(b.weight === 0n) || order(a, b));
    orders.push(
      weighted(byRatio),
      weighted((a, b) => ascending(a.due, b.due)),
    );
    if (isConstant(problem) && !problem.shop && byDeadline.length <= MOST_DISPATCHED)
      orders.push(
        problem.cost.flat ? leavingOut(orders[2], problem.machines) : byUrgency(orders[1], problem.machines),
      );
  } else if (problem.machines > 1)
    orders.push(
      byDeadline.toSorted((a, b) => ascending(a.deadline, b.deadline) || ascending(baseOf(b), baseOf(a))),
    );
  if (problem.shop) orders.push(byDeadline.toSorted(byJohnson));
  if (byDeadline.some(({ release }) => release !== byDeadline[0].release))
    orders.push(byDeadline.toSorted((a, b) => ascending(a.release, b.release)));
  return orders.map((order) =>
    problem.shop ? inRounds(order) : problem.machines > 1 ? onFirstFree(order, problem.machines) : order,
  );
}

/** The weighted modified due date: next comes the job with the least time per weight until it is due or done. */
function byUrgency(tasks: readonly Task[], machines: number): Task[] {
  const left = tasks.map((task) => {
    const [time, release, due, weight] = [task.curve.base, task.release, task.due, task.weight].map(Number);
    return { task, time, release, due, weight };
  });
  let now = 0;
  return tasks.map(() => {
    let [next, least] = [0, Infinity];
    left.forEach(({ time, release, due, weight }, k) => {
      const urgency = (Math.max(time, due - now) + 2 * Math.max(0, release - now)) / weight;
      if (urgency < least) [next, least] = [k, urgency];
    });
    const [{ task, time, release }] = left.splice(next, 1);
    now = Math.max(now, release) + (time * task.count) / machines;
    return task;
  });
}

/** Moore's idea with weights: by due date, and while a job is late, the one with the least weight per time goes last. */
function leavingOut(byDue: readonly Task[], machines: number): Task[] {
  const kept = new TinyQueue<Task>([], (a, b) => byRatio(b, a));
  const late = new Set<Task>();
  let work = 0n;
  for (const task of byDue.filter(({ weight }) => weight > 0n)) {
    kept.push(task);
    work += BigInt(task.count) * task.curve.base;
    while (!late.has(task) && work > BigInt(machines) * task.due) {
      const { count, curve } = kept.peek()!;
      work -= BigInt(count) * curve.base;
      late.add(kept.pop()!);
    }
  }
  return [...byDue.filter((task) => !late.has(task)), ...late];
}

/** Every job's first operation, then every second one, and so on. */
function inRounds(order: readonly Task[]): IndexedRun[] {
  const runs: IndexedRun[] = [];
  for (let operation = 0; order.length > 0; operation++) {
    for (const { job, count } of order)
      for (let copy = 0; copy < count; copy++) runs.push({ job, count: 1, operation, copy });
    order = order.filter(({ operations }) => operations!.length > operation + 1);
  }
  return runs;
}

/** The copies of a job are spread in equal runs, so that their number does not matter. */
function onFirstFree(order: readonly Task[], machines: number): IndexedRun[] {
  const queue = new TinyQueue(
    Array.from({ length: machines }, (_, machine) => ({ machine, free: 0n, used: 0 })),
    (a, b) => ascending(a.free, b.free) || a.machine - b.machine,
  );
  const runs: IndexedRun[] = [];
  for (const { job, count: copies, curve, release } of order) {
    for (let left = copies; left > 0;) {
      const count = Math.ceil(left / (2 * machines));
      const { machine, free, used } = queue.pop()!;
      queue.push({ machine, free: endOf(curve, max(free, release), used, count), used: used + count });
      runs.push({ job, count, machine });
      left -= count;
    }
  }
  return runs;
}
