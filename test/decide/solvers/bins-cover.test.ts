import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkCover } from '../../../proofs-check/checker/rules/cover/cover.js';
import { Budget } from '../../../src/core/budget.js';
import { Random } from '../../../src/core/random.js';
import { ascending } from '../../../src/core/exact/integers.js';
import { searchLocally } from '../../../src/decide/solvers/bins/cover/local-search.js';
import { exactCover } from '../../../src/decide/solvers/bins/cover/search.js';
import { missingModulus, splitInTwo } from '../../../src/decide/solvers/bins/cover/sums.js';
import { patternsWith } from '../../../src/decide/solvers/bins/cover/patterns.js';
import { advance } from '../../../src/decide/solvers/work.js';
import { forgeTable, holds, range } from '../../checker/forger.js';
import { drawn } from '../../checker/planted.js';
import { runs } from '../../support/problems.js';

const finish = (work) => advance(work, new Budget()).value;
const sum = (values) => values.reduce((a, b) => a + b, 0);
const asCheckerBin = ({ load, size }) => ({ capacity: load, itemCount: size });
const refutes = (units, bins, table) => holds(checkCover, units, bins.map(asCheckerBin), table, () => {});

const canDeal = (units, bins) =>
  units.length === 0
    ? bins.every(({ load, size = 0 }) => load >= 0n && size === 0)
    : bins.some(
        ({ size, load }, b) =>
          size !== 0 &&
          load >= units[0] &&
          canDeal(units.slice(1), bins.with(b, { size: size && size - 1, load: load - units[0] })),
      );

/** Whether a packing was found, with either answer's evidence checked. */
function covers(units, bins) {
  const cover = finish(exactCover(units, bins));
  if (!cover.found) expect(refutes(units, bins, cover.refutation())).toBe(true);
  else {
    expect(cover.groups.flatMap((group) => group.units).sort(ascending)).toEqual(units);
    const open = [...bins];
    for (const { bin, units: members } of cover.groups) {
      const k = open.findIndex(
        ({ size, load }) => load === bin.load && (size ?? members.length) === members.length,
      );
      expect(sum(members.map(Number))).toBeLessThanOrEqual(Number(open.splice(k, 1)[0].load));
      expect(k).not.toBe(-1);
    }
  }
  return cover.found;
}

/** Bins made for groups of units, with some load moved between them. Those without a size may have some to spare. */
const packings = drawn(({ between, pick, list }) => {
  const [sized, top] = [pick(0, 0, 1), pick(4, 9, 30)];
  const groups = list(between(1, 4), () => list(between(1, 3), () => between(sized ? 0 : 1, top)));
  const moved = groups.map(() => between(-2, 2));
  const bins = groups.map((members, b) => ({
    size: sized ? members.length : undefined,
    load: BigInt(sum(members) + moved[b] - moved.at(b - 1) + (sized ? 0 : pick(0, 0, 0, 1, 2))),
  }));
  return { units: groups.flat().map(BigInt).sort(ascending), bins };
});

test('a cover is found exactly where trying every deal finds one, and no table refutes it then', () => {
  const answers = { true: 0, false: 0 };
  const property = ({ units, bins }) => {
    const possible = canDeal(units.toReversed(), bins);
    answers[possible]++;
    expect(covers(units, bins)).toBe(possible);
    if (!possible || units.length > 6) return;
    const offers = () => ['sums', ...range(0, new Set(units).size - 1)];
    expect(forgeTable(offers, (table) => refutes(units, bins, table))).toBeUndefined();
  };
  fc.assert(fc.property(packings, property), runs(200));
  expect(Math.min(answers.true, answers.false)).toBeGreaterThan(35);
});

