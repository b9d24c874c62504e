import type { Bar } from '../../teach/gantt/bars.js';
import { type Chart, chartOf, type Row } from '../../teach/gantt/chart.js';
import type { Question } from '../../teach/gantt/score.js';
import type { JobSet, Run } from '../../model/scheduling/jobs.js';
import { colour, terminalWidth, WIDEST, wrapped } from '../terminal.js';
import { scheduleTable } from './schedule.js';

const MOST_ROWS = 20;

const FILLS = { fine: '=', late: '!', overdue: '#' } as const;
const LETTERS = { release: 'r', due: 'd', deadline: 'D' } as const;
const MEANINGS: Readonly<Record<string, string>> = {
  '.': 'idle',
  '!': 'late',
  '#': 'past its deadline',
  r: 'release',
  d: 'due date',
  D: 'deadline',
  '*': 'several dates',
};

/** A schedule as a table and, where it fits, as a chart. */
export function scheduleView(jobSet: JobSet, schedule: readonly Run[], question?: Question): string {
  const chart = schedule.length <= MOST_ROWS * WIDEST && textChart(chartOf(jobSet, schedule, question));
  return scheduleTable(jobSet, schedule) + (chart ? `\n\n${chart}` : '');
}

/** A chart in plain text. It fits if every job that takes time gets a column, and every fault can be seen. */
export function textChart(
  { rows, ticks, limit, fold, notes }: Chart,
  width: number = terminalWidth(),
): string | undefined {
  const longest = (words: (row: Row) => string): number => Math.max(...rows.map((row) => words(row).length));
  const named = longest(({ name }) => name);
  const columns = width - named - longest(({ end = '' }) => end) - 7;
  const column = (at: number): number => Math.round(at * columns);
  const fits = ({ from, to, instant, crowd, fault }: Bar): boolean =>
    !crowd && (instant ? !fault : column(to) - column(from) >= (fault ? 2 : 1));
  if (rows.length > MOST_ROWS || columns < 20 || !rows.every(({ bars }) => bars.every(fits)))
    return undefined;

  const used = new Set<string>();
  const sign = (character: string): string => (used.add(character), character);
  const line = (name: string, text: string): string => `  ${name.padEnd(named)} ${text}`.trimEnd();
  const lines = rows.flatMap(({ name, bars, marks, end = '' }) => {
    let drawn = '';
    for (const bar of bars.filter(({ instant }) => !instant)) {
      const gap = column(bar.from) - drawn.length;
      if (gap > 0) drawn += (drawn && gap > 1 ? '|' : '').padEnd(gap, sign('.'));
      const length = column(bar.to) - column(bar.from);
      drawn += `|${nameIn(bar, length - (bar.fault ? 2 : 1))}`.padEnd(
        length,
        sign(FILLS[bar.fault ?? 'fine']),
      );
    }
    const dates = new Array<string>(columns + 1).fill(' ');
    for (const { kind, at } of marks)
      dates[column(at)] = [' ', LETTERS[kind]].includes(dates[column(at)]) ? LETTERS[kind] : '*';
    const row = line(name, `${`${drawn}${drawn && '|'}`.padEnd(columns + 1)} ${end}`);
    return marks.length > 0 ? [row, line('', dates.map(sign).join(''))] : [row];
  });

  const rule = new Array<string>(columns + 1).fill('-');
  let numbers = '';
  for (const { at, label } of ticks) {
    rule[column(at)] = '+';
    if ((!numbers || numbers.length < column(at)) && named + column(at) + label.length + 3 <= width)
      numbers = numbers.padEnd(column(at)) + label;
  }
  if (fold) rule.fill('~', column(fold.from) + 1, column(fold.to));
  if (limit) rule[column(limit.at)] = '^';
  const key = [
    ...(limit ? [`^ ${limit.label}`] : []),
    ...Object.entries(MEANINGS).flatMap(([character, meaning]) =>
      used.has(character) ? `${character} ${meaning}` : [],
    ),
  ];
  const instants = rows.some(({ bars }) => bars.some(({ instant }) => instant));
  const below = [key.join('   '), instants && 'Operations that take no time are left out.', ...notes];
  return [
    ...lines,
    line('', rule.join('')),
    line('', numbers),
    ...below.flatMap((text) => (text ? colour.dim(wrapped(text, '  ', '  ')) : [])),
  ].join('\n');
}

/** The longest name that fits. Only letters known to be one column wide keep the chart to scale. */
function nameIn({ name, size, count }: Bar, columns: number): string {
  const names =
    size === undefined ? [count > 1 ? `${name} x${count}` : name, name] : [`${name}:${size}`, name];
  return names.find((words) => words.length <= columns && /^[ -~¡-¬®-ɏΑ-ωЁ-я…]*$/.test(words)) ?? '';
}
