import { counted } from '../../core/exact/display.js';
import type { Rational } from '../../core/exact/rational.js';
import type { Gadget } from '../../model/gadget/build.js';
import { JOB_NUMBER_KEYS, type JobNumber } from '../../model/scheduling/fields.js';
import {
  isShop,
  isWeighted,
  type Job,
  jobCount,
  type JobSet,
  machineCount,
  weightOf,
} from '../../model/scheduling/jobs.js';
import { usesPosition, usesStart } from '../../model/scheduling/formula-times/variables.js';
import { environmentOf, objectiveName, timesOf } from '../../model/scheduling/notation.js';
import { sourceOf } from '../../model/sources/index.js';
import { copyId, jointFor } from './copy-ids.js';
import { questionFor, type SolverQuestion } from './question.js';
import { type PosedJobs, rescale, wholeFactor } from './whole.js';

export interface SubjectOptions {
  /** Multiply every time by the least factor that makes all of them whole. */
  readonly integer?: boolean;
  /** Give each job a row of its own. */
  readonly expand?: boolean;
  /** How the instance's file was read, for a job file to record. */
  readonly reading?: string;
}

/** What a writer is given. */
export interface Subject {
  readonly gadget: Gadget;
  /** The gadget's jobs, with every time multiplied by `scale`. */
  readonly jobs: PosedJobs;
  /** Missing unless whole numbers were asked for. */
  readonly scale?: bigint;
  readonly expand: boolean;
  readonly reading?: string;
  /** The gadget's question as a solver is asked it. It is built once, when first called for. */
  question(): SolverQuestion;
}

export function subjectOf(
  gadget: Gadget,
  { integer, expand = false, reading }: SubjectOptions = {},
): Subject {
  const scale = integer ? wholeFactor(gadget.jobs) : undefined;
  let question: SolverQuestion | undefined;
  return {
    gadget,
    jobs: rescale(gadget.jobs, scale ?? 1n),
    scale,
    expand,
    reading,
    question: () => (question ??= questionFor(gadget.jobs)),
  };
}

/** The rows of one kind: `count` jobs under each of `ids`. */
export interface Rows {
  readonly ids: Iterable<string>;
  /** The longest of the ids. */
  readonly lastId: string;
  readonly count: number;
}

/** Expanded, each of a kind's jobs has a row and an id of its own. */
export function rowsOf({ jobs: { jobs }, expand }: Subject): (job: Job) => Rows {
  const joint = jointFor(jobs);
  function* numbered({ id, count }: Job): Generator<string> {
    for (let k = 1; k <= count; k++) yield copyId(id, joint, k);
  }
  return (job) =>
    expand && job.count > 1
      ? { ids: numbered(job), lastId: copyId(job.id, joint, job.count), count: 1 }
      : { ids: [job.id], lastId: job.id, count: job.count };
}

export const rowCount = ({ jobs: { jobs }, expand }: Subject): number =>
  expand ? jobCount(jobs) : jobs.length;

/** Whether a job has another value than the default. */
const STATES: Readonly<Record<JobNumber, (job: Job) => boolean>> = {
  release: (job) => job.release.sign() !== 0,
  due: (job) => job.due !== undefined,
  deadline: (job) => job.deadline !== undefined,
  weight: isWeighted,
};

/** The dates, and the weight, that some job has. */
export const numberColumns = (jobs: readonly Job[]): JobNumber[] =>
  JOB_NUMBER_KEYS.filter((column) => jobs.some(STATES[column]));

export const numberOf = (job: Job, column: JobNumber): Rational | undefined =>
  column === 'weight' ? weightOf(job) : job[column];

/** The heading of the column of times, with `math` round each symbol. */
export function timeHeading(jobSet: JobSet, math: (symbol: string) => string = String): string {
  const times = timesOf(jobSet.jobs);
  const parts = [
    ...(times.some(usesPosition) ? [`in position ${math('v')}`] : []),
    ...(times.some(usesStart) ? [`from the start ${math('t')}`] : []),
  ];
  return [isShop(jobSet) ? 'operations' : 'time', ...parts].join(' ');
}

const SHOP_NAMES: Readonly<Record<string, string>> = { F: 'a flow', J: 'a job', O: 'an open' };

/** ` on 2 identical machines`, ` in a flow shop of 3 machines`, or nothing for one machine. */
export function describeMachines(jobSet: JobSet): string {
  const machines = machineCount(jobSet);
  if (isShop(jobSet))
    return ` in ${SHOP_NAMES[environmentOf(jobSet)[0]]} shop of ${counted(machines, 'machine')}`;
  return machines > 1 ? ` on ${counted(machines, 'identical machine')}` : '';
}

/** `58 jobs of 8 kinds`, or `7 jobs of 7 kinds on 2 identical machines` */
export function describeJobs(jobSet: JobSet): string {
  const { jobs } = jobSet;
  return `${counted(jobCount(jobs), 'job')} of ${counted(jobs.length, 'kind')}${describeMachines(jobSet)}`;
}

/** The opening comment of a solver's file. Its lines hold users' text. */
export function heading({ gadget: { reduction, instance }, jobs, scale = 1n }: Subject): string[] {
  const { name, sizes, shift } = instance;
  return [
    `Reduction ${[reduction.name, ...reduction.source.set].join(', with ')}, written by tripart.`,
    `Instance${name === undefined ? '' : ` ${name}`}: ${sourceOf(instance).describe(instance)}, sizes ${sizes.join(' ')}` +
      (shift > 0 ? `, after ${shift} was added to each.` : '.'),
    `${describeJobs(jobs)}, with every time multiplied by ${scale}.`,
    `Question: is there a schedule with ${objectiveName(jobs)} <= ${jobs.threshold}?`,
  ];
}
