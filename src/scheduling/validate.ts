import { InputError, quote } from '../common/errors.js';
import { LIMITS } from '../common/limits.js';
import { counted, toDecimal } from '../exact/display.js';
import { Rational } from '../exact/rational.js';
import { type JobSet, jobCount } from './jobs.js';
import { type Curve, duration, scaled } from './scaled.js';

/** The jobs break the scheduling model, as opposed to being past a limit. */
export class ModelError extends InputError {}

const valid = new WeakSet<JobSet>();

/** The one validator, for files, gadgets and the library. Solvers and the checker rely on positive times. */
export function validateJobs(jobSet: JobSet): JobSet {
  if (valid.has(jobSet)) return jobSet;
  const { jobs, f } = jobSet;
  if (jobs.length === 0) throw new ModelError('there are no jobs');
  if (jobs.length > LIMITS.jobKinds)
    throw new InputError(`there are ${jobs.length} job kinds; the limit is ${LIMITS.jobKinds}`);
  const ids = new Set<string>();
  for (const { id, count } of jobs) {
    if (ids.size === ids.add(id).size) throw new InputError(`two jobs have the id ${quote(id)}`);
    if (!Number.isInteger(count) || count < 1)
      throw new InputError(`job ${quote(id)}: count must be a whole number, at least 1`);
  }
  const n = jobCount(jobs);
  if (n > LIMITS.wholeNumber) throw new InputError('there are more than 10^15 jobs, which is the limit');
  if (f && f.length !== n)
    throw new InputError(
      `f has ${counted(f.length, 'value')}, but each of the ${counted(n, 'position')} needs one`,
    );
  checkPositive(jobSet);
  valid.add(jobSet);
  return jobSet;
}

function checkPositive(jobSet: JobSet): void {
  const { low, high } = scaled(jobSet);
  const scanned = new Map<Curve['table'], Map<bigint, number>>();
  let cells = 0;
  /** Where a curve is lowest, which does not depend on its base. */
  const fastestPosition = (curve: Curve): number => {
    if (!curve.table) return curve.slope >= 0n ? 1 : low.n;
    const bySlope = scanned.get(curve.table) ?? new Map<bigint, number>();
    scanned.set(curve.table, bySlope);
    let best = bySlope.get(curve.slope);
    if (best === undefined) {
      cells += low.n;
      if (cells > LIMITS.tableCells)
        throw new InputError(`slopes times positions pass the limit of ${LIMITS.tableCells} values`);
      best = 1;
      for (let v = 2; v <= low.n; v++) if (duration(curve, v - 1, 1) < duration(curve, best - 1, 1)) best = v;
      bySlope.set(curve.slope, best);
    }
    return best;
  };
  low.jobs.forEach((curve, k) => {
    const position = fastestPosition(curve);
    const time = duration(curve, position - 1, 1);
    if (time > 0n) return;
    const value = Rational.of(time, low.scale);
    const shown = low === high ? `${value}` : `about ${toDecimal(value)}`;
    throw new ModelError(
      `job ${quote(jobSet.jobs[k].id)} takes ${shown} in position ${position}, but a processing time must be positive`,
    );
  });
}
