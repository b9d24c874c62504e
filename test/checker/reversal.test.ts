import { expect, test } from 'vitest';
import { reversed } from '../../proofs-check/checker/reversal.js';
import { eachContinuation, isFeasible, nothingDone, ownChains } from './continuations.js';
import { drawProblem, insist, objection, samples } from './small-problems.js';

const SEQUENCING = { costs: ['deadlines'], models: ['one machine'], times: ['constant', 'position'] };

function withDeadline(problem, deadline) {
  return {
    ...problem,
    jobs: problem.jobs.map((job) => ({ ...job, deadline: BigInt(deadline), undated: false })),
  };
}

function leastMakespan(problem) {
  const chains = ownChains(problem);
  let least = Infinity;
  eachContinuation(problem, chains, nothingDone(problem, chains), ({ runs }) => {
    least = Math.min(least, runs.at(-1).end);
  });
  return least;
}

test('the mirror image is feasible at the least makespan, and not one unit below', () => {
  for (const problem of samples(300, (dice) => drawProblem(dice, SEQUENCING))()) {
    const least = leastMakespan(problem);
    insist(isFeasible(reversed(withDeadline(problem, least))), problem);
    insist(!isFeasible(reversed(withDeadline(problem, least - 1))), problem);
  }
});

test('reversal is declined for other deadlines, machines, costs and times', () => {
  const problems = samples(200, drawProblem)();
  const accepted = [...problems, ...problems.map((problem) => withDeadline(problem, 9))].filter(
    (problem) => !objection(reversed, problem),
  );
  for (const { jobs, machines, shop, cost, timed } of accepted) {
    expect([machines, shop, cost, timed]).toEqual([1, undefined, undefined, false]);
    expect(new Set(jobs.map((job) => job.deadline)).size).toBe(1);
  }
  expect(accepted.length).toBeGreaterThan(0);
});
