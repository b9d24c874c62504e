import { at, InputError } from '../../../core/errors.js';
import { type Exact, wholeNumber } from '../../../core/exact/rational.js';
import { type Shop, SHOPS } from '../../../model/scheduling/jobs.js';
import { CELL_KEYS } from '../../job-keys.js';
import { MOST_CELLS, type Row } from '../../read/csv.js';
import { choiceOf } from '../../read/fields.js';
import { readJobTable } from '../../read/job-table.js';
import { HEADER_LINES } from '../../read/table.js';
import { type Choice, choose } from '../choose.js';
import { type Block, blocksOf, type Found, type JobReading, type JobText, withoutResults } from './blocks.js';
import { allRows, columnReadings, columnsNamed } from './columns.js';
import { jobShop } from './job-shop.js';
import { byJob, byMachine, openByJob } from './matrix.js';
import { parallel } from './parallel.js';
import { taillard } from './taillard.js';
import { refuseDateSections, refuseUnsupportedNumbers, refuseUnsupportedSections } from './unsupported.js';
import { weightedTardiness } from './weighted-tardiness.js';

/** The layouts of bare numbers, by the value of --layout. */
const LAYOUTS = {
  wt: weightedTardiness,
  'job-shop': jobShop,
  taillard,
  'by-job': byJob,
  'by-machine': byMachine,
  parallel,
} as const satisfies Record<string, (text: JobText) => JobReading>;

/** `--layout rpq` stands for these `--columns`. */
const RPQ = ['r', 'p', 'q'];

export type LayoutName = 'rpq' | keyof typeof LAYOUTS;
export const LAYOUT_NAMES = ['rpq', ...Object.keys(LAYOUTS)] as readonly LayoutName[];

/** The command's flags of the same names. */
export interface TextOptions {
  /** A benchmark layout. Default: the only one that the text fits. */
  readonly layout?: LayoutName;
  /** The names of a table's columns, where it has no header or another one. */
  readonly columns?: readonly string[];
  /** The number of jobs in an instance: for the layout `wt`, and for `columns` whose first rows may be counts. */
  readonly jobs?: Exact;
  /** In place of the file's own, as is `shop`. */
  readonly machines?: Exact;
  readonly shop?: Shop;
}

/** How to read text that is not JSON: as a table with a header, or in a benchmark layout. */
export function chooseJobLayout(text: string, options: TextOptions): Choice<Found[]> {
  if (text.trim() === '') throw new InputError('it is empty');
  const name = options.layout === undefined ? undefined : choiceOf(options.layout, LAYOUT_NAMES, 'layout');
  if (name && options.columns) throw new InputError('give --layout or --columns, not both');
  if (name === 'rpq' || options.columns) {
    const columns = columnsNamed(options.columns ?? RPQ);
    const numbers = numbersOf(blocksOf(text, options.columns?.length), options);
    return choose(columnReadings(numbers, columns), () => allRows(numbers, columns));
  }
  if (options.jobs !== undefined && (name ?? 'wt') !== 'wt')
    throw new InputError('--jobs is for --layout wt and --columns; this layout states the number of jobs');
  if (!name) return recognise(text, options);
  const numbers = numbersOf(blocksOf(text), options, name === 'wt');
  refuseUnsupportedNumbers(numbers.rows);
  return { chosen: LAYOUTS[name](numbers), others: [] };
}

/** A table that reads is taken. The fault of one that does not is reported, unless the numbers fit a layout. */
function recognise(text: string, options: TextOptions): Choice<Found[]> {
  let tableFault: InputError | undefined;
  let blocks: readonly Block[] = [];
  function* readings(): Generator<JobReading> {
    try {
      if (options.jobs !== undefined) throw new InputError('--jobs needs --layout wt, or --columns');
      yield* tableReading(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      tableFault = error;
    }
    blocks = blocksOf(text);
    if (blocks.length === 0) return;
    const numbers = numbersOf(blocks, options, true);
    yield weightedTardiness(numbers);
    if (options.jobs !== undefined) return;
    refuseDateSections(blocks);
    refuseUnsupportedNumbers(numbers.rows);
    for (const layout of [jobShop, taillard, byJob, openByJob, byMachine, parallel]) yield layout(numbers);
  }
  return choose(readings(), () => {
    throw tableFault ?? new InputError(whatIsMissing(blocks[0]?.rows ?? []));
  });
}

function tableReading(text: string): JobReading[] {
  const table = readJobTable(text);
  if (!table) return [];
  const what = `a table with a ${table.isSideways ? 'column' : 'row'} for each job`;
  return [{ fit: 'certain', what, isPlain: !table.isSideways, read: () => [{ read: () => table }] }];
}

function numbersOf(all: readonly Block[], options: TextOptions, mayHoldDates: boolean = false): JobText {
  refuseUnsupportedSections(all);
  if (!mayHoldDates) refuseDateSections(all);
  const blocks = withoutResults(all);
  if (blocks.length === 0) throw new InputError('it holds no row of numbers');
  const whole = (flag: string, value: Exact | undefined): number | undefined =>
    value === undefined ? undefined : at(flag, () => wholeNumber(value, 'the value', 1));
  return {
    blocks,
    rows: blocks.flatMap(({ rows }) => rows),
    jobs: whole('--jobs', options.jobs),
    machines: whole('--machines', options.machines),
    shop: options.shop && choiceOf(options.shop, SHOPS, 'shop'),
  };
}

function whatIsMissing(rows: readonly Row[]): string {
  const where = rows[0]?.line > HEADER_LINES ? ` below at most ${HEADER_LINES - 1} other lines` : '';
  const neither = `this is neither a JSON job file nor a table with a header row${where}`;
  const width = (rows[1] ?? rows[0])?.cells.length;
  if (width > MOST_CELLS)
    return `${neither} of at most ${MOST_CELLS} cells; for a benchmark file, give --layout`;
  if (!width) return `${neither}. The columns are: ${CELL_KEYS.join(', ')}.`;
  const flags =
    width === RPQ.length
      ? '--layout rpq for release dates, times and delivery times, or else name the columns, as in --columns p,weight,due'
      : `--layout ${LAYOUT_NAMES.join(', ').replace(/, (?!.*,)/, ' or ')}, or else name the columns, as in --columns p,due`;
  return `${neither}, and numbers alone do not tell what they are. Give ${flags}`;
}
