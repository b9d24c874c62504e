import { at, InputError, quote } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import { unknownName } from '../../model/scheduling/unknown-name.js';
import { unsupportedModel } from '../../model/scheduling/unsupported.js';
import { columnOf } from '../../model/scheduling/usual-names.js';
import { cellsOf, csvRows, type Delimiter, DELIMITERS, endOfLine, type Row } from './csv.js';

/** A table whose header names its columns, in any case, spelling and order, below any title. */
export interface Table {
  readonly delimiter: Delimiter;
  /** The header's cells as they are written. */
  readonly names: readonly string[];
  /** The key that each stands for. A column without one is empty in every row. */
  readonly columns: readonly string[];
  readonly rows: Iterable<Row>;
  /** The line above the header. */
  readonly title?: string;
}

/** A header stands among this many lines, not counting comments and empty ones: 20 may go before it. */
export const HEADER_LINES = 21;

/** A cell of the line that Markdown puts under a header, or of a code fence. */
const RULE = /^(:?-{3,}:?|```)?$/;

const isNumeric = (cell: string): boolean => /^'?[+-]?\d[\d.,/]*$/.test(cell);

/** Stands in a list of known columns for all of p1, p2 and so on. */
export const PER_MACHINE = 'p1';

export const isPerMachine = (key: string): boolean => /^p\d+$/.test(key);

function keyOf(name: string, known: readonly string[]): string | undefined {
  const key = columnOf(name);
  return key && known.includes(isPerMachine(key) ? PER_MACHINE : key) ? key : undefined;
}

/**
 * Undefined where no line names a known column. Labels constrain nothing, so a table may have several: the column
 * `id`, or else the first of its kind, names the rows, and the others have the key `index`, as has a data frame's.
 */
export function readTable(text: string, known: readonly string[], advice?: string): Table | undefined {
  const header = findHeader(text, [...known, 'index']);
  if (!header) return undefined;
  const { delimiter, line, end, above } = header;
  const body = (): Iterable<Row> => csvRows(text.slice(end + 1), delimiter, line + 1);
  const cells =
    delimiter === ' ' && isNumbered(body(), header.cells.length) ? ['', ...header.cells] : header.cells;
  const columns = at(`line ${line}`, () => columnsOf(cells, known, advice));
  // A title is skipped, so it must not be a row or a setting.
  for (const title of above) {
    const setting = /^\W*(objective|threshold|machines|shop|f)\W*[=:,;\t]/i.exec(title.text)?.[1];
    const parts = cellsOf(title.text, delimiter) ?? [];
    if (setting)
      throw new InputError(
        `a table cannot state ${quote(setting)} above its header; use a flag, or JSON`,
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
  const rows = checked(body(), columns);
  return { delimiter, names: cells, columns, rows, title: above.at(-1)?.text.trim() };
}

/** A data frame, as it is printed, counts its rows in a column that the header does not have. */
function isNumbered(rows: Iterable<Row>, width: number): boolean {
  let [first, count] = [0, 0];
  for (const { cells } of rows) {
    if (count === 0) first = cells[0] === '1' ? 1 : 0;
    if (cells.length !== width + 1 || cells[0] !== `${first + count++}`) return false;
  }
  return count > 1;
}

/** `advice` follows the refusal of unknown columns. */
export function columnsOf(names: readonly string[], known: readonly string[], advice: string = ''): string[] {
  const keys = names.map((name, k) => (name ? keyOf(name, [...known, 'index']) : k === 0 ? 'index' : ''));
  const unknown = names.filter((_, k) => keys[k] === undefined);
  if (unknown.length > 0) {
    const isLacking = unknown.some((name) => unsupportedModel(name));
    throw new InputError(unknownName('column', unknown, known).message + (isLacking ? '' : advice));
  }
  const labelled = (words: RegExp): number =>
    names.findIndex((name, k) => keys[k] === 'id' && words.test(name));
  // Where rows are operations, only the job's own column says which belong together, and a task is one of its steps.
  const job = keys.includes('machine') ? labelled(/^j/i) : -1;
  const id = [job, labelled(/^id$/i), keys.indexOf('id')].find((k) => k >= 0);
  const step = job >= 0 && !keys.includes('operation') ? labelled(/^(task|order)/i) : -1;
  return keys.map((key, k) => {
    const first = keys.indexOf(key);
    const same = names[first].toLowerCase() === names[k].toLowerCase();
    if (first < k && key && same) throw new InputError(`there are two columns named ${quote(names[first])}`);
    if (key === 'id') return k === id ? 'id' : k === step ? 'operation' : 'index';
    if (first < k && key && key !== 'index')
      throw new InputError(`the columns ${quote(names[first])} and ${quote(names[k])} both give ${key}`);
    return key!;
  });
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
    if (!/[^\s,;"|]/.test(raw) || /^\s*(#(?![,;\t]\p{L})|"?sep=)/iu.test(raw)) continue;
    for (const delimiter of DELIMITERS) {
      const split = cellsOf(raw.replace(/^#/, 'no'), delimiter) ?? [];
      const cells = delimiter === ' ' ? joinWords(split) : split;
      const names = cells.filter(Boolean).map((cell) => cell.trim());
      const hits = names.filter((name) => keyOf(name, known)).length;
      const score = hits - (names.length - hits) / 2000;
      // A title such as "Job due dates" has known words too, but stands right above the header.
      const belowTitle = hits > 1 && hits === names.length && best?.line === above.at(-1)?.line;
      if ((score > most || belowTitle) && (hits > 1 || !names.some(isNumeric)))
        [best, most] = [
          { cells: cells.map((cell) => cell.trim()), delimiter, line, end, above: [...above] },
          score,
        ];
    }
    above.push({ text: raw, line });
  }
  return best;
}

/** Where spaces part the cells, `Due date` is still one name. */
export function joinWords(words: readonly string[]): string[] {
  const names: string[] = [];
  for (const word of words) {
    const joined = `${names.at(-1)} ${word}`;
    const belongs =
      !columnOf(word) || (/^time$/i.test(word) && !/^(job|task|p|r)$/i.test(names.at(-1) ?? ''));
    const isJobName = /^j\d+$/i.test(word);
    if (names.length > 0 && belongs && !isJobName && columnOf(joined)) names[names.length - 1] = joined;
    else names.push(word);
  }
  return names;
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
