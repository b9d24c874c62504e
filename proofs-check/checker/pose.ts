import { max, min } from '../../src/core/exact/integers.js';
import { type Objective, OBJECTIVE_RULES } from '../../src/model/scheduling/objectives.js';
import { duration, type ScaledJobs } from '../../src/model/scheduling/scaled.js';
import type { Problem } from './problem.js';

/** The limit is in the whole units of the scaled jobs. For a sum it is not negative. */
export function pose(
  { n, jobs, machines, shop }: ScaledJobs,
  objective: Objective,
  limit: bigint,
  spend: Problem['spend'],
): Problem {
  const { measure, combine } = OBJECTIVE_RULES[objective];
  // A completion time is a tardiness with the due date 0.
  const dues = jobs.map((job) =>
    combine === 'sum' && job.weight === 0n ? undefined : measure === 'completion' ? 0n : job.due,
  );
  // A late job pays at least its weight. If none can afford that, due dates are deadlines.
  const costs = combine === 'sum' && jobs.some((job, k) => dues[k] !== undefined && job.weight <= limit);
  const deadlines = jobs.map(({ deadline }, k) => {
    if (costs || dues[k] === undefined) return deadline;
    const date = combine === 'max' ? dues[k] + limit : dues[k];
    return min(date, deadline ?? date);
  });
  const horizon = jobs.reduce(
    (time, job) => time + job.release + BigInt(job.count) * duration(job, 0, n),
    0n,
  );
  const never = deadlines.map((date) => (date ?? -1n) + 1n).reduce(max, horizon);
  const curves = shop ? jobs.flatMap((job) => job.operations!) : jobs;
  const timed = curves.some((curve) => curve.timed);
  const start = timed ? 0n : jobs.map((job) => job.release).reduce(min);
  const tasks = jobs.map((job, k) => ({
    curve: job,
    operations: job.operations,
    count: job.count,
    release: job.release - start,
    deadline: (deadlines[k] ?? never) - start,
    undated: deadlines[k] === undefined,
    due: costs && dues[k] !== undefined ? dues[k] - start : 0n,
    weight: costs && dues[k] !== undefined ? job.weight : 0n,
  }));
  return {
    n,
    jobs: tasks,
    machines: shop ? machines : Math.min(machines, n),
    shop,
    timed,
    positional: curves.some((curve) => curve.slope !== 0n || curve.table || curve.timed?.usesPosition),
    cost: costs ? { limit, measure } : undefined,
    spend,
  };
}
