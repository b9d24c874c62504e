import { at, InputError } from '../../../core/errors.js';
import { counted } from '../../../core/exact/display.js';
import { wholeNumber } from '../../../core/exact/rational.js';
import type { Shop } from '../../../model/scheduling/jobs.js';
import { cellsOf, COMMENT, endOfLine, type Row } from '../../read/csv.js';
import type { ReadJobs } from '../../read/job-fields.js';
import type { Line } from '../../read/written.js';
import type { Reading } from '../choose.js';
import { wholeIn } from '../counts.js';

/** Benchmark files are rows of numbers between lines of words. A block is one run of such rows. */
export interface Block {
  /** From a line such as `instance la01` or `data.3:` above it. */
  readonly name?: string;
  /** The lines of words between it and the block before. */
  readonly words: readonly Line[];
  /** The last of them, or nothing. */
  readonly label: string;
  readonly rows: Row[];
}

/** A text of numbers, with the flags that bear on its layout. */
export interface JobText {
  /** There is at least one. */
  readonly blocks: readonly Block[];
  /** The rows of all blocks. */
  readonly rows: readonly Row[];
  /** The number of jobs in an instance. */
  readonly jobs?: number;
  readonly machines?: number;
  readonly shop?: Shop;
}

/** An instance that has been found in a file. Only the one that is picked is read. */
export interface Found {
  readonly name?: string;
  read(): ReadJobs;
}

export type JobReading = Reading<Found[]>;

const NAME = /^[#\s]*(?:instance:?\s+([\w.-]+)|(data\.\d+):?)[\s,;]*$/i;

const isNumber = (cell: string): boolean => /^[+-]?\d[\d.,/]*(e[+-]\d+)?$/i.test(cell);

/** Between numbers that spaces part, a comma is a decimal mark. */
export function cellsIn(text: string): readonly string[] {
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
  let name: string | undefined;
  let words: Line[] = [];
  let isOpen = false;
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = endOfLine(text, start);
    const raw = text.slice(start, end);
    start = end + 1;
    const named = raw.length < 200 ? NAME.exec(raw) : null;
    if (named) {
      name = named[1] ?? named[2];
      isOpen = false;
      continue;
    }
    const content = raw.split(COMMENT, 1)[0].trim();
    if (!/[^,;\s]/.test(content)) continue;
    const all = cellsIn(content);
    const cells = all.slice(0, Math.max(all.findLastIndex(Boolean) + 1, width ?? 0));
    if (!isRow(content, cells, isOpen, width)) {
      if (/\p{L}/u.test(content)) words.push({ line, text: content });
      isOpen = false;
      continue;
    }
    if (!isOpen) {
      blocks.push({ name, words, label: words.at(-1)?.text ?? '', rows: [] });
      name = undefined;
      words = [];
      isOpen = true;
    }
    blocks.at(-1)!.rows.push({ line, cells, hashed: false });
  }
  return blocks;
}

function isRow(content: string, cells: readonly string[], followsRow: boolean, width?: number): boolean {
  const numbers = cells.filter(isNumber).length;
  // Half the cells are enough if the first is one of them.
  if (2 * numbers + Number(isNumber(cells[0] ?? '')) > cells.length) return true;
  if (width === undefined) return false;
  const signs = [numbers > 0, followsRow, cells.length === width, numbers > 0 && /[,;|\t]/.test(content)];
  return signs.filter(Boolean).length >= 2;
}

/** Where instances have names, a block under another label, such as `optimum:`, is a result that goes with one. */
export function withoutResults(blocks: readonly Block[]): readonly Block[] {
  if (blocks.every(({ name }) => name === undefined)) return blocks;
  return blocks.filter(({ name, label }) => name !== undefined || !/:[\s,;]*$/.test(label));
}

/** Two counts above the other rows, on one line or on a line each. */
export interface Counts {
  readonly first: number;
  readonly second: number;
  readonly heading: readonly Row[];
  readonly body: readonly Row[];
}

export function countsAbove(rows: readonly Row[]): Counts | undefined {
  const filled = ({ cells }: Row): string[] => cells.filter(Boolean);
  const heading = rows.slice(0, filled(rows[0]).length === 1 ? 2 : 1);
  const counts = heading.flatMap(filled).map((cell) => wholeIn(cell));
  if (counts.length !== 2 || !counts[0] || !counts[1]) return undefined;
  return { first: counts[0], second: counts[1], heading, body: rows.slice(heading.length) };
}

export const haveWidth = (rows: readonly Row[], width: number): boolean =>
  rows.every(({ cells }) => cells.length === width);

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
    const body = rows.slice(k + 1, k + 1 + n);
    k += n + 1;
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
