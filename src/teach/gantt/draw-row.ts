import type { Bar } from './bars.js';
import type { Row } from './chart.js';
import type { Mark } from './marks.js';
import { readable } from './numbers.js';
import { BOLD, box, END, hueInk, INK, label, MIDDLE, room, type Shape, shape, SOFT } from './shapes.js';
import { dateSign, faultSign, idleSign, instantSign } from './symbols.js';

/** From a place on the axis to a pixel. */
export type Scale = (at: number) => number;

interface RowOptions {
  /** The height of its bars, the size of its name, and the width of the drawing. */
  readonly thick: number;
  readonly size: number;
  readonly width: number;
  /** The place of the threshold, and the item that is pointed at. */
  readonly limit?: number;
  readonly lit?: number;
}

export const isAbove = ({ kind }: Mark): boolean => kind !== 'release';

/** Bars are drawn in this order, so that no neighbour covers a fault or a job of no length. */
function layer({ instant, fault }: Bar): number {
  if (instant) return 2;
  return fault ? 1 : 0;
}

/** One machine, with the top of its bars at y = 0. */
export function drawRow(row: Row, x: Scale, { thick, size, width, limit, lit }: RowOptions): Shape[] {
  const walls = [0, x(1) + 8, ...(limit === undefined ? [] : [x(limit)])];
  return [
    label(0, thick / 2 + size * 0.36, row.name, size, BOLD),
    ...(row.end ? [label(width, thick / 2 + size * 0.36, row.end, size, END)] : []),
    ...row.bars.flatMap((bar, b) => idleBefore(bar, x(row.bars[b - 1]?.to ?? 0), x(bar.from), thick)),
    // What is marked or has no width goes on top.
    ...row.bars.toSorted((a, b) => layer(a) - layer(b)).map((bar) => drawBar(bar, x, thick, limit)),
    ...drawMarks(row.marks.filter(isAbove), x, -1, walls),
    ...drawMarks(
      row.marks.filter((mark) => !isAbove(mark)),
      x,
      thick + 1,
      walls,
    ),
    ...row.bars.flatMap((bar) =>
      lit !== undefined && bar.item === lit && !bar.instant ? outline(bar, x, thick) : [],
    ),
  ];
}

function idleBefore({ idle }: Bar, from: number, to: number, thick: number): Shape[] {
  if (!idle) return [];
  const words =
    thick < 40 ? undefined : [`idle ${idle}`, idle].find((text) => room(text, 11) + 4 <= to - from);
  return [
    idleSign(from, 0, Math.max(1, to - from), thick),
    ...(words ? [label((from + to) / 2, thick / 2 + 4, words, 11, { ...SOFT, ...MIDDLE })] : []),
  ];
}

/** The limit's line must not strike the words out, so they keep to the wider side of it. */
function roomForWords(from: number, to: number, limit: number): [number, number] {
  if (limit <= from || limit >= to) return [from, to];
  return 2 * limit > from + to ? [from, limit] : [limit, to];
}

function drawBar(bar: Bar, x: Scale, thick: number, limit: number = -1): Shape {
  const { from, to, item, hue, instant, fault, about } = bar;
  const width = Math.max(1, x(to) - x(from));
  const [left, right] = roomForWords(from, to, limit).map(x);
  const body = instant
    ? [instantSign(x(from), thick / 2, hueInk(hue), fault)]
    : [
        box(x(from), 0, width, thick, {
          fill: hueInk(hue),
          stroke: INK.soft,
          'stroke-width': width < 5 ? 0.3 : 1,
        }),
        ...(fault ? faultSign(fault, x(from), 0, width, thick) : []),
        ...barLabels(bar, (left + right) / 2, right - left, thick),
      ];
  return shape('g', { 'data-bar': item }, [shape('title', {}, about), ...body]);
}

/** It lies over its bar and lets the pointer through, so that pointing moves nothing from under it. */
const outline = ({ from, to }: Bar, x: Scale, thick: number): Shape =>
  box(x(from), 0, x(to) - x(from), thick, {
    fill: 'none',
    stroke: INK.text,
    'stroke-width': 3,
    'pointer-events': 'none',
  });

/** As much as fits: the size over the job's name, or the name over the count. */
function barLabels({ size, name, count, crowd }: Bar, centre: number, width: number, thick: number): Shape[] {
  const many = count > 1 && !crowd ? `× ${readable(count)}` : undefined;
  const [main, second] = size === undefined ? [name, many] : [readable(size), name];
  const fits = (words: string, font: number): boolean => room(words, font) + (font > 14 ? 10 : 2) <= width;
  const style = { ...MIDDLE, ...(size === undefined ? {} : BOLD) };
  const font = [...(size === undefined ? [] : [18]), 14, 12, 10, 9].find(
    (font) => font < thick - 1 && fits(main, font),
  );
  if (!font) return [];
  if (second && thick >= 40 && fits(second, 11))
    return [label(centre, 21, main, font, style), label(centre, 35, second, 11, MIDDLE)];
  const words = many && fits(`${main} ${many}`, font) ? `${main} ${many}` : main;
  return [label(centre, thick / 2 + font * 0.34, words, font, style)];
}

/** Each label goes beside its sign, in the longest wording that keeps well clear of every other and of `walls`, of which the first two are the edges. */
function drawMarks(marks: readonly Mark[], x: Scale, y: number, walls: readonly number[]): Shape[] {
  const taken = walls.map((wall) => [wall, wall]);
  return marks.flatMap(({ kind, at, labels }) => {
    const sign = dateSign(kind, x(at), y);
    const others = marks
      .filter((other) => other.at !== at)
      .map((other) => [x(other.at) - 18, x(other.at) + 18]);
    for (const words of labels) {
      const width = room(words, 11);
      const sides = [x(at) - 8 - width, x(at) + 8];
      const isFree = (from: number): boolean =>
        from >= walls[0] &&
        from + width <= walls[1] &&
        [...taken, ...others].every(([a, b]) => b <= from || from + width <= a);
      const from = (kind === 'release' ? sides.reverse() : sides).find(isFree);
      if (from === undefined) continue;
      taken.push([from - 8, from + width + 8]);
      const baseline = y + (kind === 'release' ? 11 : -3);
      return [
        sign,
        from < x(at) ? label(from + width, baseline, words, 11, END) : label(from, baseline, words, 11),
      ];
    }
    return [sign];
  });
}
