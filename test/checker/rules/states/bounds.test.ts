import { expect, test } from 'vitest';
import {
  costSlack,
  exceedsBounds,
  exceedsSmithBound,
  isOverloaded,
  latestCompletion,
  tardyWorkOf,
} from '../../../../proofs-check/checker/rules/states/bounds.js';
import { estimatesOf } from '../../../../proofs-check/checker/rules/states/estimates.js';
import { eachContinuation, remembered } from '../../continuations.js';
import { IDENTICAL, insist, MODELS, SUMS, withLimit } from '../../small-problems.js';
import { visits, walks } from './visits.js';

/** The states that have a feasible continuation, with their estimates and the slack that their best continuation needs. */
function* tightVisits(drawn) {
  for (const visit of visits(drawn())) {
    if (!visit.tight) continue;
    const estimates = estimatesOf(visit.problem, visit.state, visit.jobs);
    yield { ...visit, estimates, slack: costSlack(visit.tight, visit.state, estimates) };
  }
}

/** For each chain, the latest end of its jobs over all best continuations. */
function latestEnds({ problem, chains, state, least }) {
  return remembered('latest ends', problem, chains, state, () => {
    const ends = chains.map(() => -Infinity);
    eachContinuation(problem, chains, state, ({ copies, cost, keepsDeadlines }) => {
      if (!keepsDeadlines || Number(state.cost) + cost > least) return;
      for (const { chain, ran, end } of copies) if (ran === 0n) ends[chain] = Math.max(ends[chain], end);
    });
    return ends;
  });
}

for (const measure of SUMS) {
  const drawn = walks(150, { costs: [measure] });

  test(`least costs under ${measure}: the slack of a best continuation is never negative, and often 0`, () => {
    let met = 0;
    for (const { problem, state, slack, least } of tightVisits(drawn)) {
      insist(slack >= 0n, problem, state);
      if (slack === 0n && least > state.cost) met++;
    }
    expect(met).toBeGreaterThan(20);
  });

  test(`latest completion under ${measure}: no best continuation ends a job later, and some meet it`, () => {
    const met = new Set();
    for (const visit of tightVisits(drawn)) {
      const { tight, state, jobs, estimates, slack } = visit;
      estimates.forEach((estimate, k) => {
        const latest = latestCompletion(tight, estimate, slack);
        if (latest === undefined || jobs[k].ran !== 0n) return;
        const end = latestEnds(visit)[jobs[k].chain];
        insist(end <= latest, tight, state, k);
        if (end === Number(latest)) met.add(estimate.job.undated ? 'by the slack' : 'by a deadline');
      });
    }
    const isNamed = ['tardiness', 'completion', 'late'].includes(measure);
    expect([...met].sort()).toEqual(isNamed ? ['by a deadline', 'by the slack'] : ['by a deadline']);
  });
}

const withDeadlines = walks(300, { costs: ['deadlines'], models: IDENTICAL, times: ['constant'] });

test('overload: work that fits is never called too much, and often would be if it were due one unit sooner', () => {
  let met = 0;
  for (const { problem, state, jobs } of tightVisits(withDeadlines)) {
    const dueSooner = (units) =>
      jobs.map(({ job }) => ({
        head: job.release,
        time: job.curve.base * BigInt(job.count),
        deadline: job.deadline - units,
      }));
    insist(!isOverloaded(dueSooner(0n), state.machines), problem, state);
    if (jobs.length > 1 && isOverloaded(dueSooner(1n), state.machines)) met++;
  }
  expect(met).toBeGreaterThan(50);
});

for (const model of MODELS) {
  const tardy = walks(150, { costs: ['tardiness', 'completion'], models: [model], dated: [0] });
  const anyCost = walks(250, { models: [model] });

  test(`Smith's bound, ${model}: it allows the slack of a best continuation, and often no less`, () => {
    let met = 0;
    for (const { problem, state, estimates, slack } of tightVisits(tardy)) {
      const [resources, machines] = problem.shop ? [problem.machines, 1] : [1, problem.machines];
      const exceeds = (allowed) =>
        tardyWorkOf(problem, estimates, resources).some((work) =>
          exceedsSmithBound(work, BigInt(machines), allowed),
        );
      insist(!exceeds(slack), problem, state);
      if (slack > 0n && exceeds(slack - 1n)) met++;
    }
    expect(met).toBeGreaterThan(2);
  });

  test(`all bounds, ${model}: no state with a feasible continuation is refuted, and many without one are`, () => {
    const refuted = { deadlines: 0, cost: 0 };
    for (const { problem, state, jobs, least, tight } of visits(anyCost())) {
      if (!tight) refuted.deadlines += Number(exceedsBounds(problem, state, jobs));
      else insist(!exceedsBounds(tight, state, jobs), tight, state);
      if (tight && problem.cost)
        refuted.cost += Number(exceedsBounds(withLimit(problem, least - 1), state, jobs));
    }
    expect(Math.min(refuted.deadlines, refuted.cost)).toBeGreaterThan(20);
  });
}

test("a job without a weight stays out of Smith's order, where its 0/0 would compare equal to everything", () => {
  const estimate = {
    job: { weight: 0n, due: 0n, count: 1 },
    earliest: 0n,
    operations: [{ resource: 0, time: 0n }],
  };
  expect(tardyWorkOf({ cost: { measure: 'tardiness' } }, [estimate], 1)).toEqual([[]]);
});
