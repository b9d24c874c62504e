import { isShop, machineCount } from '../../model/scheduling/jobs.js';
import { csvCell, csvLines } from '../escape.js';
import { toJobFile } from '../job-file.js';
import { CELL_KEYS } from '../job-keys.js';
import { rowsOf, type Subject } from './subject.js';

/** Those that follow `id` and `count`. */
const COLUMNS = [
  'machine',
  ...CELL_KEYS.filter((key) => key !== 'id' && key !== 'count'),
  'machines',
  'shop',
] as const;

type Cells = Partial<Record<(typeof COLUMNS)[number], unknown>>;

const DEFAULTS: Cells = { release: 0, weight: 1 };

/**
 * A job table with the job file's column names, and in a shop a row for each operation. A column that no job uses is
 * left out. Each row states the machines and an open shop, so that no part of the table reads as another model.
 */
export function* csvChunks(subject: Subject): Generator<string> {
  const { jobs, shop } = toJobFile(subject.jobs);
  const machines = machineCount(subject.jobs);
  const implied = isShop(subject.jobs) ? machineCount({ ...subject.jobs, machines: undefined }) : 1;
  const settings = {
    machines: machines === implied ? undefined : machines,
    shop: shop === 'open' ? shop : undefined,
  };
  const lines = jobs.map((job) =>
    (job.operations ?? [{}]).map((operation): Cells => ({ ...job, ...operation, ...settings })),
  );
  const columns = COLUMNS.filter((column) => lines.some(([cells]) => cells[column] !== undefined));
  yield csvLines([['id', 'count', ...columns]]);
  const rows = rowsOf(subject);
  for (const [k, job] of subject.jobs.jobs.entries()) {
    const { ids, count } = rows(job);
    const rests = lines[k].map((cells) =>
      csvLines([[`${count}`, ...columns.map((column) => `${cells[column] ?? DEFAULTS[column] ?? ''}`)]]),
    );
    for (const id of ids) for (const rest of rests) yield `${csvCell(id)},${rest}`;
  }
}
