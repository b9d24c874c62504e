import { at, InputError } from '../../core/errors.js';
import type { Row } from '../read/csv.js';
import type { ReadJobs } from '../read/job-fields.js';
import { JOB_COLUMNS, tableJobs } from '../read/job-table.js';
import { columnsOf } from '../read/table.js';
import { announced, checkWidth, type Layout } from './blocks.js';

/** A job on each row, under a row with their number if there is one. A column named `-` is passed over. */
export function columnLayout(names: readonly string[]): Layout {
  const columns = at('--columns', () => {
    if (names.includes('')) throw new InputError('name each column, as in r,p,q, or give - to pass one over');
    const keys = columnsOf(
      names.filter((name) => name !== '-'),
      JOB_COLUMNS,
    );
    return names.map((name) => (name === '-' ? '' : keys.shift()!));
  });
  const width = columns.length;
  const isHead = (row: Row): boolean => {
    const [first, second, ...rest] = row.cells;
    return (
      width > 1 &&
      /^\d+$/.test(first) &&
      !rest.some(Boolean) &&
      (!second || (width > 2 && second === `${width}`))
    );
  };
  const read = (rows: readonly Row[]): ReadJobs => {
    for (const row of rows) checkWidth(row, width);
    return tableJobs({ delimiter: ' ', names, columns, rows });
  };
  return {
    find: (blocks) =>
      blocks.flatMap((block) =>
        isHead(block.rows[0])
          ? announced(block, isHead, (_, body) => read(body))
          : { name: block.name, read: () => read(block.rows) },
      ),
  };
}
