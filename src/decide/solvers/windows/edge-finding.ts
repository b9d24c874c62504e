import TinyQueue from 'tinyqueue';
import type { Budget } from '../../../core/budget.js';
import type { WindowStep } from '../../../model/scheduling/certificate.js';
import { type DisjunctiveGraph, type Side, SIDES } from './graph.js';

/** Edge finding takes the square of a resource's operations. With more than these, it only looks for an overload. */
const MOST_MEMBERS = 300;

/** Narrows the windows until nothing more follows. False where no schedule is left; the last step then says why. */
export function tighten(graph: DisjunctiveGraph, steps: WindowStep[], budget: Budget): boolean {
  for (const resource of graph.changed) {
    graph.changed.delete(resource);
    const { length } = graph.resources[resource];
    budget.spend((length * Math.min(length, MOST_MEMBERS)) / 4);
    const sides = length > MOST_MEMBERS ? SIDES.slice(0, 1) : SIDES;
    if (!sides.every((side) => findEdges(graph, resource, side, steps))) return false;
  }
  return true;
}

/** One resource's operations as one side sees them, by ascending head. */
interface Members {
  readonly heads: readonly number[];
  /** The latest ends. */
  readonly dates: readonly number[];
  readonly times: readonly number[];
}

/** For each member, its best head so far, and the date of the operations that it must follow for that. */
interface Raised {
  readonly heads: number[];
  readonly reasons: number[];
}

/**
 * Take the operations that are due by some date. If even with preemption they cannot end by then, there is no schedule.
 * If they could not with one more, that one is the last of them all (Carlier and Pinson's edge finding).
 */
function findEdges(graph: DisjunctiveGraph, resource: number, side: Side, steps: WindowStep[]): boolean {
  const operations = graph.resources[resource].toSorted(
    (a, b) => graph.heads[side][a] - graph.heads[side][b],
  );
  const heads = operations.map((k) => graph.heads[side][k]);
  const dates = operations.map((k) => -graph.heads[1 - side][k]);
  const members = { heads, dates, times: operations.map((k) => graph.times[k]) };
  const raised = { heads: [...heads], reasons: [...dates] };
  const longest = members.times.reduce((a, b) => Math.max(a, b), 0);

  for (const date of operations.length > MOST_MEMBERS ? missedDate(members) : new Set(dates)) {
    const { work, end, overloadedFrom } = workDueBy(members, date);
    if (overloadedFrom !== undefined) {
      steps.push(['full', resource, ...spanOf(side, overloadedFrom, date)]);
      return false;
    }
    // Most dates leave time for any one operation more.
    if (end + longest > date) raiseFollowers(members, date, work, end, raised);
  }

  for (const [k, operation] of operations.entries()) {
    if (raised.heads[k] <= graph.heads[side][operation]) continue;
    const span = spanOf(side, heads[0], raised.reasons[k]);
    steps.push([side === 0 ? 'last' : 'first', resource, ...span, operation]);
    if (!graph.raise(side, operation, raised.heads[k])) {
      steps.push(['empty']);
      return false;
    }
  }
  return true;
}

/** The work that is due by a date, and its earliest end with preemption; or a head from which that work passes the date. */
function workDueBy(
  { heads, dates, times }: Members,
  date: number,
): { work: number; end: number; overloadedFrom?: number } {
  let work = 0;
  let end = -Infinity;
  for (let k = heads.length - 1; k >= 0; k--) {
    if (dates[k] > date) continue;
    work += times[k];
    end = Math.max(end, heads[k] + work);
    if (end > date) return { work, end, overloadedFrom: heads[k] };
  }
  return { work, end, overloadedFrom: undefined };
}

/** A member that is due later, and with which the `work` would pass its date, starts no sooner than that work's `end`. */
function raiseFollowers(members: Members, date: number, work: number, end: number, raised: Raised): void {
  const { heads, dates, times } = members;
  let workFromHere = work;
  let endFromSooner = -Infinity;
  for (let k = 0; k < heads.length && heads[k] < end; k++) {
    const endWithoutIt = Math.max(endFromSooner, heads[k] + workFromHere);
    if (dates[k] <= date) {
      endFromSooner = endWithoutIt;
      workFromHere -= times[k];
    } else if (end > raised.heads[k] && endWithoutIt + times[k] > date) {
      raised.heads[k] = end;
      raised.reasons[k] = date;
    }
  }
}

/** Jackson's schedule preempts for the operation that is due first. The first date that it misses, if any. */
function missedDate({ heads, dates, times }: Members): number[] {
  const ready = new TinyQueue<number>([], (a, b) => dates[a] - dates[b]);
  const left = [...times];
  for (let k = 0; k < heads.length; k++) {
    ready.push(k);
    const until = heads[k + 1] ?? Infinity;
    for (let time = heads[k]; ready.length > 0 && time < until;) {
      const first = ready.peek()!;
      const run = Math.min(left[first], until - time);
      time += run;
      if (time > dates[first]) return [dates[first]];
      left[first] -= run;
      if (left[first] === 0) ready.pop();
    }
  }
  return [];
}

/** An interval as the certificate has it, read forwards. `0 - x` keeps −0 out. */
const spanOf = (side: Side, head: number, date: number): [from: number, to: number] =>
  side === 0 ? [head, date] : [0 - date, 0 - head];
