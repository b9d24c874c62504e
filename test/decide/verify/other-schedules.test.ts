import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createJobs } from '../../../src/formats/job-file.js';
import { whyNotAccepted } from '../../../src/model/scheduling/cost.js';
import { scaled } from '../../../src/model/scheduling/validate.js';
import { OBJECTIVES } from '../../../src/model/scheduling/objectives.js';
import { namedRuns } from '../../../src/model/scheduling/runs.js';
import { evaluateSchedule, scheduleValue } from '../../../src/model/scheduling/schedule.js';
import { meets } from '../../../src/model/scheduling/value.js';
import { everySchedule } from '../../../src/decide/verify/other-schedules.js';
import { verify } from '../../../src/decide/verify/verify.js';
import { entry, instanceFor } from '../../model/gadget/catalogue.js';

/** Every dispatch order, with every choice of machine. */
function* allSchedules(
  jobSet,
  left = jobSet.jobs.flatMap(
    ({ id, operations }) => operations?.map((_, k) => ({ id, operation: k + 1 })) ?? { id },
  ),
) {
  if (left.length === 0) return yield [];
  for (const next of left) {
    if (
      jobSet.shop !== 'open' &&
      left.some(({ id, operation }) => id === next.id && operation < next.operation)
    )
      continue;
    for (const machine of jobSet.machines === 2 ? [1, 2] : [undefined]) {
      for (const rest of allSchedules(
        jobSet,
        left.filter((other) => other !== next),
      ))
        yield [{ ...next, count: 1, machine }, ...rest];
    }
  }
}

/** Each machine's work in order, whatever the machines are called. */
function shapeOf(jobSet, schedule) {
  const lanes = [[], []];
  for (const { id, operation, machine = 1, start } of evaluateSchedule(jobSet, schedule).runs)
    lanes[machine - 1].push(`${id}.${operation}@${start}`);
  return lanes.map(String).sort().join(' | ');
}

test('it meets exactly the schedules that a plain enumeration finds', () => {
  const dates = {
    release: fc.nat(2),
    due: fc.nat(8),
    weight: fc.nat(2),
    deadline: fc.option(fc.integer({ min: 4, max: 12 })),
  };
  const job = (p) => fc.record({ ...dates, p });
  const plain = fc.array(job(fc.constantFrom('1', '2', '3', 'v', '5 - v', '1 + t/2')), {
    minLength: 1,
    maxLength: 4,
  });
  const stepped = fc.array(job(fc.array(fc.nat(2), { minLength: 1, maxLength: 2 })), {
    minLength: 2,
    maxLength: 3,
  });
  const model = fc.oneof(
    fc.record({ jobs: plain, machines: fc.constantFrom(1, 2) }),
    fc.record({ jobs: stepped, shop: fc.constantFrom('job', 'open') }),
  );
  const seen = new Set();
  fc.assert(
    fc.property(
      model,
      fc.constantFrom(...OBJECTIVES),
      fc.nat(10),
      ({ jobs, ...machines }, objective, threshold) => {
        const jobSet = createJobs({
          ...machines,
          objective,
          threshold,
          jobs: jobs.map((each, k) => ({ ...each, id: `j${k}` })),
        });
        fc.pre(!whyNotAccepted(scaled(jobSet).high, objective));
        const met = new Set();
        const accept = (runs) => met.add(shapeOf(jobSet, namedRuns(jobSet, runs))).size > 0;
        expect(everySchedule(jobSet, String, accept, { operations: 6, work: Infinity })).toBe('accepted');
        const good = [...allSchedules(jobSet)].filter(
          (schedule) => meets(scheduleValue(jobSet, schedule, objective), jobSet.threshold) === 'yes',
        );
        expect(met).toEqual(new Set(good.map((schedule) => shapeOf(jobSet, schedule))));
        seen.add(Math.min(met.size, 2));
      },
    ),
    { numRuns: 60 },
  );
  expect(seen.size).toBe(3);
});

const verified = (name, sizes) => verify(entry(name), instanceFor(entry(name), sizes));

test('a schedule that does not read back is found, though the solver gave one that does', () => {
  const { mismatch, back } = verified('floating-fillers', [4, 4, 5, 4, 4, 5]);
  expect([back, mismatch.kind]).toEqual(['failed', 'witness-back']);
  expect(mismatch.schedule.map(({ id }) => id).join(' ')).toBe('F1 X1 X2 X4 X5 X3 X6');
});

test('the result says whether every schedule was read back', () => {
  expect(verified('garey-johnson', [4, 4, 5, 4, 4, 5]).backChecked).toBe('every-schedule');
  expect(verified('dael', [4, 4, 5, 4, 4, 5]).backChecked).toBe('one-schedule');
  expect(verified('garey-johnson', [21, 22, 29, 20, 24, 28, 19, 26, 27, 23, 24, 25]).backChecked).toBe(
    'one-schedule',
  );
});
