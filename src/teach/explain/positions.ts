import type { Rational } from '../../core/exact/rational.js';
import { readable, signed } from '../gantt/numbers.js';
import {
  BOLD,
  box,
  clipped,
  hueInk,
  INK,
  label,
  MIDDLE,
  path,
  room,
  type Shape,
  SOFT,
} from '../gantt/shapes.js';
import { sumOf } from '../../model/sources/sizes.js';
import type { Cell, Deadline } from './blocks.js';
import type { JudgedSchedule } from './judged-schedule.js';
import { barLength, caveats, positionsOf, slackLabel, slackScale } from './labels.js';
import type { Explanation } from './lesson.js';

const [HEADS, ROW, CELL, BAR, GAP] = [32, 66, 42, 100, 24];
const MOST_CELLS = 10;

const widest = (all: readonly string[], size: number): number =>
  all.reduce((most, words) => Math.max(most, room(words, size)), 0);

/** The blocks by position, and each deadline's slack on a scale of its own. */
export function drawPositions(
  explanation: Explanation,
  board: JudgedSchedule,
): { shapes: Shape[]; width: number; height: number } {
  const { runningSums, sizes } = explanation;
  const rows = board.blocks.map(({ cells }) => cells.slice(0, MOST_CELLS).map((cell) => boxOf(cell, sizes)));
  const more = board.blocks.map(({ cells }) =>
    cells.length > MOST_CELLS ? `+${cells.length - MOST_CELLS} more` : '',
  );
  // Cells in one column get one width, so that the blocks line up.
  const widths: number[] = [];
  for (const row of rows) row.forEach(({ width }, c) => (widths[c] = Math.max(widths[c] ?? 0, width)));
  const jobsAt = Math.max(44, room(`${rows.length}`, 15) + 16);
  const cellAt = (column: number): number => jobsAt + sumOf(widths.slice(0, column)) + 5 * column;

  let x = cellAt(widths.length) + widest(more, 12) + GAP;
  const columns = [
    ['sum', board.blocks.flatMap((block) => (block.sizes.length > 0 ? [readable(sumOf(block.sizes))] : []))],
    ['excess λ', board.blocks.flatMap(({ excess }) => (excess === undefined ? [] : [signed(excess)]))],
    ['running Σ i·λ', runningSums?.map(signed) ?? []],
  ] as const;
  const numbers = columns
    .filter(([, values]) => values.length > 0)
    .map(([heading, values]) => {
      const width = Math.max(room(heading, 12), widest(values, 17));
      x += width + GAP;
      return { heading, values, at: x - GAP - width / 2 };
    });
  const zero = x + BAR;
  const deadlines = [board.opening, ...board.blocks.map(({ deadline }) => deadline)];
  const notes = caveats(explanation, board);
  const slacks = deadlines.map((deadline) => (deadline ? slackLabel(deadline) : ''));
  const width = Math.max(zero + BAR + 20 + widest(slacks, 14), widest(notes, 12));
  const top = HEADS + (board.opening ? 30 : 0);
  const bottom = top + ROW * rows.length;
  const scale = slackScale(explanation, board);
  const rule = (y: number): Shape => path(`M0 ${y}H${width}`, { stroke: INK.line });
  const head = (x: number, words: string, more: object = {}): Shape =>
    label(x, HEADS - 10, words, 12, { ...SOFT, ...more });

  const shapes = [
    head(0, 'block'),
    head(jobsAt, 'jobs in order, positions below'),
    ...numbers.map(({ heading, at }) => head(at, heading, MIDDLE)),
    head(zero, '← late · slack · early →', MIDDLE),
    head(zero + BAR + 14, 'next deadline'),
    rule(HEADS),
    ...(board.opening
      ? [
          label(jobsAt, HEADS + 20, 'before the first triple', 12, SOFT),
          ...bar(zero, HEADS + 15, board.opening, scale),
          rule(top),
        ]
      : []),
    ...rows.flatMap((row, k) => {
      const y = top + ROW * k + 8;
      const { deadline } = board.blocks[k];
      return [
        label(0, y + 26, `${k + 1}`, 15, SOFT),
        ...row.flatMap((one, c) => drawn(one, cellAt(c), y, widths[c])),
        ...(more[k] ? [label(cellAt(row.length), y + 26, more[k], 12, SOFT)] : []),
        ...numbers.map(({ values, at }) => label(at, y + 27, values[k], 17, MIDDLE)),
        ...(deadline ? bar(zero, y + CELL / 2, deadline, scale) : []),
        rule(y - 8 + ROW),
      ];
    }),
    path(`M${zero} ${HEADS}V${bottom}`, { stroke: INK.soft }),
    ...notes.map((note, k) => label(0, bottom + 24 + 18 * k, note, 12, SOFT)),
  ];
  return { shapes, width, height: bottom + 8 + 18 * notes.length };
}

interface Box {
  readonly cell: Cell;
  readonly main: string;
  readonly below: string;
  readonly positions: string;
  readonly width: number;
}

function boxOf(cell: Cell, sizes: readonly number[]): Box {
  const { id, item, count, idle, late } = cell;
  const name = (late ? '✗ ' : '') + clipped(id);
  const [main, below] =
    item === undefined ? [name, count > 1 ? `× ${readable(count)}` : ''] : [`${sizes[item]}`, name];
  const positions = positionsOf(cell) + (idle ? `, after idle ${readable(idle)}` : '');
  const least = item === undefined && count > 1 ? 92 : 48;
  const width = Math.max(least, room(main, 17) + 12, room(below, 11) + 8, room(positions, 10));
  return { cell, main, below, positions, width };
}

function drawn({ cell, main, below, positions }: Box, x: number, y: number, width: number): Shape[] {
  const isItem = cell.item !== undefined;
  const edge = cell.late ? INK.late : isItem ? INK.accent : INK.line;
  const centre = x + width / 2;
  return [
    box(x, y, width, CELL - 2, {
      rx: isItem ? 8 : 2,
      fill: isItem ? hueInk(0) : INK.filler,
      stroke: edge,
      'stroke-width': cell.late ? 2.5 : 1,
    }),
    label(centre, y + (below ? 19 : 25), main, isItem ? 17 : 14, { ...MIDDLE, ...(isItem ? BOLD : {}) }),
    ...(below ? [label(centre, y + 33, below, 11, MIDDLE)] : []),
    label(centre, y + CELL + 10, positions, 10, { ...MIDDLE, ...SOFT }),
  ];
}

function bar(zero: number, y: number, deadline: Deadline, scale: Rational): Shape[] {
  const { met, slack } = deadline;
  const width = slack === '0' ? 0 : Math.max(2, Math.round(BAR * barLength(deadline, scale)));
  const ink = met ? INK.met : INK.late;
  const filled = met
    ? [box(zero, y - 9, width, 18, { fill: ink })]
    : [path(`M${zero} ${y}h${-width}`, { stroke: ink, 'stroke-width': 18, 'stroke-dasharray': '4 2' })];
  return [
    ...(width > 0 ? filled : []),
    label(zero + BAR + 14, y + 5, slackLabel(deadline), 14, { fill: ink, ...(met ? {} : BOLD) }),
  ];
}
