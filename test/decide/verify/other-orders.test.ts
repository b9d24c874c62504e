import fc from 'fast-check';
import { expect, test } from 'vitest';
import { everyOrder } from '../../../src/decide/verify/other-orders.js';
import { buildGadget, builtInReduction, createInstance, parseReduction, verify } from '../../../src/index.js';
import { readBack } from '../../../src/model/gadget/read-back.js';
import { namedRuns } from '../../../src/model/scheduling/runs.js';
import { scheduleValue } from '../../../src/model/scheduling/schedule.js';
import { meets } from '../../../src/model/scheduling/value.js';
import { sourceOf } from '../../../src/model/sources/index.js';
import { runs } from '../../support/problems.js';

/** The distinct orders of a list of labels. */
function* ordersOf(labels) {
  if (labels.length === 0) return yield [];
  for (const first of new Set(labels))
    for (const rest of ordersOf(labels.toSpliced(labels.indexOf(first), 1))) yield [first, ...rest];
}

/** Two windows around a filler that may have room to move, under limits from too tight to too loose. */
const gadgets = fc
  .record({
    sizes: fc.constantFrom([4, 4, 4, 4, 5, 5], [5, 4, 6, 5, 5, 5], [4, 4, 4, 4, 4, 6]),
    goal: fc.constantFrom('lmax', 'late-jobs', 'total-tardiness', 'total-late-work'),
    threshold: fc.constantFrom(0, 0, 1, 2),
    early: fc.constantFrom(0, 0, 1),
    spare: fc.constantFrom(0, 0, 0, 1, -1),
    weight: fc.nat(3),
    aging: fc.constantFrom('', '', ' + v/30', ' + t/200'),
  })
  .map(({ sizes, goal, threshold, early, spare, weight, aging }) => {
    const p = `x(j)${goal === 'total-late-work' ? '' : aging}`;
    const text = `objective: ${goal}\nthreshold: ${threshold}\nread-back: position\njobs:
  - {id: F, p: 1, release: B - ${early}, due: B + 1, weight: ${weight}}
  - {id: X, for: j = 1..n, item: j, p: ${p}, due: 2*B + 1 + (${spare})}`;
    return buildGadget(parseReduction(text), createInstance(sizes));
  });

test('it refuses exactly where some order meets the threshold and does not read back', () => {
  const met = { accepted: 0, refused: 0 };
  const property = (gadget) => {
    const { jobs, origins, instance } = gadget;
    const label = (job) => instance.sizes[origins[job].item] ?? 'F';
    const named = (order) => namedRuns(jobs, order);
    const meetsThreshold = (order) =>
      meets(scheduleValue(jobs, named(order), jobs.objective), jobs.threshold) === 'yes';
    const fails = (order) =>
      sourceOf(instance).witnessFault(instance, readBack(gadget, named(order))) !== undefined;
    const good = [...ordersOf(origins.map((_, job) => label(job)))]
      .map((labels) => {
        const left = [...origins.keys()];
        const take = (wanted) =>
          left.splice(
            left.findIndex((job) => label(job) === wanted),
            1,
          )[0];
        return labels.map((wanted) => ({ job: take(wanted), count: 1 }));
      })
      .filter(meetsThreshold);
    const outcome = everyOrder(gadget, label, (order) =>
      expect(meetsThreshold(order) && fails(order)).toBe(true),
    );
    expect(outcome).toBe(good.some(fails) ? 'refused' : 'accepted');
    if (good.length > 0) met[outcome]++;
  };
  fc.assert(fc.property(gadgets, property), runs(80));
  expect(Math.min(met.accepted, met.refused)).toBeGreaterThan(3);
});

test('it says when its work has run out', () => {
  const gadget = buildGadget(builtInReduction('garey-johnson'), createInstance([4, 4, 4, 4, 5, 5]));
  expect(everyOrder(gadget, String, () => {}, { operations: 24, work: 20 })).toBe('too-many');
});

test('it covers three triples of different sizes', () => {
  const instance = createInstance([21, 22, 29, 20, 24, 28, 19, 26, 27]);
  expect(verify(builtInReduction('garey-johnson'), instance).backChecked).toBe('every-schedule');
});
