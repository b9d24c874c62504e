import { at } from '../common/errors.js';
import { type Exact, Rational, wholeNumber } from '../exact/rational.js';
import { Evaluator } from '../formula/evaluate.js';
import { checkNames } from '../formula/names.js';
import { parseFormula } from '../formula/parse.js';
import { printFormula } from '../formula/print.js';
import type { Job, JobSet, Objective } from '../scheduling/jobs.js';
import { processingTime } from '../scheduling/processing-time.js';
import { validateJobs } from '../scheduling/validate.js';
import { parseJson } from './json.js';

export const JOBS_FORMAT = 'tripart-jobs/1';

/** A job file as plain data. */
export interface JobFile {
  readonly format?: string;
  readonly objective?: Objective;
  readonly threshold?: Exact;
  readonly f?: readonly Exact[];
  readonly jobs: readonly {
    readonly id?: string;
    readonly count?: Exact;
    readonly base?: Exact;
    readonly slope?: Exact;
    readonly p?: string;
    readonly release?: Exact;
    readonly due?: Exact;
  }[];
}

/** Reads the text of a job file. `file` is the name that errors give for it. */
export function parseJobs(text: string, { file = 'jobs' }: { readonly file?: string } = {}): JobSet {
  const data = parseJson(text, file) as JobFile;
  return at(file, () => createJobs(data));
}

/** Checks plain data in the shape of a job file. */
export function createJobs(data: JobFile): JobSet {
  const jobs = data.jobs.map((job, k): Job => {
    const p = job.p === undefined ? undefined : parseFormula(`${job.p}`);
    if (p) checkNames(p, new Map(), ['v']);
    return {
      id: job.id ?? `J${k + 1}`,
      count: wholeNumber(job.count ?? 1, 'count', 1),
      ...(p
        ? processingTime(p, new Evaluator())
        : { base: Rational.from(job.base ?? 0), slope: Rational.from(job.slope ?? 0) }),
      release: Rational.from(job.release ?? 0),
      due: job.due === undefined ? undefined : Rational.from(job.due),
    };
  });
  const threshold = data.threshold === undefined ? undefined : Rational.from(data.threshold);
  return validateJobs({
    objective: data.objective ?? 'lmax',
    threshold,
    jobs,
    f: data.f?.map(Rational.from),
  });
}

/** The job file of a job set, ready for `JSON.stringify`. */
export function toJobFile({ objective, threshold, jobs, f }: JobSet): JobFile {
  return {
    format: JOBS_FORMAT,
    objective,
    threshold: threshold?.toString(),
    f: f?.map((value) => value.toString()),
    jobs: jobs.map(({ id, count, base, slope, p, release, due }) => ({
      id,
      count,
      ...(p ? { p: printFormula(p) } : { base: `${base}`, slope: `${slope}` }),
      release: release.sign() === 0 ? undefined : `${release}`,
      due: due?.toString(),
    })),
  };
}
