import { InputError } from '../../common/errors.js';
import type { Job } from '../../scheduling/jobs.js';
import { unguarded } from './csv.js';
import { DecimalMarks } from './decimal-marks.js';
import { unknownName } from './fields.js';
import { JOB_FIELDS, JobList } from './job-fields.js';
import { readTable } from './table.js';

/** The jobs of a CSV or TSV table. An empty cell is a key left out. */
export function readJobTable(text: string): Job[] {
  const table = readTable(text, JOB_FIELDS);
  if (!table) {
    const foreign = /^\s*"?(\p{L}[\p{L} _]{0,30})"?[,;\t] ?"?\p{L}/u.exec(text)?.[1];
    if (foreign) throw unknownName('column', foreign, JOB_FIELDS);
    throw new InputError(
      text.trim() === ''
        ? 'it is empty'
        : `this is neither a JSON job file nor a table with a header row. The columns are: ${JOB_FIELDS.join(', ')}.`,
    );
  }
  const { columns, delimiter, rows } = table;
  const marks = new DecimalMarks(delimiter);
  const list = new JobList();
  for (const { line, cells } of rows) {
    const fields: Record<string, string> = {};
    try {
      cells.forEach((cell, k) => {
        const name = columns[k];
        if (cell.trim() === '') return;
        if (name === 'id') fields.id = unguarded(cell);
        else fields[name] = marks[name === 'p' ? 'formula' : 'number'](cell.replace(/^'/, '').trim(), line);
      });

      list.add(fields);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, `line ${line}`) : error;
    }
  }
  if (list.jobs.length > 2 && /^(grand )?totals?:?$|^sum:?$/i.test(list.jobs.at(-1)!.id))
    throw new InputError('the last row looks like a total; remove it, or give the job another id');
  marks.finish();
  return list.jobs;
}
