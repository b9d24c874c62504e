import { decimalGloss, grouped, showExact } from '../../core/exact/display.js';
import type { Rational } from '../../core/exact/rational.js';
import { type Export, joined } from '../../formats/export/formats.js';
import {
  describeJobs,
  numberColumns,
  numberOf,
  timeHeading,
  rowsOf,
  type Subject,
  subjectOf,
  type SubjectOptions,
} from '../../formats/export/subject.js';
import { timeText } from '../../formats/export/time-formula.js';
import { printFormula } from '../../core/formula/print.js';
import { constantsOf, type Gadget } from '../../model/gadget/build.js';
import { headOf } from '../../model/gadget/read-file.js';
import type { Job } from '../../model/scheduling/jobs.js';
import { notationOf, objectiveName } from '../../model/scheduling/notation.js';
import { safe, table } from '../terminal.js';
import { describeInstance } from '../views/instance.js';

/** Gadgets for people: each constant with its formula, note and values, and then the jobs. */
export function gadgetReport(gadgets: readonly Gadget[], options: SubjectOptions): Export {
  const subjects = gadgets.map((gadget) => subjectOf(gadget, options));
  return {
    chunks: joined(subjects.map(report), '\n\n'),
    reports: subjects.map(({ scale }) => ({ scale, warnings: [] })),
  };
}

function* report(subject: Subject): Generator<string> {
  const { reduction, instance } = subject.gadget;
  const { threshold } = subject.jobs;
  const title = safe(reduction.name + (reduction.title ? `: ${reduction.title}` : ''));
  const scale = subject.scale === undefined ? '' : `, with every time multiplied by ${subject.scale}`;
  yield `${title}\n${describeInstance(instance)}\n`;
  if (reduction.definitions.size > 0) yield '\nConstants\n';
  for (const line of constants(subject.gadget)) yield `${line}\n`;
  yield `\n${describeJobs(subject.jobs)}${scale}\n`;
  for (const line of families(subject.gadget)) yield `${line}\n`;
  yield* jobTable(subject);
  yield `\nProblem: ${notationOf(subject.gadget.jobs)}\n`;
  yield `Question: is there a schedule with ${objectiveName(subject.jobs)} ≤ ${showExact(threshold)}?\n`;
}

function* constants(gadget: Gadget): Generator<string> {
  const { definitions, notes } = gadget.reduction;
  const values = constantsOf(gadget);
  for (const definition of definitions.values()) {
    const { name, body } = definition;
    const head = headOf(definition);
    const formula = printFormula(body);
    const value = values.get(name) ?? [];
    if (Array.isArray(value)) yield `  ${head} = ${formula}`;
    else yield `  ${head} = ${formula === `${value}` ? '' : `${formula} = `}${showExact(value)}`;
    if (notes.has(name)) yield `      ${safe(notes.get(name)!)}`;
    if (Array.isArray(value)) yield* value.map((entry, i) => `      ${name}(${i + 1}) = ${showExact(entry)}`);
  }
}

function families({ reduction: { families, notes, mirror } }: Gadget): string[] {
  const lines = families.flatMap(({ id }) => (notes.has(id) ? `  ${safe(`${id}: ${notes.get(id)}`)}` : []));
  if (mirror)
    lines.push('  Mirrored by Theorem 3: position v is n + 1 - v, and due and release dates trade places.');
  return lines.length > 0 ? [...lines, ''] : [];
}

const timesOf = (job: Job): string =>
  job.operations?.map((step) => `${timeText(step)} on M${step.machine}`).join(', ') ?? timeText(job);

/** The kinds fix the widths of the columns, so expanded rows can stream. */
function* jobTable(subject: Subject): Generator<string> {
  const { jobs } = subject.jobs;
  const rows = jobs.map(rowsOf(subject));
  const columns = numberColumns(jobs);
  const date = (value?: Rational): string[] => [
    `${value ?? ''}`,
    value && !value.isInteger() ? decimalGloss(value) : '',
  ];
  const width = rows.reduce((most, { lastId }) => Math.max(most, safe(lastId).length), 'job'.length);
  const [header, ...rests] = table(
    undefined,
    [
      ['count', timeHeading(subject.jobs), ...columns.flatMap((name) => [name, ''])],
      ...jobs.map((job, k) => [
        grouped(rows[k].count),
        timesOf(job),
        ...columns.flatMap((name) => date(numberOf(job, name))),
      ]),
    ],
    'rl'.repeat(columns.length + 1),
  ).split('\n');
  yield `  ${'job'.padEnd(width)}${header}\n`;
  for (const [k, { ids }] of rows.entries())
    for (const id of ids) yield `  ${safe(id).padEnd(width)}${rests[k]}\n`;
}
