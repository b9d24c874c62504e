import { expect, test } from 'vitest';
import { canSplit, checkProducts } from '../../../proofs-check/checker/rules/products.js';
import { Rational } from '../../../src/core/exact/rational.js';
import {
  drawProblem,
  endsOfSomeSchedule,
  inStart,
  insist,
  objection,
  problemOf,
  samples,
} from '../small-problems.js';
import { expectExact, expectSound } from './exact-rule.js';

const row = (curve, count, release) => ({
  curve: { base: 0n, slope: 0n, ...curve },
  count,
  release: BigInt(release),
  deadline: 0n,
  undated: false,
  due: 0n,
  weight: 0n,
});

/** It takes (t + a)·numerator / denominator, rounded down, and `base` more. */
function growing(numerator, a, { denominator = 1, base = 0 } = {}) {
  const rate = Rational.from(`${numerator}/${denominator}`);
  const offset = BigInt(Math.floor((numerator * a) / denominator));
  const timed = inStart((t) => offset + (t * BigInt(numerator)) / BigInt(denominator), {
    line: { offset, rate },
  });
  return { timed, base: BigInt(base) };
}

/** The separator has no slack, and the other jobs share their dates, so that the capacities are exact. */
function tight({ between, pick, list }) {
  const [a, release, length] = [between(-1, 3), between(2, 3), between(1, 4)];
  const jobs = list(between(1, 3), (k) =>
    row(growing(between(1, 4), a), k === 0 ? pick([1, 2]) : 1, release),
  );
  const factors = jobs.flatMap(({ curve, count }) =>
    Array(count).fill(Number(curve.timed.line.rate.numerator) + 1),
  );
  const sides = [1, 1];
  for (const factor of factors) sides[between(0, 1)] *= factor;
  const start = (release + a) * sides[0] - a + pick([-1, 0, 0, 1]);
  const end = (start + length + a) * sides[1] - a + pick([-1, 0, 0, 1]);
  const separator = { ...row({ base: BigInt(length) }, 1, start), deadline: BigInt(start + length) };
  return problemOf([...jobs.map((job) => ({ ...job, deadline: BigInt(end) })), separator]);
}

/** Dated from one schedule. One of the rule's conditions may fail. */
function loose(dice) {
  const { between, pick, list } = dice;
  const fault = pick([
    'none',
    'none',
    'a',
    'base',
    'fraction',
    'constant',
    'undated',
    'separators',
    'no separator',
  ]);
  const a = between(0, 3);
  const curve = () =>
    growing(fault === 'constant' ? 0 : between(1, 3), fault === 'a' ? between(0, 9) : a, {
      denominator: fault === 'fraction' ? 2 : 1,
      base: fault === 'base' || fault === 'constant' ? between(1, 3) : 0,
    });
  const separators = { separators: 2, 'no separator': 0 }[fault] ?? 1;
  const jobs = [
    ...list(between(1, 4 - Math.max(1, separators)), () => row(curve(), 1, between(1, 4))),
    ...list(separators, () => row({ base: BigInt(between(1, 3)) }, 1, between(0, 12))),
  ];
  const problem = problemOf(jobs);
  endsOfSomeSchedule(dice, problem).forEach((end, k) => (jobs[k].deadline = BigInt(end)));
  // With times in t, a schedule may end after the stand-in for no deadline.
  if (fault === 'undated') Object.assign(jobs[0], { undated: true, deadline: 1n });
  return problem;
}

const tightProblems = samples(500, tight);
const looseProblems = samples(700, loose);
const anything = samples(100, drawProblem);
const splits = samples(600, ({ between, list }) => {
  const factors = list(between(1, 3), () => ({ factor: BigInt(between(2, 7)), count: between(1, 2) }));
  let products = [1n];
  for (const { factor, count } of factors)
    for (let copy = 0; copy < count; copy++)
      products = products.flatMap((product) => [product, product * factor]);
  const total = products.at(-1);
  const near = (product) => product + BigInt(between(product > 1n ? -1 : 0, 1));
  const side = products[between(0, products.length - 1)];
  const [small, large] = [near(side), near(total / side)].sort((x, y) => Number(x - y));
  return {
    factors,
    small,
    large,
    fits: products.some((product) => product <= small && total / product <= large),
  };
});

test('factors split exactly if some subset of them says so', () => {
  for (const split of splits())
    insist(canSplit(split.factors, split.small, split.large, () => {}) === split.fits, split);
  expect(new Set(splits().map(({ fits }) => fits)).size).toBe(2);
});

test('around a separator without slack, the capacities are exact', () =>
  expectExact(checkProducts, tightProblems()));

test('no NO is accepted for other dates, times or models', () =>
  expectSound(checkProducts, [...looseProblems(), ...anything()]));

test.each([
  [-1, -9, 'a whole b'],
  [0, 1, 'a whole b'],
  [1, 0, 'to be positive'],
  [1, -2, 'to be positive'],
])('the time %d·(t + %d) from time 0 on is declined', (b, a, reason) => {
  const jobs = [row(growing(b, a), 1, 0), row({ base: 4n }, 1, 0)].map((job) => ({ ...job, deadline: 40n }));
  expect(objection(checkProducts, problemOf(jobs))).toContain(reason);
});
