import { expect, test } from 'vitest';
import { walk } from '../../../proofs-check/checker/rules/table-walk.js';
import { holds } from '../forger.js';
import { holdsOn, permutations, upTo } from './enumeration.js';

test('a walk ends exactly where no order of the moves keeps within the limits', () => {
  // Move j, made at a level, takes times[j][level]. The total must stay within that level's limit.
  const draw = ({ between, list }) => ({
    times: list(3, () => list(3, () => between(0, 4))),
    limits: list(3, (level) => between(2 * level, 2 * level + 3)),
  });
  const table = Object.fromEntries(
    upTo(0, 7).map((bits) => [[bits & 1, (bits >> 1) & 1, bits >> 2], 'branch']),
  );
  holdsOn(300, draw, ({ times, limits }, saw) => {
    const possible = permutations([0, 1, 2]).some((order) => {
      let time = 0;
      return order.every((j, level) => (time += times[j][level]) <= limits[level]);
    });
    const visit = ({ counts, level, time }, _, reach) =>
      counts.forEach((made, j) => {
        const later = time + BigInt(times[j][level]);
        if (!made && later <= limits[level])
          reach({ counts: counts.with(j, 1), level: level + 1, time: later });
      });
    expect(holds(walk, table, [0, 0, 0], 3, visit)).toBe(!possible);
    saw('a solution', possible);
    saw('none', !possible);
  });
});

test('a state without an entry is rejected, and so is the last level even with one', () => {
  const step = ({ counts, level }, entry, reach) =>
    entry === 'branch' && reach({ counts: [counts[0] + 1], level: level + 1, time: 0n });
  expect(holds(walk, { 0: 'branch', 1: 'refuted' }, [0], 2, step)).toBe(true);
  expect(() => walk({ 0: 'branch' }, [0], 2, step)).toThrow('no entry for the state 1');
  expect(() => walk({ 0: 'branch', 1: 'refuted' }, [0], 1, step)).toThrow('reaches the end');
});
