import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkLoads } from '../../../../proofs-check/checker/rules/slots/loads.js';
import { runs } from '../../../support/problems.js';
import { forgeTable, holds, range } from '../../forger.js';

test('"weigh", "round" and "cover" refute only slopes that cannot be dealt to the stretches', () => {
  const stretch = fc.record({
    periods: fc.integer({ min: 1, max: 3 }),
    units: fc.array(fc.nat(4), { minLength: 1, maxLength: 3 }),
    gap: fc.constantFrom(1, 1, 2),
    slack: fc.constantFrom(0, 0, 0, 1, -1, -3),
  });
  const cases = fc.record({
    given: fc.array(stretch, { minLength: 1, maxLength: 3 }),
    period: fc.constantFrom(5, 6, 12, 40),
    least: fc.constantFrom(0, 7, -9),
    step: fc.constantFrom(1, 3),
    moved: fc.constantFrom(0, 1),
  });
  const canDeal = (slopes, slots, k = 0, used = 0n) =>
    k === slots.length ||
    slopes.some((slope, j) => {
      const sum = used + slope * slots[k].position;
      return (
        slope !== slopes[j - 1] &&
        sum <= (slots[k].room ?? sum) &&
        canDeal(slopes.toSpliced(j, 1), slots, k + 1, sum)
      );
    });
  const passes = (...args) => holds(checkLoads, ...args, () => {});
  const strongest = new Set();
  const property = ({ given, period, least, step, moved }) => {
    let [last, room] = [0, 0];
    const stretches = given.map(({ periods, units, gap, slack }) => {
      last += periods * period;
      const positions = units.map((_, k) => last - gap * (units.length - 1 - k));
      units.toSorted((a, b) => b - a).forEach((unit, k) => (room += (least + step * unit) * positions[k]));
      return { positions: positions.map(BigInt), bound: BigInt(room + slack) };
    });
    const units = given.flatMap((each) => each.units);
    units[0] += moved;
    units[units.length - 1] -= moved;
    const slopes = units.sort((a, b) => a - b).map((unit) => BigInt(least + step * unit));
    const pivots = range(0, slopes.length);
    const rule =
      ['weigh', 'round'].find((name) => passes(slopes, stretches, name)) ??
      [pivots, pivots.toReversed()].flatMap((offers) =>
        forgeTable(
          () => [...offers],
          (cover) => passes(slopes, stretches, { cover }),
        )
          ? 'cover'
          : [],
      )[0];
    strongest.add(rule);
    const slots = stretches.flatMap(({ positions, bound: room }) =>
      positions.map((position) => ({ position, room: position === positions.at(-1) ? room : undefined })),
    );
    if (rule) expect(canDeal(slopes, slots)).toBe(false);
  };
  fc.assert(fc.property(cases, property), runs(600));
  expect(strongest).toEqual(new Set(['weigh', 'round', 'cover', undefined]));
});
