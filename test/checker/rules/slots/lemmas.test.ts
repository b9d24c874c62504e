import { expect, test } from 'vitest';
import { pose } from '../../../../proofs-check/checker/pose.js';
import { allowedExcess, PlacedSlots } from '../../../../proofs-check/checker/rules/slots/assign.js';
import {
  deadlineOfSlot,
  endOfPosition,
  openSlots,
  slotProblemOf,
} from '../../../../proofs-check/checker/rules/slots/bulk.js';
import { QuickBounds } from '../../../../proofs-check/checker/rules/slots/quick-rows.js';
import {
  earliestEndOfBulkJob,
  earliestEndOfSlot,
  leastExcess,
  overruns,
  readRow,
} from '../../../../proofs-check/checker/rules/slots/rows.js';
import { split } from '../../../../proofs-check/checker/rules/slots/slots.js';
import {
  clamped,
  countBelow,
  entryAt,
  level,
  listOf,
  sumOfFirst,
} from '../../../../proofs-check/checker/rules/slots/stairs.js';
import { holdsOn, noSpend, scaledJobs, sum, upTo } from '../enumeration.js';
import { isFeasible, isWithin, openAfter, someSlots } from './schedules.js';

const treeOf = (list) =>
  list.reduce((tree, entry, k) => clamped(tree, k, list.length, entry, 99), level(list.length, 0));
const treesOf = ({ low, high }) => ({ low: treeOf(low), high: treeOf(high) });

/** Calls a property with each schedule within the ranges, and the slots that it leaves open. */
function onSchedules(property) {
  holdsOn(200, someSlots, (drawn, saw) => {
    for (const schedule of drawn.schedules.filter((each) => isWithin(drawn.ranges, each))) {
      const open = openAfter(drawn.bulk, schedule, drawn.filled);
      const slots = upTo(drawn.filled + 1, drawn.slotJobs.length);
      const excessUpTo = (slot) => BigInt(sum(schedule.excesses.slice(0, slot)));
      const endOf = (job) => BigInt(schedule.ends.get(job));
      property(
        { ...drawn, ...schedule, open, slots, excessUpTo, endOf, feasible: isFeasible(schedule) },
        saw,
      );
    }
  });
}

/** The bound holds, and some case meets it. */
function expectAtMost(value, bound, saw, event = 'it is met') {
  if (value > bound) expect(value).toBeLessThanOrEqual(bound);
  saw(event, value === bound);
}

/** Each job of a schedule in turn, with its position and the excess of the slots up to there. */
function byPosition({ ends, order, excessUpTo }) {
  let slotsSoFar = 0;
  return [...ends.keys()].map((job, before) => {
    if (order.includes(job)) slotsSoFar++;
    return { job, position: before + 1, excess: excessUpTo(slotsSoFar) };
  });
}

test('excess: every position ends at its bulk time plus the excess so far, and the bulk time rises', () => {
  onSchedules((schedule, saw) => {
    const { problem, bulk, endOf } = schedule;
    const bulkTime = (position) => endOfPosition(problem, position, 0n);
    for (const { job, position, excess } of byPosition(schedule)) {
      expect(endOfPosition(problem, position, excess)).toBe(endOf(job));
      expect(bulkTime(position)).toBeGreaterThan(bulkTime(position - 1));
      saw('a bulk job after a negative excess', bulk.includes(job) && excess < 0n);
      saw('a bulk job after a positive excess', bulk.includes(job) && excess > 0n);
      saw('a falling bulk time past the size of the bulk', bulk[0].slope < 0 && position > bulk.length);
    }
  });
});

test('allowed excess: it is kept exactly where the job in that position is on time', () => {
  onSchedules((schedule, saw) => {
    for (const { job, position, excess } of byPosition(schedule)) {
      const deadline = BigInt(job.deadline);
      const allowed = allowedExcess(schedule.problem, position, deadline);
      expect(excess <= allowed).toBe(schedule.endOf(job) <= deadline);
      saw('it is met', excess === allowed);
      saw('it is only just passed', excess === allowed + 1n);
    }
  });
});

test('deadline of a slot', () => {
  onSchedules(({ open, slots, order, endOf, feasible }, saw) => {
    if (feasible)
      for (const slot of slots) expectAtMost(endOf(order[slot - 1]), deadlineOfSlot(open, slot), saw);
  });
});

test('least excess', () => {
  onSchedules(({ ranges, open, slots, excessUpTo }, saw) => {
    for (const slot of slots)
      expectAtMost(leastExcess(ranges, open, slot), excessUpTo(slot), saw, `slot ${slot}`);
  });
});

test('end of a slot', () => {
  onSchedules(({ problem, ranges, open, slots, order, endOf }, saw) => {
    for (const slot of slots)
      expectAtMost(earliestEndOfSlot(problem, ranges, open, slot), endOf(order[slot - 1]), saw);
  });
});

test('end of a bulk job', () => {
  onSchedules(({ problem, ranges, open, filled, bulk, endOf }, saw) => {
    bulk.forEach((job, before) => {
      const bound = () => earliestEndOfBulkJob(problem, ranges, open, before + 1);
      if (ranges.high[filled - 1] > before) return expect(bound).toThrow('already filled');
      const undecided = ranges.low.some((least, k) => least <= before && before < ranges.high[k]);
      expectAtMost(bound(), endOf(job), saw, undecided ? 'it is met with slots undecided' : 'it is met');
    });
  });
});

