import { counted, showExact, toDecimal } from '../../core/exact/display.js';
import type { Rational } from '../../core/exact/rational.js';
import {
  isOneMachine,
  isShop,
  isWeighted,
  type JobSet,
  type Run,
  weightOf,
} from '../../model/scheduling/jobs.js';
import { evaluateSchedule, type TimedRun } from '../../model/scheduling/schedule.js';
import { colour, safe, table } from '../terminal.js';

/** People get this many rows of a long table; `--json` has them all. */
const SHOWN_ROWS = 60;

interface Column {
  readonly name: string;
  readonly cell: (run: TimedRun) => string;
  readonly shown?: boolean;
  readonly left?: boolean;
}

function number(value?: Rational): string {
  if (!value) return '';
  return value.isInteger() ? `${value}` : toDecimal(value, `${value.floor()}`.length + 3);
}

/** A schedule with its times, run by run and machine by machine. */
export function scheduleTable(jobSet: JobSet, schedule: readonly Run[]): string {
  const { runs } = evaluateSchedule(jobSet, schedule);
  const columns = columnsFor(jobSet).filter(({ shown = true }) => shown);
  const rows = runs
    .toSorted((a, b) => (a.machine ?? 1) - (b.machine ?? 1))
    .slice(0, SHOWN_ROWS)
    .map((run) => columns.map(({ cell }) => cell(run)));
  const more =
    runs.length > SHOWN_ROWS
      ? `\n  ... and ${counted(runs.length - SHOWN_ROWS, 'more run')}; --json lists them all`
      : '';
  const align = columns.map(({ left }) => (left ? 'l' : 'r')).join('');
  return (
    table(
      columns.map(({ name }) => name),
      rows,
      align,
    ) + more
  );
}

function columnsFor(jobSet: JobSet): Column[] {
  const { jobs } = jobSet;
  const weights = new Map(jobs.some(isWeighted) ? jobs.map((job) => [job.id, weightOf(job)]) : []);
  const hasDue = jobs.some((job) => job.due);
  return [
    { name: 'machine', cell: ({ machine = 1 }) => `M${machine}`, shown: !isOneMachine(jobSet), left: true },
    {
      name: 'position',
      cell: ({ position, count }) => (count === 1 ? `${position}` : `${position}-${position + count - 1}`),
    },
    {
      name: 'job',
      cell: ({ id, count, copy }) => safe(id) + (count > 1 ? ` x${count}` : copy ? ` #${copy}` : ''),
      left: true,
    },
    { name: 'operation', cell: ({ operation }) => `${operation}`, shown: isShop(jobSet) },
    { name: 'weight', cell: ({ id }) => number(weights.get(id)), shown: weights.size > 0 },
    { name: 'start', cell: ({ start }) => number(start) },
    { name: 'end', cell: ({ end }) => number(end) },
    { name: 'deadline', cell: ({ deadline }) => number(deadline), shown: jobs.some((job) => job.deadline) },
    { name: 'due', cell: ({ due }) => number(due), shown: hasDue },
    { name: 'lateness', cell: latenessOf, shown: hasDue },
    { name: '', cell: marksOf, left: true },
  ];
}

/** Where the two bounds on an irrational lateness lie either side of 0, none of its digits is known. */
function latenessOf({ lateness, atLeast }: TimedRun): string {
  if (!lateness) return '';
  if (!atLeast) return showExact(lateness);
  return atLeast.lateness!.sign() === lateness.sign() ? number(lateness) : '≈ 0';
}

/** Marks only the jobs that are known to be late. */
function marksOf(run: TimedRun): string {
  const { lateJobs, overdueJobs = 0 } = run.atLeast ?? run;
  const mark = (jobs: number, what: string): string[] =>
    jobs === 0 ? [] : [colour.red(run.count === 1 ? what : `${jobs} ${what}`)];
  return [...mark(lateJobs, 'late'), ...mark(overdueJobs, 'past the deadline')].join(', ');
}
