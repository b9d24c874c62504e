import { at, InputError, quote } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import { counted } from '../core/exact/display.js';
import { type Exact, wholeNumber } from '../core/exact/rational.js';
import { printFormula } from '../core/formula/print.js';
import { handlesEvery } from '../model/scheduling/fields.js';
import {
  type Job,
  jobCount,
  type JobSet,
  type Shop,
  SHOPS,
  type Time,
  ZERO_OPERATIONS,
} from '../model/scheduling/jobs.js';
import { readProblem } from '../model/scheduling/notation-read.js';
import { type Objective, OBJECTIVES } from '../model/scheduling/objectives.js';
import { validateJobs } from '../model/scheduling/validate.js';
import { skipZeroOperations } from '../model/scheduling/zero-operations.js';
import { describeMachines } from './export/subject.js';
import { timeText } from './export/time-formula.js';
import { JOB_KEYS } from './job-keys.js';
import { openingOf, parseJson } from './json.js';
import { nameReading, type ReadingOptions } from './layouts/choose.js';
import type { Found } from './layouts/jobs/blocks.js';
import { chooseJobLayout, type TextOptions } from './layouts/jobs/index.js';
import { picked } from './pick.js';
import { plainText } from './read/decode.js';
import { choiceOf, type Fields, isGiven, isObject, listOf, objectWith, textOf } from './read/fields.js';
import { JobList, numberIn, type ReadJobs, SETTINGS } from './read/job-fields.js';

const JOBS_FORMAT = 'tripart-jobs/1';

/** In position v the time is `base + slope·v`, or else `p`: a number, or a formula in v and the start t. */
interface TimeFields<P> {
  readonly base?: Exact;
  readonly slope?: Exact;
  readonly p?: P;
}

/** A job file as plain data. Programs read a job's `p` as text, so a wider `P` has to be asked for. */
export interface JobFile<P = string> {
  readonly format?: string;
  readonly problem?: string;
  readonly objective?: Objective;
  readonly threshold?: Exact;
  readonly machines?: Exact;
  readonly shop?: Shop;
  readonly 'zero-operations'?: 'wait' | 'skip';
  readonly f?: readonly Exact[];
  readonly jobs: readonly (TimeFields<P> & {
    readonly id?: string | number;
    readonly count?: Exact;
    readonly operations?: readonly (TimeFields<Exact> & { readonly machine: Exact })[];
    readonly release?: Exact;
    readonly due?: Exact;
    readonly deadline?: Exact;
    readonly weight?: Exact;
  })[];
}

/** These say where the jobs came from, and mean nothing for solving. */
const ORIGIN_KEYS = ['constants', 'reduction', 'instance', 'scale', 'set', 'reading'];
const KEYS = ['format', 'jobs', 'f', 'zero-operations', ...SETTINGS, ...ORIGIN_KEYS];

export interface JobOptions extends TextOptions, ReadingOptions {
  /** The name that errors give for the text. */
  readonly file?: string;
  /** One of several instances, by its name or its number from 1. */
  readonly pick?: string | number;
}

/** Reads the text of a job file: JSON, a CSV or TSV table, or a benchmark layout. */
export const parseJobs = (text: string, options: JobOptions = {}): JobSet =>
  readJobFile(text, options).jobSet;

export interface ReadJobFile {
  readonly jobSet: JobSet;
  /** The file's keys beside its jobs. */
  readonly settings: Fields;
  /** How the text was read, unless that goes without saying. */
  readonly reading?: string;
}

