import pc from 'picocolors';
import type { Answer } from '../core/budget.js';

/** Colour only on a terminal. */
export const colour: ReturnType<typeof pc.createColors> = pc.createColors(
  process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
);

export function print(...lines: readonly string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`);
}

export function printJson(document: unknown): void {
  print(JSON.stringify(document, undefined, 2));
}

/** Notes go to stderr, so that stdout stays the result alone. */
export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** A user's text with its control characters spelled out, so that it cannot steer the terminal. */
export function safe(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function showAnswer(answer: Answer): string {
  return answer === 'undecided' ? colour.yellow(answer) : colour.bold(answer.toUpperCase());
}

// eslint-disable-next-line no-control-regex -- colour codes start with the escape character
const width = (cell: string): number => [...cell.replace(/\u001b\[\d+m/g, '')].length;

/** Aligned columns. `align` has a letter per column, `l` or `r`. Pass users' text through `safe` first. */
export function table(
  header: readonly string[] | undefined,
  rows: readonly (readonly string[])[],
  align: string = '',
): string {
  const all = header ? [header.map((cell) => colour.dim(cell)), ...rows] : rows;
  const widths: number[] = [];
  for (const row of all) row.forEach((cell, c) => (widths[c] = Math.max(widths[c] ?? 0, width(cell))));
  const padded = (cell: string, c: number): string => {
    const gap = ' '.repeat(widths[c] - width(cell));
    return align[c] === 'r' ? gap + cell : cell + gap;
  };
  return all.map((row) => `  ${row.map(padded).join('  ')}`.trimEnd()).join('\n');
}

/** Columns of text, however wide the terminal is. */
export const WIDEST = 96;

export const terminalWidth = (): number => Math.min(WIDEST, process.stdout.columns || WIDEST);

/** Text in lines that fit the terminal. */
export function wrapped(text: string, first: string, indent: string): string {
  const lines = [first];
  for (const word of safe(text).split(' ')) {
    const line = lines.at(-1)!;
    if (line.length > indent.length && line.length + word.length > terminalWidth())
      lines.push(`${indent}${word} `);
    else lines[lines.length - 1] += `${word} `;
  }
  return lines.map((line) => line.trimEnd()).join('\n');
}
