import { InputError, quote } from '../../common/errors.js';
import { counted } from '../../exact/display.js';
import { cellsOf, csvRows, type Delimiter, DELIMITERS, endOfLine, type Row } from './csv.js';
import { unknownName } from './fields.js';

/** A table whose header names its columns, in any case and order, below any title. */
export interface Table {
  readonly delimiter: Delimiter;
  /** In lower case. A column without a name is empty in every row. */
  readonly columns: readonly string[];
  readonly rows: Iterable<Row>;
}

/** A header stands among this many lines, not counting comments and empty ones. */
export const HEADER_LINES = 20;

/** A cell of the line that Markdown puts under a header. */
const RULE = /^(:?-{3,}:?)?$/;

const isNumeric = (cell: string): boolean => /^'?[+-]?\d[\d.,/]*$/.test(cell);

/** Undefined where no line names a known column. */
export function readTable(text: string, known: readonly string[]): Table | undefined {
  const header = findHeader(text, known);
  if (!header) return undefined;
  const { cells, delimiter, line, end, above } = header;
  const columns = cells.map((cell) => cell.trim().toLowerCase());
  columns.forEach((name, k) => {
    if (name && !known.includes(name))
      throw new InputError(unknownName('column', cells[k], known).message, `line ${line}`);
    if (name && columns.indexOf(name) < k)
      throw new InputError(`there are two columns named ${quote(name)}`, `line ${line}`);
  });
  // A title is skipped, so it must not be a row or a setting.
  for (const title of above) {
    const setting = /^\W*(objective|threshold|f)\W*[=:,;\t]/i.exec(title.text)?.[1];
    const parts = cellsOf(title.text, delimiter) ?? [];
    if (setting)
      throw new InputError(
        `a table cannot state ${quote(setting)}; use a flag, or JSON`,
        `line ${title.line}`,
      );
    if (
      delimiter !== ' ' &&
      parts.length === columns.length &&
      parts.length > 1 &&
      parts.every(Boolean) &&
      parts.some(isNumeric)
    )
      throw new InputError(
        'this looks like a row above the header; if it is a title, put # before it',
        `line ${title.line}`,
      );
  }
  return { delimiter, columns, rows: checked(csvRows(text.slice(end + 1), delimiter, line + 1), columns) };
}

interface Header {
  readonly cells: readonly string[];
  readonly delimiter: Delimiter;
  readonly line: number;
  readonly end: number;
  readonly above: readonly { text: string; line: number }[];
}

/** The line and the delimiter that give the most known names, and then the fewest others. */
function findHeader(text: string, known: readonly string[]): Header | undefined {
  let [best, most]: [Header | undefined, number] = [undefined, 0];
  const above: { text: string; line: number }[] = [];
  for (let start = 0, line = 1; start < text.length && above.length < HEADER_LINES; line++) {
    const end = endOfLine(text, start);
    const raw = text.slice(start, end);
    start = end + 1;
    if (!/[^\s,;"|]/.test(raw) || /^\s*(#|"?sep=)/i.test(raw)) continue;
    for (const delimiter of DELIMITERS) {
      const cells = cellsOf(raw, delimiter) ?? [];
      const names = cells.filter(Boolean).map((cell) => cell.trim().toLowerCase());
      const hits = names.filter((name) => known.includes(name)).length;
      const score = hits - (names.length - hits) / 2000;
      if (score > most && !names.some(isNumeric))
        [best, most] = [{ cells, delimiter, line, end, above: [...above] }, score];
    }
    above.push({ text: raw, line });
  }
  return best;
}

/** A row with a cell too many or too few has its values under the wrong names. */
function* checked(rows: Iterable<Row>, columns: readonly string[]): Generator<Row> {
  const named = columns.findLastIndex(Boolean) + 1;
  let width: number | undefined;
  for (const row of rows) {
    const { cells, line } = row;
    if (row.hashed) {
      if (columns[0] !== 'id' || cells.length !== columns.length || !cells.some(isNumeric)) continue;
      throw new InputError(
        'this is a comment or a row whose id starts with #; remove it, or put the id in quotes',
        `line ${line}`,
      );
    }
    if (cells.every((cell) => RULE.test(cell))) continue;
    // Spreadsheets pad every row alike.
    width ??=
      cells.length >= named && !cells.slice(columns.length).some(Boolean) ? cells.length : columns.length;
    const stray = cells.findIndex((cell, k) => cell !== '' && !columns[k]);
    if (cells.length !== width || stray >= columns.length) {
      const [header, hint] = [
        cells.length === columns.length ? `the rows above have ${width}` : `the header has ${columns.length}`,
        cells.length > width ? '; a cell with a comma in it needs quotes' : '',
      ];
      throw new InputError(
        `the row has ${counted(cells.length, 'cell')}, but ${header}${hint}`,
        `line ${line}`,
      );
    }
    if (stray >= 0)
      throw new InputError(
        `column ${stray + 1} has a value but no name; name it or remove it`,
        `line ${line}`,
      );
    yield row;
  }
}