test('the ways with a pivot are the multisets that hold it, waste little enough and have room for nothing else', () => {
  const cases = drawn(({ between, list }) => {
    let value = 0;
    const values = list(between(1, 5), () => (value += between(1, 4)));
    const pivot = between(0, values.length - 1);
    const supply = values.map((_, column) => between(column === pivot ? 1 : 0, 3));
    return { values, supply, pivot, load: between(1, 30), spare: between(0, 9) };
  });
  const property = ({ values, supply, pivot, load, spare }) => {
    const plain = supply
      .reduce((lists, most) => lists.flatMap((list) => range(0, most).map((count) => [...list, count])), [[]])
      .filter((counts) => {
        const waste = load - sum(counts.map((count, k) => count * values[k]));
        const full = values.every((value, k) => value > waste || counts[k] === supply[k]);
        return counts[pivot] > 0 && 0 <= waste && waste <= spare && full;
      });
    const ways = [...patternsWith({ values, shapes: [{ load }] }, [...supply, 1], pivot, spare, spare >> 1)]
      .filter((way) => typeof way !== 'number')
      .map(({ columns }) => values.map((_, k) => columns.filter((column) => column === k).length));
    expect(ways.map(String).sort()).toEqual(plain.map(String).sort());
  };
  fc.assert(fc.property(cases, property), runs(300));
});

test('two bins are filled exactly where a table of sums says that they can be', () => {
  const cases = drawn(({ between, pick, list }) => {
    const [top, factor] = pick([30, 1], [30, 3], [20_000, 1], [2000, 5]);
    const values = [...new Set(list(between(1, 20), () => factor * between(1, top)))].sort((a, b) => a - b);
    const counts = values.map(() => pick(0, 1, 1, 1, 1, between(2, 9)));
    const total = sum(values.map((value, k) => value * counts[k]));
    const small = between(0, total >> 1);
    return { values, counts, total, small, large: total - small + pick(0, 0, 1) };
  });
  const answers = { true: 0, false: 0 };
  const property = ({ values, counts, total, small, large }) => {
    const units = values.flatMap((value, k) => Array(counts[k]).fill(BigInt(value)));
    const sums = units.reduce((bits, unit) => bits | (bits << unit), 1n);
    const possible = range(total - large, small).some((load) => load >= 0 && (sums >> BigInt(load)) & 1n);
    answers[possible]++;
    const taken = finish(splitInTwo(values, counts, small, large));
    expect(taken !== 'none').toBe(possible);
    const bins = [small, large].map((load) => ({ load: BigInt(load) }));
    expect(
      refutes(
        units,
        bins,
        forgeTable(
          () => ['sums'],
          () => true,
        ),
      ),
    ).toBe(!possible);
    if (!possible) return;
    const load = sum(taken.map((count, k) => count * values[k]));
    expect([load <= small, total - load <= large, taken.every((count, k) => count <= counts[k])]).toEqual([
      true,
      true,
      true,
    ]);
  };
  fc.assert(fc.property(cases, property), runs(200));
  expect(Math.min(answers.true, answers.false)).toBeGreaterThan(40);
});

test.each([
  [2, 15, 1e11],
  [2, 300, 1e10],
  [3, 8, 1e7],
  [5, 40, 1e3],
  [60, 10, 100],
])('%i bins of %i items up to %i, whose ways are too many to list, are filled', (count, each, top) => {
  const random = new Random(each);
  const groups = range(1, count).map(() => range(1, each).map(() => random.between(top / 2, top)));
  const units = groups.flat().map(BigInt).sort(ascending);
  const bins = groups.map((group) => ({ load: BigInt(sum(group)) }));
  expect(covers(units, bins)).toBe(true);
});

test('three bins whose ways are too many to list are refuted', () => {
  // Every size is a multiple of 10 but two, and each of the three bins needs one of those.
  const random = new Random(1);
  const sizes = [...range(1, 20).map(() => 10 * random.between(1, 1e5)), 1, 3];
  const third = 10 * Math.floor(sum(sizes) / 30);
  const bins = [third + 1, third + 1, sum(sizes) - 2 * third - 2].map((load) => ({ load: BigInt(load) }));
  expect(covers(sizes.map(BigInt).sort(ascending), bins)).toBe(false);
});

