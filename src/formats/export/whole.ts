import { InputError } from '../../common/errors.js';
import { lcm } from '../../exact/integers.js';
import { Rational, withinDigits } from '../../exact/rational.js';
import type { Expr } from '../../formula/ast.js';
import type { JobSet } from '../../scheduling/jobs.js';
import { scaled } from '../../scheduling/scaled.js';

/** Jobs with the question "objective ≤ threshold?" that they were built for. */
export type PosedJobs = JobSet & { readonly threshold: Rational };

/** The least factor that makes every time whole, in every position. */
export function wholeFactor(jobSet: PosedJobs): bigint {
  const { low, high } = scaled(jobSet);
  if (low !== high)
    throw new InputError(
      'some processing times are irrational, so no factor makes them whole; json, csv and tex can hold their formulas, without --integer',
    );
  // A limit on the number of late jobs is not a time.
  return jobSet.objective === 'late-jobs' ? low.scale : lcm(low.scale, jobSet.threshold.denominator);
}

/** The same problem with every time multiplied by `factor`, which changes no schedule's standing. */
export function rescale(jobSet: PosedJobs, factor: bigint): PosedJobs {
  if (factor === 1n) return jobSet;
  const value = Rational.of(factor);
  const times = (time: Rational): Rational => withinDigits(time.mul(value), 'scaled to whole numbers');
  const timesFormula = (right: Expr): Expr => {
    const { at } = right;
    return { kind: 'binary', operator: '*', left: { kind: 'number', value, at }, right, at };
  };
  const { objective, threshold, f, jobs } = jobSet;
  return {
    objective,
    threshold: objective === 'late-jobs' ? threshold : times(threshold),
    f: f?.map(times),
    jobs: jobs.map(({ id, count, base, slope, p, release, due }) => ({
      id,
      count,
      base: times(base),
      slope: times(slope),
      p: p && timesFormula(p),
      release: times(release),
      due: due && times(due),
    })),
  };
}
