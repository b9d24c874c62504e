import type { Explanation } from '../../teach/explain/lesson.js';
import type { Part } from '../../teach/explain/story/parts.js';
import { colour, safe, table, terminalWidth, wrapped } from '../terminal.js';
import { textChart } from './chart.js';

/** A lesson for the terminal, with its chart where that fits. */
export function storyText(explanation: Explanation, name: string | undefined, broken: boolean): string {
  const { reduction, title, set, sections, chart } = explanation;
  const heading = `${name === undefined ? '' : `${name}, `}${reduction}${title ? `: ${title}` : ''}`;
  const drawn = chart && (textChart(chart) ?? '  The chart does not fit a terminal; --svg FILE draws it.');
  return [
    colour.bold(safe(heading)),
    ...(set.length > 0 ? [`Changed: ${safe(set.join('; '))}`] : []),
    ...(broken ? [colour.red('Something is wrong on this instance; the verdict says what.')] : []),
    ...sections.flatMap((section, k) => [
      `\n${colour.bold(`${k + 1}. ${section.title}`)}`,
      ...(section.id === 'schedule' && drawn ? [`\n${drawn}`] : []),
      ...section.parts.map((part) => `\n${written(part)}`),
    ]),
  ].join('\n');
}

function written(part: Part): string {
  switch (part.kind) {
    case 'table':
      return tableText(part);
    case 'formula':
      return `      ${part.text}`;
    case 'warning':
      return colour.red(wrapped(part.text, '  ! ', '  ! '));
    case 'quote':
      return wrapped(part.text, '  > ', '  > ');
    case 'trial':
      return wrapped(part.text, '  - ', '    ');
    case 'text':
      return wrapped(part.text, '  ', '  ');
  }
}

/** A table of formulas that is too wide becomes a list. */
function tableText({ header, rows, align, tex, notes = [] }: Extract<Part, { kind: 'table' }>): string {
  const cells = rows.map((row) => row.map((cell) => safe(cell).replace(/(LATE|FAILS)$/, colour.red)));
  const lines = table(header.length > 0 ? header : undefined, cells, align).split('\n');
  const isList = tex && lines.some(({ length }) => length > terminalWidth());
  const heads = lines.splice(0, lines.length - rows.length);
  const entries = rows.flatMap(([first, ...others], k) => {
    const fields = others.flatMap((cell, c) => (cell ? `${header[c + 1]} ${cell}`.trim() : []));
    const entry = isList
      ? wrapped([first, fields.join('; ')].filter(Boolean).join(': '), '  ', '    ')
      : lines[k];
    return notes[k] ? [entry, colour.dim(wrapped(notes[k], '      ', '      '))] : [entry];
  });
  return [...(isList ? [] : heads), ...entries].join('\n');
}
