import { test } from 'vitest';
import { checkCommonDue } from '../../../proofs-check/checker/rules/common-due.js';
import { COSTS, drawProblem, samples } from '../small-problems.js';
import { expectExact, expectSound } from './exact-rule.js';

const TARDY = { costs: ['tardiness'], models: ['one machine'], times: ['constant'] };
const PLAIN = { ...TARDY, releases: [0], dated: [0], sizes: [1, 2, 3, 4, 4, 5] };

const weightedTime = ({ jobs }) =>
  jobs.reduce((sum, { curve, count, weight }) => sum + (weight > 0n ? Number(curve.base) * count : 0), 0);

/** The due date lies up to `beyond` outside the schedule. */
function withOneDueDate(dice, options, beyond = 0) {
  const problem = drawProblem(dice, options);
  const due = BigInt(dice.between(0 - beyond, Math.max(0, weightedTime(problem) - 1) + beyond));
  return { ...problem, jobs: problem.jobs.map((job) => (job.weight > 0n ? { ...job, due } : job)) };
}

const plain = samples(600, (dice) => withOneDueDate(dice, PLAIN));
const outside = samples(300, (dice) => withOneDueDate(dice, TARDY, 8));
const ownDueDates = samples(200, (dice) => drawProblem(dice, TARDY));
const anything = samples(150, (dice) =>
  withOneDueDate(dice, { costs: COSTS.filter((cost) => cost !== 'completion') }),
);
const completion = samples(100, (dice) => drawProblem(dice, { ...PLAIN, costs: ['completion'] }));

test('some straddling job and suffix are as cheap as the best schedule, and none is cheaper', () =>
  expectExact(checkCommonDue, [...plain(), ...completion()]));

test('no NO is accepted for other due dates or models', () =>
  expectSound(checkCommonDue, [...outside(), ...ownDueDates(), ...anything()]));
