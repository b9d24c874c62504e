import { expect, test } from 'vitest';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { layOut } from '../../../src/model/gadget/lay-out.js';
import { readBack } from '../../../src/model/gadget/read-back.js';
import { prove } from '../../../src/library.js';
import { namedRuns } from '../../../src/model/scheduling/runs.js';
import { scheduleValue } from '../../../src/model/scheduling/schedule.js';
import { meets } from '../../../src/model/scheduling/value.js';
import { sourceOf, SOURCES } from '../../../src/model/sources/index.js';
import { sweep } from '../../../src/decide/sweep/sweep.js';
import { everySchedule } from '../../../src/decide/verify/other-schedules.js';
import { verify } from '../../../src/decide/verify/verify.js';
import figures from '../../fixtures/catalogue.json';
import { entry, instanceFor, rangeOf } from './catalogue.js';

const names = Object.keys(figures);

test.each(Object.entries(figures))('%s has the answers of an independent brute force', (name, expected) => {
  const reduction = entry(name);
  const found = { yes: 0, no: 0, answersDiffer: 0, counterexample: null };
  for (const instance of SOURCES[reduction.from].enumerate(rangeOf(expected.sweep))) {
    const { partition, schedule, verdict, forward, back, unchecked } = verify(reduction, instance, {
      searchOnly: true,
    });
    found[partition]++;
    expect(schedule).not.toBe('undecided');
    if (partition !== schedule && found.answersDiffer++ === 0) found.counterexample = instance;
    const mapped = partition === 'yes' ? 'ok' : 'skipped';
    if (BUILT_IN.has(name))
      expect([verdict, forward, back, unchecked]).toEqual(['agree', mapped, mapped, undefined]);
  }
  const { yes, no, answersDiffer, counterexample } = expected;
  expect(found).toMatchObject({ yes, no, answersDiffer, counterexample });
});

test.each(Object.entries(figures))(
  'a sweep of %s has the figures of an independent brute force',
  (name, expected) => {
    const { yes, no, undecided, counterexample } = sweep(entry(name), rangeOf(expected.sweep));
    expect({ yes, no, undecided, counterexample: counterexample?.instance ?? null }).toMatchObject({
      yes: expected.yes,
      no: expected.no,
      undecided: 0,
      counterexample: expected.counterexample,
    });
  },
);

test.each(names.filter((name) => entry(name).from === '3-partition'))(
  '%s decides all of m ≤ 3, B ≤ 20',
  (name) => {
    const result = sweep(entry(name), { m: { from: 1, to: 3 }, bound: { from: 3, to: 20 } });
    expect(result).toMatchObject({ instances: 163, yes: 132, no: 31, undecided: 0 });
    expect(result.mismatches === 0).toBe(BUILT_IN.has(name));
  },
);

test.each(names.filter((name) => BUILT_IN.has(name)))('the claims of %s are proved', (name) => {
  const statuses = prove(entry(name)).map(({ status }) => status);
  expect(new Set(statuses)).toEqual(new Set(['proved']));
});

// These have more schedules than verify looks at.
test.each([
  ['job-shop', [4, 4, 4, 4, 5, 5]],
  ['open-shop', [1, 1, 2, 2]],
  ['open-shop', [1, 3, 4]],
  ['common-due-date', [1, 2], 1],
  ['common-due-date', [1, 1, 2], 2],
  ['weighted-tardiness', [4, 4, 4, 4, 4, 4, 5, 5, 5]],
])('the schedules of %s on %j that meet the threshold read back', (name, sizes, bound?) => {
  const reduction = entry(name);
  const instance = instanceFor(reduction, sizes, bound);
  const gadget = buildGadget(reduction, instance);
  const label = (job) => `${instance.sizes[gadget.origins[job].item] ?? gadget.jobs.jobs[job].id}`;
  let seen = 0;
  const readsBack = (runs) =>
    ++seen > 0 && !sourceOf(instance).witnessFault(instance, readBack(gadget, namedRuns(gadget.jobs, runs)));
  const outcome = everySchedule(gadget.jobs, label, readsBack, { operations: 40, work: 3_000_000 });
  expect([outcome, seen > 1]).toEqual(['accepted', true]);
});

// Its operations of length 0 fit in too many places to go through them all, so this goes through the groupings.
test('flow-shop meets its threshold on exactly the groupings that are partitions, and reads them back', () => {
  const reduction = entry('flow-shop');
  const instance = instanceFor(reduction, [4, 4, 4, 4, 5, 5]);
  const gadget = buildGadget(reduction, instance);
  const answers = new Set();
  for (let side = 0; side < 64; side++) {
    const groups = [0, 1].map((group) => [0, 1, 2, 3, 4, 5].filter((k) => ((side >> k) & 1) === group));
    const schedule = layOut(gadget, groups);
    const answer = meets(scheduleValue(gadget.jobs, schedule, 'cmax'), gadget.jobs.threshold);
    answers.add(answer);
    expect(answer).toBe(sourceOf(instance).witnessFault(instance, groups) ? 'no' : 'yes');
    if (answer === 'yes') expect(readBack(gadget, schedule)).toEqual(groups);
  }
  expect(answers.size).toBe(2);
});
