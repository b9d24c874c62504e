import type { Check } from '../../teach/course/check.js';

/** A message about one place in the file. Lines and columns count from 1. */
export interface Mark {
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly severity: 'error' | 'warning';
}

/** Parts a message from the place that it starts with, as in `mine.yaml:3:7: unknown name`. */
export function placed(text: string, file: string): Partial<Mark> & { message: string } {
  if (!text.startsWith(`${file}:`)) return { message: text };
  const [, line, column, message] = /^(?::(\d+):(\d+))?: ?([^]*)/.exec(text.slice(file.length))!;
  return line ? { line: Number(line), column: Number(column), message } : { message };
}

export const marksOf = (checks: readonly Check[], file: string): Mark[] =>
  checks.flatMap(({ status, lines }) =>
    lines.flatMap((text): Mark[] => {
      const { line, column, message } = placed(text, file);
      return line && column
        ? [{ line, column, message, severity: status === 'fail' ? 'error' : 'warning' }]
        : [];
    }),
  );
