import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as stairs from '../../../proofs-check/checker/rules/slots/stairs.js';
import { Budget } from '../../../src/core/budget.js';
import { scaled } from '../../../src/model/scheduling/validate.js';
import { chainsOf } from '../../../src/decide/solvers/chains.js';
import { pose } from '../../../src/decide/solvers/problem.js';
import { poolOf, slotModel } from '../../../src/decide/solvers/slots/model.js';
import { Staircase } from '../../../src/decide/solvers/slots/staircase.js';
import { widestRanges, tighten } from '../../../src/decide/solvers/slots/ranges.js';
import { judge, SlotForger } from '../../checker/forger.js';
import { jobsOf, plantedLinear } from '../../checker/planted.js';
import { runs } from '../../support/problems.js';

test("the search's staircase and the checker's both behave as a list", () => {
  const changes = fc.array(fc.tuple(fc.boolean(), fc.nat(), fc.nat(9)), { maxLength: 12 });
  const property = (length, given) => {
    let list = Array(length).fill(4);
    let [ours, theirs] = [Staircase.of(list), stairs.level(length, 4)];
    for (const [raise, place, value] of given) {
      const k = place % length;
      list = list.map((entry, i) =>
        raise ? (i >= k ? Math.max(entry, value) : entry) : i <= k ? Math.min(entry, value) : entry,
      );
      ours = raise
        ? ours.filled(value, k, ours.countBelow(value))
        : ours.filled(value, ours.countBelow(value), k + 1);
      theirs = raise
        ? stairs.clamped(theirs, k, length, value, 9)
        : stairs.clamped(theirs, 0, k + 1, 0, value);
      const sum = BigInt(list.slice(0, k).reduce((a, b) => a + b, 0));
      const facts = [list, list[k], list.filter((entry) => entry < value).length, sum];
      for (const each of [ours, Staircase.of(list)])
        expect([each.toArray(), each.at(k), each.countBelow(value), each.sum(k)]).toEqual(facts);
      expect([
        stairs.listOf(theirs),
        stairs.entryAt(theirs, k),
        stairs.countBelow(theirs, value),
        stairs.sumOfFirst(theirs, k),
      ]).toEqual(facts);
    }
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 20 }), changes, property), runs(100));
});

test('the bound with one slope, which many slots get first, cuts off no planted schedule and passes the checker', () => {
  let cut = 0;
  const property = (planted) => {
    const set = jobsOf(planted);
    const problem = pose(scaled(set).low, 'lmax', 0n);
    const model = slotModel(problem, chainsOf(problem));
    if (!model) return;
    const steps = [];
    expect(
      tighten(model, poolOf(model.distinct, 0, 0n), widestRanges(model), steps, new Budget()),
    ).toBeDefined();
    expect(new SlotForger(judge(set, 0), { bulk: model.bulk, slots: 0, groups: 0 }).passes(steps)).toBe(true);
    if (model.distinct.length >= 24 && steps.length > 0) cut++;
  };
  fc.assert(fc.property(plantedLinear(60, 60), property), runs(30));
  expect(cut).toBeGreaterThan(2);
});
