import { at } from '../../core/errors.js';
import { Rational } from '../../core/exact/rational.js';
import { type ReadJobFile, readJobFile } from '../../formats/job-file.js';
import { LAYOUT_NAMES } from '../../formats/layouts/jobs/index.js';
import { SHOPS } from '../../model/scheduling/jobs.js';
import type { Args } from '../command.js';
import { nameOf, readText } from '../files/index.js';
import type { Searches } from '../search.js';
import { note, safe } from '../terminal.js';

export const JOB_FLAGS = {
  jobfile: { type: 'string', demandOption: true, describe: 'A job file, or - for standard input' },
  machines: { type: 'string', describe: "How many machines there are (default: the file's, or 1)" },
  shop: { choices: SHOPS, describe: "Whether a job's operations run in order, or in any order" },
  layout: { choices: LAYOUT_NAMES, describe: 'The benchmark layout, where the numbers do not tell it' },
  columns: { type: 'string', describe: 'The columns of a table without a header, as in p,weight,due' },
  jobs: { type: 'string', describe: 'The number of jobs in an instance, for --layout wt or --columns' },
  pick: { type: 'string', describe: 'One instance of the file, by its name or its number from 1' },
} as const;

/** With `searches`, reading and validating count toward their time limit. Waiting for the text does not. */
export function readJobs(args: Args<typeof JOB_FLAGS>, searches?: Searches): ReadJobFile {
  const { jobfile, machines, shop, layout, jobs, pick } = args;
  const columns = args.columns?.split(',').map((name) => name.trim());
  const options = { file: nameOf(jobfile), machines, shop, layout, columns, jobs, pick };
  const text = readText(jobfile);
  const read = (): ReadJobFile =>
    readJobFile(text, { ...options, onReading: (reading) => note(safe(reading)) });
  return searches ? searches.prepare('reading the jobs', read) : read();
}

/** The value of `--at-most`, if it is given. */
export const readAtMost = (text: string | undefined): Rational | undefined =>
  text === undefined ? undefined : at('--at-most', () => Rational.from(text));
