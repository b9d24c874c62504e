import TinyQueue from 'tinyqueue';
import { charge } from '../../core/charge.js';
import { ascending, max } from '../../core/exact/integers.js';
import { endOf } from '../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';
import {
  hasTardinessCost,
  hasUnitPenalty,
  isConstant,
  type Kind,
  lengthOf,
  type Problem,
} from './problem.js';
import { sortedOrder } from './sorted.js';

/** Choosing each next job afresh takes the square of the kinds. */
const MOST_DISPATCHED = 3_000;

/** Smith's order: the most weight per time first. */
export const bySmithRatio = (a: Kind, b: Kind): number =>
  ascending(lengthOf(a.curve) * b.weight, lengthOf(b.curve) * a.weight);

const firstTime = ({ operations }: Kind): bigint => operations![0].base;
const lastTime = ({ operations }: Kind): bigint => operations!.at(-1)!.base;

/** Johnson's order, which is best for two stages: jobs that start shorter than they end, shortest start first; then the longest end. */
function byJohnson(a: Kind, b: Kind): number {
  const aStartsShort = firstTime(a) < lastTime(a);
  const bStartsShort = firstTime(b) < lastTime(b);
  if (aStartsShort !== bStartsShort) return aStartsShort ? -1 : 1;
  return aStartsShort ? ascending(firstTime(a), firstTime(b)) : ascending(lastTime(b), lastTime(a));
}

/** A few plain orders of the jobs, each laid out as a schedule. They are guesses, for any model, and may miss deadlines. */
export const greedySchedules = (problem: Problem): IndexedRun[][] =>
  greedyOrders(problem).map((order) => layOut(problem, order));

export function greedyOrders(problem: Problem): Kind[][] {
  const byDeadline = sortedOrder(problem);
  const orders = [byDeadline];
  if (problem.cost) orders.push(...ordersForCost(problem, byDeadline));
  else if (problem.machines > 1) {
    const longestFirst = (a: Kind, b: Kind): number => ascending(lengthOf(b.curve), lengthOf(a.curve));
    orders.push(byDeadline.toSorted((a, b) => ascending(a.deadline, b.deadline) || longestFirst(a, b)));
  }
  if (problem.shop) orders.push(byDeadline.toSorted(byJohnson));
  if (byDeadline.some(({ release }) => release !== byDeadline[0].release))
    orders.push(byDeadline.toSorted((a, b) => ascending(a.release, b.release)));
  return orders;
}

function ordersForCost(problem: Problem, byDeadline: readonly Kind[]): Kind[][] {
  const weightlessLast = (order: (a: Kind, b: Kind) => number): Kind[] =>
    byDeadline.toSorted((a, b) => Number(a.weight === 0n) - Number(b.weight === 0n) || order(a, b));
  const bySmith = weightlessLast(bySmithRatio);
  const byDue = weightlessLast((a, b) => ascending(a.due, b.due));
  const orders = [bySmith, byDue];
  if (!isConstant(problem) || problem.shop || byDeadline.length > MOST_DISPATCHED) return orders;
  if (hasTardinessCost(problem)) orders.push(byUrgency(bySmith, problem.machines));
  if (hasUnitPenalty(problem)) orders.push(leavingOut(byDue, problem.machines));
  return orders;
}

function layOut({ shop, machines }: Problem, order: Kind[]): IndexedRun[] {
  charge(30 * order.length);
  if (shop) return inRounds(order);
  return machines > 1 ? onFirstFree(order, machines) : order;
}

/** The weighted modified due date: next comes the job with the least time per weight until it is due or done. */
function byUrgency(kinds: readonly Kind[], machines: number): Kind[] {
  const left = kinds.map((kind) => {
    const [time, release, due, weight] = [kind.curve.base, kind.release, kind.due, kind.weight].map(Number);
    return { kind, time, release, due, weight };
  });
  let now = 0;
  return kinds.map(() => {
    let next = 0;
    let least = Infinity;
    left.forEach(({ time, release, due, weight }, k) => {
      const urgency = (Math.max(time, due - now) + 2 * Math.max(0, release - now)) / weight;
      if (urgency < least) [next, least] = [k, urgency];
    });
    const [{ kind, time, release }] = left.splice(next, 1);
    now = Math.max(now, release) + (time * kind.count) / machines;
    return kind;
  });
}

/** Moore's idea with weights: by due date, and while a job is late, the one with the least weight per time goes last. */
function leavingOut(byDue: readonly Kind[], machines: number): Kind[] {
  const kept = new TinyQueue<Kind>([], (a, b) => bySmithRatio(b, a));
  const late = new Set<Kind>();
  let work = 0n;
  for (const kind of byDue.filter(({ weight }) => weight > 0n)) {
    kept.push(kind);
    work += BigInt(kind.count) * kind.curve.base;
    while (!late.has(kind) && work > BigInt(machines) * kind.due) {
      const { count, curve } = kept.peek()!;
      work -= BigInt(count) * curve.base;
      late.add(kept.pop()!);
    }
  }
  return [...byDue.filter((kind) => !late.has(kind)), ...late];
}

/** Every job's first operation, then every second one, and so on. */
function inRounds(order: readonly Kind[]): IndexedRun[] {
  const runs: IndexedRun[] = [];
  for (let operation = 0; order.length > 0; operation++) {
    const before = runs.length;
    for (const { job, count } of order)
      for (let copy = 0; copy < count; copy++) runs.push({ job, count: 1, operation, copy });
    charge(5 * (runs.length - before));
    order = order.filter(({ operations }) => operations!.length > operation + 1);
  }
  return runs;
}

/** The copies of a job are spread in equal runs, so that their number does not matter. */
function onFirstFree(order: readonly Kind[], machines: number): IndexedRun[] {
  const queue = new TinyQueue(
    Array.from({ length: machines }, (_, machine) => ({ machine, free: 0n, used: 0 })),
    (a, b) => ascending(a.free, b.free) || a.machine - b.machine,
  );
  const runs: IndexedRun[] = [];
  for (const { job, count: copies, curve, release } of order) {
    for (let left = copies; left > 0;) {
      charge(30);
      const count = Math.ceil(left / (2 * machines));
      const { machine, free, used } = queue.pop()!;
      queue.push({ machine, free: endOf(curve, max(free, release), used, count), used: used + count });
      runs.push({ job, count, machine });
      left -= count;
    }
  }
  return runs;
}
