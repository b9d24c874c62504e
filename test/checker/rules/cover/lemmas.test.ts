import { expect, test } from 'vitest';
import { lacksCapacity, slackOf } from '../../../../proofs-check/checker/rules/cover/cover.js';
import { forEachPattern } from '../../../../proofs-check/checker/rules/cover/patterns.js';
import { noRemainderFills, noSubsetFills } from '../../../../proofs-check/checker/rules/cover/subset-sums.js';
import { canPack, choices, holdsOn, noSpend, sum, upTo } from '../enumeration.js';

function someItems({ between, pick, list }, smallest = 1) {
  const factor = pick(1, 1, 3);
  const sizes = [...new Set(list(between(1, 4), () => factor * between(smallest, 8)))].sort((a, b) => a - b);
  return { sizes, counts: sizes.map(() => pick(0, 1, 1, 2, 3, 5)) };
}
const subsets = ({ counts }) => choices(counts.map((count) => upTo(0, count)));
const loadOf = ({ sizes }, subset) => sum(subset.map((count, k) => count * sizes[k]));

test('capacity: too little in all, or a negative one, leaves no packing', () => {
  const draw = ({ between, list }) => [
    list(between(0, 3), () => between(1, 4)),
    list(2, () => between(-1, 6)),
  ];
  holdsOn(200, draw, ([sizes, capacities], saw) => {
    const fires = lacksCapacity(sizes.map(BigInt), capacities.map(BigInt));
    const bins = capacities.map((capacity) => ({ capacity }));
    const packs = canPack(sizes, bins);
    expect(fires && packs).toBe(false);
    saw('fires', fires);
    saw('a packing without waste', packs && sum(sizes) === sum(capacities));
    saw('a packing with a bin of capacity 0', packs && capacities.includes(0));
  });
});

test('slack: in every packing the wastes sum to it, so no bin wastes more', () => {
  const draw = ({ between, list }) => ({
    itemGroups: list(2, () => ({ size: between(0, 5), count: between(0, 2) })),
    binGroups: list(2, () => ({ capacity: between(0, 8), count: between(0, 2) })),
  });
  const copies = (groups) => groups.flatMap((group) => Array(group.count).fill(group));
  holdsOn(200, draw, ({ itemGroups, binGroups }, saw) => {
    const sizes = itemGroups.map(({ size }) => size);
    const counts = [...itemGroups, ...binGroups].map(({ count }) => count);
    const kinds = binGroups.map(({ capacity }, k) => ({ capacity, column: sizes.length + k }));
    const slack = slackOf({ sizes, counts }, kinds);

    const [items, bins] = [copies(itemGroups), copies(binGroups)];
    for (const binOf of choices(items.map(() => [...bins.keys()]))) {
      const load = (bin) => sum(items.filter((_, item) => binOf[item] === bin).map(({ size }) => size));
      const wastes = bins.map(({ capacity }, bin) => capacity - load(bin));
      if (wastes.some((waste) => waste < 0)) continue;
      expect(sum(wastes)).toBe(slack);
      expect(wastes.filter((waste) => waste > slack)).toEqual([]);
      saw('one of several bins wastes it all', bins.length > 1 && slack > 0 && wastes.includes(slack));
      saw('several bins share it', wastes.filter((waste) => waste > 0).length > 1);
    }
  });
});

test('sums: it fires exactly where no subset fills the bin to within the slack', () => {
  const draw = (random) => [someItems(random, 0), random.between(0, 30), random.between(0, 2)];
  holdsOn(500, draw, ([items, capacity, slack], saw) => {
    const wastes = subsets(items).map((subset) => capacity - loadOf(items, subset));
    const leastWaste = Math.min(...wastes.filter((waste) => waste >= 0));
    expect(noSubsetFills(items, capacity, slack, noSpend)).toBe(leastWaste > slack);
    saw('only just fires', leastWaste === slack + 1);
    saw('only just does not', leastWaste === slack && slack > 0);
  });
});

test('remainders: it fires exactly where every subset leaves a remainder above the slack', () => {
  const draw = (random) => [
    someItems(random, 0),
    random.between(0, 30),
    random.between(0, 2),
    random.between(2, 6),
  ];
  holdsOn(500, draw, ([items, capacity, slack, modulus], saw) => {
    const wastes = subsets(items).map((subset) => capacity - loadOf(items, subset));
    const least = Math.min(...wastes.map((waste) => ((waste % modulus) + modulus) % modulus));
    expect(noRemainderFills(items, capacity, slack, modulus, noSpend)).toBe(least > slack);
    saw('only just fires', least === slack + 1);
    saw('only just does not', least === slack && slack > 0);
  });
});

test.each([
  ['maximal', () => undefined],
  ['of a given number of items', ({ between }) => between(0, 3)],
])('patterns: each that is %s is visited once, and nothing else', (_, drawCount) => {
  const draw = (random) => {
    const itemCount = drawCount(random);
    const items = someItems(random, itemCount === undefined ? 1 : 0);
    return [items, { capacity: random.between(-1, 20), itemCount }, random.pick(0, 0, 1, 2, 9)];
  };
  holdsOn(500, draw, ([items, bin, slack], saw) => {
    const wasteOf = (subset) => bin.capacity - loadOf(items, subset);
    const leftBy = (subset) => items.counts.map((count, k) => count - subset[k]);
    const isMaximal = (subset) =>
      leftBy(subset).every((left, k) => left === 0 || items.sizes[k] > wasteOf(subset));
    const patterns = subsets(items)
      .filter((subset) => wasteOf(subset) >= 0 && wasteOf(subset) <= slack)
      .filter((subset) => (bin.itemCount === undefined ? isMaximal(subset) : sum(subset) === bin.itemCount));
    const visited = [];
    forEachPattern(items, bin, slack, noSpend, (left) => visited.push(left));
    expect(visited.sort()).toEqual(patterns.map(leftBy).sort());
    saw('several', patterns.length > 2);
    saw('the whole slack is wasted', slack > 0 && patterns.some((subset) => wasteOf(subset) === slack));
  });
});

test('a pattern may have more items than the call stack has room for', () => {
  const visited = [];
  forEachPattern({ sizes: [1], counts: [50_001] }, { capacity: 50_000 }, 0, noSpend, (left) =>
    visited.push(left),
  );
  expect(visited).toEqual([[1]]);
});
