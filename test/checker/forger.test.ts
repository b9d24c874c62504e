import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pose } from '../../proofs-check/checker/pose.js';
import { checkSlots } from '../../proofs-check/checker/rules/slots/slots.js';
import { Random } from '../../src/core/random.js';
import { scaled } from '../../src/model/scheduling/validate.js';
import { runs } from '../support/problems.js';
import { forgeTable, holds, judge, SlotForger } from './forger.js';
import { canMeet, jobsOf, plantedLinear, plantedLoads, plantedMixed } from './planted.js';

const curveOf = ({ base, slope, p }) => `${base} ${slope} ${p}`;
const total = (rows) => rows.reduce((sum, row) => sum + row.count, 0);

/** A forger for each curve as the bulk. Without release dates a curve is one chain. */
function slotForgers(planted, accepts, reversed = false) {
  return [...new Set(planted.rows.map(curveOf))].map((curve, bulk) => {
    const own = planted.rows.filter((row) => curveOf(row) === curve);
    const [size, groups] = [total(own), own.length];
    const slots = total(planted.rows) - size;
    return { curve, forger: new SlotForger(accepts, { bulk, size, slots, groups, reversed }) };
  });
}

/** The rules with which a whole proof can be had. */
function provableBy(planted, random) {
  const accepts = judge(jobsOf(planted), planted.limit);
  return [false, true].flatMap((reversed) => {
    const found = {
      sorted: accepts({ rule: 'sorted', reversed }),
      states: forgeTable(
        () => ['overload', 'branch'],
        (states) => accepts({ rule: 'states', reversed, states }),
      ),
      slots: slotForgers(planted, accepts, reversed).some(({ forger }) => {
        const steps = forger.refute(random, () => random.shuffled(['early', 'late']));
        return steps && forger.accepts(steps);
      }),
    };
    return Object.keys(found).flatMap((rule) => (found[rule] ? `${reversed ? 'reversed ' : ''}${rule}` : []));
  });
}

test('the forger finds a proof exactly where the limit cannot be met', () => {
  const used = new Set();
  const property = (planted, seed) => {
    expect(provableBy(planted, new Random(seed))).toEqual([]);
    const lower = { ...planted, limit: planted.limit - 1 };
    if (lower.objective === 'late-jobs' && lower.limit < 0) return;
    const rules = provableBy(lower, new Random(seed));
    expect(rules.length === 0).toBe(canMeet(lower));
    rules.forEach((rule) => used.add(rule));
  };
  fc.assert(fc.property(plantedMixed(4), fc.nat(), property), runs(30));
  expect(used.size).toBe(6);
});

test('no table of states refutes jobs that meet the limit', () => {
  const property = (planted) => {
    const accepts = judge(jobsOf(planted), planted.limit);
    for (const reversed of [false, true]) {
      expect(accepts({ rule: 'sorted', reversed })).toBe(false);
      const passes = (states) => accepts({ rule: 'states', reversed, states });
      expect(Boolean(forgeTable(() => ['overload', 'branch'], passes))).toBe(false);
    }
  };
  fc.assert(fc.property(plantedMixed(5), property), runs(25));
});

// Stronger than that no whole proof passes, for it holds whatever becomes of the other nodes.
test.each([
  ['linear times', plantedLinear(), 10],
  ['forced loads', plantedLoads({ mostStretches: 2 }), 4],
])('no rule closes a node that holds a schedule on time: %s', (_, sets, count) => {
  const property = (planted, seed) => {
    const problem = pose(scaled(jobsOf(planted)).low, 'lmax', 0n, () => {});
    const accepts = ({ bulk, steps }) => holds(checkSlots, problem, bulk, steps);
    for (const { curve, forger } of slotForgers(planted, accepts)) {
      if (forger.slots > 6) continue;
      const positions = planted.order.flatMap((row, before) => (curveOf(row) === curve ? [] : before));
      const toward = (k, atMost) => [positions[k] - k <= atMost ? 'early' : 'late'];
      expect(Boolean(forger.refute(new Random(seed), toward))).toBe(false);
    }
  };
  fc.assert(fc.property(sets, fc.nat(), property), runs(count));
});
