import { sumOf } from '../../model/sources/sizes.js';
import type { Chart } from './chart.js';
import { drawChart } from './draw.js';
import { readable } from './numbers.js';
import {
  BOLD,
  box,
  hueInk,
  INK,
  label,
  MIDDLE,
  moved,
  picture,
  room,
  type Shape,
  SOFT,
  wrapped,
} from './shapes.js';

export interface Heading {
  readonly title: string;
  /** Colours the title, whose words say the same. */
  readonly tone?: 'met' | 'late';
  readonly lines: readonly string[];
}

/** Sizes that stand together above a chart. The k-th group has hue k. */
export interface Cluster {
  readonly caption: string;
  readonly sizes: readonly { readonly item: number; readonly size: number }[];
}

const [MARGIN, WIDTH, CHIP] = [24, 812, 30];

/** A drawing under its heading, on a card that sets it off from any page. */
export function card(
  { title, tone, lines }: Heading,
  width: number,
  height: number,
  body: readonly Shape[],
): Shape {
  let y = 0;
  const written = (text: string, size: number, more: Shape['attributes']): Shape[] =>
    wrapped(text, size * 1.06, width).map((line) => {
      const baseline = y + size;
      y = baseline + 6;
      return label(0, baseline, line, size, more);
    });
  const heading = [
    ...written(title, 19, { ...BOLD, fill: INK[tone ?? 'text'] }),
    ...lines.flatMap((line) => written(line, 13, SOFT)),
  ];
  const [wide, high] = [width + 2 * MARGIN, y + height + 2 * MARGIN];
  return picture(wide, high, title, [
    box(0.5, 0.5, wide - 1, high - 1, { rx: 10, fill: INK.card, stroke: INK.line }),
    moved(MARGIN, MARGIN - 4, [...heading, moved(0, y + 10, body)]),
  ]);
}

/** A chart as a figure of its own, with the sizes above their jobs where they fit on one line. */
export function chartFigure(chart: Chart, heading: Heading, clusters: readonly Cluster[] = []): Shape {
  const strip = stripOf(clusters);
  const above = strip ? 22 + CHIP : 0;
  const { shapes, height } = drawChart(chart, { width: WIDTH, anchors: strip?.anchors });
  return card(heading, WIDTH, above + height, [...(strip?.shapes ?? []), moved(0, above, shapes)]);
}

function stripOf(
  clusters: readonly Cluster[],
): { shapes: Shape[]; anchors: Map<number, [number, number]> } | undefined {
  const chipWidth = (size: number): number => Math.max(CHIP + 4, room(readable(size), 16) + 12);
  const chips = clusters.map(({ sizes }) => sizes.reduce((sum, { size }) => sum + chipWidth(size) + 4, -4));
  const widths = clusters.map(({ caption }, k) => Math.max(chips[k], room(caption, 12)));
  const [left, right] = [44, WIDTH - 44];
  const spare = (right - left - sumOf(widths)) / clusters.length;
  if (clusters.length === 0 || spare < 10) return undefined;
  const anchors = new Map<number, [number, number]>();
  let next = left + spare / 2;
  const shapes = clusters.flatMap(({ caption, sizes }, k) => {
    const centre = next + widths[k] / 2;
    next += widths[k] + spare;
    let x = centre - chips[k] / 2;
    return [
      label(centre, 15, caption, 12, { ...SOFT, ...MIDDLE }),
      ...sizes.flatMap(({ item, size }) => {
        const [from, width] = [x, chipWidth(size)];
        anchors.set(item, [from + 3, from + width - 3]);
        x += width + 4;
        return [
          box(from, 22, width, CHIP, { rx: 6, fill: hueInk(k), stroke: INK.soft }),
          label(from + width / 2, 43, readable(size), 16, { ...BOLD, ...MIDDLE }),
        ];
      }),
    ];
  });
  return { shapes: [label(0, 42, 'sizes', 13, SOFT), ...shapes], anchors };
}
