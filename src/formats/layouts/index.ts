import { InputError } from '../../core/errors.js';
import { CELL_KEYS } from '../job-keys.js';
import { MOST_CELLS } from '../read/csv.js';
import { choiceOf } from '../read/fields.js';
import { readJobTable } from '../read/job-table.js';
import { HEADER_LINES } from '../read/table.js';
import { type Block, blocksOf, type Found, type Layout, type LayoutOptions } from './blocks.js';
import { columnLayout } from './columns.js';
import { jobShop, taillard } from './shops.js';
import { weightedTardiness } from './weighted-tardiness.js';

const RPQ = ['r', 'p', 'q'];

const LAYOUTS = {
  rpq: columnLayout(RPQ),
  wt: weightedTardiness,
  'job-shop': jobShop,
  taillard,
} as const satisfies Record<string, Layout>;

export type LayoutName = keyof typeof LAYOUTS;
export const LAYOUT_NAMES = Object.keys(LAYOUTS) as readonly LayoutName[];

export interface TextOptions extends LayoutOptions {
  /** A benchmark layout. Default: the one that the text leaves no doubt about. */
  readonly layout?: LayoutName;
  /** The names of a table's columns, where it has no header or another one. */
  readonly columns?: readonly string[];
}

/** Characters that tell a layout: room for a long preface and the first rows. */
const OPENING = 50_000;

/** The instances in text that is not JSON: a table with a header, or a benchmark layout. */
export function findInstances(text: string, options: TextOptions): Found[] {
  if (text.trim() === '') throw new InputError('it is empty');
  const { columns, jobs } = options;
  const name = options.layout === undefined ? undefined : choiceOf(options.layout, LAYOUT_NAMES, 'layout');
  if (name && columns) throw new InputError('give --layout or --columns, not both');
  if (jobs !== undefined && (columns || (name ?? 'wt') !== 'wt'))
    throw new InputError('--jobs is for --layout wt, which does not state their number');
  const opening = blocksOf(text.slice(0, OPENING));
  const told = Object.values<Layout>(LAYOUTS).find(({ fits }) => opening.length > 0 && fits?.(opening));
  const layout = columns ? columnLayout(columns) : name ? LAYOUTS[name] : told;
  if (!layout) {
    if (jobs !== undefined) throw new InputError('--jobs needs --layout wt');
    const table = readJobTable(text);
    if (table) return [{ read: () => table }];
    throw new InputError(whatIsMissing(opening));
  }
  const blocks = blocksOf(text, columns?.length);
  if (blocks.length === 0) throw new InputError('it holds no row of numbers');
  return layout.find(blocks, options);
}

function whatIsMissing(opening: readonly Block[]): string {
  const rows = opening[0]?.rows ?? [];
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
