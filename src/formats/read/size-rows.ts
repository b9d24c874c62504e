import { InputError, quote } from '../../core/errors.js';
import type { Exact } from '../../core/exact/rational.js';
import type { Source } from '../../model/sources/index.js';
import { GROUPED, hasTriples, isValidAsItIs, type Line, type NumberRow, thousandsError } from './written.js';

/** Splits lines of sizes into numbers, and refuses the layouts that can be read in two ways. */

const BRACKETS = /[[\]{}()⟨⟩]/g;

/** What never stands inside a number. */
const BREAK = /[;\t|"“”[\]{}()⟨⟩]|,(?!\d)|(?<!\d),|(?<!\d)'|'(?!\d)| {2}/;

/** A comma or a space between digits may part two sizes, mark decimals or group thousands. The whole text decides. */
export function splitNumbers(lines: readonly Line[]): NumberRow[] {
  const gap = lines.find(({ text }) => /\d ?([,;]) ?\1[ ,;]*\d/.test(text));
  if (gap) throw new InputError('a size is missing between two separators', `line ${gap.line}`);
  const commasInside = lines.some(({ text }) => /\d,\d/.test(text));
  const cells = lines.map(({ line, text }) => ({
    line,
    cells: text
      .split(BREAK)
      .flatMap((cell) => (commasInside ? cell.split(/\s/) : cell.trim()))
      .filter(Boolean),
  }));
  const all = cells.flatMap(({ line, cells }) => cells.map((text) => ({ line, text })));
  const joined = all.filter(({ text }) => /[,\s]/.test(text));
  const grouped =
    joined.find(({ text }) => /(?:^|[,\s])[1-9]\d{0,2}[,\s]0\d\d(?!\d)/.test(text)) ??
    allGrouped(joined, all.length);
  if (grouped) throw thousandsError(grouped.text, `line ${grouped.line}`);

  // People who write decimal commas part their numbers by something else, and by one thing only.
  const text = lines.map((line) => line.text).join('\n');
  const decimal =
    all.length > 1 &&
    joined.every((cell) => /^\d+,\d+$/.test(cell.text)) &&
    !/\d,\s/.test(text) &&
    !(/\d ?;/.test(text) && /\d \d/.test(text));
  const pair = decimal && !/[;\t"]/.test(text) && joined.find((cell) => !/,0+$/.test(cell.text));
  if (pair) {
    throw new InputError(
      `${quote(pair.text)} is two numbers, or one with a decimal comma. Sizes are whole numbers: ` +
        'put a space after each comma, or for a table add a header that names the column "size".',
      `line ${pair.line}`,
    );
  }
  return cells
    .map(({ line, cells }) => ({
      line,
      numbers: cells.flatMap((cell) => (decimal ? cell.replace(/,0{1,2}$/, '') : cell.split(/[,\s]+/))),
    }))
    .filter(({ numbers }) => numbers.length > 0);
}

/** `300,400,500` on each line is taken as triples: as one number it would start with a short group more often than not. */
function allGrouped(joined: readonly Line[], cells: number): Line | undefined {
  const every = (shape: RegExp): boolean => joined.every(({ text }) => shape.test(text));
  if (cells === 1) return every(/^\d[,\s]\d{3}(?:[,\s]\d[,\s]\d{3}){2,}$/) ? joined[0] : undefined;
  return every(GROUPED) && every(/^(?:\d+[,\s][\d.]+$|[1-4]?\d[,\s])/) ? joined[0] : undefined;
}

/** Whether the sizes stand in brackets, which must close and hold one list, or its triples. */
export function checkBrackets(lines: readonly Line[], source: Source): boolean {
  const text = lines.map((line) => line.text).join('\n');
  let depth = 0;
  for (const { line, text } of lines) {
    for (const [bracket] of text.matchAll(BRACKETS)) {
      depth += '[{(⟨'.includes(bracket) ? 1 : -1;
      if (depth < 0) throw new InputError(`"${bracket}" closes no bracket`, `line ${line}`);
    }
  }
  if (depth > 0) throw new InputError('a bracket is never closed; is the list cut short?');
  const groups = text
    .split(BRACKETS)
    .map((group) => group.match(/\d[\d.]*/g)?.length ?? 0)
    .filter((count) => count > 0);
  if (groups.length > 1 && (!hasTriples(source) || groups.some((count) => count !== 3))) throw severalLists();
  return text.search(BRACKETS) >= 0;
}

export function severalLists(place?: string): InputError {
  return new InputError(
    'there is more than one list. Text holds one instance, with its bound written B = 13; write several as a JSON list.',
    place,
  );
}

/** Rows without brackets or a header may be one wrapped list, but also a table, or one instance each. */
export function checkLayout(
  rows: readonly NumberRow[],
  lines: readonly Line[],
  source: Source,
  bound: Exact | undefined,
): void {
  if (rows.length < 2) return;
  const remedy =
    'If all the numbers are the sizes of one instance, give --layout list or put the list in brackets.';
  const continued = /,\s*$/.test(lines[0].text) && !/,\s*$/.test(lines.at(-1)!.text);
  if (!continued && rows.every(({ numbers }) => numbers.length >= 6 && isValidAsItIs(source, numbers, bound)))
    throw new InputError(`each line is an instance by itself; write several as a JSON list. ${remedy}`);

  const width = rows[0].numbers.length;
  const all = rows.flatMap(({ numbers }) => numbers);
  if (width < 2 || isValidAsItIs(source, all)) return;
  const counts = (values: readonly string[]): boolean =>
    values.length >= 3 &&
    Number(values[0]) <= 1 &&
    values.every((value, k) => Number(value) === Number(values[0]) + k);
  const header = `Add a header that names the column "size". ${remedy}`;
  if (rows.length === 2 && rows[1].numbers.length === width && counts(rows[0].numbers))
    throw new InputError(
      `this row only counts the sizes below it; remove it. ${remedy}`,
      `line ${rows[0].line}`,
    );
  const index = rows[0].numbers.findIndex((_, k) => counts(rows.map(({ numbers }) => numbers[k])));
  if (index >= 0) throw new InputError(`column ${index + 1} counts the rows, like an index. ${header}`);
  if (rows.length >= 3 && rows.every(({ numbers }) => numbers.length === 2))
    throw new InputError(`there are two columns, and nothing says which holds the sizes. ${header}`);
}
