/** A job on each row, with the columns that the user names. The rows may stand under counts, which are no jobs. */
import { at, InputError } from '../../../core/errors.js';
import type { Row } from '../../read/csv.js';
import type { ReadJobs } from '../../read/job-fields.js';
import { JOB_COLUMNS, tableJobs } from '../../read/job-table.js';
import { columnsOf, isPerMachine } from '../../read/table.js';
import type { Fit } from '../choose.js';
import { FEWEST_COUNTED, isUsualMachineCount, machinesAbove, wholeIn } from '../counts.js';
import {
  announced,
  type Block,
  cellsIn,
  checkWidth,
  countsAbove,
  haveWidth,
  type JobReading,
  type JobText,
} from './blocks.js';

export interface Columns {
  /** As the user gave them. */
  readonly names: readonly string[];
  /** The key that each stands for. A column named `-` has none, and is passed over. */
  readonly keys: readonly string[];
}

export function columnsNamed(names: readonly string[]): Columns {
  return at('--columns', () => {
    if (names.includes('')) throw new InputError('name each column, as in r,p,q, or give - to pass one over');
    const keys = columnsOf(
      names.filter((name) => name !== '-'),
      JOB_COLUMNS,
    );
    return { names, keys: names.map((name) => (name === '-' ? '' : keys.shift()!)) };
  });
}

/** The rows of a block that are jobs, if its first rows are counts of one kind. */
interface Split {
  readonly fit: Fit;
  readonly jobs: readonly Row[];
  readonly machines?: number;
}

/** Where a count looks like a job, the readings differ in their number of jobs, so --jobs chooses. */
export function columnReadings(text: JobText, columns: Columns): JobReading[] {
  const rows = `rows of ${columns.names.join(', ')}`;
  const reading = (what: string, split: (block: Block) => Split | undefined): JobReading[] => {
    const splits = text.blocks.map(split);
    if (!splits.every((part) => part !== undefined)) return [];
    const n = splits[0].jobs.length;
    if (text.jobs !== undefined && text.jobs !== n) return [];
    const found = splits.map(({ jobs, machines }, k) => ({
      name: text.blocks[k].name,
      read: () => readRows(jobs, columns, machines),
    }));
    return [{ fit: text.jobs ? 'certain' : splits[0].fit, what, flag: `--jobs ${n}`, read: () => found }];
  };
  const isCount = (row: Row): boolean => isShortCount(row, columns.keys.length);
  const underCounts = `${rows} under two counts`;
  const underCount = `${rows} under their number`;
  if (text.blocks.some((block) => isCount(block.rows[0]))) {
    const read: JobReading['read'] = () =>
      text.blocks.flatMap((block) =>
        isCount(block.rows[0])
          ? announced(block, isCount, (_, body) => readRows(body, columns))
          : { name: block.name, read: () => readRows(block.rows, columns) },
      );
    const twoCounts = reading(underCounts, (block) => belowTwoCounts(block, columns, text));
    return [...twoCounts, { fit: 'certain', what: underCount, read }];
  }
  const all = reading(`${rows} that are all jobs`, (block) => ({ fit: 'plausible', jobs: block.rows }));
  return [
    ...(haveWidth(text.rows, columns.keys.length) ? all : all.map((one) => ({ ...one, fit: undefined }))),
    ...reading(underCounts, (block) => belowTwoCounts(block, columns, text)),
    ...reading(underCount, (block) => belowOneCount(block, columns)),
  ];
}

/** What is left when no reading fits: its error names the row that is wrong. */
export function allRows({ blocks, jobs }: JobText, columns: Columns): JobReading {
  return {
    fit: undefined,
    what: `rows of ${columns.names.join(', ')}`,
    read() {
      if (jobs !== undefined)
        throw new InputError(`--jobs is ${jobs}, but there are ${blocks[0].rows.length} rows of numbers`);
      return blocks.map(({ name, rows }) => ({ name, read: () => readRows(rows, columns) }));
    },
  };
}

function readRows(rows: readonly Row[], { names, keys }: Columns, machines?: number): ReadJobs {
  for (const row of rows) checkWidth(row, keys.length);
  const read = tableJobs({ delimiter: ' ', names, columns: keys, rows });
  return { ...read, settings: { machines, ...read.settings } };
}

/** A row too short to be a job: the number of jobs, and perhaps that of the columns. */
function isShortCount({ cells }: Row, width: number): boolean {
  const [first, second, ...rest] = cells;
  if (width === 1 || wholeIn(first) === undefined || rest.some(Boolean)) return false;
  return !second || (width > 2 && wholeIn(second) === width);
}

/** Rows right under a word for each column are a table's, whose header the user has replaced. */
const hasHeader = ({ label }: Block, { keys }: Columns): boolean =>
  !label.startsWith('sep=') && cellsIn(label).filter(Boolean).length === keys.length;

/** In a single column, the number of jobs looks like one more job. */
function belowOneCount(block: Block, columns: Columns): Split | undefined {
  const [head, ...jobs] = block.rows;
  if (columns.keys.length > 1 || head.cells.length > 1 || wholeIn(head.cells[0]) !== jobs.length)
    return undefined;
  return { fit: jobs.length < FEWEST_COUNTED || hasHeader(block, columns) ? 'possible' : 'plausible', jobs };
}

function belowTwoCounts(block: Block, columns: Columns, text: JobText): Split | undefined {
  const width = columns.keys.length;
  const counts = countsAbove(block.rows);
  if (!counts || !haveWidth(counts.body, width)) return undefined;
  const { first, second, heading, body: jobs } = counts;
  const m = machinesAbove(first, second, jobs.length);
  if (m === undefined) return undefined;
  const inShop = columns.keys.filter(isPerMachine).length;
  const expected = inShop > 0 ? inShop : text.machines;
  const isUsual = inShop === 0 && isUsualMachineCount(m, jobs.length);
  const split = (fit: Fit): Split => ({ fit, jobs, machines: isUsual ? m : undefined });

  const looksLikeJobs = heading.every(({ cells }) => cells.length === width && cells.every(Boolean));
  if (!looksLikeJobs) {
    // Unless it is known to count machines, a second number that counts the columns does just that.
    const countsColumns = width > 2 && heading.length === 1 && second === width;
    const countsMachines = m === expected || (isUsual && !countsColumns);
    return countsMachines || (text.jobs !== undefined && !countsColumns) ? split('certain') : undefined;
  }
  if (hasHeader(block, columns)) return split('possible');
  if (m === expected) return split('certain');
  // Only n agrees with anything else. That is enough in the shapes that published files have.
  const isPublished = width === 1 || (first === jobs.length && m === width);
  return split(isUsual && expected === undefined && isPublished ? 'plausible' : 'possible');
}
