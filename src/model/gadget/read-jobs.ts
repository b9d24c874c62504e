import { quote } from '../../core/errors.js';
import { Rational } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import type { FileReader } from './file-reader.js';
import type { Family, Step } from './reduction.js';
import type { ReductionFile } from './schema.js';

type WrittenJobs = NonNullable<ReductionFile['jobs']>;

export function readFamilies(jobs: WrittenJobs, reader: FileReader): Family[] {
  reader.checkIds(jobs, 'jobs', 'families');
  const families = jobs.map((job, k) => readFamily(job, k, reader));
  const inShop = families.find(({ operations }) => operations);
  const plain = families.findIndex(({ operations }) => !operations);
  if (!inShop || plain < 0) return families;
  throw reader.error(
    `${quote(inShop.id)} has operations, so ${quote(families[plain].id)} must name its machine too: give it "operations", or p as a list`,
    'jobs',
    plain,
    'p',
  );
}

function readFamily(job: WrittenJobs[number], k: number, reader: FileReader): Family {
  const path = ['jobs', k];
  if (job.p === undefined && !job.operations) throw reader.error(`"jobs.${k + 1}.p" is missing`, ...path);
  if (job.p !== undefined && job.operations)
    throw reader.error('a job has "p" or "operations", not both; each operation has its own p', ...path, 'p');
  const number = (value: number): Expr => ({
    kind: 'number',
    value: Rational.from(value),
    at: reader.document.place(path),
  });
  const operations = Array.isArray(job.p)
    ? job.p.map((p, o): Step => ({ machine: number(o + 1), p: reader.formula(p, ...path, 'p', o)! }))
    : job.operations?.map((step, o): Step => ({
        range: reader.range(step.for, ...path, 'operations', o, 'for'),
        machine: machineIn(step.machine, reader, [...path, 'operations', o, 'machine']),
        p: reader.formula(step.p, ...path, 'operations', o, 'p')!,
      }));
  const [count, item, release, due, deadline, weight] = (
    ['count', 'item', 'release', 'due', 'deadline', 'weight'] as const
  ).map((key) => reader.formula(job[key], ...path, key));
  const p = typeof job.p === 'string' ? reader.formula(job.p, ...path, 'p')! : number(0);
  const range = reader.range(job.for, ...path, 'for');
  return { id: job.id, range, count, item, p, release, due, deadline, weight, operations };
}

/** A formula, or a machine as figures label it: `M2`. */
export function machineIn(
  text: string,
  reader: FileReader,
  path: readonly PropertyKey[],
  offset: number = 0,
): Expr {
  const label = /^M\d+$/.test(text) && !reader.own.has(text) ? 1 : 0;
  return reader.formulaAt(text.slice(label), path, offset + label);
}
