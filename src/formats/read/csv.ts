import { charge } from '../../core/charge.js';
import { InputError } from '../../core/errors.js';

export interface Row {
  /** Where the row starts, from 1. */
  readonly line: number;
  /** Without their quotes. Only a quoted cell can have spaces at its ends. */
  readonly cells: readonly string[];
  /** It starts like a comment. */
  readonly hashed: boolean;
}

/** A space stands for any run of spaces. */
export const DELIMITERS = [',', ';', '\t', '|', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** Not `#DIV/0!` or `#N/A`, which a spreadsheet leaves where a number should be. */
export const COMMENT = /#(?![A-Z/0]{3,7}[!?]|N\/[AV]|NV\b|#{2,}[,;\t])/;

export const MOST_CELLS = 1000;

/**
 * The rows of RFC 4180 text that hold anything, one at a time. csv-parse, which the tests compare this with, takes
 * ten times as long in the build that runs in a browser, and cannot split at runs of spaces.
 */
export function* csvRows(text: string, delimiter: Delimiter, line: number = 1): Generator<Row> {
  for (let start = 0; start < text.length; line++) {
    charge(20);
    let end = endOfLine(text, start);
    const raw = text.slice(start, end);
    const hashed = raw.includes('#') && raw.trimStart().search(COMMENT) === 0;
    const first = line;
    let cells: string[];
    if (hashed || !raw.includes('"')) {
      cells =
        delimiter === ' ' ? raw.trim().split(/\s+/, MOST_CELLS + 1) : raw.split(delimiter, MOST_CELLS + 1);
      for (let k = 0; k < cells.length; k++) cells[k] = cells[k].trim();
    } else {
      ({ cells, end } = quotedRow(text, start, delimiter, line));
      for (let at = start + raw.length; at < end; at = endOfLine(text, at + 1)) line++;
    }
    if (cells.length > MOST_CELLS && !hashed)
      throw new InputError(`the row has more than ${MOST_CELLS} cells, which is the limit`, `line ${first}`);
    if (cells.some(Boolean)) yield { line: first, cells, hashed };
    start = end + 1;
  }
}

/** The cells of one line that may be a header or a title. Undefined if its quotes do not fit this delimiter. */
export function cellsOf(line: string, delimiter: Delimiter): readonly string[] | undefined {
  if (delimiter === ' ' && /[,;\t|]/.test(line)) return undefined;
  try {
    return csvRows(line, delimiter).next().value?.cells;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Takes off the apostrophe that `csvLines` puts before what a spreadsheet would run as a formula. */
export function unguarded(cell: string): string {
  return cell[0] === "'" && /^'(\s*[=+\-@＝＋－＠#]|['\t\r])/.test(cell) ? cell.slice(1) : cell;
}

export function endOfLine(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}

/** A quoted cell may hold delimiters and line breaks. A quote inside a bare cell is an ordinary character. */
function quotedRow(
  text: string,
  start: number,
  delimiter: Delimiter,
  line: number,
): { cells: string[]; end: number } {
  const cells: string[] = [];
  let at = start;
  const skipSpaces = (): void => {
    while (text[at] === ' ' || text[at] === '\r') at++;
  };
  const atEnd = (): boolean => at >= text.length || text[at] === '\n';
  while (cells.length <= MOST_CELLS) {
    skipSpaces();
    const from = at;
    if (text[at] === '"') {
      do {
        at = text.indexOf('"', at + 1) + 1;
        if (at === 0) throw new InputError('a quote is opened and never closed', `line ${line}`);
      } while (text[at] === '"');
      cells.push(text.slice(from + 1, at - 1).replaceAll('""', '"'));
    } else {
      while (!atEnd() && text[at] !== delimiter) at++;
      cells.push(text.slice(from, at).trim());
    }
    skipSpaces();
    if (atEnd()) break;
    if (delimiter === ' ') continue;
    if (text[at++] !== delimiter) throw new InputError('there is text after a closing quote', `line ${line}`);
  }
  return { cells, end: at };
}
