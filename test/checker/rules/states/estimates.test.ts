import { expect, test } from 'vitest';
import { estimatesOf } from '../../../../proofs-check/checker/rules/states/estimates.js';
import { eachContinuation, remembered } from '../../continuations.js';
import { insist, MODELS } from '../../small-problems.js';
import { visits, walks } from './visits.js';

const nameOf = ({ chain, ran, ready, job }) => `${chain} ${ran} ${ready} ${job.deadline}`;

/** For each job that is left, its least end, and the least head, time and tail of each operation, over all continuations. */
function leastValues(problem, chains, state) {
  return remembered('least values', problem, chains, state, () => {
    const jobs = new Map();
    eachContinuation(problem, chains, state, ({ runs }) => {
      for (const { copy, operation, start, end } of runs) {
        if (!jobs.has(nameOf(copy))) jobs.set(nameOf(copy), { earliest: Infinity, operations: [] });
        const job = jobs.get(nameOf(copy));
        job.earliest = Math.min(job.earliest, copy.end);
        const least = (job.operations[operation] ??= { head: Infinity, time: Infinity, tail: Infinity });
        least.head = Math.min(least.head, start);
        least.time = Math.min(least.time, end - start);
        least.tail = Math.min(least.tail, copy.end - end);
      }
    });
    return jobs;
  });
}

for (const model of MODELS)
  for (const times of ['constant', 'position', 'start', 'both']) {
    const drawn = walks(40, { costs: ['tardiness'], dated: [0], models: [model], times: [times] });

    test(`${model}, ${times} times: no continuation undercuts an estimate, and some meet it`, () => {
      const met = new Set();
      const compare = (part, estimate, least, state) => {
        insist(estimate[part] <= least[part], part, estimate, least, state);
        if (estimate[part] > 0n && Number(estimate[part]) === least[part]) met.add(part);
      };
      for (const { problem, chains, state, jobs } of visits(drawn())) {
        const least = leastValues(problem, chains, state);
        estimatesOf(problem, state, jobs).forEach((estimate, k) => {
          const ofJob = least.get(nameOf(jobs[k]));
          compare('earliest', estimate, ofJob, state);
          ofJob.operations.filter(Boolean).forEach((ofOperation, index) => {
            for (const part of ['head', 'time', 'tail'])
              compare(part, estimate.operations[index], ofOperation, state);
          });
        });
      }
      expect([...met].sort()).toEqual([
        'earliest',
        'head',
        ...(model === 'job shop' ? ['tail'] : []),
        'time',
      ]);
    });
  }

test('a part in t may shorten a time below its constant part', () => {
  const curve = { base: 9n, slope: 0n, timed: (t) => -t / 2n };
  const state = { machines: [{ free: 6n, used: 0 }] };
  const problem = { n: 1, timed: true, positional: false, spend: () => {} };
  const [{ earliest, operations }] = estimatesOf(problem, state, [{ job: { curve }, ready: 0n }]);
  expect([earliest, operations[0].time]).toEqual([12n, 0n]);
});
