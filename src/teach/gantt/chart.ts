import { counted, grouped } from '../../core/exact/display.js';
import { smaller } from '../../core/exact/rational.js';
import { type JobSet, machineCount, type Run } from '../../model/scheduling/jobs.js';
import {
  isMakespan,
  OBJECTIVE_NAMES,
  OBJECTIVE_RULES,
  usesDueDates,
} from '../../model/scheduling/objectives.js';
import {
  evaluateSchedule,
  type Evaluation,
  scheduleValue,
  type TimedRun,
} from '../../model/scheduling/schedule.js';
import type { ScheduleValue } from '../../model/scheduling/value.js';
import { Axis, type Tick } from './axis.js';
import { type Bar, barsOf, faultOf, type Show, type Tag, timedInPieces } from './bars.js';
import { type Dated, datesOf, type Mark, marksOf } from './marks.js';
import { readable } from './numbers.js';
import { type Question, type Score, scoreOf } from './score.js';
import { clipped } from './shapes.js';

export interface Row {
  /** `M1`, `M2`, … */
  readonly name: string;
  readonly bars: readonly Bar[];
  readonly marks: readonly Mark[];
  /** When its last job ends. Missing if it has none. */
  readonly end?: string;
}

/** A schedule to scale, as plain data of bounded size. Places run from 0 to 1, and no verdict rests on them. */
export interface Chart {
  readonly rows: readonly Row[];
  readonly ticks: readonly Tick[];
  /** The threshold, where it is a time. */
  readonly limit?: Tick;
  /** Where a run of equal jobs is drawn shorter than it is. */
  readonly fold?: { readonly from: number; readonly to: number };
  readonly score: Score;
  /** What the picture leaves out, or could be mistaken for. */
  readonly notes: readonly string[];
}

const MOST_ROWS = 200;
const MANY = 10;
/** Rows with more than their share of these bars get crowds. */
const MOST_BARS = 1200;

export function chartOf(jobSet: JobSet, schedule: readonly Run[], question: Question = jobSet): Chart {
  const pieces = timedInPieces(jobSet, evaluateSchedule(jobSet, schedule));
  const value = scheduleValue(jobSet, schedule, question.objective);
  return chartOfTimed(jobSet, { pieces, value }, question);
}

/** For a schedule that is timed already. Without `tagOf`, each kind of job gets a colour of its own. */
export function chartOfTimed(
  jobSet: JobSet,
  { pieces, value }: { pieces: Evaluation; value: ScheduleValue },
  question: Question,
  tagOf?: (id: string) => Tag,
): Chart {
  const { runs, cmax, exact } = pieces;
  const kinds = new Map(jobSet.jobs.map(({ id }, kind) => [id, kind]));
  const dates = datesOf(runs, (id) => jobSet.jobs[kinds.get(id)!]);
  const { measure } = OBJECTIVE_RULES[question.objective];
  const limit = isMakespan(question.objective) ? question.threshold : undefined;
  const first = runs.map(({ start }) => start).reduce(smaller);
  const machines = machineCount(jobSet);
  const dull = machines === 1 ? longestRun(runs) : undefined;
  const axis = new Axis(
    { start: first, end: cmax },
    [...dates.map(({ time }) => time), ...(limit ? [limit] : [])],
    dull,
  );
  const show: Show = (time) =>
    exact || time.isInteger() ? readable(time) : readable(time).replace(/^≈?/, '≈');

  const inSight = dates.filter(({ time }) => axis.holds(time));
  const [runsOn, datesOn] = [byMachine<TimedRun>(runs), byMachine<Dated>(inSight)];
  const drawn = rowsToDraw(machines, runsOn);
  const room = Math.max(12, MOST_BARS / drawn.length);
  const rows = drawn.map((machine): Row => {
    const own = runsOn.get(machine) ?? [];
    const finest = own.length > room ? 1 / Math.min(room, 400) : 0;
    return {
      name: `M${machine}`,
      bars: barsOf(own, { axis, finest, show, tagOf: tagOf ?? ((id) => ({ hue: kinds.get(id) })) }),
      marks: marksOf(datesOn.get(machine) ?? [], axis),
      end: own.length > 0 ? show(own.at(-1)!.end) : undefined,
    };
  });

  const hidden = dates.length - inSight.length;
  const notes = [
    drawn.length < machines &&
      `Of ${grouped(machines)} machines, ${drawn.length === runsOn.size ? `only the ${drawn.length} with work are drawn` : `${drawn.length} are drawn: those with late jobs, then those that end last`}.`,
    axis.origin.sign() > 0 && `The axis counts from ${show(axis.origin)}, when the first job starts.`,
    axis.fold &&
      `The run of ${grouped(dull!.count)} jobs ${clipped(dull!.id)} is shortened: it takes ${show(dull!.end.sub(dull!.start))}. All else is to scale.`,
    hidden > 0 && `${counted(hidden, 'date lies', 'dates lie')} outside the axis.`,
    limit && !axis.holds(limit) && 'The limit lies outside the axis.',
    rows.some(({ bars }) => bars.some(({ crowd, fault }) => crowd && fault)) &&
      'A bar of many short jobs is marked if any of them is.',
    !usesDueDates(question.objective) &&
      dates.some(({ kind }) => kind === 'due') &&
      `Due dates do not count under ${OBJECTIVE_NAMES[question.objective]}; only a deadline binds.`,
    measure === 'lateness' &&
      question.threshold?.sign() === 1 &&
      `The limit lets a job end up to ${readable(question.threshold)} after its due date.`,
    !exact && 'Times are irrational: a job is marked only where it is known to be late.',
  ];
  return {
    rows,
    ticks: axis.ticks(),
    limit: limit && axis.holds(limit) ? { at: axis.at(limit), label: `limit ${readable(limit)}` } : undefined,
    fold: axis.fold && { from: axis.at(axis.fold.start), to: axis.at(axis.fold.end) },
    score: scoreOf(jobSet, value, question),
    notes: notes.filter((note) => typeof note === 'string'),
  };
}

/** Of those with many equal jobs. */
const longestRun = (runs: readonly TimedRun[]): TimedRun | undefined =>
  runs.filter(({ count }) => count >= MANY).sort((a, b) => b.end.sub(b.start).compare(a.end.sub(a.start)))[0];

function byMachine<T extends { readonly machine?: number }>(all: readonly T[]): Map<number, T[]> {
  const rows = new Map<number, T[]>();
  for (const one of all) {
    const machine = one.machine ?? 1;
    if (!rows.has(machine)) rows.set(machine, []);
    rows.get(machine)!.push(one);
  }
  return rows;
}

function rowsToDraw(machines: number, runsOn: ReadonlyMap<number, readonly TimedRun[]>): number[] {
  if (machines <= MOST_ROWS) return Array.from({ length: machines }, (_, k) => k + 1);
  return [...runsOn]
    .map(([machine, runs]) => ({ machine, faulty: Number(runs.some(faultOf)), end: runs.at(-1)!.end }))
    .sort((a, b) => b.faulty - a.faulty || b.end.compare(a.end) || a.machine - b.machine)
    .slice(0, MOST_ROWS)
    .map(({ machine }) => machine)
    .sort((a, b) => a - b);
}
