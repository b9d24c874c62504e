import { expect, test } from 'vitest';
import { pose } from '../../../../proofs-check/checker/pose.js';
import { checkAssign } from '../../../../proofs-check/checker/rules/slots/assign.js';
import { checkSlots } from '../../../../proofs-check/checker/rules/slots/slots.js';
import { forgeTable, holds } from '../../forger.js';
import { holdsOn, noSpend, scaledJobs, upTo } from '../enumeration.js';
import { isFeasible, isWithin, someSlots } from './schedules.js';

test('"assign" accepts some table exactly where the positions allow no feasible schedule', () => {
  holdsOn(200, someSlots, ({ problem, schedules, ranges }, saw) => {
    const closed = { low: ranges.low, high: ranges.low };
    const feasible = schedules.some((each) => isWithin(closed, each) && isFeasible(each));
    const rows = [...upTo(1, 3).map((slot) => ({ slot })), ...upTo(1, 2).map((group) => ({ group }))];
    for (const entries of [[], ['weigh', 'round', { cover: {} }, ...rows]]) {
      const offers = () => [...entries, 'branch'];
      const table = forgeTable(offers, (offered) => holds(checkAssign, problem, closed, offered, noSpend));
      expect(table === undefined).toBe(feasible);
    }
    saw('feasible', feasible);
    saw('not feasible', !feasible);
  });
});

const check = (rows, steps, model) =>
  checkSlots(pose(scaledJobs(rows, model), 'lmax', 0n, noSpend), 0, steps);

/** Two bulk jobs of time 1, and two jobs that take v and 2v in position v. */
const example = (deadline, bulkDeadline = 2) => [
  { p: 1, count: 2, deadline: bulkDeadline },
  { slope: 1, deadline },
  { slope: 2, deadline },
];
const SPLIT = { rule: 'split', slot: 1, atMost: 1, first: 'early' };
const EARLY = { rule: 'overrun', row: { group: 1 } };
const LATE = { rule: 'overrun', row: { slot: 2 } };

test('the example of docs/slots.md', () => {
  check(example(11), [SPLIT, EARLY, LATE]);
  check(example(11), [{ ...SPLIT, first: 'late' }, LATE, EARLY]);
  check(example(11), [SPLIT, EARLY, { rule: 'assign', states: { '0,0,0': 'weigh' } }]);
  expect(() => check(example(12), [SPLIT, EARLY, LATE])).toThrow('can be met');
  expect(() => check(example(11, 9), [SPLIT, EARLY, LATE])).toThrow('can be met');
});

test.each([
  [[], 'incomplete'],
  [[SPLIT, EARLY], 'incomplete'],
  [[SPLIT, EARLY, LATE, LATE], 'after the end'],
  [[SPLIT, LATE, EARLY], 'can be met'],
  [[{ ...SPLIT, rule: 'other' }, EARLY, LATE], 'unknown rule'],
  [[{ ...SPLIT, first: 'other' }, LATE, EARLY], 'which side'],
  [[{ ...SPLIT, atMost: 2 }], 'the cut of a split'],
  [[{ ...SPLIT, slot: 3 }], 'the slot of a split'],
  [[{ rule: 'assign', states: { '0,0,0': 'branch' } }], 'every range to be a single number'],
  [[SPLIT, EARLY, { rule: 'assign', states: { '0,0,0': { group: 1 } } }], 'can be met'],
  [[SPLIT, EARLY, { rule: 'assign', states: { '0,0,0': 'other' } }], "a state's rule"],
  [{}, 'steps are missing'],
])('the steps %j are rejected', (steps, reason) => {
  expect(() => check(example(11), steps)).toThrow(reason);
});

test('the rule declines release dates, parallel machines, tables of times and costs', () => {
  const steps = [SPLIT, EARLY, LATE];
  const rows = example(11);
  expect(() => check(rows.with(1, { ...rows[1], release: 1 }), steps)).toThrow('equal release dates');
  expect(() => check(rows, steps, { machines: 2 })).toThrow('parallel machines');

  const tabled = scaledJobs(rows);
  tabled.jobs[2].table = [0n, 0n, 0n, -5n, -10n];
  expect(() => checkSlots(pose(tabled, 'lmax', 0n, noSpend), 0, steps)).toThrow('linear times');
  expect(() => checkSlots(pose(scaledJobs(rows), 'total-completion', 99n, noSpend), 0, steps)).toThrow(
    'a sum',
  );
});
