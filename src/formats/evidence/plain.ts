import { at, InputError } from '../../core/errors.js';
import { isShop, jobCount, type JobSet } from '../../model/scheduling/jobs.js';
import { csvRows, DELIMITERS, unguarded } from '../read/csv.js';
import { DecimalMarks } from '../read/decimal-marks.js';
import { readTable } from '../read/table.js';
import { type Entry, entryOf } from './entries.js';

/** What may part the ids, the most cautious first: an id may hold a space or a comma. */
const SEPARATORS = [/\n/, /[\n\t,;]|->|→/, /[\s,;]|->|→/];

const uncommented = (text: string): string => text.replace(/^[ \t]*(?:#(?:[ \t].*)?|sep=.)$/gm, '');

const wordsOf = (list: string, separator: RegExp): string[] =>
  list.split(separator).flatMap((word) => word.trim().replace(/^(["'])(.+)\1$/, '$2') || []);

/** Text that names each job once is a schedule, whatever else it looks like. */
export function listedIds(text: string, jobSet: JobSet | undefined): Entry[] | undefined {
  if (!jobSet) return undefined;
  const list = unbracketed(uncommented(text).trim());
  for (const separator of SEPARATORS) {
    const words = wordsOf(list, separator);
    // A file without ids has the jobs J1, J2 and so on, which other programs call 1, 2 and so on.
    const prefixed = (): string[] => words.map((word) => `J${word}`);
    if (listsEachJob(words, jobSet) || listsEachJob(prefixed(), jobSet)) return words.map(entryOf);
  }
  return undefined;
}

/** A line for each machine, a table, or ids in order. */
export function readPlain(text: string, jobSet: JobSet | undefined): Entry[] {
  const bare = uncommented(text);
  const list = unbracketed(bare.trim());
  const words = wordsOf(list, SEPARATORS.at(-1)!);
  if (words.length === 0) throw new InputError('it holds neither a certificate nor a schedule');
  const rows = (): Entry[] | undefined =>
    list === bare.trim() ? (readRuns(bare) ?? readPairs(bare, jobSet)) : undefined;
  return byMachine(bare, jobSet) ?? rows() ?? words.map(entryOf);
}

/** `M1: A B`, `M2: C` and so on. */
function byMachine(text: string, jobSet: JobSet | undefined): Entry[] | undefined {
  const lines = wordsOf(text, /\n/).map((line) => /^(m(?:achine)?[ _]?\d+)\s*[:=]\s*(.*)$/i.exec(line));
  if (!lines.every((line) => line !== null)) return undefined;
  if (jobSet && isShop(jobSet) && jobSet.shop === 'open')
    throw new InputError(
      "in an open shop the machines' orders leave each job's order open; list the operations in order, or with their starts",
    );
  const ids = new Set(jobSet?.jobs.map(({ id }) => id));
  return lines.flatMap(([, machine, list]) => {
    const splits = SEPARATORS.map((separator) => wordsOf(unbracketed(list), separator));
    const words = splits.find((split) => split.every((id) => ids.has(id))) ?? splits.at(-1)!;
    return words.map((id) => entryOf({ id, machine }));
  });
}

function listsEachJob(words: readonly string[], { jobs }: JobSet): boolean {
  if (words.length !== jobCount(jobs)) return false;
  const seen = new Map<string, number>();
  for (const word of words) seen.set(word, (seen.get(word) ?? 0) + 1);
  return jobs.every(({ id, count }) => seen.get(id) === count);
}

/** `[3, 1, 2]`, `['A', 'B']`, or `order = [3, 1, 2];` as MiniZinc prints it. */
function unbracketed(text: string): string {
  const opening = /^(?:\w+\s*[=:]\s*)?\[/.exec(text);
  if (!opening) return text;
  const end = text.lastIndexOf(']');
  if (end < 0) throw new InputError('a bracket is never closed; is it cut short?');
  return /^[\s;=-]*$/.test(text.slice(end + 1)) ? text.slice(opening[0].length, end) : text;
}

/** A table with a header. A time `p` is passed over, since the job file has it. */
function readRuns(text: string): Entry[] | undefined {
  const table = readTable(text, ['id', 'count', 'machine', 'operation', 'copy', 'start', 'end', 'p']);
  if (!table) return undefined;
  const { columns, rows, delimiter } = table;
  if (!columns.includes('id')) throw new InputError('no column is named "id"');
  const marks = new DecimalMarks(delimiter);
  return Array.from(rows, ({ line, cells }) =>
    at(`line ${line}`, () => {
      const read = (cell: string, k: number): string =>
        /^(start|end)$/.test(columns[k]) ? marks.number(cell, line) : unguarded(cell);
      return entryOf(
        Object.fromEntries(cells.flatMap((cell, k) => (cell ? [[columns[k], read(cell, k)]] : []))),
      );
    }),
  );
}

/** The same without a header. Where ids are numbers, only the jobs can tell it from a list with two ids on a line. */
function readPairs(text: string, jobSet: JobSet | undefined): Entry[] | undefined {
  const delimiter = DELIMITERS.find((mark) => text.includes(mark));
  if (!delimiter || !/^[^\n]{1,900}[,;\t| ]\d+\r?(\n|$)/.test(text.trimStart())) return undefined;
  const runs: Entry[] = [];
  for (const { line, cells } of csvRows(text, delimiter)) {
    if (cells.length !== 2 || !/^[1-9]\d*$/.test(cells[1])) return undefined;
    runs.push(at(`line ${line}`, () => entryOf({ id: unguarded(cells[0]), count: cells[1] })));
  }
  const numbered = runs.some(({ id }) => /^\d+$/.test(id));
  return !numbered || (jobSet && jobCount(runs) === jobCount(jobSet.jobs)) ? runs : undefined;
}