test('loads that doubles do not hold are given up, and refused', () => {
  const [units, bins] = [[2n ** 53n + 1n], [{ load: 2n ** 53n + 1n }]];
  expect(finish(exactCover(units, bins))).toBeUndefined();
  expect(() => checkCover(units, bins.map(asCheckerBin), {}, () => {})).toThrow('too large');
});

test('a modulus refutes only what no deal can pack, and the search finds the least', () => {
  const sparse = drawn(({ between, pick, list }) => {
    const factor = between(2, 7);
    const sizes = [
      ...list(between(1, 6), () => factor * between(1, 9)),
      ...list(pick(0, 1, 1, 2), () => between(1, 20)),
    ];
    const first = between(0, sum(sizes));
    const loads = [first, sum(sizes) - first + pick(0, 0, 1, 2)];
    return { units: sizes.map(BigInt).sort(ascending), bins: loads.map((load) => ({ load: BigInt(load) })) };
  });
  let refuted = 0;
  fc.assert(
    fc.property(sparse, ({ units, bins }) => {
      const packs = canDeal(units, bins);
      expect(covers(units, bins)).toBe(packs);
      const counts = [...new Set(units)].map((unit) => units.filter((other) => other === unit).length);
      const root = [...counts, ...(bins[0].load === bins[1].load ? [2] : [1, 1])].join();
      const accepted = [0, 1, 2.5, '3', ...range(2, 30)].filter((modulus) =>
        refutes(units, bins, { [root]: { modulus } }),
      );
      const [small, large] = bins.map(({ load }) => Number(load)).sort((a, b) => a - b);
      const values = [...new Set(units)].map(Number);
      expect(missingModulus(values, counts, sum(units.map(Number)) - large, small)).toBe(accepted[0]);
      if (packs) expect(accepted).toEqual([]);
      refuted += Number(accepted.length > 0);
    }),
    runs(200),
  );
  expect(refuted).toBeGreaterThan(30);
});

test('a thousand large sizes that miss a remainder are refuted', () => {
  const sizes = [1, ...range(1, 999).map((k) => 3 * (1 + ((k * k * 7919) % 333_331)))];
  const bins = [200_000_000, sum(sizes) - 200_000_000].map((load) => ({ load: BigInt(load) }));
  expect(covers(sizes.map(BigInt).sort(ascending), bins)).toBe(false);
});

test('the local search finds a packing exactly where trying every deal finds one', () => {
  const answers = { true: 0, false: 0 };
  const property = ({ units, bins }) => {
    const sizes = units.map(Number);
    const slack = sum(bins.map(({ load }) => Number(load))) - sum(sizes);
    fc.pre(slack >= 0 && bins.every(({ load }) => load >= 0n));
    const values = [...new Set(sizes)];
    const shapes = bins.map(({ load, size }) => ({ load: Number(load), places: size }));
    const supply = [
      ...values.map((value) => sizes.filter((size) => size === value).length),
      ...bins.map(() => 1),
    ];
    const possible = canDeal(units, bins);
    answers[possible]++;

    const work = searchLocally({ values, shapes }, supply, slack);
    const patterns = advance(work, new Budget(), possible ? 5_000_000 : 20_000)?.value;
    expect(patterns !== undefined).toBe(possible);
    if (!patterns) return;
    const used = supply.map(
      (_, column) => patterns.flatMap(({ columns }) => columns).filter((it) => it === column).length,
    );
    expect(used.slice(0, values.length)).toEqual(supply.slice(0, values.length));
    expect(Math.max(...used.slice(values.length))).toBe(1);
    for (const { columns, waste } of patterns) {
      const [shape, ...members] = columns;
      const { load, places = members.length } = shapes[shape - values.length];
      expect([sum(members.map((column) => values[column])) + waste, members.length]).toEqual([load, places]);
      expect(waste).toBeGreaterThanOrEqual(0);
    }
  };
  fc.assert(fc.property(packings, property), runs(300));
  expect(Math.min(answers.true, answers.false)).toBeGreaterThan(30);
});
