import { type Case, measuring } from '../../claims/case.js';
import { Evaluator } from '../../../core/formula/evaluate.js';
import { listsOf } from './patterns.js';
import { describeJobs, least, seeded, type SmallJob, sortedBy, tabulated, timed } from './small-jobs.js';

const JOBS = 5;
const SETS_PER_SIZE = 12;

/** Model (5), in the order of the due dates. f(1) = 0, so a job's first time is its a_j. */
function jobSets(): Iterable<{ jobs: SmallJob[]; f: number[]; releases: number[] }> {
  return seeded(JOBS, SETS_PER_SIZE, (n, random) => {
    const normal = tabulated(n, () => random.between(2, 9));
    const f = tabulated(n, (v) => (v === 1 ? 0 : random.between(1 - Math.min(...normal), 6)));
    const jobs = normal.map((a) => ({
      times: f.map((added) => a + added),
      release: 0,
      due: random.between(0, 6 * n),
    }));
    return {
      jobs: sortedBy(jobs, ({ due }) => due),
      f,
      releases: tabulated(n, () => random.between(0, 6 * n)),
    };
  });
}

/** Algorithm 1 as printed: in each round the first late job α and the removed job β, counted from 1. */
function mooreRounds(jobs: readonly SmallJob[]): { alpha: number; beta: number }[] {
  const rounds = [];
  let kept = [...jobs.keys()];
  for (;;) {
    const { ends } = timed(kept.map((job) => jobs[job]));
    const late = kept.findIndex((job, position) => ends[position] > jobs[job].due);
    if (late < 0) return rounds;
    const [longest] = sortedBy(kept.slice(0, late + 1), (job) => -jobs[job].times[0]);
    rounds.push({ alpha: kept[late] + 1, beta: longest + 1 });
    kept = kept.filter((job) => job !== longest);
  }
}

export function* sharedCases(): Generator<Case> {
  for (const { jobs, releases } of jobSets()) {
    const released = jobs.map((job, j) => ({ ...job, release: releases[j] }));
    const removed = mooreRounds(jobs).map(({ beta }) => jobs[beta - 1]);
    yield {
      evaluator: measuring(new Evaluator(), {
        bestC: least(released, 'cmax'),
        erdC: timed(sortedBy(released, ({ release }) => release)).cmax,
        bestL: least(jobs, 'lmax'),
        eddL: timed(jobs).lmax,
        bestU: least(jobs, 'late'),
        mooreU: timed([...jobs.filter((job) => !removed.includes(job)), ...removed]).late,
      }),
      describe: () => `jobs ${describeJobs(released)}`,
    };
  }
}

export function* mooreCases(): Generator<Case> {
  for (const { jobs, f } of jobSets()) {
    const rounds = mooreRounds(jobs);
    const normal = (j: number): number => jobs[j - 1].times[0];
    for (const inGamma of listsOf([false, true], jobs.length)) {
      if (timed(jobs.filter((_, k) => !inGamma[k])).late > 0) continue;
      const gamma = inGamma.flatMap((is, k) => (is ? [k + 1] : []));
      const deltas: number[] = [];
      for (const { alpha } of rounds) {
        const unused = gamma.filter((j) => j <= alpha && !deltas.includes(j));
        const [longest] = sortedBy(unused, (j) => -normal(j));
        deltas.push(longest);
      }
      yield {
        evaluator: measuring(new Evaluator(), {
          n: jobs.length,
          a: normal,
          f: (v) => f[v - 1],
          d: (j) => jobs[j - 1].due,
          gamma: (j) => inGamma[j - 1],
          removed: (i) => gamma.filter((j) => j <= i).length,
          q: rounds.length,
          alpha: (l) => rounds[l - 1].alpha,
          beta: (l) => rounds[l - 1].beta,
          aDelta: (l) => (deltas[l - 1] === undefined ? 0 : normal(deltas[l - 1])),
        }),
        describe: () => `jobs ${describeJobs(jobs)}, Gamma {${gamma.join(', ')}}`,
      };
    }
  }
}
