import { test } from 'vitest';
import { checkSorted } from '../../../proofs-check/checker/rules/sorted.js';
import { drawProblem, endsOfSomeSchedule, samples } from '../small-problems.js';
import { expectExact, expectSound } from './exact-rule.js';

const PLAIN = { costs: ['deadlines'], models: ['one machine'], times: ['position'], releases: [0] };
const allShare = (part) => (problem) => new Set(problem.jobs.map(part)).size === 1;
const oneTable = allShare((job) => job.curve.table);

function withOneDeadline(dice, options) {
  const problem = drawProblem(dice, options);
  const deadline = BigInt(Math.max(...endsOfSomeSchedule(dice, problem)) - dice.between(0, 2));
  return { ...problem, jobs: problem.jobs.map((job) => ({ ...job, deadline, undated: false })) };
}

const plain = samples(600, (dice) => drawProblem(dice, PLAIN));
const oneDeadline = samples(600, (dice) => withOneDeadline(dice, PLAIN));
const released = samples(300, (dice) => drawProblem(dice, { ...PLAIN, releases: [3] }));
const anything = samples(150, drawProblem);

test('with one slope, the order by deadline is feasible if any is', () => {
  const oneSlope = allShare((job) => job.curve.slope);
  expectExact(checkSorted, plain().filter(oneTable).filter(oneSlope));
});

test('with one deadline, the order by falling slope is feasible if any is', () =>
  expectExact(checkSorted, oneDeadline().filter(oneTable)));

test('no NO is accepted for other slopes, tables, releases or models', () =>
  expectSound(checkSorted, [...plain(), ...oneDeadline(), ...released(), ...anything()]));
