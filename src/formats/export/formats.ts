import { InputError } from '../../core/errors.js';
import type { Gadget } from '../../model/gadget/build.js';
import { csvChunks } from './csv.js';
import { jsonChunks } from './json.js';
import { minizincChunks } from './minizinc.js';
import { smtChunks } from './smt.js';
import { heading, type Subject, subjectOf, type SubjectOptions } from './subject.js';
import { texChunks } from './tex.js';
import { csvWarnings, jsonWarnings, minizincWarnings } from './warnings.js';

export const EXPORT_FORMATS = ['json', 'csv', 'smt2', 'mzn', 'tex'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

interface Writer {
  /** A solver's model: it has whole numbers, and no rows to expand. */
  readonly isModel?: boolean;
  readonly holdsOne?: boolean;
  /** Any refusal comes before the first chunk is asked for. */
  readonly chunks: (subjects: readonly Subject[]) => Iterable<string>;
  readonly warnings?: (subject: Subject) => string[];
}

export const WRITERS: Readonly<Record<ExportFormat, Writer>> = {
  json: { chunks: jsonChunks, warnings: jsonWarnings },
  csv: { holdsOne: true, chunks: ([subject]) => csvChunks(subject), warnings: csvWarnings },
  smt2: {
    isModel: true,
    chunks: (subjects) =>
      joined(
        subjects.map((subject) => smtChunks(subject.question(), heading(subject))),
        '(reset)\n\n',
      ),
  },
  mzn: {
    isModel: true,
    holdsOne: true,
    chunks: ([subject]) => minizincChunks(subject.question(), heading(subject)),
    warnings: minizincWarnings,
  },
  tex: { chunks: texChunks },
};

export interface Export {
  /** The file's text, made piece by piece as it is read. It can be read once. */
  readonly chunks: Iterable<string>;
  /** One for each gadget: the factor that its times were multiplied by, and what its target cannot hold. */
  readonly reports: readonly { readonly scale?: bigint; readonly warnings: readonly string[] }[];
}

/** Writes gadgets as one file. csv and mzn hold one gadget. */
export function exportGadgets(
  gadgets: readonly Gadget[],
  format: ExportFormat,
  options: SubjectOptions = {},
): Export {
  const { isModel, holdsOne, chunks, warnings } = WRITERS[format];
  if (gadgets.length === 0) throw new InputError('there is no gadget to write');
  if (holdsOne && gadgets.length > 1)
    throw new InputError(`${format} holds one gadget, not ${gadgets.length}`);
  const subjects = gadgets.map((gadget) => subjectOf(gadget, isModel ? { integer: true } : options));
  return {
    chunks: chunks(subjects),
    reports: subjects.map((subject) => ({ scale: subject.scale, warnings: warnings?.(subject) ?? [] })),
  };
}

export function* joined(parts: readonly Iterable<string>[], between: string): Generator<string> {
  for (const [k, part] of parts.entries()) {
    if (k > 0) yield between;
    yield* part;
  }
}
