import fc from 'fast-check';
import { expect } from 'vitest';
import { runs } from '../../support/problems.js';
import { drawn } from '../planted.js';

/** Plain enumerations for the lemmas of the rules that pack. They share nothing with the checker. */

export const noSpend = () => {};
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const upTo = (from, to) => Array.from({ length: Math.max(0, to - from + 1) }, (_, k) => from + k);

/**
 * Tests a property on drawn cases. The property calls `saw(event, happened)`, and each event that it names must have
 * happened in some case: that the lemma fires, say, or that a schedule meets its bound.
 */
export function holdsOn(count, draw, property) {
  const events = new Map();
  const saw = (event, happened) => events.set(event, events.get(event) || happened);
  fc.assert(
    fc.property(drawn(draw), (drawnCase) => void property(drawnCase, saw)),
    runs(count),
  );
  expect([...events.keys()].filter((event) => !events.get(event))).toEqual([]);
}

/** Every way to choose one entry from each list. */
export const choices = (lists) =>
  lists.reduce((begun, list) => begun.flatMap((choice) => list.map((entry) => [...choice, entry])), [[]]);

export const permutations = (list) =>
  list.length === 0
    ? [[]]
    : list.flatMap((first, k) => permutations(list.toSpliced(k, 1)).map((others) => [first, ...others]));

/**
 * Every list of whole start times that keeps each operation's window `from` to `to`, each pair in `orders`, and keeps
 * apart the operations of which `exclude` holds.
 */
export function timetables(operations, { orders = [], exclude = () => true } = {}) {
  const found = [];
  const extend = (starts) => {
    const k = starts.length;
    if (k === operations.length) return found.push(starts);
    for (const start of upTo(operations[k].from, operations[k].to - operations[k].time)) {
      const next = [...starts, start];
      const precedes = (a, b) => next[a] + operations[a].time <= next[b];
      const apart = starts.every(
        (_, other) => !exclude(other, k) || precedes(other, k) || precedes(k, other),
      );
      if (apart && orders.every(([a, b]) => Math.max(a, b) !== k || precedes(a, b))) extend(next);
    }
  };
  extend([]);
  return found;
}

/** Operations with windows of little slack. */
export const someOperations = ({ between, pick, list }, count, shortest = 1) =>
  list(count, () => {
    const [from, time] = [between(0, 2 * count), between(shortest, 3)];
    return { from, time, to: from + time + pick(0, 1, 1, 2, 3, 4, 6) };
  });

/** Whether the sizes fit in the bins, by trying every bin for each. */
export function canPack(sizes, bins) {
  if (sizes.length === 0)
    return bins.every(({ capacity, itemCount = 0 }) => capacity >= 0 && itemCount === 0);
  return bins.some(({ capacity, itemCount }, b) => {
    if (itemCount === 0 || capacity < sizes[0]) return false;
    const left = { capacity: capacity - sizes[0], itemCount: itemCount && itemCount - 1 };
    return canPack(sizes.slice(1), bins.with(b, left));
  });
}

/** The jobs as the checker gets them, from rows with a time `p`, or a `route` of [machine, time]. */
export function scaledJobs(rows, { machines = 1, shop = undefined } = {}) {
  const whole = (value) => (value === undefined ? undefined : BigInt(value));
  const jobs = rows.map(({ p = 0, slope = 0, route, count = 1, release = 0, due, deadline, weight = 1 }) => ({
    base: whole(p),
    slope: whole(slope),
    operations: route?.map(([machine, time]) => ({ machine, base: whole(time), slope: 0n })),
    count,
    release: whole(release),
    due: whole(due),
    deadline: whole(deadline),
    weight: whole(weight),
  }));
  return { scale: 1n, weightScale: 1n, n: sum(jobs.map((job) => job.count)), machines, shop, jobs };
}

/**
 * Every schedule of such rows that keeps the deadlines, and in which each operation starts as early as its orders
 * allow. A schedule lists each copy's `row` number, `start`, `end` and last `machine`.
 */
export function leftShifted(rows, { machines = 1, shop = undefined } = {}) {
  const found = new Map();
  const extend = (copies, free) => {
    if (copies.every(({ left }) => left.length === 0)) return found.set(JSON.stringify(copies), copies);
    copies.forEach((copy, c) => {
      for (const [k, [own, time]] of copy.left.slice(0, shop === 'open' ? Infinity : 1).entries()) {
        for (const machine of shop ? [own] : upTo(0, machines - 1)) {
          // Parallel machines that are free at the same time are alike.
          if (!shop && free.indexOf(free[machine]) < machine) continue;
          const start = Math.max(copy.end, free[machine]);
          const end = start + time;
          if (end > (rows[copy.row].deadline ?? end)) continue;
          const run = {
            row: copy.row,
            left: copy.left.toSpliced(k, 1),
            start: copy.start ?? start,
            end,
            machine,
          };
          extend(copies.with(c, run), free.with(machine, end));
        }
      }
    });
  };
  const copies = rows.flatMap(({ p, route = [[0, p]], count = 1, release = 0 }, row) =>
    Array(count).fill({ row, left: route, end: release }),
  );
  extend(copies, Array(machines).fill(0));
  return [...found.values()];
}
