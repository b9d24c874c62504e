import { at, InputError, quote } from '../../core/errors.js';
import { unknownName } from '../../model/scheduling/unknown-name.js';
import { unitOf } from '../../model/scheduling/usual-names.js';
import { CELL_KEYS, TIME_KEYS } from '../job-keys.js';
import { unguarded } from './csv.js';
import { DecimalMarks } from './decimal-marks.js';
import type { Fields } from './fields.js';
import { JobList, numberIn, type ReadJobs, SETTINGS } from './job-fields.js';
import { agree, byJob, type JobRow, onLine } from './job-rows.js';
import { readSideways } from './sideways.js';
import { isPerMachine, PER_MACHINE, readTable, type Table } from './table.js';

export const JOB_COLUMNS: readonly string[] = [
  ...CELL_KEYS,
  'q',
  PER_MACHINE,
  'machine',
  'operation',
  ...SETTINGS,
];

const TEXT_COLUMNS = new Set(['objective', 'shop', 'problem', 'machine', 'operation']);
const isTime = (column: string): boolean => /^(base|slope|p\d*|release|due|deadline|q)$/.test(column);

/** The jobs of a CSV or TSV table. Undefined where the text has no header. */
export function readJobTable(text: string): (ReadJobs & { isSideways?: true }) | undefined {
  const sideways = readSideways(text, JOB_COLUMNS);
  if (sideways)
    return { ...at('with its columns read as lines', () => tableJobs(sideways)), isSideways: true };
  const table = readTable(text, JOB_COLUMNS, ' --columns names them anew, with - for one to pass over.');
  if (table) return tableJobs(table);
  const foreign = /^\s*("?\p{L}[\p{L} _]{0,30}"?[,;\t] ?"?\p{L}.{0,500})/u.exec(text)?.[1];
  if (foreign) throw unknownName('column', foreign.replaceAll('"', '').split(/ *[,;\t] */), JOB_COLUMNS);
  return undefined;
}

/** An empty cell is a key left out. */
export function tableJobs(table: Table): ReadJobs {
  checkColumns(table);
  const settings: Record<string, string> = {};
  const marks = new DecimalMarks(table.delimiter);
  const rows = jobRows(table, marks, settings);
  const list = new JobList();
  const shop = table.columns.includes('machine') ? byJob(rows) : undefined;
  for (const { line, fields } of shop?.rows ?? rows) onLine(line, () => list.add(fields));
  if (list.jobs.length > 2 && /^(grand )?totals?:?$|^sum:?$/i.test(list.jobs.at(-1)!.id))
    throw new InputError('the last row looks like a total; remove it, or give the job another id');
  marks.finish();
  const hasTails = table.columns.includes('q');
  // Files of r, p and q open with their number of jobs. Above other tables, a number is a title.
  if (hasTails && Number(table.title) > list.jobs.length)
    throw new InputError(`it announces ${table.title} jobs, but has ${list.jobs.length}; is it cut short?`);
  const route = routeOf(table);
  const isReordered = route.join() !== table.columns.filter(isPerMachine).join();
  const remarks = [
    hasTails && 'A delivery time q is read as the due date -q, so Lmax is the time of the last delivery.',
    isReordered && "Operations are in the order of their machines' numbers, not in that of the table.",
    route[0] === 'p0' && "The file's machine 0 is M1.",
    shop?.note,
  ];
  return { jobs: list.jobs, settings, remarks: remarks.filter((remark) => typeof remark === 'string') };
}

const machineOf = (column: string): number => Number(column.slice(1));

/** The columns p1, p2 and so on, by machine. A spreadsheet that sorts them as text puts M10 before M2. */
const routeOf = ({ columns }: Table): string[] =>
  columns.filter(isPerMachine).sort((a, b) => machineOf(a) - machineOf(b));

function checkColumns({ names, columns }: Table): void {
  const has = (column: string): boolean => columns.includes(column);
  const perMachine = columns.some(isPerMachine);
  if (!perMachine && !TIME_KEYS.some(has))
    throw new InputError('no column gives the processing time; name one "p"');
  if (has('q') && has('due'))
    throw new InputError('a delivery time q stands for the due date -q; give only one');
  if (has('p0') && !names.some((name, k) => columns[k] === 'p0' && /^m/i.test(name)))
    throw new InputError(`${quote(names[columns.indexOf('p0')])}: machines count from 1, or from M0`);
  if (has('machine') && (perMachine || !has('id')))
    throw new InputError(
      'with a column "machine", each row is one operation, and needs its job\'s "id" and a "p"',
    );
  if (has('operation') && !has('machine')) throw new InputError('operations need a column "machine"');
  const measured = names.filter((name, k) => isTime(columns[k]) && unitOf(name));
  const other = measured.find((name) => unitOf(name) !== unitOf(measured[0]));
  if (other) throw new InputError(`${quote(measured[0])} and ${quote(other)} differ in their units; use one`);
}

function* jobRows(table: Table, marks: DecimalMarks, settings: Record<string, string>): Generator<JobRow> {
  const { columns, rows } = table;
  const label = columns.indexOf(columns.includes('id') ? 'id' : 'index');
  const route = routeOf(table);
  const firstMachine = route[0] === 'p0' ? 0 : 1;
  const hasTails = columns.includes('q');
  const stated = SETTINGS.filter((key) => columns.includes(key));
  const fieldsOf = (cells: readonly string[], line: number): Fields => {
    const fields: Record<string, unknown> = {};
    cells.forEach((cell, k) => {
      const name = columns[k];
      if (cell.trim() === '') return;
      if (k === label) return void (fields.id = unguarded(cell));
      const text = cell.replace(/^'/, '').trim();
      if (name === 'index' || name === '') return;
      if (TEXT_COLUMNS.has(name)) fields[name] = text;
      else if (name === 'p' && /^\[.*\]$/.test(text))
        fields.p = text
          .slice(1, -1)
          .split(/[,;](?![^(]*\))/)
          .map((part) => part.trim());
      else fields[name] = marks[name[0] === 'p' ? 'formula' : 'number'](text, line);
    });
    for (const key of stated) agree(settings, key, fields[key], 'all jobs');
    if (fields.q !== undefined) fields.due = numberIn('q', fields.q).neg();
    else if (hasTails) throw new InputError('q is missing');
    if (route.length > 0) {
      const used = route.filter((column) => column in fields);
      fields.operations = used.map((column) => ({
        machine: machineOf(column) + 1 - firstMachine,
        p: fields[column],
      }));
    }
    return fields;
  };
  for (const { line, cells } of rows) yield { line, fields: onLine(line, () => fieldsOf(cells, line)) };
}
