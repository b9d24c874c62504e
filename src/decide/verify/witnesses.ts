import { quote } from '../../core/errors.js';
import { showExact } from '../../core/exact/display.js';
import { printFormula } from '../../core/formula/print.js';
import type { Gadget } from '../../model/gadget/build.js';
import { layOut } from '../../model/gadget/lay-out.js';
import { layoutsOf } from '../../model/gadget/layouts.js';
import { readBack, statedReading } from '../../model/gadget/read-back.js';
import type { Run } from '../../model/scheduling/jobs.js';
import { objectiveName } from '../../model/scheduling/notation.js';
import { namedRuns } from '../../model/scheduling/runs.js';
import { scheduleValue } from '../../model/scheduling/schedule.js';
import { meets } from '../../model/scheduling/value.js';
import { sourceOf, type Witness } from '../../model/sources/index.js';
import { type Mismatch, questionOf } from './mismatch.js';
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
  let mismatch: Mismatch | undefined;
  const readsBack = (schedule: readonly Run[]): boolean => {
    const source = sourceOf(instance);
    const groups = readBack(gadget, schedule);
    const fault = source.witnessFault(instance, groups);
    if (!fault) return true;
    const how =
      reading?.by === 'position'
        ? `three at a time${reading.machine ? ` on M${reading.machine}` : ''}`
        : `back as ${quote(reading?.text ?? '')}`;
    const misshapen =
      source.shape === 'triples' &&
      (groups.length !== instance.m || groups.some(({ length }) => length !== 3));
    const given = misshapen
      ? `groups of ${
          groups
            .map(({ length }) => length)
            .slice(0, 12)
            .join(', ') || 0
        }, not triples`
      : fault;
    const message = `a schedule has ${questionOf(gadget)}, but read ${how} its sizes give ${given}`;
    mismatch = { kind: 'witness-back', message, schedule };
    return false;
  };
  // A guessed reading that fails says nothing about the reduction.
  if (!readsBack(found)) return reading ? mismatch! : 'skipped';
  // Three sizes by position are one triple in any order.
  if (reading?.by === 'position' && instance.m === 1) return 'every-schedule';
  if (!reading || !others) return 'one-schedule';
  const outcome = everySchedule(jobs, labeller(gadget), (runs) => readsBack(namedRuns(jobs, runs)));
  return mismatch ?? (outcome === 'accepted' ? 'every-schedule' : 'one-schedule');
}

/** Jobs of one family with the same numbers, and the same size if any, can change places unnoticed. */
function labeller({ jobs, origins, instance }: Gadget): (job: number) => string {
  const labels: string[] = [];
  return (job) => {
    const { family, item } = origins[job];
    return (labels[job] ??= JSON.stringify(
      [family, instance.sizes[item ?? -1], { ...jobs.jobs[job], id: '' }],
      (key, value) => (key === 'p' && value ? printFormula(value) : value),
    ));
  };
}
