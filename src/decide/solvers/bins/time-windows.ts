import { floorDiv, floorRoot, gcd, max, min } from '../../../core/exact/integers.js';
import { type Objective, OBJECTIVE_RULES } from '../../../model/scheduling/objectives.js';
import type { ScaledJob, ScaledJobs } from '../../../model/scheduling/scaled.js';

/** A job of a schedule that meets the limit runs from `early` at the earliest to `late` at the latest. */
export interface Span {
  readonly early: bigint;
  readonly late: bigint;
  /** Or else it is late, and its weight counts against the limit. */
  readonly optional?: boolean;
}

export interface Dates {
  /** By job. */
  readonly spans: readonly Span[];
  /** The most work that the late ones among the optional jobs can have. */
  readonly lateRoom?: bigint;
  readonly pace?: number;
}

/** So many of the commonest ratios of weight to time are tried as the pace. */
const PACES_TRIED = 3;

const workOf = ({ base, operations }: ScaledJob): bigint =>
  operations ? operations.reduce((sum, step) => sum + step.base, 0n) : base;

const total = (jobs: readonly ScaledJob[], part: (job: ScaledJob, k: number) => bigint): bigint =>
  jobs.reduce((sum, job, k) => sum + BigInt(job.count) * part(job, k), 0n);

/** Turns "the objective is at most `limit`" into a span for each job. Times are constant. */
export function datesOf(scaled: ScaledJobs, objective: Objective, limit: bigint): Dates {
  const { jobs, shop } = scaled;
  const { measure, combine } = OBJECTIVE_RULES[objective];
  // With every job as early as it can go, some machine is busy from the last release to the end.
  const horizon = jobs.map((job) => job.release).reduce(max) + total(jobs, workOf);
  const hard = jobs.map((job) => ({ early: job.release, late: min(horizon, job.deadline ?? horizon) }));
  const dueOf = (job: ScaledJob): bigint | undefined => (measure === 'completion' ? 0n : job.due);
  const until = (k: number, date: bigint): Span => ({ ...hard[k], late: min(hard[k].late, date) });
  if (combine === 'max')
    return {
      spans: jobs.map((job, k) => (dueOf(job) === undefined ? hard[k] : until(k, dueOf(job)! + limit))),
    };
  if (measure !== 'late') {
    const width = ({ spans }: Dates): bigint => total(jobs, (_, k) => spans[k].late - spans[k].early);
    return [undefined, ...(shop ? [] : commonPaces(jobs))]
      .map((pace) => ({ pace, spans: byWeightedSum(scaled, hard, dueOf, limit, pace) }))
      .reduce((best, dates) => (width(dates) < width(best) ? dates : best));
  }

  const spans = jobs.map(({ due, weight, release }, k): Span => {
    if (due !== undefined && weight > limit) return until(k, due);
    if (due === undefined || shop) return hard[k];
    return { early: release, late: max(release, min(hard[k].late, due)), optional: true };
  });
  const optional = jobs.filter((_, k) => spans[k].optional);
  if (optional.length === 0) return { spans };
  // Late work is cheapest in the job with the least weight per unit of time.
  const all = total(optional, workOf);
  const rooms = optional.map(({ base, weight }) => (weight === 0n ? all : min(all, (limit * base) / weight)));
  return { spans, lateRoom: rooms.reduce(max) };
}

/** A job for each of the commonest ratios. */
function commonPaces(jobs: readonly ScaledJob[]): number[] {
  const ratios = new Map<string, { job: number; count: number }>();
  jobs.forEach(({ weight, base, count }, job) => {
    if (weight === 0n) return;
    const divisor = gcd(weight, base);
    const key = `${weight / divisor}/${base / divisor}`;
    ratios.set(key, { job, count: count + (ratios.get(key)?.count ?? 0) });
  });
  return [...ratios.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, PACES_TRIED)
    .map(({ job }) => job);
}

/**
 * With λ the pace's weight per unit of time, the cost is λ·Σ p·C plus a term for each job, its own cost less λ·p·C. The
 * first part is least where the machines have equal loads and never wait, in any order. Each term is convex in C. What
 * the limit leaves over all these minima bounds how far any one of them is from its own.
 */
function byWeightedSum(
  { jobs, machines, shop }: ScaledJobs,
  hard: readonly Span[],
  dueOf: (job: ScaledJob) => bigint | undefined,
  limit: bigint,
  pace?: number,
): Span[] {
  const [rate, per] = pace === undefined ? [0n, 1n] : [jobs[pace].weight, jobs[pace].base];
  const k = BigInt(shop ? 1 : machines);
  const terms = jobs.map((job, j) => {
    const due = dueOf(job);
    const [rise, fall] = [due === undefined ? 0n : per * job.weight, rate * job.base];
    const at = (end: bigint): bigint => rise * max(0n, end - (due ?? 0n)) - fall * end;
    const [first, last] = [hard[j].early + workOf(job), hard[j].late];
    const least = [first, last, max(first, min(last, due ?? last))].map(at).reduce(min);
    return { due: due ?? 0n, rise, fall, first, last, least };
  });
  const start = jobs.map((job) => job.release).reduce(min);
  const work = total(jobs, workOf);
  // In units of 1 / (2·k·per).
  const slack =
    2n * k * (per * limit - total(jobs, (_, j) => terms[j].least)) -
    rate * (k * (2n * start * work + total(jobs, ({ base }) => base * base)) + work * work);
  if (slack < 0n) return hard.map(({ early }) => ({ early, late: early - 1n }));

  let end: bigint | undefined;
  if (rate > 0n && k === 1n) {
    // Any idle time delays the last job.
    end = start + work + slack / (2n * rate * jobs.map((job) => job.base).reduce(min));
  } else if (rate > 0n && jobs.every((job) => job.release === start)) {
    // A machine with the load L adds (k·L - work)² / (k - 1) to k times the sum of the squared loads.
    end = start + (work + floorRoot((slack * (k - 1n)) / rate, 2n)) / k;
  }
  return terms.map(({ due, rise, fall, first, last, least }, j) => {
    const most = least + slack / (2n * k);
    // The term is the larger of two lines, and neither may pass `most`.
    for (const [slope, bound] of [
      [-fall, most],
      [rise - fall, most + rise * due],
    ]) {
      if (slope > 0n) last = min(last, floorDiv(bound, slope));
      if (slope < 0n) first = max(first, -floorDiv(bound, -slope));
    }
    return { early: first - workOf(jobs[j]), late: min(last, end ?? last) };
  });
}
