import { max } from '../../core/exact/integers.js';
import { type Measure, type Objective, OBJECTIVE_RULES } from './objectives.js';
import { endOf, type ScaledJob, type ScaledJobs } from './scaled.js';
import { countAfter, type IndexedRun, type Placed, Timeline } from './timeline.js';

/** What one job costs if it completes at `end`, before its weight. Undefined where it needs a due date and has none. */
export function measureOf(
  measure: Measure,
  { due }: Pick<ScaledJob, 'due'>,
  end: bigint,
): bigint | undefined {
  if (measure === 'completion') return end;
  if (due === undefined) return undefined;
  if (measure === 'lateness') return end - due;
  return end <= due ? 0n : measure === 'late' ? 1n : end - due;
}

/** What one unit of the objective is worth once scaled. */
export function unitOf({ scale, weightScale }: ScaledJobs, objective: Objective): bigint {
  const { measure, combine } = OBJECTIVE_RULES[objective];
  return (measure === 'late' ? 1n : scale) * (combine === 'sum' ? weightScale : 1n);
}

export interface Score {
  /** The objective, in units of `unitOf`. */
  readonly cost: bigint;
  /** The index of the first kind of job that passes its deadline, if one does. */
  readonly overdue?: number;
}

export function scoreOf(jobs: ScaledJobs, runs: readonly IndexedRun[], objective: Objective): Score {
  const { measure, combine } = OBJECTIVE_RULES[objective];
  const timeline = new Timeline(jobs);
  let cost: bigint | undefined;
  let overdue: number | undefined;
  for (const run of runs) {
    const placed = timeline.append(run);
    const { kind, end, completes } = placed;
    if (!completes) continue;
    if (kind.deadline !== undefined && end > kind.deadline) overdue ??= run.job;
    // The jobs of a run share a due date, so its last costs the most.
    const last = measureOf(measure, kind, end);
    if (last === undefined) continue;
    if (combine === 'max') cost = max(cost ?? last, last);
    else cost = (cost ?? 0n) + kind.weight * totalOf(measure, placed);
  }
  return { cost: cost ?? 0n, overdue };
}

/** The objective of a schedule, whether or not it keeps the deadlines. */
export const costOf = (jobs: ScaledJobs, runs: readonly IndexedRun[], objective: Objective): bigint =>
  scoreOf(jobs, runs, objective).cost;

/** The sum of a measure over a run's jobs. */
function totalOf(measure: Measure, placed: Placed): bigint {
  const { kind, count } = placed;
  const charged = measure === 'late' || measure === 'tardiness' ? countAfter(placed, kind.due) : count;
  if (measure === 'late') return BigInt(charged);
  const ends = sumOfEnds(placed, count) - sumOfEnds(placed, count - charged);
  return measure === 'completion' ? ends : ends - BigInt(charged) * kind.due!;
}

/** Of a run's first `count` jobs. Linear times have a closed form, so a run may be of any length. */
function sumOfEnds({ curve, start, done }: Placed, count: number): bigint {
  if (!curve.table && !curve.timed) {
    const c = BigInt(count);
    const triangle = (c * (c + 1n)) / 2n;
    return (
      c * start +
      (curve.base + curve.slope * BigInt(done)) * triangle +
      (curve.slope * triangle * (c + 2n)) / 3n
    );
  }
  let sum = 0n;
  for (let k = 0, time = start; k < count; k++) sum += time = endOf(curve, time, done + k);
  return sum;
}
