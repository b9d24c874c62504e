import { InputError } from '../../core/errors.js';
import { lcm } from '../../core/exact/integers.js';
import { Rational, withinDigits } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import { Evaluator } from '../../core/formula/evaluate.js';
import { specialise } from '../../core/formula/specialise.js';
import { JOB_NUMBER_KEYS, type JobNumber } from '../../model/scheduling/fields.js';
import type { Job, JobSet, Time } from '../../model/scheduling/jobs.js';
import { degreeOf, usesStart } from '../../model/scheduling/formula-times/variables.js';
import { measureRuleOf } from '../../model/scheduling/objectives.js';
import { scaled } from '../../model/scheduling/validate.js';
import { binary, linearFormula, number, variable } from './time-formula.js';

/** Jobs with the question "objective ≤ threshold?" that they were built for. */
export type PosedJobs = JobSet & { readonly threshold: Rational };

/** Which of a job's numbers are times. */
const IS_DATE: Readonly<Record<JobNumber, boolean>> = {
  release: true,
  due: true,
  deadline: true,
  weight: false,
};
const DATE_KEYS = JOB_NUMBER_KEYS.filter((key) => IS_DATE[key]);

const limitIsTime = ({ objective }: JobSet): boolean => measureRuleOf(objective).unit === 'time';

/** The least factor that makes every time whole, in every position and, for times in t, after any other jobs. */
export function wholeFactor(jobSet: PosedJobs): bigint {
  const { low, high } = scaled(jobSet);
  if (low !== high) {
    const isTimed = low.jobs.some((job) => (job.operations ?? [job]).some(({ timed }) => timed));
    const cause = isTimed ? 'irrational, or depend on the start and share no denominator' : 'irrational';
    throw new InputError(
      `some processing times are ${cause}, so no factor makes them whole; json, csv and tex can hold their formulas, without --integer`,
    );
  }
  return limitIsTime(jobSet) ? lcm(low.scale, jobSet.threshold.denominator) : low.scale;
}

/** The same problem with every time multiplied by `factor`, which changes no schedule's standing. */
export function rescale(jobSet: PosedJobs, factor: bigint): PosedJobs {
  if (factor === 1n) return jobSet;
  const value = Rational.of(factor);
  const times = (time: Rational): Rational => withinDigits(time.mul(value), 'scaled to whole numbers');
  const scaleTime = <T extends Time>(time: T): T => ({
    ...time,
    base: times(time.base),
    slope: times(time.slope),
    p: time.p && (usesStart(time) ? rescaledInStart(time.p, value) : binary(number(value), '*', time.p)),
  });
  const scaleJob = (job: Job): Job => {
    const scaledJob = { ...scaleTime(job), operations: job.operations?.map(scaleTime) };
    for (const key of DATE_KEYS) if (job[key]) scaledJob[key] = times(job[key]);
    return scaledJob;
  };
  const { threshold, f, jobs } = jobSet;
  return {
    ...jobSet,
    threshold: limitIsTime(jobSet) ? times(threshold) : threshold,
    f: f?.map(times),
    jobs: jobs.map(scaleJob),
  };
}

/** factor·p(t/factor). Where p is a + b·t, that is written factor·a + b·t, which brings no new denominator. */
function rescaledInStart(p: Expr, factor: Rational): Expr {
  const from = (t: Expr): Expr =>
    specialise(
      p,
      new Map([
        ['t', t],
        ['v', variable('v')],
      ]),
      new Evaluator(),
    );
  if (degreeOf(p, 't') > 1 || degreeOf(p, 'v') > 0)
    return binary(number(factor), '*', from(binary(variable('t'), '/', number(factor))));
  const [first, second] = [Rational.ZERO, Rational.ONE].map((t) =>
    new Evaluator().evaluate(p, new Map([['t', t]])),
  );
  return linearFormula(first.mul(factor), second.sub(first), 't');
}
