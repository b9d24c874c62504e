import { charge } from '../../core/charge.js';
import { Rational } from '../../core/exact/rational.js';
import type { Job, JobSet, Run } from './jobs.js';
import type { Objective } from './objectives.js';
import { indexRuns, runNamer } from './runs.js';
import { scaled } from './validate.js';
import { countAfter, type Placed, runTimeline, Timeline } from './timeline.js';
import { type ScheduleValue, valueOf } from './value.js';

/** On parallel machines it has a `machine`. In a shop it is one `operation`, and only a job's last can be late. */
export interface TimedRun extends Run {
  /** The position of the run's first job on its machine, from 1. */
  readonly position: number;
  readonly start: Rational;
  readonly end: Rational;
  readonly due?: Rational;
  /** Of the run's last job. */
  readonly lateness?: Rational;
  readonly lateJobs: number;
  readonly deadline?: Rational;
  /** How many of its jobs pass their deadline, if they have one. */
  readonly overdueJobs?: number;
  /** Where times are irrational, lower bounds on the same figures. A job is known to be late only by these. */
  readonly atLeast?: Pick<TimedRun, 'end' | 'lateness' | 'lateJobs' | 'overdueJobs'>;
}

export interface Evaluation {
  /** False where times are irrational: every figure is then an upper bound, good to about 40 digits. */
  readonly exact: boolean;
  readonly cmax: Rational;
  /** Undefined where no job has a due date. */
  readonly lmax?: Rational;
  /** A count, without weights. */
  readonly lateJobs: number;
  readonly runs: readonly TimedRun[];
}

/** Times a schedule, which must hold every job exactly once. */
export function evaluateSchedule(jobSet: JobSet, schedule: readonly Run[]): Evaluation {
  const { low, high } = scaled(jobSet);
  const indexed = indexRuns(jobSet, high, schedule);
  const real = (time: bigint): Rational => Rational.of(time, high.scale);
  const fast = low === high ? undefined : new Timeline(low);
  const nameOf = runNamer(jobSet);
  const runs: TimedRun[] = [];
  const { cmax, lmax, lateJobs } = runTimeline(high, indexed, (start, _end, _late, placed) => {
    charge(100);
    const run = indexed[runs.length];
    const { due, deadline } = placed.completes ? jobSet.jobs[run.job] : ({} as Partial<Job>);
    const figures = (timed: Placed, scale: bigint): NonNullable<TimedRun['atLeast']> => {
      const end = Rational.of(timed.end, scale);
      const late = { end, lateness: due && end.sub(due), lateJobs: countAfter(timed, timed.kind.due) };
      return deadline ? { ...late, overdueJobs: countAfter(timed, timed.kind.deadline) } : late;
    };
    runs.push({
      ...nameOf(run),
      position: placed.done + 1,
      start: real(start),
      due,
      ...figures(placed, high.scale),
      ...(deadline && { deadline }),
      ...(fast && { atLeast: figures(fast.append(run), low.scale) }),
    });
  });
  return {
    exact: low === high,
    cmax: real(cmax),
    lmax: lmax === undefined ? undefined : real(lmax),
    lateJobs,
    runs,
  };
}

/** One objective of a schedule, which must hold every job exactly once. */
export const scheduleValue = (
  jobSet: JobSet,
  schedule: readonly Run[],
  objective: Objective,
): ScheduleValue => valueOf(jobSet, scaled(jobSet), schedule, objective);
