import { toDecimal } from '../../src/core/exact/display.js';
import type { JobSet, Run } from '../../src/model/scheduling/jobs.js';
import type { Bracket } from '../../src/model/scheduling/scaled.js';
import { meets, valueOf } from '../../src/model/scheduling/value.js';
import { type Fields, fields } from './proof-fields.js';
import { need, Rejection } from './rejection.js';
import type { Question, Verdict } from './verdict.js';

/** A YES is proved by a schedule that holds every job once, keeps every deadline and is within the limit. */
export function checkSchedule(
  jobSet: JobSet,
  bracket: Bracket,
  schedule: unknown,
  question: Question,
): Verdict {
  need(Array.isArray(schedule), 'the schedule is not a list');
  const runs = schedule.map(readRun);
  const { objective, atMost } = question;
  const value = valueOf(jobSet, bracket, runs, objective);
  const answer = meets(value, atMost);
  if (answer === 'yes') return { valid: true, answer, ...question };
  if (answer === 'undecided') return { valid: false, answer, reason: 'precision' };
  const { low, high, overdue } = value;
  need(!overdue?.sure, `job ${JSON.stringify(overdue?.id)} ends after its deadline`);
  const shown = low.equals(high) ? `${low}` : `about ${toDecimal(low)}`;
  throw new Rejection(`the schedule has ${objective} ${shown}, which is more than ${atMost}`);
}

function readRun(entry: unknown): Run {
  const run = typeof entry === 'object' ? fields(entry, 'a run') : { id: entry };
  const { id, count = 1 }: Fields = run;
  need(
    (typeof id === 'string' || Number.isSafeInteger(id)) && typeof count === 'number',
    'a run is an id, or an id with a count',
  );
  return {
    id: `${id}`,
    count,
    machine: optionalNumber(run, 'machine'),
    operation: optionalNumber(run, 'operation'),
    copy: optionalNumber(run, 'copy'),
  };
}

function optionalNumber(run: Fields, key: string): number | undefined {
  const value = run[key] ?? undefined;
  need(value === undefined || typeof value === 'number', `the ${key} of a run must be a number`);
  return value;
}
