import { type Case, measuring } from '../../claims/case.js';
import { Evaluator } from '../../../core/formula/evaluate.js';
import { sumOf } from '../../../model/sources/sizes.js';
import {
  describeJobs,
  least,
  overAllOrders,
  seeded,
  type SmallJob,
  sortedBy,
  tabulated,
  timed,
} from './small-jobs.js';

const JOBS = 5;
const SETS_PER_SIZE = 12;
const LARGEST_RATIO = 6;

/** Models (3) and (4), with the order that Lemma 3 or 8 gives and the times that Corollary 1 or 2 prints. */
const MODELS = {
  aging: {
    time: (ratio: number, v: number): number => ratio * v,
    rank: (ratio: number): number => -ratio,
    mirrored: (ratio: number, v: number, n: number): number => ratio * (n + 1 - v),
  },
  learning: {
    time: (ratio: number, v: number, a: number): number => a - ratio * v,
    rank: (ratio: number): number => ratio,
    mirrored: (ratio: number, v: number, n: number, c: number): number => c - ratio * (n + 1) + ratio * v,
  },
};

export function ruleCases(model: keyof typeof MODELS): Iterable<Case> {
  const { time, rank, mirrored } = MODELS[model];
  return seeded(JOBS, SETS_PER_SIZE, (n, random) => {
    const ratios = tabulated(n, () => random.between(1, LARGEST_RATIO));
    const a = Math.max(...ratios) * n + random.between(1, 5);
    const curves = ratios.map((ratio) => tabulated(n, (v) => time(ratio, v, a)));
    const horizon = sumOf(curves.map((times) => Math.max(...times)));
    const jobs = curves.map((times, j) => ({
      times,
      ratio: ratios[j],
      release: 0,
      due: random.between(1, horizon),
    }));
    const dueD = Math.max(...jobs.map(({ due }) => due));
    const changed = (change: (job: (typeof jobs)[number]) => Partial<SmallJob>): SmallJob[] =>
      jobs.map((job) => ({ ...job, ...change(job) }));
    const same = changed(() => ({ times: curves[0] }));
    const flat = changed(() => jobs[0]);
    const mirror = changed(({ ratio, due }) => ({
      times: tabulated(n, (v) => mirrored(ratio, v, n, a)),
      release: dueD - due,
    }));
    return {
      evaluator: measuring(new Evaluator(), {
        bestL: least(jobs, 'lmax'),
        bestC: least(jobs, 'cmax'),
        bestU: least(jobs, 'late'),
        ruleC: timed(sortedBy(jobs, ({ ratio }) => rank(ratio))).cmax,
        dueD,
        commonBestL: least(
          changed(() => ({ due: dueD })),
          'lmax',
        ),
        sameBestL: least(same, 'lmax'),
        sameEddL: timed(sortedBy(same, ({ due }) => due)).lmax,
        flatBestL: least(flat, 'lmax'),
        flatWorstL: Math.max(...overAllOrders(flat, 'lmax')),
        mirrorBestC: least(mirror, 'cmax'),
      }),
      describe: () => `jobs ${describeJobs(jobs)}`,
    };
  });
}
