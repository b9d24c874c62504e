import type { Tick } from './axis.js';
import type { Chart, Row } from './chart.js';
import { drawRow, isAbove, type Scale } from './draw-row.js';
import {
  BOLD,
  box,
  END,
  hueInk,
  INK,
  label,
  MIDDLE,
  moved,
  path,
  room,
  type Shape,
  SOFT,
  wrapped,
} from './shapes.js';
import { foldSign, legend, limitSign } from './symbols.js';

/** The thickness of a bar, the gap between rows and the size of their text, which shrink as rows are added. */
const ROW_STYLES = [
  { mostRows: 6, thick: 46, gap: 12, size: 14 },
  { mostRows: 12, thick: 24, gap: 5, size: 12 },
  { mostRows: Infinity, thick: 14, gap: 2, size: 10 },
];

/** By item: the left and right edge of its size, which stands just above the drawing. */
type Anchors = ReadonlyMap<number, readonly [number, number]>;

export interface DrawOptions {
  readonly width: number;
  /** On one machine, a ribbon leads from each to its job. */
  readonly anchors?: Anchors;
  /** The item that is pointed at. */
  readonly lit?: number;
}

const [LANE, RIBBON] = [17, 40];

/** The one drawing to scale, for files and for the page. Its top left corner is at 0, 0. */
export function drawChart(
  chart: Chart,
  { width, anchors, lit }: DrawOptions,
): { shapes: Shape[]; height: number } {
  const { rows, limit, notes } = chart;
  const { thick, gap, size } = ROW_STYLES.find(({ mostRows }) => rows.length <= mostRows)!;
  const widest = (words: (row: Row) => string): number =>
    Math.max(...rows.map((row) => room(words(row), size)));
  const left = widest(({ name }) => name) + 12;
  const right =
    width -
    Math.max(
      30,
      widest(({ end = '' }) => end),
    ) -
    14;
  const x: Scale = (at) => left + at * (right - left);

  // Ribbons to a lower row would pass behind the others, and seem to end there.
  const tied = anchors !== undefined && rows.length === 1;
  const top = tied ? RIBBON : 18;
  let bottom = top - gap;
  const tops = rows.map(({ marks }) => {
    const y = bottom + gap + (marks.some(isAbove) ? LANE : 0);
    bottom = y + thick + (marks.every(isAbove) ? 0 : LANE);
    return y;
  });
  bottom += 6;

  const shapes = [
    ...(limit && limit.at < 1
      ? [box(x(limit.at), tops[0] - 4, right - x(limit.at), bottom - tops[0] + 4, { fill: INK.lateWash })]
      : []),
    ...axis(chart, x, tops[0], bottom, width),
    label(width, tops[0] - 5, 'ends', 11, { ...SOFT, ...END }),
    ...(tied ? ribbons(rows[0], x, tops[0], anchors, lit) : []),
    ...rows.map((row, k) =>
      moved(0, tops[k], drawRow(row, x, { thick, size, width, limit: limit?.at, lit })),
    ),
    ...(limit ? [limitSign(x(limit.at), tops[0] - 4, bottom - tops[0] + 9)] : []),
  ];
  const signs = legend(chart, width);
  const lines = notes.flatMap((note) => wrapped(note, 12, width));
  const below = bottom + 30 + signs.height;
  return {
    shapes: [
      ...shapes,
      moved(0, bottom + 30, signs.shapes),
      ...lines.map((line, k) => label(0, below + 11 + 16 * k, line, 12, SOFT)),
    ],
    height: below + 16 * lines.length,
  };
}

/** The limit's label comes first, and ticks take the room that is left. */
function axis({ ticks, limit, fold }: Chart, x: Scale, top: number, bottom: number, width: number): Shape[] {
  const centred = (at: number, half: number): number => Math.min(width - half, Math.max(half, x(at)));
  const half = limit ? room(limit.label, 13) / 2 + 3 : 0;
  const needed = Math.max(...ticks.map((tick) => room(tick.label, 12))) + 12;
  const spaced: Tick[] = [];
  for (const tick of ticks) {
    const last = spaced.at(-1);
    if (!last || x(tick.at) - x(last.at) >= needed) spaced.push(tick);
  }
  const labelled = spaced.filter(
    ({ at, label: words }) =>
      !limit || Math.abs(x(at) - centred(limit.at, half)) >= half + room(words, 12) / 2 + 4,
  );
  return [
    path(ticks.map(({ at }) => `M${x(at)} ${top}V${bottom}`).join(''), { stroke: INK.line }),
    path(`M${x(0)} ${bottom}H${x(1)}${ticks.map(({ at }) => `M${x(at)} ${bottom}v4`).join('')}`, {
      stroke: INK.soft,
    }),
    ...(fold ? [foldSign(x((fold.from + fold.to) / 2), bottom)] : []),
    ...labelled.map(({ at, label: words }) =>
      label(centred(at, room(words, 12) / 2), bottom + 18, words, 12, { ...SOFT, ...MIDDLE }),
    ),
    ...(limit ? [label(centred(limit.at, half), bottom + 18, limit.label, 13, { ...BOLD, ...MIDDLE })] : []),
  ];
}

function ribbons({ bars }: Row, x: Scale, y: number, anchors: Anchors, lit?: number): Shape[] {
  return bars.flatMap(({ item, from, to, hue, instant }) => {
    const anchor = item === undefined || instant ? undefined : anchors.get(item);
    if (!anchor) return [];
    const [[left, right], half] = [anchor, y / 2];
    const d = `M${left} 0C${left} ${half} ${x(from)} ${half} ${x(from)} ${y}H${x(to)}C${x(to)} ${half} ${right} ${half} ${right} 0z`;
    const isLit = item === lit;
    return path(d, {
      fill: hueInk(hue),
      'fill-opacity': isLit ? 1 : 0.45,
      stroke: isLit ? INK.text : INK.card,
    });
  });
}
