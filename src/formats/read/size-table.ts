import { at, InputError, quote } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import { unknownName } from '../../model/scheduling/unknown-name.js';
import { cellsOf, type Delimiter, DELIMITERS } from './csv.js';
import { HEADER_LINES } from './table.js';
import { type Line, spelledWhole } from './written.js';

export const SIZE_NAME =
  /^(?:item[ _])?(?:sizes?|values?|weights?|lengths?|[xas](?:_?[ij]|\([ij]\))?)(?: [([]\p{L}+[)\]])?$/iu;
const BOUND_NAME = /^(?:b|bound|target|capacity)$/i;
export const LABEL_NAME = /^(?:|id|index|idx|item|name|label|element|row|no\.?|nr\.?|[ijk])$/i;

export interface SizeTable {
  /** The lines above the header. */
  readonly above: readonly Line[];
  readonly sizes: readonly number[];
  /** Each value of a column for B. */
  readonly bounds: readonly Line[];
}

/** A table of several columns whose header says which holds the sizes. Undefined for text without such a header. */
export function readSizeTable(lines: readonly Line[]): SizeTable | undefined {
  for (let k = 0; k < Math.min(HEADER_LINES, lines.length - 1); k++) {
    for (const delimiter of DELIMITERS) {
      const names = cellsOf(lines[k].text, delimiter) ?? [];
      if (isHeader(names, cellsOf(lines[k + 1].text, delimiter) ?? [], delimiter))
        return { above: lines.slice(0, k), ...readRows(lines[k].line, names, lines.slice(k + 1), delimiter) };
    }
  }
  return undefined;
}

const isKnown = (name: string): boolean =>
  [SIZE_NAME, BOUND_NAME, LABEL_NAME].some((kind) => kind.test(name));
const isNumeric = (cell: string): boolean => /^[+-]?[\d.,]+$/.test(cell);

/** A title may have commas too, but its words do not stand one above each number. */
function isHeader(cells: readonly string[], below: readonly string[], delimiter: Delimiter): boolean {
  const [names, values] = [cells.filter(Boolean), below.filter(Boolean)];
  if (cells.length < 2 || below.length < 2 || cells.some(isNumeric)) return false;
  const sizeColumns = names.filter((name) => SIZE_NAME.test(name)).length;
  if (names.length === 1) return sizeColumns === 1 && values.length === 2 && values.some(isNumeric);
  // x1,x2,x3 or a,b,c above the sizes, written in rows.
  const stems = new Set(names.map((name) => name.replace(/\d{1,9}$/, '')));
  if (stems.size === 1 || /^(abc|xyz|firstsecondthird)$/i.test(names.join(''))) return false;
  if (sizeColumns === 1 && names.every(isKnown) && delimiter !== ' ') return true;
  if (values.length < 2 || !values.some(isNumeric)) return false;
  return cells.length === below.length && (delimiter !== ' ' || sizeColumns > 0);
}

function readRows(
  headerLine: number,
  names: readonly string[],
  rows: readonly Line[],
  delimiter: Delimiter,
): Omit<SizeTable, 'above'> {
  const columns = (kind: RegExp): number[] => names.flatMap((name, k) => (kind.test(name) ? [k] : []));
  const [size, ...others] = columns(SIZE_NAME);
  at(`line ${headerLine}`, () => {
    const unknown = names.filter((name) => !isKnown(name));
    if (unknown.some((name) => name.toLowerCase() === 'count'))
      throw new InputError(
        'unknown column "count". List each size as often as it occurs; a table of jobs is for solve, check and mirror.',
      );
    if (unknown.length > 0) throw unknownName('column', unknown, ['size', 'bound', 'id', 'index', 'name']);
    if (size === undefined) throw new InputError('no column is named "size"');
    if (others.length > 0)
      throw new InputError(`${quote(names[size])} and ${quote(names[others[0]])} could both be the sizes`);
  });
  const table = rows.map(({ line, text }) => {
    const cells = cellsOf(text, delimiter);
    if (!cells) throw new InputError('the row is not written like the header', `line ${line}`);
    if (cells.length <= size || cells.slice(names.length).some(Boolean))
      throw new InputError(
        `the row has ${counted(cells.length, 'cell')}, but the header has ${names.length}`,
        `line ${line}`,
      );
    if (cells[size] === '') throw new InputError('the size is missing', `line ${line}`);
    if (/^(total|sum)\b/i.test(cells[0]))
      throw new InputError('this is a total, not a size; remove it', `line ${line}`);
    return { line, cells };
  });
  for (const k of columns(LABEL_NAME)) {
    const labels = table.map(({ cells }) => cells[k]).filter(Boolean);
    const distinct = new Set(labels).size;
    if (distinct > 1 && distinct < labels.length) {
      throw new InputError(
        `column ${k + 1} repeats values, so it does not name the sizes. A table holds one instance; write several as a JSON list.`,
        `line ${headerLine}`,
      );
    }
  }
  return {
    sizes: table.map(({ line, cells }) => spelledWhole(cells[size], 'a size', `line ${line}`)),
    bounds: columns(BOUND_NAME).flatMap((k) =>
      table.flatMap(({ line, cells }) => (cells[k] ? [{ line, text: cells[k] }] : [])),
    ),
  };
}
