import { expect, test } from 'vitest';
import { pose, wholeLimit } from '../../proofs-check/checker/pose.js';
import { Rational } from '../../src/core/exact/rational.js';
import { OBJECTIVE_RULES, OBJECTIVES } from '../../src/model/scheduling/objectives.js';
import { eachContinuation, isFeasible, MEASURES, nothingDone, ownChains } from './continuations.js';
import { drawProblem, insist, problemOf, samples } from './small-problems.js';

/** Scaled jobs with an objective, and its optimum over the schedules that keep the deadlines. */
function drawQuestion(dice, objective, options = {}) {
  const { measure, combine } = OBJECTIVE_RULES[objective];
  const drawn = drawProblem(dice, {
    costs: [measure === 'late-work' ? measure : 'tardiness'],
    sizes: [1, 2, 3],
    ...options,
  });
  const delay = BigInt(dice.pick([0, 3]));
  const rows = drawn.jobs.map((job, k) => ({
    ...job,
    release: job.release + delay,
    deadline: job.deadline + delay,
    due: k > 0 && dice.between(0, 3) === 0 ? undefined : job.due + delay,
  }));
  const jobs = rows.map(({ curve, undated, deadline, ...job }) => ({
    ...curve,
    ...job,
    deadline: undated ? undefined : deadline,
  }));

  const costOf = ({ job: { due, weight, curve }, end }) => {
    if (measure !== 'completion' && due === undefined) return combine === 'max' ? -Infinity : 0;
    const from = measure === 'completion' ? 0 : Number(due);
    return combine === 'max' ? end - from : Number(weight) * MEASURES[measure](end, from, Number(curve.base));
  };
  const plain = problemOf(rows, { machines: drawn.machines, shop: drawn.shop });
  let optimum = Infinity;
  const chains = ownChains(plain);
  eachContinuation(plain, chains, nothingDone(plain, chains), ({ copies, keepsDeadlines }) => {
    const costs = copies.map(costOf);
    const value = combine === 'max' ? Math.max(...costs) : costs.reduce((sum, cost) => sum + cost);
    if (keepsDeadlines) optimum = Math.min(optimum, value);
  });
  return { scaled: { n: drawn.n, machines: drawn.machines, shop: drawn.shop, jobs }, optimum, plain };
}

const posed = (scaled, objective, limit) => pose(scaled, objective, BigInt(limit), () => {});

for (const objective of OBJECTIVES) {
  const isSum = OBJECTIVE_RULES[objective].combine === 'sum';
  const questions = samples(150, (dice) => drawQuestion(dice, objective));

  test(`under ${objective}, the posed problem is feasible from the optimum on, and not below`, () => {
    const kinds = new Set();
    for (const { scaled, optimum, plain } of questions()) {
      const limits = optimum === Infinity ? [0, 50] : [optimum - 1, optimum];
      for (const limit of limits.filter((value) => value >= 0 || !isSum)) {
        const problem = posed(scaled, objective, limit);
        insist(isFeasible(problem) === limit >= optimum, scaled, limit);
        insist(problem.timed === plain.timed && problem.positional === plain.positional, scaled);
        // Rules take a weight for a sign that the job counts.
        insist(problem.jobs.some(({ weight }) => weight > 0n) === Boolean(problem.cost), scaled, limit);
        kinds.add(problem.cost ? 'cost' : 'deadlines');
      }
    }
    expect([...kinds].sort()).toEqual(isSum ? ['cost', 'deadlines'] : ['deadlines']);
  });
}

test('the stand-in for no deadline is after all deadlines, and no schedule on one machine ends after it', () => {
  const options = { models: ['one machine'], times: ['constant', 'position'] };
  let met = 0;
  for (const { scaled } of samples(200, (dice) => drawQuestion(dice, 'total-tardiness', options))()) {
    const problem = posed(scaled, 'total-tardiness', 100);
    const standIn = problem.jobs.find((job) => job.undated)?.deadline;
    if (standIn === undefined) continue;
    insist(
      problem.jobs.every((job) => job.undated || job.deadline < standIn),
      scaled,
    );
    const chains = ownChains(problem);
    eachContinuation(problem, chains, nothingDone(problem, chains), ({ runs }) => {
      insist(runs.at(-1).end <= standIn, scaled);
      if (runs.at(-1).end === Number(standIn)) met++;
    });
  }
  expect(met).toBeGreaterThan(0);
});

test.each([
  ['lmax', 6],
  ['late-jobs', 5],
  ['total-tardiness', 30],
])(
  'under %s, a scaled value is within the whole limit exactly if the true value is within the true one',
  (objective, unit) => {
    const scaled = { scale: 6n, weightScale: 5n, jobs: [] };
    for (let sevenths = -15; sevenths <= 15; sevenths++) {
      const limit = Number(wholeLimit(scaled, objective, Rational.from(`${sevenths}/7`)));
      expect([7 * limit <= sevenths * unit, 7 * (limit + 1) <= sevenths * unit]).toEqual([true, false]);
    }
  },
);

const unitJob = (fields) => ({ base: 1n, slope: 0n, count: 1, release: 0n, weight: 1n, ...fields });

test('the stand-in is also after a deadline that lies beyond every schedule', () => {
  const { jobs } = posed({ n: 2, machines: 1, jobs: [unitJob({}), unitJob({ due: 50n })] }, 'lmax', 0);
  expect(jobs.map(({ deadline }) => deadline)).toEqual([51n, 50n]);
});

test('only a job that is charged can keep the due dates from becoming deadlines', () => {
  const jobs = [unitJob({ due: 5n, weight: 3n }), unitJob({}), unitJob({ due: 0n, weight: 0n })];
  const hasCost = (limit) => Boolean(posed({ n: 3, machines: 1, jobs }, 'total-tardiness', limit).cost);
  expect([2, 3].map(hasCost)).toEqual([false, true]);
});
