import { at, InputError } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import { type Exact, wholeNumber } from '../../core/exact/rational.js';
import type { Shop } from '../../model/scheduling/jobs.js';
import { cellsOf, COMMENT, endOfLine, type Row } from '../read/csv.js';
import type { ReadJobs } from '../read/job-fields.js';

/** Benchmark files are rows of numbers between lines of words. A block is one run of such rows. */
export interface Block {
  /** From a line such as `instance la01` or `data.3:` above it. */
  readonly name?: string;
  /** The last line of words above it. */
  readonly label: string;
  readonly rows: Row[];
}

export interface LayoutOptions {
  /** The number of jobs in each instance, for the layout `wt`, which does not state it. */
  readonly jobs?: Exact;
  readonly shop?: Shop;
}

/** An instance that has been found in a file. Only the one that is picked is read. */
export interface Found {
  readonly name?: string;
  read(): ReadJobs;
}

export interface Layout {
  /** Whether the opening of a file leaves no doubt that it has this layout. */
  readonly fits?: (opening: readonly Block[]) => boolean;
  readonly find: (blocks: readonly Block[], options: LayoutOptions) => Found[];
}

const NAME = /^[#\s]*(?:instance:?\s+([\w.-]+)|(data\.\d+):?)[\s,;]*$/i;

const isNumber = (cell: string): boolean => /^[+-]?\d[\d.,/]*$/.test(cell);

/** Between numbers that spaces part, a comma is a decimal mark. */
function cellsIn(text: string): readonly string[] {
  const mark = ([';', '|', '\t'] as const).find((delimiter) => text.includes(delimiter));
  const byComma = text.includes(',') && (!/\d\s+\d/.test(text) || /\D,|,\D/.test(text));
  if (text.includes('"')) return cellsOf(text, mark ?? (byComma ? ',' : ' ')) ?? [];
  if (mark === '\t' && !/\t\t|\p{L}/u.test(text)) return text.split(/\s+/);
  return text
    .replace(/^\|/, '')
    .split(mark ?? (byComma ? ',' : /\s+/))
    .map((cell) => cell.trim());
}

/**
 * A line counts as a row if it is mostly numbers. Where rows have `width` cells, which may be text, one number is
 * enough. A row with a mistyped cell is then refused for that cell, and does not pass for a title.
 */
export function blocksOf(text: string, width?: number): Block[] {
  const blocks: Block[] = [];
  let [name, label, open]: [string | undefined, string, boolean] = [undefined, '', false];
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = endOfLine(text, start);
    const raw = text.slice(start, end);
    start = end + 1;
    const named = raw.length < 200 ? NAME.exec(raw) : null;
    if (named) [name, open] = [named[1] ?? named[2], false];
    const content = raw.split(COMMENT, 1)[0].trim();
    if (named || !/[^,;\s]/.test(content)) continue;
    const all = cellsIn(content);
    const cells = all.slice(0, Math.max(all.findLastIndex(Boolean) + 1, width ?? 0));
    const numbers = cells.filter(isNumber).length;
    const signs = [numbers > 0, open, cells.length === width, numbers > 0 && /[,;|\t]/.test(content)];
    const isRow = width !== undefined && signs.filter(Boolean).length >= 2;
    if (!isRow && 2 * numbers + Number(isNumber(cells[0] ?? '')) <= cells.length) {
      if (/\p{L}/u.test(content)) label = content;
      open = false;
      continue;
    }
    if (!open) blocks.push({ name, label, rows: [] });
    [name, label, open] = [undefined, '', true];
    blocks.at(-1)!.rows.push({ line, cells, hashed: false });
  }
  // Where instances have names, a block under another label, such as `optimum:`, is a result that goes with one.
  const hasNames = blocks.some((block) => block.name !== undefined);
  return blocks.filter((block) => !hasNames || block.name !== undefined || !/:[\s,;]*$/.test(block.label));
}

export const countIn = ({ line, cells }: Row, k: number, what: string): number =>
  at(`line ${line}`, () => wholeNumber(cells[k] ?? '', `the number of ${what}`, 1));

export function checkWidth({ line, cells }: Row, width: number): void {
  if (cells.length !== width)
    throw new InputError(`the row has ${counted(cells.length, 'cell')}, but needs ${width}`, `line ${line}`);
}

/** Splits a block whose instances each open with a row that announces how many rows follow. */
export function announced(
  { name, rows }: Block,
  isHead: (row: Row) => boolean,
  read: (head: Row, body: readonly Row[]) => ReadJobs,
): Found[] {
  const found: Found[] = [];
  for (let k = 0; k < rows.length;) {
    const head = rows[k];
    const n = countIn(head, 0, 'jobs');
    const body = rows.slice(k + 1, (k += n + 1));
    const says = `this announces ${counted(n, 'job')}, but`;
    if (body.length < n)
      throw new InputError(
        `${says} only ${body.length} follow${body.length === 1 ? 's' : ''}; is it cut short?`,
        `line ${head.line}`,
      );
    if (k < rows.length && !isHead(rows[k]))
      throw new InputError(`${says} line ${rows[k].line} holds one more`, `line ${head.line}`);
    found.push({ name: found.length === 0 ? name : undefined, read: () => read(head, body) });
  }
  return found;
}
