import { expect, test } from 'vitest';
import { pose } from '../../../../proofs-check/checker/pose.js';
import {
  cannotRunBetween,
  earliestCompletion,
  isOverloaded,
  mustFollowAll,
  placeAfterAll,
  taskInterval,
} from '../../../../proofs-check/checker/rules/windows/edge-finding.js';
import {
  operationsOf,
  resourcesOf,
  routeOrders,
} from '../../../../proofs-check/checker/rules/windows/operations.js';
import { TimeWindows } from '../../../../proofs-check/checker/rules/windows/time-windows.js';
import { splitByOrder } from '../../../../proofs-check/checker/rules/windows/windows.js';
import {
  holdsOn,
  leftShifted,
  noSpend,
  scaledJobs,
  someOperations,
  timetables,
  upTo,
} from '../enumeration.js';

function windowsOf(operations, orders = []) {
  const exact = operations.map(({ from, time, to }) => ({
    release: BigInt(from),
    time: BigInt(time),
    deadline: BigInt(to),
  }));
  return TimeWindows.of(exact, orders, noSpend);
}
const windowOf = (windows, k) =>
  [windows.earliestStart('forwards', k), windows.latestEnd('forwards', k)].map(Number);

test('precedence: the windows are exactly those that the orders leave, and a copy keeps its own', () => {
  const draw = (random) => ({
    operations: someOperations(random, 4, 0).map((each) => ({
      ...each,
      from: each.from >> 1,
      to: each.to + 1,
    })),
    first: [
      [0, 1],
      [1, 2],
    ].slice(0, random.between(0, 2)),
    added: random.list(random.between(0, 2), () => random.shuffled([0, 1, 2, 3]).slice(0, 2)),
  });
  holdsOn(200, draw, ({ operations, first, added }, saw) => {
    const before = windowsOf(operations, first);
    const after = before.copy();
    for (const [a, b] of added) after.order(a, b);
    for (const [windows, orders] of [
      [before, first],
      [after, [...first, ...added]],
    ]) {
      const all = timetables(operations, { orders, exclude: () => false });
      expect(windows.empty).toBe(all.length === 0);
      saw('empty', windows.empty);
      if (windows.empty) continue;
      operations.forEach(({ from, time, to }, k) => {
        const starts = all.map((timetable) => timetable[k]);
        expect(windowOf(windows, k)).toEqual([Math.min(...starts), Math.max(...starts) + time]);
        saw('a start rises', Math.min(...starts) > from);
        saw('an end falls', Math.max(...starts) + time < to);
      });
    }
  });
});

test('earliest completion: it is the least makespan, in either direction', () => {
  holdsOn(
    40,
    (random) => someOperations(random, 3, 0),
    (operations) => {
      const windows = windowsOf(operations);
      const mirrored = operations.map(({ time, to }) => ({ time, from: -to }));
      for (const [direction, given] of [
        ['forwards', operations],
        ['backwards', mirrored],
      ]) {
        const end = Number(earliestCompletion(windows, direction, [0, 1, 2]));
        const fitBy = (to) => timetables(given.map((each) => ({ ...each, to }))).length > 0;
        expect([fitBy(end - 1), fitBy(end)]).toEqual([false, true]);
      }
    },
  );
});

/** Calls a property with a task interval drawn around some operations, the further operation 0, and all schedules. */
function onIntervals(property) {
  const draw = (random) => {
    const operations = someOperations(random, random.between(2, 4), 0);
    const some = operations.slice(1, random.between(2, 4));
    const from = Math.min(...some.map((each) => each.from)) + random.pick(0, 0, 0, 1, -1);
    const to = Math.max(...some.map((each) => each.to)) + random.pick(0, 0, 0, 1, -1);
    return { operations, from, to };
  };
  holdsOn(700, draw, ({ operations, from, to }, saw) => {
    const windows = windowsOf(operations);
    const others = upTo(1, operations.length - 1);
    const interval = taskInterval(windows, others, BigInt(from), BigInt(to));
    expect(interval.members).toEqual(
      others.filter((k) => from <= operations[k].from && operations[k].to <= to),
    );
    if (interval.members.length === 0) return;
    const precedes = (starts, a, b) => starts[a] + operations[a].time <= starts[b];
    const isLast = (starts) => interval.members.every((k) => precedes(starts, k, 0));
    const isFirst = (starts) => interval.members.every((k) => precedes(starts, 0, k));
    property({ operations, windows, interval, all: timetables(operations), isLast, isFirst }, saw);
  });
}

