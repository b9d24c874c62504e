import { InputError, quote } from '../../core/errors.js';
import { larger, Rational } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import { Evaluator } from '../../core/formula/evaluate.js';
import { specialise } from '../../core/formula/specialise.js';
import { handlesEvery } from './fields.js';
import { isOneMachine, type Job, jobCount, type JobSet, type Time } from './jobs.js';
import { usesStart } from './formula-times/variables.js';
import { validateJobs } from './validate.js';

export interface Mirror {
  readonly jobs: JobSet;
  /** D: for a schedule and its reverse, Cmax = Lmax + D. */
  readonly offset: Rational;
}

/**
 * Theorem 3 of Rudek (2012). Lmax with due dates becomes Cmax with release dates D - due, D being the largest due
 * date, and position v becomes n + 1 - v. Cmax goes back with due dates D - release, D being its threshold or,
 * without one, its largest release date.
 */
export function mirror(jobSet: JobSet): Mirror {
  const { jobs, objective, threshold, f } = validateJobs(jobSet);
  checkMirrorable(jobSet);
  const toCmax = objective === 'lmax';
  const dates = jobs.map((job) => (toCmax ? job.due! : larger(job.release, Rational.ZERO)));
  const offset = (toCmax ? undefined : threshold) ?? dates.reduce(larger);
  const end = Rational.from(jobCount(jobs) + 1);
  return {
    offset,
    jobs: {
      objective: toCmax ? 'cmax' : 'lmax',
      threshold: toCmax ? threshold?.add(offset) : threshold?.sub(offset),
      f: f?.toReversed(),
      jobs: jobs.map(({ id, count, base, slope, p }, k): Job => {
        const date = offset.sub(dates[k]);
        const times = {
          id,
          count,
          base: base.add(slope.mul(end)),
          slope: slope.neg(),
          p: p && reversed(p, end),
        };
        return toCmax ? { ...times, release: date } : { ...times, release: Rational.ZERO, due: date };
      }),
    },
  };
}

function checkMirrorable(jobSet: JobSet): void {
  // A weight has no effect on a largest cost, and the claimed problem is that of the jobs before the mirror.
  handlesEvery<
    keyof Job,
    'id' | 'count' | keyof Time | 'release' | 'due' | 'deadline' | 'operations' | 'weight'
  >();
  handlesEvery<
    keyof JobSet,
    'objective' | 'threshold' | 'jobs' | 'f' | 'machines' | 'shop' | 'zeroOperations' | 'problem'
  >();
  const { jobs, objective } = jobSet;
  if (objective !== 'lmax' && objective !== 'cmax')
    throw new InputError(`Theorem 3 relates lmax and cmax; it has no mirror for ${objective}`);
  const noMirrorFor = (what: string): InputError => new InputError(`Theorem 3 has no mirror for ${what}`);
  if (!isOneMachine(jobSet)) throw noMirrorFor('several machines');
  if (jobs.some(usesStart)) throw noMirrorFor('times that depend on the start');
  if (jobs.some((job) => job.deadline)) throw noMirrorFor('hard deadlines');
  for (const job of jobs) {
    const cause = wrongDates(job, objective);
    if (cause)
      throw new InputError(
        `job ${quote(job.id)} ${cause}; Theorem 3 mirrors lmax with due dates only, or cmax with release dates only`,
      );
  }
}

function wrongDates({ due, release }: Job, objective: 'lmax' | 'cmax'): string | undefined {
  if (objective === 'cmax') return due && 'has a due date';
  if (!due) return 'has no due date';
  return release.sign() > 0 ? 'has a release date' : undefined;
}

function reversed(p: Expr, end: Rational): Expr {
  const { at } = p;
  const position: Expr = {
    kind: 'binary',
    operator: '-',
    left: { kind: 'number', value: end, at },
    right: { kind: 'name', name: 'v', at },
    at,
  };
  return specialise(p, new Map([['v', position]]), new Evaluator());
}
