import { expect, test } from 'vitest';
import {
  fixedSequence,
  gapsAround,
  mustFollow,
  onlyGapFor,
  runOnDifferentMachines,
} from '../../../../proofs-check/checker/rules/bins/gaps.js';
import {
  capacitiesByLength,
  capacitiesByWorkAround,
  layoutOf,
  packingOf,
} from '../../../../proofs-check/checker/rules/bins/packing.js';
import { holds } from '../../forger.js';
import { canPack, choices, holdsOn, someOperations, sum, timetables, upTo } from '../enumeration.js';
import { asOperations } from './operations.js';

test('known order: it fires exactly where the operation cannot go first', () => {
  holdsOn(
    200,
    (random) => someOperations(random, 2),
    (plain, saw) => {
      const ways = timetables(plain, { orders: [[0, 1]] }).length;
      expect(mustFollow(...asOperations(plain))).toBe(ways === 0);
      saw('fires', ways === 0);
      saw('only just does not', ways === 1);
    },
  );
});

test('one on each: it fires exactly for equal jobs that cannot share a machine', () => {
  const draw = ({ between, pick }) => {
    const job = { from: 1, time: between(2, 3), to: between(4, 7) };
    return [job, { ...job, ...pick({}, {}, { from: 0 }, { time: 1 }, { to: 9 }) }];
  };
  holdsOn(100, draw, (plain, saw) => {
    const equal = JSON.stringify(plain[0]) === JSON.stringify(plain[1]);
    const ways = timetables(plain).length;
    expect(runOnDifferentMachines(asOperations(plain))).toBe(equal && ways === 0);
    saw('fires', equal && ways === 0);
    saw('only just does not', equal && ways === 2);
  });
});

/** Operations with windows around their places in one schedule of a machine. The first `fixedCount` are in order. */
function aroundSchedule({ between, pick, list }, fixedCount, factor = pick(1, 1, 2)) {
  const [fixed, others] = [[], []];
  let now = 0;
  const run = (time, before, after) => {
    now += pick(0, 0, 0, 1) + time;
    return { from: Math.max(0, now - time - before), time, to: now + after };
  };
  for (const gap of upTo(0, fixedCount)) {
    const count = Math.min(between(0, 2), 3 - others.length);
    others.push(...list(count, () => run(factor * between(1, 3), pick(0, 1, 99, 99), pick(0, 1, 99, 99))));
    if (gap < fixedCount) fixed.push(run(between(1, 2), pick(0, 0, 1, 2), pick(0, 0, 1, 2)));
  }
  const end = now + pick(0, 0, 0, 1);
  return { fixed, others: others.map((each) => ({ ...each, to: Math.min(each.to, end) })) };
}

/** Calls a property with the layout of one machine, and with the gap of each operation in every schedule. */
function onLayouts(property) {
  holdsOn(
    300,
    (random) => aroundSchedule(random, random.between(1, 2)),
    ({ fixed, others }, saw) => {
      const plain = [...fixed, ...others];
      const operations = asOperations(plain);
      const listed = operations.slice(0, fixed.length);
      if (!holds(fixedSequence, listed, 1)) return;
      const schedules = timetables(plain).map((starts) => ({
        starts,
        gapOf: (operation) =>
          fixed.filter((_, f) => starts[f] < starts[operations.indexOf(operation)]).length,
      }));
      property({ fixed, operations, layout: layoutOf(operations, listed, 1), schedules }, saw);
    },
  );
}

test('gaps: each lies within its bounds', () => {
  onLayouts(({ fixed, layout, schedules }, saw) => {
    const gaps = gapsAround(layout.fixed, layout.span);
    for (const { starts } of schedules) {
      expect(
        fixed.every(({ time }, f) => starts[f] <= gaps[f].to && gaps[f + 1].from <= starts[f] + time),
      ).toBe(true);
      saw('an end is met', BigInt(starts[0]) === gaps[0].to);
      saw('a beginning is met', BigInt(starts[0] + fixed[0].time) === gaps[1].from);
    }
  });
});

