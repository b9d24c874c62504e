import { InputError } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import { unknownName } from '../../model/scheduling/unknown-name.js';
import { columnOf } from '../../model/scheduling/usual-names.js';
import { cellsOf, type Delimiter, DELIMITERS } from './csv.js';
import { columnsOf, isPerMachine, joinWords, type Table } from './table.js';

/** Such tables are typed from a page, so a long text is none. */
const LONGEST = 100_000;

/** A table as textbooks print it, with a line for each key and a column for each job. */
export function readSideways(text: string, known: readonly string[]): Table | undefined {
  if (text.length > LONGEST) return undefined;
  const all = text
    .split('\n')
    .map((raw, k) => ({ line: k + 1, raw: raw.trim().replace(/^\|(.*)\|$/, '$1') }))
    .filter(({ raw }) => /^[^#]/.test(raw) && /[\p{L}\d]/u.test(raw));
  for (const delimiter of DELIMITERS) {
    const lines = all.slice(all.findIndex(({ raw }) => !isTitle(raw, delimiter)));
    if (lines.length < 2) continue;
    const split = lines.map(({ raw }) => cellsOf(raw, delimiter) ?? []);
    const cells = withMachinesNamed(delimiter === ' ' ? split.map(withNameJoined) : split);
    const keys = cells.map(([name = '']) => columnOf(name) ?? '');
    const [, ...labels] = cells[0];
    if (!keys.some((key) => /^p\d*$/.test(key))) continue;
    // Known names are a header, though A, B, C and D are jobs. And P1 is as likely a job as a machine's times.
    const isHeader = labels.every(columnOf) || labels.some((label) => label.length > 2 && columnOf(label));
    if (isHeader || cells.some(([name]) => /^p\d+$/i.test(name))) continue;
    const unknown = cells.flatMap(([name = ''], k) => (keys[k] ? [] : name));
    if (unknown.length > 0 && (keys[0] !== 'id' || labels.some(columnOf))) continue;
    if (unknown.length > 0) throw unknownName('row', unknown, known);
    const uneven = cells.findIndex(({ length }) => length !== cells[0].length);
    if (uneven >= 0) {
      throw new InputError(
        `the row has ${counted(cells[uneven].length, 'cell')}, but the first has ${cells[0].length}`,
        `line ${lines[uneven].line}`,
      );
    }
    const names = cells.map(([name]) => name);
    const rows = labels.map((_, k) => ({
      line: k + 2,
      cells: cells.map((row) => row[k + 1]),
      hashed: false,
    }));
    const filled = rows.filter((row) => row.cells.some(Boolean));
    return { delimiter, names, columns: columnsOf(names, known), rows: filled };
  }
  return undefined;
}

/** `Due date` and `Machine 2` are one name each, but in `p 3` the number is a time, and no machine's. */
function withNameJoined(words: readonly string[]): string[] {
  const firstNumber = words.findIndex((word) => /^\d/.test(word));
  if (firstNumber < 0 || /^(m|machine|stage)$/i.test(words[0])) return joinWords(words);
  return [...joinWords(words.slice(0, firstNumber)), ...words.slice(firstNumber)];
}

/** Words that are neither a key with its values nor a setting. */
function isTitle(text: string, delimiter: Delimiter): boolean {
  if (/^\W*(objective|threshold|machines|shop|f)\W*[=:]/i.test(text)) return false;
  const cells = cellsOf(text, delimiter)?.filter(Boolean) ?? [];
  if (delimiter !== ' ') return cells.length === 1;
  return cells.length > 0 && !columnOf(joinWords(cells)[0]) && !/\d/.test(text);
}

/**
 * Above rows that are machines, the corner of a table says what the rows are, as in `Machine,J1,J2`, or nothing. The
 * rest of that line names the jobs. Below such a corner, a bare number is a machine's too.
 */
function withMachinesNamed(rows: readonly (readonly string[])[]): readonly (readonly string[])[] {
  const [[corner = '', ...jobs], ...below] = rows;
  const namesMachines = /^(machines?|stages?)( ?[/\\] ?jobs?)?$/i.test(corner);
  // In `machine,job,p` the line is a header.
  if ((!namesMachines && corner !== '') || jobs.some((job) => job.length > 2 && columnOf(job))) return rows;
  const named = below.map(([name = '', ...times]) => [
    namesMachines && /^\d+$/.test(name) ? `M${name}` : name,
    ...times,
  ]);
  const areMachines = named.every(([name]) => /^(m|stage)/i.test(name) && isPerMachine(columnOf(name) ?? ''));
  return areMachines ? [['job', ...jobs], ...named] : rows;
}
