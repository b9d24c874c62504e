import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chainsOf } from '../../proofs-check/checker/chains.js';
import { pose } from '../../proofs-check/checker/pose.js';
import { estimatesOf } from '../../proofs-check/checker/rules/states/estimates.js';
import { prunedMoves } from '../../proofs-check/checker/rules/states/pruning.js';
import { emptyState, jobsLeft } from '../../proofs-check/checker/rules/states/state.js';
import { checkCertificate } from '../../src/decide/verify/check-certificate.js';
import { createJobs } from '../../src/formats/job-file.js';
import { CERTIFICATE_FORMAT } from '../../src/model/scheduling/certificate.js';
import { digestOf } from '../../src/model/scheduling/digest.js';
import { FORMULA_TIMES } from '../../src/model/scheduling/formula-times/index.js';
import { scaled } from '../../src/model/scheduling/validate.js';
import { q } from '../support/problems.js';
import { isFeasible } from './continuations.js';

const read = (page) => readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
const posed = (jobSet, limit) => pose(scaled(jobSet).low, jobSet.objective, BigInt(limit), () => {});

/** A job file, and the proof that the text after it gives. */
const EXAMPLE = /^```json\n([^]*?)^```[^]*?The\sproof\sis\s`([^`]+)`/gm;

for (const [page, count] of [
  ['certificates.md', 6],
  ['states.md', 5],
])
  test(`each example in ${page} proves its NO, and its optimum is one more`, () => {
    const examples = [...read(page).matchAll(EXAMPLE)];
    expect(examples).toHaveLength(count);
    for (const [, file, proof] of examples) {
      const { objective, threshold } = JSON.parse(file);
      const jobSet = createJobs(JSON.parse(file));
      const isAcceptedAt = (limit) =>
        checkCertificate(jobSet, {
          format: CERTIFICATE_FORMAT,
          digest: digestOf(jobSet, objective, q(limit), FORMULA_TIMES),
          objective,
          atMost: `${limit}`,
          answer: 'no',
          proof: JSON.parse(proof),
        }).valid;
      expect([threshold, threshold + 1].map(isAcceptedAt), file).toEqual([true, false]);
      expect(isFeasible(posed(jobSet, threshold + 1)), file).toBe(true);
    }
  });

test.each([
  [1, 'late-jobs', 1, '(p, d)', ['set aside 1']],
  [2, 'late-jobs', 1, '(p, d)', ['append 1', 'set aside 1']],
  [3, 'total-tardiness', 9, '(p, d)', ['set aside 1']],
  [4, 'total-tardiness', 9, '(p, d, w)', ['append 1']],
  [5, 'total-tardiness', 9, '(p, d)', ['append 1', 'append 3']],
  [6, 'lmax', 0, '(p, r, d)', ['append 1', 'append 2']],
])(
  'the example of exchange rule %d follows the moves that states.md says',
  (rule, objective, limit, letters, moves) => {
    const example = read('states.md')
      .split(`\n### ${rule}. `)[1]
      .split('_Example._')[1]
      .split('\n\n')[0]
      .replaceAll('\n', ' ');
    expect(example).toContain(letters);
    const keys = letters
      .match(/\w/g)
      .map((letter) => ({ p: 'p', r: 'release', d: 'due', w: 'weight' })[letter]);
    const jobs = [...example.matchAll(/\(([\d, ]+)\)/g)].map(([, numbers]) =>
      Object.fromEntries(numbers.split(',').map((number, k) => [keys[k], Number(number)])),
    );
    const problem = posed(createJobs({ objective, jobs }), limit);
    const chains = chainsOf(problem);
    const state = emptyState(problem, chains);
    const followed = prunedMoves(problem, state, jobsLeft(chains, state));
    expect(followed.map(({ kind, left }) => `${kind} ${problem.jobs.indexOf(left.job) + 1}`)).toEqual(moves);
  },
);

test('the example of heads and tails', () => {
  const problem = posed(createJobs({ objective: 'cmax', jobs: [{ p: [2, 3] }] }), 9);
  const state = { machines: [0n, 5n].map((free) => ({ free, used: 0 })) };
  const [{ earliest, operations }] = estimatesOf(problem, state, [
    { job: problem.jobs[0], ran: 0n, ready: 1n },
  ]);
  expect([earliest, ...operations.map(({ head, tail }) => [head, tail])]).toEqual([8n, [1n, 3n], [5n, 0n]]);
});
