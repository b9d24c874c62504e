import { expect, test } from 'vitest';
import { eachContinuation, leastCost, nothingDone, ownChains } from './continuations.js';
import { drawProblem, inStart, insist, MODELS, problemOf, samples } from './small-problems.js';

/** The lemma on left shifts has no code. Every rule rests on it, and so do the enumerations of the other tests. */

/** Calls `visit` with every schedule in which each operation waits for one of these times, though it could start. */
function eachSchedule(problem, waits, visit) {
  const chains = ownChains(problem);
  const withWaits = (choices) => choices.flatMap((choice) => waits.map((wait) => ({ ...choice, wait })));
  eachContinuation(problem, chains, nothingDone(problem, chains), visit, withWaits);
}

const orderOf = ({ runs, copies }) =>
  runs.map(({ copy, operation, machine }) => `${copies.indexOf(copy)} ${operation} ${machine}`).join();

test.each(MODELS)(
  'left shifts, %s: no operation ends later, no deadline is lost and no cost rises',
  (model) => {
    const seen = { cheaper: 0, deadlineSaved: 0, waitIsFree: 0 };
    for (const problem of samples(40, (dice) =>
      drawProblem(dice, { models: [model], sizes: [1, 2, 2, 3] }),
    )()) {
      const leftShifts = new Map();
      eachSchedule(problem, [0], (schedule) => {
        leftShifts.set(orderOf(schedule), { ...schedule, ends: schedule.runs.map(({ end }) => end) });
      });

      let least = Infinity;
      // The drawn times in t are defined for whole starts.
      eachSchedule(problem, problem.timed ? [0, 1, 3] : [0, 0.5, 2], (schedule) => {
        const { runs, cost, keepsDeadlines } = schedule;
        const shifted = leftShifts.get(orderOf(schedule));
        const noEndIsLater = runs.every(({ end }, k) => shifted.ends[k] <= end);
        insist(noEndIsLater && shifted.cost <= cost && (shifted.keepsDeadlines || !keepsDeadlines), problem);
        if (keepsDeadlines) least = Math.min(least, cost);

        if (shifted.cost < cost) seen.cheaper++;
        if (shifted.keepsDeadlines && !keepsDeadlines) seen.deadlineSaved++;
        if (cost > 0 && shifted.cost === cost && runs.some(({ end }, k) => shifted.ends[k] < end))
          seen.waitIsFree++;
      });
      insist(least === leastCost(problem), problem);
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
  },
);

test('left shifts do not suffice if a later start can give an earlier end', () => {
  const curve = { base: 1n, slope: 0n, timed: inStart((t) => (t === 0n ? 2n : 0n)) };
  const job = { curve, count: 1, release: 0n, undated: true, due: 0n, weight: 1n };
  const problem = problemOf([job], { measure: 'completion' });
  const costs = [];
  eachSchedule(problem, [1], ({ cost }) => costs.push(cost));
  expect([leastCost(problem), costs]).toEqual([3, [2]]);
});
