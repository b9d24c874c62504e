import { expect, test } from 'vitest';
import {
  checkLoads,
  forcedLoads,
  inSizes,
  roundedBounds,
  weighingRefutes,
} from '../../../../proofs-check/checker/rules/slots/loads.js';
import { forgeTable, holds } from '../../forger.js';
import { holdsOn, noSpend, upTo } from '../enumeration.js';

/** Segments whose bounds come from one deal, with a little more or less. A unit may then move between two slopes. */
function someSegments({ between, pick, list }) {
  const [period, least, step] = [pick(5, 6, 12, 40), pick(0, 7, -9), pick(1, 3)];
  const units = [];
  let [last, total] = [0, 0];
  const segments = list(between(1, 3), (s) => {
    const own = list(between(1, s === 0 ? 3 : 2), () => between(0, 4)).sort((a, b) => b - a);
    const spacing = pick(1, 1, 2);
    last += between(1, 3) * period;
    const positions = own.map((_, k) => last - spacing * (own.length - 1 - k));
    own.forEach((unit, k) => (total += (least + step * unit) * positions[k]));
    units.push(...own);
    return { positions: positions.map(BigInt), bound: BigInt(total + pick(0, 0, 0, 1, -1, -3)) };
  });
  const moved = between(0, 1);
  units[0] += moved;
  units[units.length - 1] -= moved;
  return { slopes: units.sort((a, b) => a - b).map((unit) => BigInt(least + step * unit)), segments };
}

/** Every deal of the ascending numbers that keeps the bounds, as a list of the numbers in each segment. */
function dealsOf(numbers, segments) {
  const slots = segments.flatMap(({ positions, bound }, s) =>
    positions.map((position) => ({ s, position, bound: position === positions.at(-1) ? bound : Infinity })),
  );
  const extend = (dealt, left, total) => {
    if (left.length === 0) return [segments.map((_, s) => dealt.filter((_, k) => slots[k].s === s))];
    const { position, bound } = slots[dealt.length];
    return left.flatMap((number, k) =>
      number === left[k - 1] || total + number * position > bound
        ? []
        : extend([...dealt, number], left.toSpliced(k, 1), total + number * position),
    );
  };
  return extend([], numbers, 0n);
}
const loadsOf = (deal) => deal.map((numbers) => numbers.reduce((a, b) => a + b));

/** Calls a property with a problem in sizes, and the loads of all its deals. */
function onDeals(property) {
  holdsOn(400, someSegments, ({ slopes, segments }, saw) => {
    const problem = inSizes(slopes, segments);
    property(problem, dealsOf(problem.sizes, problem.segments).map(loadsOf), saw);
  });
}

test('sizes: the deals of the sizes are those of the slopes', () => {
  holdsOn(150, someSegments, ({ slopes, segments }, saw) => {
    const problem = inSizes(slopes, segments);
    const asSizes = (deal) =>
      deal.map((numbers) => numbers.map((slope) => problem.sizes[slopes.indexOf(slope)]));
    expect(`${dealsOf(problem.sizes, problem.segments)}`).toBe(`${dealsOf(slopes, segments).map(asSizes)}`);
    saw('a common divisor', problem.sizes.at(-1) < slopes.at(-1) - slopes[0]);
  });
});

test('weighing: it fires only where there is no deal', () => {
  onDeals((problem, deals, saw) => {
    const fires = weighingRefutes(problem);
    expect(fires && deals.length > 0).toBe(false);
    saw('fires on several segments', fires && problem.segments.length > 1);
    const segments = problem.segments.map((segment) => ({ ...segment, bound: segment.bound - 1n }));
    saw('one unit more is wrong', deals.length > 0 && weighingRefutes({ ...problem, segments }));
  });
});

test('rounding: every deal keeps the rounded bounds', () => {
  onDeals((problem, deals, saw) => {
    const rounded = roundedBounds(problem);
    for (const loads of deals) {
      let total = 0n;
      const margins = rounded.map(({ factor, bound }, s) => bound - (total += factor * loads[s]));
      expect(margins.every((margin) => margin >= 0n)).toBe(true);
      saw('a later bound is met', margins[1] === 0n);
    }
  });
});

test('forced loads: every deal has them', () => {
  onDeals((problem, deals, saw) => {
    const forced = forcedLoads(problem);
    if (forced !== 'not forced') expect(deals.filter((loads) => `${loads}` !== `${forced}`)).toEqual([]);
    saw('forced, with a deal', Array.isArray(forced) && forced.length > 1 && deals.length > 0);
    saw('impossible, though weighing does not show it', forced === 'impossible' && !weighingRefutes(problem));
    saw('not forced', forced === 'not forced');
  });
});

test('"weigh", "round" and "cover" refute only slopes that cannot be dealt to the segments', () => {
  holdsOn(500, someSegments, ({ slopes, segments }, saw) => {
    const passes = (entry) => holds(checkLoads, slopes, segments, entry, noSpend);
    const cover = forgeTable(
      () => upTo(0, slopes.length),
      (table) => passes({ cover: table }),
    );
    const accepted = [passes('weigh'), passes('round'), cover !== undefined];
    if (accepted.includes(true)) expect(dealsOf(slopes, segments)).toEqual([]);
    ['weigh', 'round', 'cover'].forEach((entry, k) =>
      saw(`"${entry}" is the first to do`, accepted.indexOf(true) === k),
    );
  });
});

test('the example of docs/slots.md', () => {
  const segments = [
    { positions: [19n, 20n], bound: 80n },
    { positions: [39n, 40n], bound: 240n },
  ];
  const sizes = [0n, 2n, 3n, 3n];
  expect(roundedBounds({ sizes, segments })).toEqual([
    { factor: 1n, bound: 4n },
    { factor: 2n, bound: 12n },
  ]);
  expect(forcedLoads({ sizes, segments })).toEqual([4n, 4n]);
  expect(weighingRefutes({ sizes, segments })).toBe(false);
  checkLoads(sizes, segments, { cover: { '1,1,2,2': 0 } }, noSpend);
});

test('"cover" needs forced loads, and no table where they are impossible', () => {
  const segments = (bound) => [
    { positions: [19n, 20n], bound: 80n },
    { positions: [39n, 40n], bound },
  ];
  const sizes = [0n, 2n, 3n, 3n];
  const check = (bound, entry) => checkLoads(sizes, segments(bound), entry, noSpend);
  expect(() => check(260n, { cover: { '1,1,2,2': 0 } })).toThrow('to be forced');
  expect(() => check(200n, {})).toThrow('to be forced');
  check(200n, { cover: {} });
  check(200n, 'round');
});

test('loads that are forced but not whole are impossible', () => {
  // Here p = 2, 3, 4 and R = 1, 1, 3, so L = 1/2, 0, 1/2.
  const segments = [
    { positions: [20n], bound: 10n },
    { positions: [30n], bound: 10n },
    { positions: [40n], bound: 30n },
  ];
  expect(forcedLoads({ sizes: [0n, 0n, 1n], segments })).toBe('impossible');
});
