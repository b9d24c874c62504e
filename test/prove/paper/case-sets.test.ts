import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../../src/core/budget.js';
import { Rational } from '../../../src/core/exact/rational.js';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { layOut } from '../../../src/model/gadget/lay-out.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { Blocks } from '../../../src/prove/paper/blocks.js';
import { Group, paperReductionOf } from '../../../src/prove/paper/group.js';
import { layoutsIn } from '../../../src/prove/paper/case-sets/arrangements.js';
import { blockCases } from '../../../src/prove/paper/case-sets/block.js';
import { ruleCases } from '../../../src/prove/paper/case-sets/rules.js';
import { mooreCases, sharedCases } from '../../../src/prove/paper/case-sets/shared.js';
import { permutations } from '../../../src/prove/paper/case-sets/small-jobs.js';
import { structureOf } from '../../../src/prove/paper/case-sets/structure.js';
import { scheduleOf } from '../../../src/prove/paper/case-sets/survey.js';
import { cornerTriples, holdersOf, orderings } from '../../../src/prove/paper/case-sets/triples.js';
import { duration } from '../../../src/model/scheduling/scaled.js';
import { evaluateSchedule } from '../../../src/model/scheduling/schedule.js';
import { runTimeline } from '../../../src/model/scheduling/timeline.js';
import { sumOf } from '../../../src/model/sources/sizes.js';
import { createInstance } from '../../../src/model/sources/three-partition/instance.js';
import { runs } from '../../support/problems.js';

const groupOf = (name, instance) =>
  new Group(paperReductionOf(builtInReduction(name)), [instance], new Budget());
const inThrees = (items) => Array.from({ length: items.length / 3 }, (_, k) => items.slice(3 * k, 3 * k + 3));
const SIX = createInstance([6, 7, 8, 9, 6, 10]);

test.each(['dael', 'dlel'])(
  '%s: V(X_i) is what a whole evaluated schedule shows, for every triple',
  (name) => {
    const gadget = buildGadget(builtInReduction(name), SIX);
    const expected = new Set();
    for (const order of permutations([...SIX.sizes.keys()])) {
      const triples = inThrees(order);
      const { runs } = evaluateSchedule(gadget.jobs, layOut(gadget, triples, { keepOrder: true }));
      triples.forEach((triple, k) =>
        expected.add(
          `${triple.map((j) => SIX.sizes[j])} in ${k + 1}: ${runs[4 * k + 3].end.sub(runs[4 * k + 1].start)}`,
        ),
      );
    }
    const measured = [...blockCases(groupOf(name, SIX))].flatMap(({ evaluator }) =>
      [1, 2].map(
        (i) =>
          `${['x1', 'x2', 'x3'].map((x) => evaluator.value(x))} in ${i}: ${evaluator.value('VX', [Rational.from(i)])}`,
      ),
    );
    expect(measured.toSorted()).toEqual([...expected].sort());
  },
);

test('the corners reach the extreme of any linear function, over all triples and over those of sum B', () => {
  const weights = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 3, maxLength: 3 });
  const sizeLists = fc.array(fc.integer({ min: 14, max: 26 }), { minLength: 3, maxLength: 15 });
  fc.assert(
    fc.property(sizeLists, weights, (sizes, weight) => {
      const instance = { sizes, bound: 55 };
      const most = (triples) =>
        [triples, triples.filter((triple) => sumOf(triple.map((j) => sizes[j])) === 55)].map((some) =>
          Math.max(...some.map((triple) => sumOf(triple.map((j, rank) => weight[rank] * sizes[j])))),
        );
      expect(most([...cornerTriples(instance, new Budget())])).toEqual(
        most([...orderings([...holdersOf(instance).values()], 3)]),
      );
    }),
  );
});

test.each(['dael', 'dlel'])('%s: the layouts are the fastest and slowest of each pattern of sums', (name) => {
  const group = groupOf(name, SIX);
  const blocks = group.blocksOf(SIX);
  const spans = (layouts) => {
    const ends = {};
    for (const triples of layouts)
      (ends[sumOf(triples[0].map((j) => SIX.sizes[j]))] ??= []).push(
        Number(blocks.times(blocks.layOut(triples)).at(-1)),
      );
    return Object.entries(ends).map(([sum, all]) => [sum, Math.min(...all), Math.max(...all)]);
  };
  expect(spans(layoutsIn(group).layouts.map(({ triples }) => triples))).toEqual(
    spans(permutations([...SIX.sizes.keys()]).map(inThrees)),
  );
});

