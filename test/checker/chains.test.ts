import { expect, test } from 'vitest';
import { chainsOf, rest } from '../../proofs-check/checker/chains.js';
import { eachContinuation, leastCost, nothingDone, remembered } from './continuations.js';
import { drawProblem, endsOfSomeSchedule, insist, problemOf, samples } from './small-problems.js';

const SEQUENCING = { costs: ['deadlines'], models: ['one machine'] };

/** Rows that are copies of the first, but for one or two fields, so that only those keep them apart. */
function nearlyEqual(dice, options) {
  const { jobs: drawn, machines, shop, cost } = drawProblem(dice, options);
  const first = { ...drawn[0], count: 1 };
  const fields = [shop ? 'operations' : 'curve', 'release', 'due', 'weight'];
  const jobs = drawn.map((job) => {
    const own = dice.list(2, () => dice.pick(fields)).map((field) => [field, job[field]]);
    return { ...first, ...Object.fromEntries(own) };
  });
  const problem = problemOf(shop ? jobs.slice(0, 2) : jobs, { machines, shop, measure: cost?.measure });
  if (!cost || dice.between(0, 1))
    endsOfSomeSchedule(dice, problem).forEach((end, k) =>
      Object.assign(jobs[k], { undated: false, deadline: BigInt(end) }),
    );
  return problem;
}

const oneMachine = samples(400, (dice) => nearlyEqual(dice, SEQUENCING));
const oneCurve = samples(300, (dice) => {
  const problem = drawProblem(dice, { ...SEQUENCING, releases: [6, 12], sizes: [2, 3, 4] });
  const { curve } = problem.jobs[0];
  // Curves that differ only in their table or their part in t are different curves.
  const jobs = problem.jobs.map((job) => {
    const { table, timed } = dice.pick([curve, curve, job.curve]);
    return { ...job, curve: { ...curve, base: curve.base + 2n, table, timed } };
  });
  const alike = problemOf(jobs);
  endsOfSomeSchedule(dice, alike).forEach((end, k) =>
    Object.assign(jobs[k], { undated: false, deadline: BigInt(end + dice.pick([0, 0, 5])) }),
  );
  return alike;
});
const anyModel = samples(500, nearlyEqual);

/** The least cost over the schedules in which each chain's jobs begin in order. */
function leastInOrder(problem, chains) {
  const start = nothingDone(problem, chains);
  return remembered('in order', problem, chains, start, () => {
    let least = Infinity;
    eachContinuation(problem, chains, start, ({ runs, copies, cost, keepsDeadlines }) => {
      const begins = copies.map((copy) => runs.findIndex((run) => run.copy === copy));
      const inOrder = copies.every(
        (copy, k) => copies[k - 1]?.chain !== copy.chain || begins[k - 1] < begins[k],
      );
      if (inOrder && keepsDeadlines) least = Math.min(least, cost);
    });
    return least;
  });
}

test.each([
  ['one machine without a cost', oneMachine],
  ['one machine with release dates', oneCurve],
  ['any model', anyModel],
])('on %s, some best schedule keeps the order of every chain', (_, problems) => {
  let joined = 0;
  for (const problem of problems()) {
    const chains = chainsOf(problem);
    insist(chains.flat().length === problem.jobs.length, problem);
    insist(leastInOrder(problem, chains) === leastCost(problem), problem);
    if (chains.length < problem.jobs.length) joined++;
  }
  expect(joined).toBeGreaterThan(20);
});

test('the rest of a chain is its copies after the first ones', () => {
  const chain = [2, 1, 3].map((count, id) => ({ id, count }));
  const copies = (jobs) => jobs.flatMap(({ id, count }) => Array(count).fill(id));
  for (let done = 0; done <= 6; done++) {
    expect(copies(rest(chain, done))).toEqual(copies(chain).slice(done));
    expect(rest(chain, done).filter(({ count }) => count < 1)).toEqual([]);
  }
});

test('jobs of one length are chained by release date, until a deadline falls', () => {
  const curve = { base: 1n, slope: 0n };
  const dates = [
    [2n, 7n],
    [1n, 9n],
    [0n, 5n],
    [0n, 4n],
    [3n, 7n],
  ];
  const jobs = dates.map(([release, deadline]) => ({ curve, count: 1, release, deadline }));
  const chains = chainsOf(problemOf(jobs));
  expect(chains.map((chain) => chain.map((job) => jobs.indexOf(job)))).toEqual([
    [3, 2, 1],
    [0, 4],
  ]);
});

test('equal jobs but for their table, or their part in t, are in different chains', () => {
  const job = { count: 1, release: 0n, deadline: 9n };
  for (const parts of [
    [{ table: [0n, 0n, 1n] }, { table: [0n, 0n, 2n] }],
    [{ timed: (t) => t }, { timed: () => 1n }],
  ]) {
    const jobs = parts.map((part) => ({ ...job, curve: { base: 1n, slope: 0n, ...part } }));
    expect(chainsOf(problemOf(jobs))).toHaveLength(2);
  }
});
