import { max, min } from '../../src/core/exact/integers.js';
import { Rational } from '../../src/core/exact/rational.js';
import { unreachable } from '../../src/core/unreachable.js';
import { dueUnder, unitOf } from '../../src/model/scheduling/cost.js';
import { handlesEvery } from '../../src/model/scheduling/fields.js';
import {
  type MaxMeasure,
  MEASURE_RULES,
  type Objective,
  OBJECTIVE_RULES,
  type SumMeasure,
} from '../../src/model/scheduling/objectives.js';
import { type Curve, duration, type ScaledJob, type ScaledJobs } from '../../src/model/scheduling/scaled.js';
import type { Cost, PosedJob, Problem, Spend } from './problem.js';

/**
 * Lemma (rounding the limit). The objective is at most `atMost` exactly if its scaled value is at most the scaled
 * limit, rounded down.
 *
 * Proof. It is enough to look at left-shifted schedules, which start each operation as early as their order allows:
 * no end is later there, and so no cost is higher. Their scaled ends are whole numbers, and so are their values.
 */
export function wholeLimit(jobs: ScaledJobs, objective: Objective, atMost: Rational): bigint {
  return atMost.mul(Rational.of(unitOf(jobs, objective))).floor();
}

/**
 * Turns "is the objective at most `limit`?" into a problem that has a feasible schedule exactly if the answer is yes.
 * The limit comes from `wholeLimit`. For a sum it must not be negative.
 */
export function pose(scaled: ScaledJobs, objective: Objective, limit: bigint, spend: Spend): Problem {
  // A field that is added to the job model is a compile error here, until the problem and the scopes account for it.
  handlesEvery<keyof ScaledJobs, 'scale' | 'weightScale' | 'n' | 'machines' | 'shop' | 'jobs'>();
  handlesEvery<
    keyof ScaledJob,
    keyof Curve | 'operations' | 'count' | 'release' | 'due' | 'deadline' | 'weight'
  >();
  handlesEvery<keyof Curve, 'base' | 'slope' | 'table' | 'timed'>();

  const { n, jobs, machines, shop } = scaled;
  const { dates, cost } = demandsOf(jobs, objective, limit);
  const deadlines = jobs.map((job, k) => earlierOf(job.deadline, dates[k]));
  const standIn = standInDeadline(scaled, deadlines);
  const curves = shop ? jobs.flatMap((job) => job.operations!) : jobs;
  const timed = curves.some((curve) => curve.timed);
  const origin = clockOrigin(jobs, timed);

  const posed = jobs.map((job, k): PosedJob => {
    const due = cost && chargedFrom(job, cost.measure);
    return {
      curve: job,
      operations: job.operations,
      count: job.count,
      release: job.release - origin,
      deadline: (deadlines[k] ?? standIn) - origin,
      undated: deadlines[k] === undefined,
      due: due === undefined ? 0n : due - origin,
      weight: due === undefined ? 0n : job.weight,
    };
  });
  return {
    n,
    jobs: posed,
    // No schedule uses more identical machines than there are jobs.
    machines: shop ? machines : Math.min(machines, n),
    shop,
    timed,
    positional: curves.some((curve) => curve.slope !== 0n || curve.table || curve.timed?.usesPosition),
    cost,
    spend,
  };
}

/** What a limit asks of the jobs: for each a date by which it must end, if any, and perhaps a limit on a sum. */
interface Demands {
  readonly dates: readonly (bigint | undefined)[];
  readonly cost?: Cost;
}

function demandsOf(jobs: readonly ScaledJob[], objective: Objective, limit: bigint): Demands {
  const rule = OBJECTIVE_RULES[objective];
  switch (rule.combine) {
    case 'max':
      return { dates: jobs.map((job) => deadlineUnderMaximum(job, rule.measure, limit)) };
    case 'sum':
      return (
        dueDatesAsDeadlines(jobs, rule.measure, limit) ?? {
          dates: [],
          cost: { measure: rule.measure, limit },
        }
      );
    default:
      return unreachable(rule);
  }
}

/**
 * Lemma (a maximum is a set of deadlines). Cmax ≤ y exactly if every job ends by y. Lmax ≤ y exactly if every job that
 * has a due date d ends by d + y.
 *
 * Proof. A maximum is at most y exactly if each of its terms is.
 */
function deadlineUnderMaximum({ due }: ScaledJob, measure: MaxMeasure, limit: bigint): bigint | undefined {
  switch (measure) {
    case 'completion':
      return limit;
    case 'lateness':
      return due === undefined ? undefined : due + limit;
    default:
      return unreachable(measure);
  }
}

/**
 * Lemma (due dates become deadlines). Suppose that every job that is charged at all would cost more than the limit by
 * ending one unit after its due date. Then a left-shifted schedule is within the limit exactly if all those jobs are
 * on time.
 *
 * Proof. In a left-shifted schedule, a late job is late by a whole unit or more. The measure is regular, so that job
 * alone passes the limit, and no other cost is negative. If no job is late, the sum is 0, and the limit is
 * not below that.
 *
 * Returns nothing if some job can afford to be late.
 */
function dueDatesAsDeadlines(
  jobs: readonly ScaledJob[],
  measure: SumMeasure,
  limit: bigint,
): Demands | undefined {
  const dates = jobs.map((job) => chargedFrom(job, measure));
  const leastLateCost = (job: ScaledJob): bigint => job.weight * MEASURE_RULES[measure].cost(1n, job.base);
  const someMayBeLate = jobs.some((job, k) => dates[k] !== undefined && leastLateCost(job) <= limit);
  return someMayBeLate ? undefined : { dates };
}

/** The date after which a job adds to a sum. A job with no weight, or without the due date that it needs, never does. */
const chargedFrom = (job: ScaledJob, measure: SumMeasure): bigint | undefined =>
  job.weight === 0n ? undefined : dueUnder(measure, job);

function earlierOf(a: bigint | undefined, b: bigint | undefined): bigint | undefined {
  if (a === undefined) return b;
  return b === undefined ? a : min(a, b);
}

/**
 * Lemma (a stand-in for no deadline). This date is later than every true deadline. On one machine with no time in t,
 * no left-shifted schedule ends after it, so it may be taken for a deadline.
 *
 * Proof. Such a schedule is never idle after the last release, which is at most the sum of all releases. Times are
 * positive, so a job's time in one position is at most the sum of its times in all n positions.
 */
function standInDeadline({ n, jobs }: ScaledJobs, deadlines: readonly (bigint | undefined)[]): bigint {
  let date = 0n;
  for (const job of jobs) date += job.release + BigInt(job.count) * duration(job, 0, n);
  date = max(date, 0n);
  for (const deadline of deadlines) if (deadline !== undefined) date = max(date, deadline + 1n);
  return date;
}

/**
 * Lemma (the clock). If no time depends on the start t, the clock may be set to 0 at the first release.
 *
 * Proof. Nothing runs earlier. Moving all dates and a whole schedule by one amount changes no time and no lateness.
 */
function clockOrigin(jobs: readonly ScaledJob[], timed: boolean): bigint {
  return timed ? 0n : jobs.map((job) => job.release).reduce(min);
}