test('quick bounds: they are never above the full ones, and neither closes a case with a feasible schedule', () => {
  holdsOn(400, someSlots, ({ problem, ranges, bulk, slotJobs, schedules }, saw) => {
    const open = openAfter(bulk, schedules[0], 0);
    const [quick, trees] = [new QuickBounds(problem, open), treesOf(ranges)];
    const slots = upTo(1, slotJobs.length);
    for (const slot of slots)
      expectAtMost(
        quick.earliestEndOfSlot(trees, slot),
        earliestEndOfSlot(problem, ranges, open, slot),
        saw,
        'slot',
      );
    for (const job of upTo(1, bulk.length))
      expectAtMost(
        quick.earliestEndOfBulkJob(trees, job),
        earliestEndOfBulkJob(problem, ranges, open, job),
        saw,
        'job',
      );

    const feasible = schedules.some((each) => isWithin(ranges, each) && isFeasible(each));
    const rows = [...slots.map((slot) => ({ slot })), ...problem.groups.map((_, g) => ({ group: g + 1 }))];
    for (const row of rows.map((given) => readRow(problem, open, given))) {
      const fires = [quick.overruns(trees, row), overruns(problem, ranges, open, row)];
      if (feasible) expect(fires).toEqual([false, false]);
      saw(`both fire on a ${row.kind}`, fires[0] && fires[1]);
      saw(`only the full one fires on a ${row.kind}`, !fires[0] && fires[1]);
    }
  });
});

test('segments: a feasible schedule keeps the bound of each slot and of each segment', () => {
  onSchedules(({ problem, bulk, open, slots, order, bulkBefore, excessUpTo, feasible }, saw) => {
    if (!feasible) return;
    const placed = new PlacedSlots(problem, bulkBefore);
    for (const slot of slots)
      expectAtMost(
        excessUpTo(slot),
        placed.mostExcess(slot, BigInt(order[slot - 1].deadline)),
        saw,
        'excess',
      );
    const segments = placed.segments(open);
    expect(segments.flatMap(({ positions }) => positions)).toEqual(
      slots.map((slot) => BigInt(bulkBefore[slot - 1] + slot)),
    );
    const slopes = slots.map((slot) => BigInt(order[slot - 1].slope - bulk[0].slope));
    let total = 0n;
    for (const { positions, bound } of segments) {
      for (const position of positions) total += slopes.shift() * position;
      expectAtMost(total, bound, saw, segments.length > 1 ? 'one of several segments' : 'a single segment');
    }
  });
});

test('split: each schedule of a case lies on exactly one side', () => {
  holdsOn(100, someSlots, ({ problem, ranges, schedules }, saw) => {
    ranges.low.forEach((least, k) => {
      for (const cut of upTo(least, ranges.high[k] - 1)) {
        const { early, late } = split(problem, treesOf(ranges), k + 1, cut);
        const [onEarly, onLate] = [early, late].map(({ low, high }) => ({
          low: listOf(low),
          high: listOf(high),
        }));
        const sideOf = (each) => `${isWithin(onEarly, each)} ${isWithin(onLate, each)}`;
        const expected = (each) =>
          isWithin(ranges, each) ? `${each.bulkBefore[k] <= cut} ${each.bulkBefore[k] > cut}` : 'false false';
        expect(schedules.map(sideOf)).toEqual(schedules.map(expected));
        saw('an earlier range follows', onEarly.high[k - 1] < ranges.high[k - 1]);
        saw('a later range follows', onLate.low[k + 1] > ranges.low[k + 1]);
      }
    });
  });
});

test('stairs behave as a plain list', () => {
  const draw = ({ between, pick, list }) => {
    const length = between(1, 9);
    return {
      length,
      changes: list(6, () => [pick('raise', 'lower'), between(0, length - 1), between(0, 9)]),
    };
  };
  holdsOn(100, draw, ({ length, changes }) => {
    let [list, tree] = [Array(length).fill(4), level(length, 4)];
    for (const [change, k, value] of changes) {
      if (change === 'raise') {
        list = list.map((entry, i) => (i >= k ? Math.max(entry, value) : entry));
        tree = clamped(tree, k, length, value, 9);
      } else {
        list = list.map((entry, i) => (i <= k ? Math.min(entry, value) : entry));
        tree = clamped(tree, 0, k + 1, 0, value);
      }
      expect([listOf(tree), list.map((_, i) => entryAt(tree, i))]).toEqual([list, list]);
      expect(upTo(0, 10).map((limit) => countBelow(tree, limit))).toEqual(
        upTo(0, 10).map((limit) => list.filter((entry) => entry < limit).length),
      );
      expect(upTo(0, length).map((count) => Number(sumOfFirst(tree, count)))).toEqual(
        upTo(0, length).map((count) => sum(list.slice(0, count))),
      );
    }
  });
});

test('a negative least slope is corrected for at the last position before the bulk job', () => {
  const problem = { bulk: { base: 10n, slope: 0n } };
  const open = { filled: 0, filledExcess: 0n, bases: [-9n, 20n], slopes: [-2n, 0n] };
  // Bulk job 3 ends at 30 without slots. Slot 1 may precede it in position 3, and then adds 10 − 9 − 2 · 3.
  expect(earliestEndOfBulkJob(problem, { low: [0, 3], high: [3, 3] }, open, 3)).toBe(25n);
});

test('bulk jobs with one deadline are one group, and only the end of a group cuts a segment', () => {
  const rows = [...[5, 5, 9].map((deadline) => ({ p: 1, deadline })), { p: 2, count: 3, deadline: 20 }];
  const problem = slotProblemOf(pose(scaledJobs(rows), 'lmax', 0n, noSpend), 0);
  expect(problem.groups.map(({ lastJob }) => lastJob)).toEqual([2, 3]);
  const segments = new PlacedSlots(problem, [0, 1, 2]).segments(openSlots(problem.chains, 0, 0n));
  expect(segments.map(({ positions }) => positions)).toEqual([[1n, 3n], [5n]]);
});
