import { expect, test } from 'vitest';
import { EXTENDED_RULES } from '../../../../proofs-check/checker/rules/states/extended.js';
import { branchingAt } from '../../../../proofs-check/checker/rules/states/pruning.js';
import { Rational } from '../../../../src/core/exact/rational.js';
import { leastCost } from '../../continuations.js';
import {
  COSTS,
  drawProblem,
  endsOfSomeSchedule,
  inStart,
  insist,
  problemOf,
  samples,
} from '../../small-problems.js';
import { successors, visits } from './visits.js';

const NO_DEADLINE = 1000n;

/** Gives the jobs the deadlines of one schedule, so that few others keep them. */
function withTightDeadlines(dice, problem) {
  const ends = endsOfSomeSchedule(dice, problem);
  const areCommon = dice.pick([true, false]);
  problem.jobs.forEach((job, k) =>
    Object.assign(job, { undated: false, deadline: BigInt(areCommon ? Math.max(...ends) : ends[k]) }),
  );
  return problem;
}

const rowOf = (fields) => ({
  curve: { base: 0n, slope: 0n },
  count: 1,
  release: 0n,
  deadline: NO_DEADLINE,
  undated: true,
  due: 0n,
  weight: 0n,
  ...fields,
});

/** Mostly flow shops, and shops that break one condition of the rule. */
function drawFlowShop(dice) {
  const { between, pick, list } = dice;
  const measure = pick(COSTS.filter((cost) => cost !== 'late-work'));
  const flow = [0, 1, 2];
  const routes = [
    flow,
    flow,
    flow,
    flow,
    flow,
    [0, 1],
    [0, 1],
    [0, 2],
    [1, 0],
    [0, 1, 0],
    [0, 1, 1],
    [0, 0],
    [2, 1],
  ];
  const jobs = list(pick([2, 2, 3]), () =>
    rowOf({
      operations: pick(routes).map((machine) => ({ base: BigInt(between(0, 5)), slope: 0n, machine })),
      release: BigInt(pick([0, 0, 0, 0, 2])),
      weight: measure === 'deadlines' ? 0n : BigInt(between(1, 4)),
      due: measure === 'completion' ? 0n : BigInt(between(3, 14)),
    }),
  );
  const problem = problemOf(jobs, { machines: 3, shop: 'job', measure });
  return measure === 'deadlines' ? withTightDeadlines(dice, problem) : problem;
}

/** Exact lines, a line that is rounded, and a time that is no line. */
function drawLinesInStart(dice) {
  const { between, pick, list } = dice;
  const line = (b) => inStart((t) => b * t, { line: { offset: 0n, rate: Rational.of(b), exact: true } });
  const rounded = inStart((t) => t / 2n, { line: { offset: 0n, rate: Rational.of(1n, 2n), exact: false } });
  const lines = [undefined, line(1n), line(2n), line(3n)];
  const parts = pick([lines, lines, [...lines, rounded, inStart((t) => (t > 3n ? 9n : 0n))]]);
  const jobs = list(between(2, 4), (k) =>
    rowOf({
      curve: { base: BigInt(between(1, 6)), slope: 0n, timed: k === 0 ? lines[1] : pick(parts) },
      release: BigInt(pick([0, 0, 0, 1, 3])),
    }),
  );
  return withTightDeadlines(dice, problemOf(jobs, { machines: pick([1, 2]) }));
}

const drawLinesInPosition = (dice) =>
  drawProblem(dice, { costs: ['deadlines'], models: ['one machine'], times: ['position'], sizes: [4, 5] });

const DRAWS = {
  sameOrderOnFirstTwo: [300, drawFlowShop],
  leastRatioFirst: [1500, drawLinesInStart],
  flattestCopiesInRow: [1500, drawLinesInPosition],
};

for (const { moves: rule } of EXTENDED_RULES) {
  const [count, draw] = DRAWS[rule.name];
  const drawn = samples(count, (dice) => ({
    problem: draw(dice),
    turns: dice.list(6, () => dice.between(0, 59)),
  }));

  test(`${rule.name}: a best continuation survives, and the rule both applies and declines`, () => {
    const seen = { changed: 0, declined: 0 };
    for (const { problem, chains, state, jobs, least, tight } of visits(drawn())) {
      if (!tight) continue;
      const branching = branchingAt(tight, state, jobs);
      const moves = rule(branching);
      if (!moves) {
        seen.declined++;
        continue;
      }
      const costs = successors(tight, state, moves).map((after) => leastCost(problem, chains, after));
      insist(Math.min(...costs) === least, tight, state);
      if (moves.length < branching.candidates.length || moves.some(({ count }) => count !== 1))
        seen.changed++;
    }
    expect(Math.min(seen.changed, seen.declined)).toBeGreaterThan(20);
  });
}
