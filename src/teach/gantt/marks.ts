import type { Rational } from '../../core/exact/rational.js';
import type { Job } from '../../model/scheduling/jobs.js';
import type { TimedRun } from '../../model/scheduling/schedule.js';
import type { Axis } from './axis.js';
import { readable } from './numbers.js';
import { clipped } from './shapes.js';

export type DateKind = 'release' | 'due' | 'deadline';

/** A date on the row where its job starts or completes. */
export interface Mark {
  readonly kind: DateKind;
  readonly at: number;
  /** Whose date it is and when, longest wording first. None where different dates fall on one spot. */
  readonly labels: readonly string[];
}

export interface Dated {
  readonly kind: DateKind;
  readonly time: Rational;
  readonly id: string;
  readonly machine: number;
}

/** Dates nearer than this share of the axis are one mark. */
const SPOTS = 150;

export function datesOf(runs: readonly TimedRun[], jobOf: (id: string) => Job): Dated[] {
  const started = new Set<string>();
  const dates: Dated[] = [];
  for (const { id, copy, operation, machine = 1, due, deadline } of runs) {
    const { release } = jobOf(id);
    if (release.sign() > 0 && !(operation && started.has(`${copy} ${id}`))) {
      if (operation) started.add(`${copy} ${id}`);
      dates.push({ kind: 'release', time: release, id, machine });
    }
    if (due) dates.push({ kind: 'due', time: due, id, machine });
    if (deadline) dates.push({ kind: 'deadline', time: deadline, id, machine });
  }
  return dates;
}

export function marksOf(dates: readonly Dated[], axis: Axis): Mark[] {
  const spots = new Map<string, { first: Dated; ids: Set<string>; mixed: boolean }>();
  for (const date of dates) {
    const key = `${date.kind} ${Math.round(axis.at(date.time) * SPOTS)}`;
    const spot = spots.get(key) ?? { first: date, ids: new Set(), mixed: false };
    spots.set(key, spot);
    spot.ids.add(date.id);
    spot.mixed ||= !date.time.equals(spot.first.time);
  }
  return [...spots.values()]
    .map(({ first: { kind, time }, ids, mixed }): Mark => {
      const names = [...ids].slice(0, 2).map((id) => clipped(id));
      const who = ids.size <= 2 ? names.join(', ') : `${names[0]} and ${readable(ids.size - 1)} more`;
      const when = readable(time);
      return {
        kind,
        at: axis.at(time),
        labels: mixed ? [] : [`${who}: ${kind} ${when}`, `${who}: ${when}`, ids.size > 1 ? when : who],
      };
    })
    .sort((a, b) => a.at - b.at);
}