/** Every order of the jobs, as a list of kinds, with its Lmax. Equal partition jobs keep their order. */
function allSchedules({ jobs: { jobs, n }, items }) {
  const left = jobs.map(({ count }) => count);
  const waits = (job) =>
    items.includes(job) && items.some((j) => j < job && left[j] && jobs[j].slope === jobs[job].slope);
  const found = [];
  const extend = (order, time, lmax) => {
    if (order.length === n) found.push({ order, lmax });
    jobs.forEach((kind, job) => {
      if (left[job] === 0 || waits(job)) return;
      const end = time + duration(kind, order.length, 1);
      left[job]--;
      extend([...order, job], end, lmax === undefined || end - kind.due > lmax ? end - kind.due : lmax);
      left[job]++;
    });
  };
  extend([], 0n);
  return found;
}

test('the search finds what a list of all schedules does, on sound and on broken gadgets', () => {
  const seen = new Set();
  const cases = fc.record({
    name: fc.constantFrom('dael', 'dlel'),
    sizes: fc.constantFrom([4, 4, 4, 4, 4, 6], [4, 4, 4, 4, 5, 5], [4, 4, 5]),
    N: fc.integer({ min: 1, max: 2 }),
    M: fc.constantFrom('1', '7', 'B', '3*B', '(m+1)^2*(N+3)*B'),
    slack: fc.constantFrom(0, 0, -30, 40, 400),
    tight: fc.constantFrom([], [], ['V(i)=B'], ['D=B']),
  });
  fc.assert(
    fc.property(cases, ({ name, sizes, N, M, slack, tight }) => {
      const reduction = builtInReduction(name, { set: [`N=${N}`, `M=${M}`, ...tight] });
      const threshold = { kind: 'number', value: Rational.from(slack), at: 'test' };
      const blocks = Blocks.of(buildGadget({ ...reduction, threshold }, createInstance(sizes)));
      const y = BigInt(slack) * blocks.jobs.scale;
      const all = allSchedules(blocks);
      const best = all.reduce((least, { lmax }) => (lmax < least ? lmax : least), all[0].lmax);
      const good = all.filter(({ lmax }) => lmax <= best || lmax <= y);
      const kinds = blocks.enforcers.map(({ job }) => job);
      const before = (order, block) =>
        order.slice(0, order.lastIndexOf(kinds[block])).filter((job) => !kinds.includes(job)).length;
      const inOrder = (order) =>
        order.filter((job) => kinds.includes(job)).every((job, k, e) => k === 0 || e[k - 1] <= job);
      const whole = (order) =>
        inOrder(order) && kinds.every((job) => order.lastIndexOf(job) - order.indexOf(job) === N - 1);

      const found = structureOf(blocks, new Budget());
      expect(found.onTime).toBe(best <= y);
      expect(found.someLimited).toBe(
        all.some(
          ({ order, lmax }) => lmax === best && kinds.every((_, block) => before(order, block) <= 3 * block),
        ),
      );
      expect(found.mostBefore.map(({ items }) => items)).toEqual(
        kinds.map((_, block) => good.reduce((most, { order }) => Math.max(most, before(order, block)), 0)),
      );
      expect(found.fewestBefore.map(({ items }) => items)).toEqual(
        kinds.map((kind) =>
          good
            .filter(({ order }) => inOrder(order))
            .map(
              ({ order }) => order.slice(0, order.indexOf(kind)).filter((job) => !kinds.includes(job)).length,
            )
            .reduce((a, b) => Math.min(a, b)),
        ),
      );
      expect(found.broken.some(Boolean)).toBe(good.some(({ order }) => !whole(order)));
      for (const sighting of found.broken.filter(Boolean)) {
        const shown = scheduleOf(sighting, blocks);
        expect(runTimeline(blocks.jobs, shown).lmax).toBeLessThanOrEqual(best > y ? best : y);
        expect(whole(shown.flatMap(({ job, count }) => new Array(count).fill(job)))).toBe(false);
      }
      for (const key of ['onTime', 'someLimited']) seen.add(`${key} ${found[key]}`);
      seen.add(`broken ${found.broken.some(Boolean)}`);
    }),
    runs(60),
  );
  expect(seen.size).toBe(6);
});

test.each([
  ['aging', () => ruleCases('aging'), 'bestU'],
  ['learning', () => ruleCases('learning'), 'bestU'],
  ['shared', sharedCases, 'bestU'],
  ['moore', mooreCases, 'q'],
])('the %s job sets range from no late job to several', (_, cases, name) => {
  const values = [...cases()].map(({ evaluator }) => `${evaluator.value(name)}`);
  expect(values).toEqual(expect.arrayContaining(['0', '1', '2']));
});
