import { expect, test } from 'vitest';
import {
  anyOverlap,
  avoidCompulsoryParts,
  compulsoryParts,
  followPrecedences,
  narrow,
  precedeFullEnd,
} from '../../../../proofs-check/checker/rules/bins/narrowing.js';
import { allOrders, jobShopPrecedences } from '../../../../proofs-check/checker/rules/bins/precedences.js';
import { holdsOn, noSpend, permutations, someOperations, timetables } from '../enumeration.js';
import { asOperations } from './operations.js';

/** No schedule leaves the narrowed windows, and on each of the named sides one meets a bound that has moved. */
function expectKept(plain, narrowed, all, saw, sides) {
  plain.forEach(({ from, time, to }, k) => {
    if (all.length === 0) return;
    const starts = all.map((timetable) => timetable[k]);
    const [first, last] = [Math.min(...starts), Math.max(...starts) + time];
    const [newFrom, newTo] = [narrowed[k].earliestStart, narrowed[k].latestEnd].map(Number);
    expect(newFrom <= first && last <= newTo).toBe(true);
    if (sides.includes('start')) saw('a raised start is met', newFrom > from && newFrom === first);
    if (sides.includes('end')) saw('a lowered end is met', newTo < to && newTo === last);
  });
}
const fewOperations = (random) => someOperations(random, random.between(2, 4));

test('precedence', () => {
  holdsOn(
    100,
    (random) => someOperations(random, 3, 0),
    (plain, saw) => {
      const operations = asOperations(plain);
      const orders = [
        [0, 1],
        [1, 2],
      ];
      followPrecedences(orders.map((pair) => pair.map((k) => operations[k])));
      expectKept(plain, operations, timetables(plain, { orders, exclude: () => false }), saw, [
        'start',
        'end',
      ]);
    },
  );
});

test('full end', () => {
  const draw = (random) => {
    const to = random.between(7, 10);
    return fewOperations(random).map((each) => ({ ...each, to: to - random.pick(0, 0, 1) }));
  };
  holdsOn(400, draw, (plain, saw) => {
    const operations = asOperations(plain);
    precedeFullEnd(operations);
    expectKept(plain, operations, timetables(plain), saw, ['end']);
  });
});

test('overlap and time-tabling', () => {
  holdsOn(500, fewOperations, (plain, saw) => {
    const operations = asOperations(plain);
    const all = timetables(plain);
    const parts = compulsoryParts(operations);
    const overlap = anyOverlap(parts);
    expect(overlap && all.length > 0).toBe(false);
    saw('parts overlap', overlap);
    saw(
      'parts touch in a schedule',
      all.length > 0 && parts.some((part, k) => part.to === parts[k + 1]?.from),
    );
    if (overlap) return;
    for (const operation of operations) avoidCompulsoryParts(operation, parts, noSpend);
    expectKept(plain, operations, all, saw, ['start', 'end']);
  });
});

test.each(['one machine', 'job shop', 'parallel machines'])(
  'the rounds together lose no schedule of %s',
  (model) => {
    const draw = (random) => ({
      plain: someOperations(random, random.between(2, 4), 0).map((each) => ({
        ...each,
        to: each.to - random.pick(0, 0, 0, 0, 0, 1),
        machine: model === 'job shop' ? random.pick(0, 0, 1) : 0,
        mayBeLate: model !== 'job shop' && random.between(0, 5) === 0,
      })),
      rounds: random.between(0, 3),
    });
    holdsOn(300, draw, ({ plain, rounds }, saw) => {
      const operations = asOperations(plain);
      const outcome = narrow(operations, [], model, rounds, noSpend);
      const onTime = plain.filter((each) => !each.mayBeLate);
      // Four parallel machines keep no two operations apart. One of length 0 is kept apart from none either.
      const exclude = (a, b) =>
        model !== 'parallel machines' &&
        onTime[a].machine === onTime[b].machine &&
        onTime[a].time * onTime[b].time > 0;
      const all = timetables(onTime, { exclude });
      expect(outcome === 'refuted' && all.length > 0).toBe(false);
      saw('refuted', outcome === 'refuted');
      const narrowed = operations.filter((each) => !each.mayBeLate);
      expectKept(onTime, narrowed, all, saw, model === 'parallel machines' ? [] : ['start', 'end']);
      const mayBeLate = (list) => list.filter((each) => each.mayBeLate);
      expect(mayBeLate(operations)).toEqual(mayBeLate(asOperations(plain)));
    });
  },
);

test('equal jobs: their order leaves a schedule if there is one', () => {
  const draw = ({ between, pick, list }) => {
    const route = list(2, (machine) => ({ machine, time: between(0, 2), from: 0, to: 5 }));
    const changes = [{}, {}, { from: 1 }, { to: 3 }, { time: 3 }, { machine: 2 }];
    return list(3, () => route.with(0, { ...route[0], ...pick(...changes) }));
  };
  holdsOn(80, draw, (routes, saw) => {
    const plain = routes.flat();
    const exact = routes.map(asOperations);
    const orders = jobShopPrecedences(exact).map((pair) => pair.map((each) => exact.flat().indexOf(each)));
    const exclude = (a, b) => plain[a].machine === plain[b].machine;
    const possible =
      timetables(plain, {
        orders: [
          [0, 1],
          [2, 3],
          [4, 5],
        ],
        exclude,
      }).length > 0;
    expect(timetables(plain, { orders, exclude }).length > 0).toBe(possible);
    saw('equal jobs are ordered', possible && orders.length > 3);
    saw('no schedule', !possible);
  });
});

test.each([[[]], [[0]], [[0, 1, 2, 3]]])('orders: all those of %j, as in a dictionary', (operations) => {
  expect(allOrders(operations)).toEqual(permutations(operations).sort());
});

test('a case narrows for just the rounds that it names', () => {
  const plain = [
    { from: 0, time: 2, to: 2 },
    { from: 0, time: 2, to: 3 },
  ];
  const outcomes = [0, 1].map((rounds) => narrow(asOperations(plain), [], 'one machine', rounds, noSpend));
  expect(outcomes).toEqual(['open', 'refuted']);
});

test('time-tabling moves both ends of a window past the first and the last part', () => {
  const operations = asOperations([
    { from: 1, time: 1, to: 2 },
    { from: 8, time: 1, to: 9 },
    { from: 0, time: 2, to: 10 },
    { from: -5, time: 2, to: 3 },
  ]);
  const parts = compulsoryParts(operations);
  for (const operation of operations) avoidCompulsoryParts(operation, parts, noSpend);
  expect(operations.slice(2)).toEqual(
    asOperations([
      { from: 2, time: 2, to: 8 },
      { from: -5, time: 2, to: 1 },
    ]),
  );
});
