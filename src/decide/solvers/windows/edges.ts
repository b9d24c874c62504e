import TinyQueue from 'tinyqueue';
import type { Budget } from '../../../core/budget.js';
import type { WindowStep } from '../../../model/scheduling/certificate.js';
import { type Network, type Side, SIDES } from './network.js';

/** Edge finding takes the square of a resource's operations. With more than these, it only looks for a lack of room. */
const MOST_MEMBERS = 300;

/** Narrows the windows until nothing more follows. False where no schedule is left; the last step then says why. */
export function tighten(network: Network, steps: WindowStep[], budget: Budget): boolean {
  for (const resource of network.changed) {
    network.changed.delete(resource);
    const { length } = network.resources[resource];
    budget.spend((length * Math.min(length, MOST_MEMBERS)) / 4);
    const sides = length > MOST_MEMBERS ? SIDES.slice(0, 1) : SIDES;
    if (!sides.every((side) => findEdges(network, resource, side, steps))) return false;
  }
  return true;
}

/**
 * Take the operations that are due by some date. If even with preemption they cannot end by then, there is no schedule.
 * If they could not with one more, that one is the last of them all (Carlier and Pinson's edge finding).
 */
function findEdges(network: Network, resource: number, side: Side, steps: WindowStep[]): boolean {
  const members = network.resources[resource].toSorted(
    (a, b) => network.heads[side][a] - network.heads[side][b],
  );
  const heads = members.map((k) => network.heads[side][k]);
  const dates = members.map((k) => -network.heads[1 - side][k]);
  const times = members.map((k) => network.times[k]);
  const raised = [...heads];
  const reasons = [...dates];
  for (const date of members.length > MOST_MEMBERS ? missedDate(heads, dates, times) : new Set(dates)) {
    let [work, end] = [0, -Infinity];
    for (let k = members.length - 1; k >= 0; k--) {
      if (dates[k] > date) continue;
      end = Math.max(end, heads[k] + (work += times[k]));
      if (end <= date) continue;
      steps.push(['full', resource, ...spanOf(side, heads[k], date)]);
      return false;
    }
    for (let k = 0, sooner = -Infinity; k < members.length && heads[k] < end; k++) {
      if (dates[k] <= date) {
        sooner = Math.max(sooner, heads[k] + work);
        work -= times[k];
      } else if (end > raised[k] && Math.max(sooner, heads[k] + work) + times[k] > date) {
        raised[k] = end;
        reasons[k] = date;
      }
    }
  }
  return members.every((operation, k) => {
    if (raised[k] <= network.heads[side][operation]) return true;
    steps.push([side === 0 ? 'last' : 'first', resource, ...spanOf(side, heads[0], reasons[k]), operation]);
    if (network.raise(side, operation, raised[k])) return true;
    steps.push(['empty']);
    return false;
  });
}

/** Jackson's schedule preempts for the operation that is due first. The first date that it misses, if any. Heads ascend. */
function missedDate(heads: readonly number[], dates: readonly number[], times: readonly number[]): number[] {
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
      if ((left[first] -= run) === 0) ready.pop();
    }
  }
  return [];
}

const spanOf = (side: Side, head: number, date: number): [from: number, to: number] =>
  side === 0 ? [head, date] : [0 - date, 0 - head];
