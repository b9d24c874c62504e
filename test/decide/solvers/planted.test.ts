import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../../src/core/budget.js';
import { scaled } from '../../../src/model/scheduling/validate.js';
import { runTimeline } from '../../../src/model/scheduling/timeline.js';
import { chainsOf } from '../../../src/decide/solvers/chains.js';
import { pose } from '../../../src/decide/solvers/problem.js';
import { Assignment } from '../../../src/decide/solvers/slots/assign.js';
import { slotModel } from '../../../src/decide/solvers/slots/model.js';
import { searchSlots } from '../../../src/decide/solvers/slots/search.js';
import { decide } from '../../../src/decide/solvers/solve.js';
import { judge } from '../../checker/forger.js';
import { jobsOf, plantedLinear, plantedLoads } from '../../checker/planted.js';
import { runs } from '../../support/problems.js';

/** The search over slots alone, against the exhaustive one. Returns the proof of a NO. */
function searchesSlots(planted) {
  const set = jobsOf(planted);
  const jobs = scaled(set).low;
  const problem = pose(jobs, 'lmax', BigInt(planted.limit));
  const model = slotModel(problem, chainsOf(problem));
  if (!model) return undefined;
  const outcome = searchSlots(model, { nodes: 100_000 }, new Budget());
  if (outcome.answer === 'yes') {
    const used = set.jobs.map(() => 0);
    for (const { job, count } of outcome.runs) used[job] += count;
    expect(used).toEqual(set.jobs.map((job) => job.count));
    expect(runTimeline(jobs, outcome.runs).lmax <= planted.limit).toBe(true);
    return undefined;
  }
  expect(decide(set, planted.limit, { method: 'exhaustive' }).answer).toBe('no');
  const proof = outcome.proof();
  expect(judge(set, planted.limit)(proof)).toBe(true);
  return proof;
}

test('the search over slots is exact with no slack, and with one unit too little', () => {
  const property = (planted) => [0, -1].forEach((limit) => searchesSlots({ ...planted, limit }));
  fc.assert(fc.property(plantedLinear(5, 9), property), runs(100));
});

test('and on stretches of unequal sizes, loads and bases', () => {
  const fired = new Set();
  const property = (planted) => {
    for (const { states = {} } of searchesSlots(planted)?.steps ?? [])
      for (const rule of Object.values(states)) fired.add(rule.cover ? 'cover' : rule);
  };
  fc.assert(fc.property(plantedLoads(), property), runs(100));
  fc.assert(fc.property(plantedLoads({ bent: true }), property), runs(200));
  expect(['weigh', 'round', 'cover'].filter((rule) => !fired.has(rule))).toEqual([]);
});

test('a set of jobs that was refuted is tried again when a cheaper order reaches it', () => {
  const rows = [
    { base: 1, count: 2, due: 2 },
    { base: 8, slope: 3, due: 63 },
    { base: 28, slope: 6, due: 149 },
    { base: 11, slope: 4, due: 102 },
    { base: 16, slope: 8, due: 166 },
    { base: 18, slope: 9, due: 247 },
  ];
  const problem = pose(scaled(jobsOf({ rows })).low, 'lmax', 0n);
  const assignment = new Assignment(slotModel(problem, chainsOf(problem)), Array(5).fill(2), new Budget());
  expect(assignment.fits(assignment.search({ nodes: 1000 }).order)).toBe(true);
});
