import { quote } from '../../core/errors.js';
import { showExact } from '../../core/exact/display.js';
import type { Gadget } from '../../model/gadget/build.js';
import { layOut } from '../../model/gadget/lay-out.js';
import { layoutsOf } from '../../model/gadget/layouts.js';
import { readBack, statedReading } from '../../model/gadget/read-back.js';
import { isOneMachine, type Run } from '../../model/scheduling/jobs.js';
import { objectiveName } from '../../model/scheduling/notation.js';
import { namedRuns } from '../../model/scheduling/runs.js';
import { scheduleValue } from '../../model/scheduling/schedule.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';
import { scaled } from '../../model/scheduling/validate.js';
import { meets } from '../../model/scheduling/value.js';
import { type Instance, sourceOf, type Witness } from '../../model/sources/index.js';
import { type Mismatch, questionOf } from './mismatch.js';
import { everyOrder } from './other-orders.js';
import { everySchedule } from './other-schedules.js';
import type { LaidOut } from './scheduling-side.js';
import type { Coverage } from './verification.js';

export function mapForward(gadget: Gadget, witness: Witness): Mismatch | LaidOut | 'skipped' {
  const { objective, threshold } = gadget.jobs;
  for (const layout of layoutsOf(gadget.reduction)) {
    const start = performance.now();
    const schedule = layOut(gadget, witness, { layout });
    const value = scheduleValue(gadget.jobs, schedule, objective);
    const answer = meets(value, threshold);
    if (answer === 'yes') return { schedule, seconds: (performance.now() - start) / 1000 };
    // A guessed layout that fails says nothing about the reduction.
    if (!gadget.reduction.layout || answer === 'undecided') continue;
    const fault = value.overdue?.sure
      ? `lets job ${quote(value.overdue.id)} pass its deadline`
      : `has ${objectiveName(gadget.jobs)} ${showExact(value.high)}, more than ${threshold}`;
    const message = `laid out as a schedule, the ${sourceOf(gadget.instance).solution} ${fault}`;
    return { kind: 'witness-forward', message, schedule };
  }
  return 'skipped';
}

/** Reads back the schedule that was found and, with `others`, as many more as a small bound on work allows. */
export function mapBack(
  gadget: Gadget,
  found: readonly Run[],
  others: boolean,
): Mismatch | Coverage | 'skipped' {
  const { reduction, instance, jobs } = gadget;
  const reading = statedReading(reduction);
  let mismatch = backMismatch(gadget, found);
  // A guessed reading that fails says nothing about the reduction.
  if (mismatch) return reading ? mismatch : 'skipped';
  // Three sizes by position are one triple in any order.
  if (reading?.by === 'position' && instance.m === 1) return 'every-schedule';
  if (!reading || !others) return 'one-schedule';
  const readsBack = (runs: readonly IndexedRun[]): boolean => {
    mismatch = backMismatch(gadget, namedRuns(jobs, runs));
    return !mismatch;
  };
  const outcome =
    reading.by === 'position' && isOneMachine(jobs)
      ? everyOrder(gadget, labeller(gadget), readsBack)
      : everySchedule(jobs, labeller(gadget), readsBack);
  return mismatch ?? (outcome === 'accepted' ? 'every-schedule' : 'one-schedule');
}

/** What is wrong with the groups that a schedule reads back as, if anything. */
function backMismatch(gadget: Gadget, schedule: readonly Run[]): Mismatch | undefined {
  const { reduction, instance } = gadget;
  const groups = readBack(gadget, schedule);
  const fault = sourceOf(instance).witnessFault(instance, groups);
  if (!fault) return undefined;
  const reading = statedReading(reduction);
  const how =
    reading?.by === 'position'
      ? `three at a time${reading.machine ? ` on M${reading.machine}` : ''}`
      : `back as ${quote(reading?.text ?? '')}`;
  const given = shapeFault(instance, groups) ?? fault;
  const message = `a schedule has ${questionOf(gadget)}, but read ${how} its sizes give ${given}`;
  return { kind: 'witness-back', message, schedule };
}

const SHOWN_GROUPS = 12;

/** A reading always gives two groups for a subset, but may cut the sizes into groups that are no triples. */
function shapeFault(instance: Instance, groups: Witness): string | undefined {
  if (sourceOf(instance).shape !== 'triples') return undefined;
  const lengths = groups.map(({ length }) => length);
  if (lengths.length === instance.m && lengths.every((length) => length === 3)) return undefined;
  return `groups of ${lengths.slice(0, SHOWN_GROUPS).join(', ') || 0}, not triples`;
}

/**
 * Jobs of one family with the same numbers, and the same size if any, can change places unnoticed. The label of each is
 * the first of them.
 */
function labeller({ jobs, origins, instance }: Gadget): (job: number) => number {
  const kinds = scaled(jobs).high.jobs;
  const sizes = origins.map(({ item }) => (item === undefined ? undefined : instance.sizes[item]));
  const areAlike = (a: number, b: number): boolean =>
    origins[a].family === origins[b].family && sizes[a] === sizes[b] && areEqual(kinds[a], kinds[b]);
  return (job) => kinds.findIndex((_, other) => areAlike(job, other));
}

/** In every field, at any depth. */
function areEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const [first, second] = [Object.values(a), Object.values(b)];
  return first.length === second.length && first.every((value, k) => areEqual(value, second[k]));
}
