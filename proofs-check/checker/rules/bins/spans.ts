import { floorDiv, max, min } from '../../../../src/core/exact/integers.js';
import { type Objective, OBJECTIVE_RULES } from '../../../../src/model/scheduling/objectives.js';
import type { ScaledJob, ScaledJobs } from '../../../../src/model/scheduling/scaled.js';
import { whole } from '../../proof-fields.js';
import { need } from '../../rejection.js';

/** A job lies from `early` to `late`. An `optional` one may be a late job instead. */
export interface Span {
  early: bigint;
  late: bigint;
  optional?: boolean;
}

const sumOver = (jobs: readonly ScaledJob[], part: (job: ScaledJob, j: number) => bigint): bigint =>
  jobs.reduce((sum, job, j) => sum + BigInt(job.count) * part(job, j), 0n);

const timeOf = (job: ScaledJob): bigint =>
  (job.operations ?? [job]).reduce((sum, { base }) => sum + base, 0n);

/** Where each job lies if the limit is met and nothing waits without need, and how much work may be late. */
export function spansOf(
  scaled: ScaledJobs,
  objective: Objective,
  limit: bigint,
  pace: unknown,
): { spans: Span[]; lateRoom: bigint } {
  const { jobs, shop } = scaled;
  const { measure, combine } = OBJECTIVE_RULES[objective];
  const horizon = jobs.map((job) => job.release).reduce(max) + sumOver(jobs, timeOf);
  const spans: Span[] = jobs.map(({ release, deadline = horizon }) => ({
    early: release,
    late: min(deadline, horizon),
  }));
  const dues = jobs.map((job) => (measure === 'completion' ? 0n : job.due));
  const weighsTimes = combine === 'sum' && measure !== 'late';
  need(pace === undefined || (weighsTimes && !shop), 'a pace needs a weighted sum of times, and no shop');
  if (weighsTimes) {
    const paced = pace === undefined ? undefined : jobs[whole(pace, 0, jobs.length - 1, 'the pace')];
    narrowBySum(scaled, spans, dues, limit, paced ?? { weight: 0n, base: 1n });
    return { spans, lateRoom: 0n };
  }
  spans.forEach((span, j) => {
    const due = dues[j];
    if (due === undefined) return;
    if (combine === 'max') span.late = min(span.late, due + limit);
    else if (jobs[j].weight > limit) span.late = min(span.late, due);
    else if (!shop) Object.assign(span, { late: max(span.early, min(span.late, due)), optional: true });
  });
  const all = sumOver(jobs, ({ base }, j) => (spans[j].optional ? base : 0n));
  const rooms = jobs.map(({ base, weight }, j) =>
    !spans[j].optional ? 0n : weight > 0n ? (limit * base) / weight : all,
  );
  return { spans, lateRoom: min(all, rooms.reduce(max)) };
}

/**
 * With the pace's weight w and time p, p·cost = w·Σ p(j)·C(j) + Σ g(j), where g(j) = p·cost(j) - w·p(j)·C(j) is convex in
 * C(j). On k machines from the time `start`, 2·Σ p(j)·C(j) ≥ 2·start·work + Σ p(j)² + work²/k. No part can pass its
 * least value by more than the limit passes the sum of the least values.
 */
function narrowBySum(
  { jobs, machines, shop }: ScaledJobs,
  spans: readonly Span[],
  dues: readonly (bigint | undefined)[],
  limit: bigint,
  { weight: w, base: p }: Pick<ScaledJob, 'weight' | 'base'>,
): void {
  const k = shop ? 1n : BigInt(machines);
  const start = jobs.map((job) => job.release).reduce(min);
  const work = sumOver(jobs, timeOf);
  const parts = jobs.map((job, j) => {
    const { early, late } = spans[j];
    const [due, time] = [dues[j] ?? late, timeOf(job)];
    const [earlySlope, lateSlope] = [-w * time, (dues[j] === undefined ? 0n : p * job.weight) - w * time];
    const g = (end: bigint): bigint => earlySlope * due + (end - due) * (end < due ? earlySlope : lateSlope);
    const least = min(min(g(early + time), g(late)), g(max(early + time, min(due, late))));
    return { due, time, slopes: [earlySlope, lateSlope], atDue: g(due), least };
  });
  const squares = k * (2n * start * work + sumOver(jobs, (job) => timeOf(job) ** 2n)) + work ** 2n;
  const slack = 2n * k * (p * limit - sumOver(jobs, (_, j) => parts[j].least)) - w * squares;
  if (slack < 0n) return spans.forEach((span) => (span.late = span.early - 1n));

  parts.forEach(({ due, time, slopes, atDue, least }, j) => {
    const rise = least + slack / (2n * k) - atDue;
    for (const slope of slopes) {
      if (slope > 0n) spans[j].late = min(spans[j].late, due + floorDiv(rise, slope));
      if (slope < 0n) spans[j].early = max(spans[j].early, due - floorDiv(rise, -slope) - time);
    }
  });
  if (w === 0n || (k > 1n && jobs.some((job) => job.release > start))) return;
  // One machine that ends late has waited before its last job. One of several has more than its share of the work.
  const shortest = jobs.map(timeOf).reduce(min);
  const tooLong = (length: bigint): boolean =>
    k === 1n ? 2n * w * shortest * (length - work) > slack : w * (k * length - work) ** 2n > slack * (k - 1n);
  let [fits, beyond] = [work / k, work + slack + 1n];
  while (beyond - fits > 1n) {
    const middle = (fits + beyond) / 2n;
    if (tooLong(middle)) beyond = middle;
    else fits = middle;
  }
  for (const span of spans) span.late = min(span.late, start + fits);
}