test('confined operation: it runs in that gap', () => {
  onLayouts(({ fixed, operations, layout, schedules }, saw) => {
    for (const operation of operations.slice(fixed.length)) {
      const gap = onlyGapFor(operation, layout.gaps);
      if (gap !== undefined) expect(schedules.every(({ gapOf }) => gapOf(operation) === gap)).toBe(true);
      for (const each of [0, 1, 2, undefined]) saw(`the gap ${each}`, gap === each);
    }
  });
});

test.each([
  ['length of a gap', capacitiesByLength, capacitiesByWorkAround],
  ['work around a gap', capacitiesByWorkAround, capacitiesByLength],
])('%s: no schedule puts more in a gap', (_, lemma, otherLemma) => {
  onLayouts(({ layout, schedules }, saw) => {
    const unit = layout.items.every(({ time }) => time % 2n === 0n) ? 2n : 1n;
    const capacities = lemma(layout, unit);
    const others = otherLemma(layout, unit);
    capacities.forEach((capacity, g) => {
      const loads = schedules.map(({ gapOf }) =>
        sum(layout.items.map((item) => (gapOf(item) === g ? Number(item.time / unit) : 0))),
      );
      const most = BigInt(Math.max(...loads));
      expect(most <= capacity).toBe(true);
      saw('it is met, and the other lemma gives less', capacity === most && capacity < others[g]);
    });
  });
});

test.each([1, 2])(
  'packing: a schedule on %i machines, some of whose jobs are late, gives a solution',
  (width) => {
    const draw = (random) => {
      const { fixed, others } = aroundSchedule(random, random.between(0, 3 - width));
      const onEach = (list) => list.flatMap((each) => Array(width).fill(each));
      const changed = onEach(others)
        .slice(0, 4)
        .map((each) => ({
          ...each,
          time: each.time + (each.to - each.from > each.time ? random.pick(0, 0, 0, 1) : 0),
          mayBeLate: random.between(0, 3) === 0,
        }));
      const late = random.list(random.pick(0, 0, 1), () => ({
        from: 0,
        time: 2,
        to: random.between(0, 4),
        mayBeLate: true,
      }));
      return { fixed: onEach(fixed), others: [...changed, ...late], lateCapacity: random.pick(0, 2, 3) };
    };
    holdsOn(width === 1 ? 500 : 120, draw, ({ fixed, others, lateCapacity }, saw) => {
      const plain = [...fixed, ...others];
      const operations = asOperations(plain);
      const listed = operations.slice(0, fixed.length);
      if (plain.length === 0 || !holds(fixedSequence, listed, width)) return;
      const { sizes, capacities } = packingOf(operations, listed, width, BigInt(lateCapacity));
      const packs = canPack(
        sizes,
        capacities.map((capacity) => ({ capacity })),
      );
      saw('a packing', packs && sizes.length > 1);
      saw('none', !packs);
      if (packs) return;

      const machines = upTo(0, width - 1);
      const places = choices(plain.map(({ mayBeLate }) => (mayBeLate ? [...machines, 'late'] : machines)));
      const isSchedule = (chosen) => {
        const at = (place) => plain.filter((_, k) => chosen[k] === place);
        const lateLoad = sum(at('late').map(({ time }) => time));
        return lateLoad <= lateCapacity && machines.every((machine) => timetables(at(machine)).length > 0);
      };
      expect(places.find(isSchedule)).toBeUndefined();
    });
  },
);

test('packing: sizes are in units of their divisor, and work that must go earlier lowers a later capacity', () => {
  // In units of 2, the middle gap is 3 long. But 4 of the 6 fit up to its end, and only 4 from its beginning on.
  const operations = asOperations([
    { from: 3, time: 1, to: 6 },
    { from: 8, time: 1, to: 11 },
    ...[2, 2, 2, 2, 4].map((time) => ({ from: 0, time, to: 14 })),
  ]);
  expect(packingOf(operations, operations.slice(0, 2), 1, 0n)).toEqual({
    sizes: [1n, 1n, 1n, 1n, 2n],
    capacities: [2n, 2n, 2n],
  });
});
