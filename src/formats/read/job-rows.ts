import { InputError, quote } from '../../core/errors.js';
import type { Fields } from './fields.js';
import { JobList } from './job-fields.js';

export interface JobRow {
  readonly line: number;
  readonly fields: Fields;
}

/** Like `at`, but it makes the text of the place only for an error: a table may have a million rows. */
export function onLine<T>(line: number, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, `line ${line}`) : error;
  }
}

/** A value that several rows share may stand in any of them, or in all. */
export function agree(shared: Record<string, unknown>, key: string, value: unknown, owner: string): void {
  if (value === undefined || `${(shared[key] ??= value)}` === `${value}`) return;
  throw new InputError(
    `${key} is ${quote(`${value}`)} here and ${quote(`${shared[key]}`)} above, but has one value for ${owner}`,
  );
}

/** The number in `2`, `M2` or `op 2`. */
const numberInLabel = (label: unknown): number | undefined =>
  /^\p{L}*[ _-]?\d{1,15}$/u.test(`${label}`) ? Number(/\d+/.exec(`${label}`)![0]) : undefined;

/** Machines that count from 0 move up by one, and those that all have names are numbered as they come. */
function machinesOf(rows: readonly JobRow[]): { renamed: ReadonlyMap<unknown, number>; note?: string } {
  const labels = [...new Set(rows.flatMap(({ fields }) => fields.machine ?? []))].map(String);
  const numbers = labels.map((label) => Number(/^(?:m|machine)?[ _]?(\d+)$/i.exec(label)?.[1]));
  if (numbers.includes(0) && !numbers.includes(NaN)) {
    const renamed = new Map(labels.map((label, k) => [label, numbers[k] + 1]));
    return { renamed, note: "The file's machine 0 is M1." };
  }
  if (labels.length === 0 || !numbers.every(Number.isNaN) || !labels.every((label) => /^\p{L}/u.test(label)))
    return { renamed: new Map() };
  const renamed = new Map(labels.map((label, k) => [label, k + 1]));
  return { renamed, note: `Machines are numbered as they first appear: ${quote(labels[0])} is M1.` };
}

/** Gathers rows that are operations. They run in the order of their numbers, or else of the rows. */
export function byJob(operations: Iterable<JobRow>): { rows: JobRow[]; note?: string } {
  const all = [...operations];
  const { renamed, note } = machinesOf(all);
  const jobs = new Map<unknown, JobRow & { fields: Record<string, unknown>; route: Map<number, Fields> }>();
  const isNumbered = all.some(({ fields }) => numberInLabel(fields.operation) !== undefined);
  const check = new JobList();
  for (const { line, fields } of all) {
    onLine(line, () => {
      const { id, machine, operation, base, slope, p, ...rest } = fields;
      if (id === undefined) throw new InputError('the id is missing; each operation names its job');
      const owner = `job ${quote(`${id}`)}`;
      const job = jobs.get(id) ?? { line, fields: { id }, route: new Map<number, Fields>() };
      jobs.set(id, job);
      for (const key of Object.keys(rest)) agree(job.fields, key, rest[key], owner);
      const rank = isNumbered ? numberInLabel(operation) : job.route.size;
      if (rank === undefined) throw new InputError('this operation has no number, though others have');
      if (job.route.has(rank)) throw new InputError(`${owner} has operation ${rank} twice`);
      job.route.set(rank, { machine: renamed.get(machine) ?? machine, base, slope, p });
      // Read here as well, so that a fault is reported on its own line.
      check.operationOf(job.route.get(rank));
    });
  }
  const rows = [...jobs.values()].map(({ line, fields, route }) => ({
    line,
    fields: { ...fields, operations: [...route].sort(([a], [b]) => a - b).map(([, operation]) => operation) },
  }));
  return { rows, note };
}
