import { constantsOf } from '../../model/gadget/build.js';
import { instanceJson } from '../../model/sources/index.js';
import { toJobFile } from '../job-file.js';
import { rowsOf, type Subject } from './subject.js';

/** One job file, or for several subjects `{"results": [...]}`. Each job takes one line, so that they can stream. */
export function* jsonChunks(subjects: readonly Subject[]): Generator<string> {
  if (subjects.length === 1) yield* jobFile(subjects[0], '');
  else {
    for (const [k, subject] of subjects.entries()) {
      yield k === 0 ? '{\n  "results": [\n    ' : ',\n    ';
      yield* jobFile(subject, '    ');
    }
    yield '\n  ]\n}';
  }
  yield '\n';
}

function* jobFile(subject: Subject, indent: string): Generator<string> {
  const { gadget, scale, reading } = subject;
  const { name, source, shift } = gadget.instance;
  const { m, bound, sizes } = instanceJson(gadget.instance);
  const { set } = gadget.reduction.source;
  const { format, jobs, ...question } = toJobFile(subject.jobs);
  const fields = {
    format,
    reduction: gadget.reduction.name,
    set: set.length > 0 ? set : undefined,
    instance: { name, source, m, bound, shift, sizes },
    reading,
    scale: scale?.toString(),
    ...question,
    constants: Object.fromEntries(constantsOf(gadget)),
  };
  yield '{\n';
  for (const [key, value] of Object.entries(fields)) {
    if (value !== undefined) yield `${indent}  "${key}": ${JSON.stringify(value)},\n`;
  }
  yield `${indent}  "jobs": [`;
  const rows = rowsOf(subject);
  const opening = `\n${indent}    {"id":`;
  let comma = '';
  for (const [k, job] of subject.jobs.jobs.entries()) {
    const { ids, count } = rows(job);
    const rest = `,${JSON.stringify({ ...jobs[k], id: undefined, count }).slice(1)}`;
    for (const id of ids) {
      yield comma + opening + JSON.stringify(id) + rest;
      comma = ',';
    }
  }
  yield `\n${indent}  ]\n${indent}}`;
}
