import { quote } from '../../core/errors.js';
import { Rational } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import type { Path } from '../../core/yaml-document.js';
import { handlesEvery, type JobNumber, mapJobNumbers } from '../scheduling/fields.js';
import type { FileReader } from './file-reader.js';
import type { Family, OperationFormulas } from './reduction.js';
import type { ReductionFile } from './schema.js';

type WrittenFamily = NonNullable<ReductionFile['jobs']>[number];

export function readFamilies(jobs: readonly WrittenFamily[], reader: FileReader): Family[] {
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

function readFamily(job: WrittenFamily, k: number, reader: FileReader): Family {
  const path = ['jobs', k];
  if (job.p === undefined && !job.operations) throw reader.error(`"jobs.${k + 1}.p" is missing`, ...path);
  if (job.p !== undefined && job.operations)
    throw reader.error('a job has "p" or "operations", not both; each operation has its own p', ...path, 'p');
  const number = (value: number): Expr => ({
    kind: 'number',
    value: Rational.from(value),
    at: reader.document.place(path),
  });
  const formulaOf = (key: 'count' | 'item' | JobNumber): Expr | undefined =>
    reader.formula(job[key], ...path, key);
  const operations = Array.isArray(job.p)
    ? job.p.map((p, o) => ({ machine: number(o + 1), p: reader.formula(p, ...path, 'p', o)! }))
    : job.operations?.map((operation, o) => readOperation(operation, [...path, 'operations', o], reader));
  handlesEvery<keyof WrittenFamily, 'id' | 'for' | 'count' | 'item' | 'p' | 'operations' | JobNumber>();
  return {
    id: job.id,
    count: formulaOf('count'),
    item: formulaOf('item'),
    ...mapJobNumbers(formulaOf),
    p: typeof job.p === 'string' ? reader.formula(job.p, ...path, 'p')! : number(0),
    range: reader.range(job.for, ...path, 'for'),
    operations,
  };
}

function readOperation(
  operation: NonNullable<WrittenFamily['operations']>[number],
  path: Path,
  reader: FileReader,
): OperationFormulas {
  return {
    range: reader.range(operation.for, ...path, 'for'),
    machine: machineIn(operation.machine, reader, [...path, 'machine']),
    p: reader.formula(operation.p, ...path, 'p')!,
  };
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