test('overload: it fires only where there is no schedule', () => {
  onIntervals(({ windows, interval, all }, saw) => {
    const fires = isOverloaded(windows, interval);
    expect(fires && all.length > 0).toBe(false);
    saw('fires', fires);
    saw(
      'one unit more is wrong',
      all.length > 0 && isOverloaded(windows, { ...interval, to: interval.to - 1n }),
    );
  });
});

test.each(['forwards', 'backwards'])(
  'edge finding, %s: the operation follows all, within its new window',
  (direction) => {
    onIntervals(({ operations, windows, interval, all, isLast, isFirst }, saw) => {
      const isTrue = all.every(direction === 'forwards' ? isLast : isFirst);
      const shorter = { ...interval, from: interval.from + 1n, to: interval.to - 1n };
      saw('one unit more is wrong', !isTrue && mustFollowAll(windows, direction, shorter, 0));
      if (!mustFollowAll(windows, direction, interval, 0)) return;
      expect(isTrue).toBe(true);
      placeAfterAll(windows, direction, interval, 0);
      const [from, to] = windowOf(windows, 0);
      const own = operations[0];
      expect(all.every(([start]) => !windows.empty && from <= start && start + own.time <= to)).toBe(true);
      const meetsNewBound = ([start]) =>
        (from > own.from && start === from) || (to < own.to && start + own.time === to);
      saw('a schedule meets the new bound', all.some(meetsNewBound));
    });
  },
);

test('not between: the operation is first or last', () => {
  onIntervals(({ windows, interval, all, isLast, isFirst }, saw) => {
    const isTrue = all.every((starts) => isLast(starts) || isFirst(starts));
    const fires = cannotRunBetween(windows, interval, 0);
    expect(fires && !isTrue).toBe(false);
    saw('fires with both sides possible', fires && all.some(isLast) && all.some(isFirst));
    saw(
      'one unit more is wrong',
      !isTrue && cannotRunBetween(windows, { ...interval, to: interval.to - 1n }, 0),
    );
  });
});

test('order: each schedule lies in the case of its own order of the two operations', () => {
  const draw = (random) => ({
    operations: someOperations(random, 3, 0),
    pair: random.shuffled([0, 1, 2]).slice(0, 2),
  });
  holdsOn(300, draw, ({ operations, pair: [a, b] }, saw) => {
    const cases = splitByOrder(windowsOf(operations), [0, 1, 2], [a, b]);
    expect(cases).toHaveLength(2);
    const all = timetables(operations);
    for (const starts of all) {
      const ends = starts.map((start, k) => start + operations[k].time);
      const keeps = (windows) =>
        !windows.empty &&
        starts.every((start, k) => {
          const [from, to] = windowOf(windows, k);
          return from <= start && ends[k] <= to;
        });
      const own = ends[a] <= starts[b] ? 0 : 1;
      expect(keeps(cases[own])).toBe(true);
      saw('only the first case holds it', !keeps(cases[1]));
      saw('only the second case holds it', !keeps(cases[0]));
      const second = [b, a][own];
      const [raised] = windowOf(cases[own], second);
      saw('a schedule meets the new bound', raised > operations[second].from && starts[second] === raised);
    }
    saw(
      'one case is empty, and the other has a schedule',
      all.length > 0 && cases.some(({ empty }) => empty),
    );
  });
});

test.each(['job', 'open'])(
  'horizon: in the %s shop, the first windows hold a schedule if there is one',
  (shop) => {
    const draw = ({ between, pick, list }) =>
      list(2, (j) => ({
        route: list(j === 0 ? 2 : 1, () => [between(0, 1), between(0, 2)]),
        count: j === 0 ? 1 : between(1, 2),
        release: j * between(0, 2),
        deadline: pick(undefined, between(2, 5), 50),
      }));
    holdsOn(100, draw, (rows, saw) => {
      const model = { machines: 2, shop };
      const problem = pose(scaledJobs(rows, model), 'lmax', 0n, noSpend);
      const operations = operationsOf(problem);
      const resources = resourcesOf(problem, operations);
      const plain = operations.map(({ release, time, deadline }) => ({
        from: Number(release),
        time: Number(time),
        to: Number(deadline),
      }));
      const exclude = (a, b) => resources.some((resource) => resource.includes(a) && resource.includes(b));
      const all = timetables(plain, { orders: routeOrders(problem, operations), exclude });
      const makespans = all.map((starts) => Math.max(...starts.map((start, k) => start + plain[k].time)));
      const expected = leftShifted(rows, model).map((copies) => Math.max(...copies.map(({ end }) => end)));
      expect(Math.min(...makespans)).toBe(Math.min(...expected));
      saw('no schedule', all.length === 0);
      saw('the horizon is needed', rows[0].deadline === undefined && Math.min(...makespans) === plain[0].to);
    });
  },
);
