import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkBins } from '../../../proofs-check/checker/rules/bins/bins.js';
import { Budget } from '../../../src/core/budget.js';
import { namedRuns } from '../../../src/model/scheduling/runs.js';
import { scheduleValue } from '../../../src/model/scheduling/schedule.js';
import { meets } from '../../../src/model/scheduling/value.js';
import { binSearch } from '../../../src/decide/solvers/bins/search.js';
import { decide } from '../../../src/decide/solvers/solve.js';
import { plantedFrames, plantedShops, plantedWalls, questionOf } from '../../checker/planted-bins.js';
import { jobsOfModel, LAYOUTS, models, objectivesOf, optimaOf } from '../../support/models.js';
import { jobSet, q, runs } from '../../support/problems.js';

/** The search over bins alone, with its evidence checked. */
function packed(set, limit) {
  const question = questionOf(set, limit);
  const outcome = binSearch(...question, new Budget())?.(Infinity);
  if (outcome?.answer === 'yes')
    expect(meets(scheduleValue(set, namedRuns(set, outcome.runs), set.objective), limit)).toBe('yes');
  const proof = outcome?.proof && JSON.parse(JSON.stringify(outcome.proof()));
  if (proof) checkBins(...question, proof, () => {});
  return { answer: outcome?.answer, proof };
}

test.each(LAYOUTS)(
  '%s: no packing contradicts a plain enumeration, at the optimum or just under it',
  (layout) => {
    const answers = { yes: 0, no: 0, undefined: 0 };
    const property = (model) => {
      const optima = optimaOf(model);
      for (const objective of objectivesOf(model)) {
        const [set, best] = [jobsOfModel(model, objective), optima[objective]];
        for (const limit of best ? [best, best.sub(q('1/100'))] : [q(1000)]) {
          const { answer } = packed(set, limit);
          expect(answer).not.toBe(limit === best ? 'no' : 'yes');
          answers[answer]++;
        }
      }
    };
    fc.assert(fc.property(models({ layout, kinds: ['constant'] }), property), runs(20));
    expect(Math.min(answers.yes, answers.no)).toBeGreaterThan(15);
  },
);

test.each([
  ['walls', plantedWalls(), ['cover', 'pace', 'walls']],
  ['shops', plantedShops(), ['ordered', 'rounds']],
  ['frames', plantedFrames(), ['ordered', 'sums', 'walls']],
])(
  'planted %s are never refuted, and near misses only where the exhaustive search agrees',
  (_, planted, parts) => {
    const used = new Set();
    const tryNear = ([set, limit]) => {
      const { proof } = packed(set, limit);
      if (!proof) return;
      expect(decide(set, limit, { method: 'exhaustive' }).answer).toBe('no');
      for (const part of ['pace', 'ordered']) if (part in proof) used.add(part);
      for (const { rounds, walls = [], cover = {} } of proof.cases) {
        if (rounds > 1) used.add('rounds');
        if (walls.length > 0) used.add('walls');
        for (const entry of Object.values(cover)) used.add(entry === 'sums' ? entry : 'cover');
      }
    };
    const property = ({ set, limit, near }) => {
      expect(packed(set, limit).answer).not.toBe('no');
      near.forEach(tryNear);
    };
    fc.assert(fc.property(planted, property), runs(60));
    expect([...used]).toEqual(expect.arrayContaining(parts));
  },
);

test('times that depend on the position are left to other searches', () => {
  for (const row of [{ slope: 1 }, { p: 'v^2' }, { p: '1 + t' }])
    expect(binSearch(...questionOf(jobSet([{ ...row, count: 3, due: 1 }]), 0), new Budget())).toBeUndefined();
});

test('a search that is paused goes on where it was', () => {
  const sizes = Array.from({ length: 24 }, (_, k) => 2 ** 30 + 3 ** (k % 17) + k);
  const set = {
    ...jobSet(
      sizes.map((base) => ({ base })),
      { objective: 'cmax' },
    ),
    machines: 2,
  };
  const search = binSearch(...questionOf(set, Math.ceil(sizes.reduce((a, b) => a + b) / 2)), new Budget());
  let [outcome, turns] = [undefined, 0];
  while (!outcome && ++turns < 1000) outcome = search(0.005);
  expect([outcome.answer, turns > 3]).toEqual(['no', true]);
});
