import { type Case, measuring } from '../../claims/case.js';
import { Evaluator } from '../../../core/formula/evaluate.js';
import { listsOf } from './patterns.js';
import { describeJobs, least, permutations, seeded, type SmallJob, tabulated, timed } from './small-jobs.js';

const JOBS = 4;
const SETS_PER_SIZE = 5;

/** Every two jobs with times 1 or 2 and due dates 1 or 2, and three of time 1, come first: the least counterexamples. */
function* orders(): Generator<SmallJob[]> {
  const kinds = (curves: number[][], dues: number[]): SmallJob[] =>
    curves.flatMap((times) => dues.map((due) => ({ times, release: 0, due })));
  yield* listsOf(kinds(listsOf([1, 2], 2), [1, 2]), 2);
  yield* listsOf(kinds([[1, 1, 1]], [1, 2, 3, 4]), 3);
  const sets = seeded(JOBS, SETS_PER_SIZE, (n, random) =>
    tabulated(n, () => ({
      times: tabulated(n, () => random.between(1, 9)),
      release: 0,
      due: random.between(1, 7 * n),
    })),
  );
  for (const jobs of sets) yield* permutations(jobs);
}

export function* mirrorCases(): Generator<Case> {
  for (const order of orders()) {
    const n = order.length;
    const D = Math.max(...order.map(({ due }) => due));
    const mirrored = order.map(({ times, due }) => ({ times: times.toReversed(), release: D - due, due }));
    const reverse = mirrored.toReversed();
    const [forward, backward] = [timed(order), timed(reverse)];
    for (let k = 1; k <= n; k++) {
      if (forward.ends[n - k] - order[n - k].due !== forward.lmax) continue;
      yield {
        evaluator: measuring(new Evaluator(), {
          n,
          k,
          D,
          d: (j) => order[j - 1].due,
          p: (j, v) => order[j - 1].times[v - 1],
          C: (j) => forward.ends[j - 1],
          Lmax: forward.lmax,
          r2: (j) => mirrored[j - 1].release,
          p2: (j, v) => mirrored[j - 1].times[v - 1],
          S2: (v) => backward.ends[v - 1] - reverse[v - 1].times[v - 1],
          C2: (v) => backward.ends[v - 1] ?? 0,
          bestL: least(order, 'lmax'),
          bestC2: least(mirrored, 'cmax'),
        }),
        describe: () => `jobs ${describeJobs(order)}, k = ${k}`,
      };
    }
  }
}
