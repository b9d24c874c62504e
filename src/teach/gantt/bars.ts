import { counted } from '../../core/exact/display.js';
import type { Rational } from '../../core/exact/rational.js';
import { jobCount, type JobSet, type Run } from '../../model/scheduling/jobs.js';
import { evaluateSchedule, type Evaluation, type TimedRun } from '../../model/scheduling/schedule.js';
import type { Axis } from './axis.js';
import { readable } from './numbers.js';
import { clipped } from './shapes.js';

/** Only what is known: where times are irrational, a job too close to call has no fault. */
export type Fault = 'late' | 'overdue';

/** What a gadget knows of a job. */
export interface Tag {
  /** The index of the size that the job stands for, and that size. */
  readonly item?: number;
  readonly size?: number;
  /** Jobs that belong together get one colour. A job without one is grey. */
  readonly hue?: number;
}

/** A job, an operation, a run of equal jobs, or a crowd of jobs too short to draw one by one. */
export interface Bar extends Tag {
  readonly from: number;
  readonly to: number;
  readonly name: string;
  readonly count: number;
  readonly crowd?: boolean;
  /** It takes no time at all. */
  readonly instant?: boolean;
  readonly fault?: Fault;
  /** How long the machine stood idle before it, if it did. */
  readonly idle?: string;
  /** A sentence with its times. */
  readonly about: string;
}

/** Up to this many jobs, each gets a bar of its own. */
const ONE_BY_ONE = 24;

export function faultOf(run: TimedRun): Fault | undefined {
  const { lateJobs, overdueJobs } = run.atLeast ?? run;
  if (overdueJobs) return 'overdue';
  return lateJobs > 0 ? 'late' : undefined;
}

/** Cuts a timed schedule into runs whose jobs share one fault. Those with a fault are a run's last. */
export function timedInPieces(jobSet: JobSet, whole: Evaluation): Evaluation {
  const few = jobCount(jobSet.jobs) <= ONE_BY_ONE;
  const pieces = whole.runs.flatMap((run): Run[] => {
    const { id, count, machine } = run;
    if (count === 1) return [run];
    const { lateJobs, overdueJobs = 0 } = run.atLeast ?? run;
    const cuts = few
      ? Array.from({ length: count }, (_, k) => k)
      : [0, count - lateJobs, count - overdueJobs];
    const ends = [...new Set([...cuts, count])].sort((a, b) => a - b);
    return ends.slice(1).map((end, k) => ({ id, machine, count: end - ends[k] }));
  });
  return pieces.length === whole.runs.length ? whole : evaluateSchedule(jobSet, pieces);
}

/** One machine's bars. Neighbours narrower than `finest` join a crowd, which bounds the size of a chart. */
export function barsOf(
  runs: readonly TimedRun[],
  { axis, finest, tagOf, show }: { axis: Axis; finest: number; tagOf: (id: string) => Tag; show: Show },
): Bar[] {
  const crowds: { first: number; last: number; from: number; to: number; fault?: Fault; thin: boolean }[] =
    [];
  runs.forEach((run, k) => {
    const from = axis.at(run.start);
    const to = axis.at(run.end);
    const fault = faultOf(run);
    const thin = to - from < finest;
    const open = crowds.at(-1);
    if (open?.thin && thin && from - open.to < finest) {
      // A crowd ends at a gap or a change of fault, once it is wide enough to be seen.
      const isVisible = open.to - open.from >= finest;
      const continues = fault === open.fault && run.start.equals(runs[k - 1].end);
      if (!isVisible || continues) {
        open.last = k;
        open.to = to;
        if (open.fault !== 'overdue') open.fault = fault ?? open.fault;
        return;
      }
    }
    crowds.push({ first: k, last: k, from, to, fault, thin });
  });
  return crowds.map(({ first, last, from, to, fault }): Bar => {
    const run = runs[first];
    const wait = run.start.sub(runs[first - 1]?.end ?? axis.origin);
    const common = { from, to, fault, idle: wait.sign() > 0 ? show(wait) : undefined };
    if (first === last) {
      const instant = run.start.equals(run.end) || undefined;
      return {
        ...common,
        ...tagOf(run.id),
        name: nameOf(run),
        count: run.count,
        instant,
        about: about(run, show),
      };
    }
    const count = jobCount(runs.slice(first, last + 1));
    const name = counted(count, run.operation ? 'operation' : 'job');
    return {
      ...common,
      name,
      count,
      crowd: true,
      about: `${name} run from ${show(run.start)} to ${show(runs[last].end)}.`,
    };
  });
}

/** Writes a time of the schedule. */
export type Show = (time: Rational) => string;

const nameOf = ({ id, copy }: TimedRun): string => clipped(id) + (copy ? ` #${copy}` : '');

function about(run: TimedRun, show: Show): string {
  const { count, operation, start, end, due, deadline } = run;
  const { lateJobs, overdueJobs } = run.atLeast ?? run;
  const name = `${operation ? `Operation ${operation} of ` : ''}${nameOf(run)}${count > 1 ? ` × ${readable(count)}` : ''}`;
  const date = (what: string, time?: Rational, missed?: number): string =>
    time ? ` Its ${what} is ${readable(time)}${missed ? `, missed by ${show(end.sub(time))}` : ''}.` : '';
  return `${name} runs from ${show(start)} to ${show(end)}.${date('due date', due, lateJobs)}${date('deadline', deadline, overdueJobs)}`;
}
