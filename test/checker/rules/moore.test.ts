import { test } from 'vitest';
import { checkMoore } from '../../../proofs-check/checker/rules/moore.js';
import { drawProblem, samples } from '../small-problems.js';
import { expectExact, expectSound } from './exact-rule.js';

const COUNTING = { costs: ['late'], models: ['one machine'], times: ['constant', 'position'] };
const PLAIN = { ...COUNTING, releases: [0], dated: [0], weights: [[1], [2]], sizes: [2, 3, 4, 4, 5] };

const plain = samples(600, (dice) => drawProblem(dice, PLAIN));
const weighted = samples(500, (dice) =>
  drawProblem(dice, {
    ...PLAIN,
    weights: [
      [0, 1],
      [1, 3],
    ],
    sizes: [3, 4],
  }),
);
const dated = samples(200, (dice) => drawProblem(dice, { ...COUNTING, weights: [[1], [0, 1]] }));
const anything = samples(150, drawProblem);

const differByConstants = ({ jobs }) =>
  jobs.every(({ curve }) => curve.slope === jobs[0].curve.slope && curve.table === jobs[0].curve.table);
const weighOneOrNothing = ({ jobs }) => jobs.every(({ weight }) => weight <= 1n);

test("Moore's algorithm gives up as few jobs as any schedule has late", () =>
  expectExact(checkMoore, plain().filter(differByConstants)));

test('jobs without a weight are not counted', () =>
  expectExact(checkMoore, weighted().filter(differByConstants).filter(weighOneOrNothing)));

test('no NO is accepted for other weights, curves, dates or models', () =>
  expectSound(checkMoore, [...plain(), ...weighted(), ...dated(), ...anything()]));