/** The same, with the file's other keys and its reading. */
export function readJobFile(text: string, options: JobOptions): ReadJobFile {
  const { file = 'jobs', pick, machines, shop } = options;
  const plain = plainText(text);
  const json = /^(\{|\[\s*([[\]{]|$))/.test(openingOf(plain)) ? parseJson(plain, file) : undefined;
  const read = at(file, () => {
    const choice = json ? undefined : chooseJobLayout(plain, options);
    const found = choice ? choice.chosen.read() : inJson(json, options);
    const { jobs, settings, remarks } = picked(found, pick?.toString()).read();
    const overridden = { machines: machines ?? settings.machines, shop: shop ?? settings.shop };
    const jobSet = jobSetOf(jobs, { ...settings, ...overridden });
    return { jobSet, settings, reading: choice && nameReading(choice, () => summaryOf(jobSet), remarks) };
  });
  if (read.reading) options.onReading?.(read.reading);
  return read;
}

const summaryOf = (jobSet: JobSet): string =>
  counted(jobCount(jobSet.jobs), 'job') + describeMachines(jobSet);

/** One job file, its list of jobs alone, or what `reduce` writes for several instances. */
function inJson(json: unknown, { layout, columns, jobs }: TextOptions): Found[] {
  if ((layout ?? columns ?? jobs) !== undefined)
    throw new InputError('this is JSON; --layout, --columns and --jobs are for text and tables');
  const results: unknown[] = isObject(json) && Array.isArray(json.results) ? json.results : [];
  if (results.length === 0 || !results.every((result) => isObject(result) && 'jobs' in result))
    return [{ read: () => readData(Array.isArray(json) ? { jobs: json } : json) }];
  return results.map((result) => {
    const { name } = Object((result as Fields).instance) as Fields;
    return { name: typeof name === 'string' ? name : undefined, read: () => readData(result) };
  });
}

/** Checks plain data in the shape of a job file. Nothing about it is taken on trust. */
export function createJobs(data: JobFile<Exact | readonly Exact[]>): JobSet {
  const { jobs, settings } = readData(data);
  return jobSetOf(jobs, settings);
}

function readData(data: unknown): ReadJobs {
  checkKind(data);
  const settings = objectWith(data, KEYS, 'a job file');
  return { jobs: readJobs(listOf(settings.jobs, '"jobs"'), isGiven(settings.f)), settings };
}

function jobSetOf(
  jobs: readonly Job[],
  { objective, threshold, f, machines, shop, problem, 'zero-operations': zeroOperations }: Fields,
): JobSet {
  const limit = isGiven(threshold) ? numberIn('threshold', threshold) : undefined;
  const claimed = isGiven(problem) ? textOf(problem, '"problem"') : undefined;
  const goal = claimed === undefined ? undefined : at('"problem"', () => readProblem(claimed)).goal;
  // Without a due date there is no lateness, and only Cmax is left to ask for.
  const usual =
    typeof goal === 'object' ? goal.objective : limit || jobs.some((job) => job.due) ? 'lmax' : 'cmax';
  const jobSet = validateJobs({
    objective: isGiven(objective) ? choiceOf(objective, OBJECTIVES, 'objective') : usual,
    threshold: limit,
    jobs,
    f: isGiven(f) ? Array.from(listOf(f, '"f"'), (value, k) => numberIn(`f(${k + 1})`, value)) : undefined,
    ...(isGiven(machines) && { machines: wholeNumber(numberIn('machines', machines), '"machines"', 1) }),
    ...(isGiven(shop) && { shop: choiceOf(shop, SHOPS, 'shop') }),
    ...(claimed !== undefined && { problem: claimed }),
  });
  const skips =
    isGiven(zeroOperations) && choiceOf(zeroOperations, ZERO_OPERATIONS, 'zero-operations') === 'skip';
  return skips ? validateJobs(skipZeroOperations(jobSet)) : jobSet;
}

/** Before the keys: those of another format are not typing errors. */
function checkKind(data: unknown): void {
  if (!isObject(data)) return;
  const first: unknown = Array.isArray(data.jobs) ? data.jobs[0] : data;
  if (isObject(first) && 'sizes' in first)
    throw new InputError(
      'this is an instance of a source problem, not a job file; reduce --json turns it into one',
    );
  if ('type' in data && 'data' in data)
    throw new InputError(
      'this is a file of problem-reductions, whose source problems verify and reduce read; it is no job file',
    );
  if ('results' in data)
    throw new InputError(
      'this holds several results, not one job file; reduce one instance with one reduction',
    );
  if (!isGiven(data.format) || data.format === JOBS_FORMAT) return;
  const format = textOf(data.format, '"format"');
  throw new InputError(
    /^tripart-jobs\/([2-9]|[1-9]\d+)$/.test(format)
      ? `the format ${quote(format)} is newer than this release, which reads ${JOBS_FORMAT}; update tripart`
      : `the format is ${quote(format)}, but that of a job file is ${JOBS_FORMAT}`,
  );
}

function readJobs(rows: readonly unknown[], hasCommonTime: boolean): Job[] {
  if (rows.length > LIMITS.jobKinds)
    throw new InputError(`there are ${rows.length} job kinds; the limit is ${LIMITS.jobKinds}`);
  const list = new JobList(hasCommonTime);
  try {
    for (const row of rows) list.add(objectWith(row, JOB_KEYS, 'a job'));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const row = rows[list.jobs.length];
    const id = isObject(row) && typeof row.id === 'string' && row.id ? ` (${quote(row.id)})` : '';
    throw new InputError(error.message, `job ${list.jobs.length + 1}${id}`);
  }
  return list.jobs;
}

const timeFields = ({ base, slope, p }: Time): TimeFields<string> =>
  p ? { p: printFormula(p) } : { base: `${base}`, slope: `${slope}` };

/** The job file of a job set, ready for `JSON.stringify`. */
export function toJobFile(jobSet: JobSet): JobFile {
  handlesEvery<keyof JobSet, keyof JobFile | 'zeroOperations'>();
  handlesEvery<
    keyof Job,
    'id' | 'count' | keyof Time | 'operations' | 'release' | 'due' | 'deadline' | 'weight'
  >();
  const { problem, objective, threshold, machines, shop, zeroOperations, jobs, f } = jobSet;
  return {
    format: JOBS_FORMAT,
    ...(problem !== undefined && { problem }),
    objective,
    threshold: threshold?.toString(),
    ...(machines !== undefined && { machines }),
    ...(shop && { shop }),
    ...(zeroOperations && { 'zero-operations': zeroOperations }),
    f: f?.map((value) => value.toString()),
    jobs: jobs.map((job) => ({
      id: job.id,
      count: job.count,
      ...(job.operations
        ? {
            operations: job.operations.map((operation) => ({
              machine: operation.machine,
              p: timeText(operation),
            })),
          }
        : timeFields(job)),
      release: job.release.sign() === 0 ? undefined : `${job.release}`,
      due: job.due?.toString(),
      ...(job.deadline && { deadline: `${job.deadline}` }),
      ...(job.weight && { weight: `${job.weight}` }),
    })),
  };
}
