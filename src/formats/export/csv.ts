import { csvCell, csvLines } from '../escape.js';
import { toJobFile } from '../job-file.js';
import { rowsOf, type Subject } from './subject.js';

const TIME_COLUMNS = ['base', 'slope', 'p', 'release', 'due'] as const;

/** A job table with the job file's column names. A column that no job uses is left out. */
export function* csvChunks(subject: Subject): Generator<string> {
  const { jobs } = toJobFile(subject.jobs);
  const columns = TIME_COLUMNS.filter((column) => jobs.some((job) => job[column] !== undefined));
  yield csvLines([['id', 'count', ...columns]]);
  const rows = rowsOf(subject);
  for (const [k, job] of subject.jobs.jobs.entries()) {
    const { ids, count } = rows(job);
    const cells = columns.map((column) => `${jobs[k][column] ?? (column === 'release' ? 0 : '')}`);
    const rest = `,${csvLines([[`${count}`, ...cells]])}`;
    for (const id of ids) yield csvCell(id) + rest;
  }
}
