import type { Objective } from '../../model/scheduling/objectives.js';

/** An objective under which a threshold can ask only that each job end by a date. */
interface DatedGoal {
  /** That date, from the job's due date and the threshold y. */
  date(due: string | undefined): string | undefined;
  /** For a sum: that the threshold lets no job of this weight be late. */
  readonly noneLate?: (weight: string) => readonly string[];
}

export const DATED_GOALS = {
  lmax: { date: (due) => due && `${due} + y` },
  cmax: { date: () => 'y' },
  'late-jobs': { date: (due) => due, noneLate: (weight) => [`y < ${weight}`] },
  'total-tardiness': { date: (due) => due, noneLate: (weight) => ['y <= 0', `0 < ${weight}`] },
} as const satisfies Partial<Record<Objective, DatedGoal>>;

export const DATED_OBJECTIVES = Object.keys(DATED_GOALS) as readonly Objective[];

/** It is for the objectives in `DATED_OBJECTIVES`. */
export const goalOf = (objective: Objective): DatedGoal => DATED_GOALS[objective as keyof typeof DATED_GOALS];

/** The formula for the time by which a job must end, from those for its due date and deadline. */
export function limitOf(objective: Objective, due?: string, deadline?: string): string | undefined {
  const dates = [goalOf(objective).date(due), deadline];
  return dates.every(Boolean) ? `min(${dates.join(', ')})` : dates.find(Boolean);
}
