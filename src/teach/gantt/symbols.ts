import type { Bar, Fault } from './bars.js';
import type { Chart } from './chart.js';
import type { DateKind } from './marks.js';
import { box, INK, label, moved, path, room, type Shape, shape, SOFT } from './shapes.js';

/** Each sign of a chart has a form of its own, so that none rests on colour. The legend is drawn with the same code. */

/** With its tip at x, y: a release points up at its row, and the other dates down. */
export function dateSign(kind: DateKind, x: number, y: number): Shape {
  if (kind === 'release') return path(`M${x} ${y}l5 9h-10z`, { fill: INK.accent });
  if (kind === 'due')
    return path(`M${x} ${y}l5 -9h-10z`, { fill: INK.card, stroke: INK.text, 'stroke-width': 1.3 });
  return path(`M${x} ${y}l-3.5 -4v-8h7v8z`, { fill: INK.text });
}

/** Along the foot of a bar. */
export function faultSign(fault: Fault, x: number, y: number, width: number, height: number): Shape[] {
  const thick = Math.min(6, height / 3);
  const dashes = fault === 'late' ? '3 3' : undefined;
  return [
    path(`M${x} ${y + height - thick / 2}h${width}`, {
      stroke: INK.late,
      'stroke-width': thick,
      'stroke-dasharray': dashes,
    }),
    box(x, y, width, height, { fill: 'none', stroke: INK.late, 'stroke-width': fault === 'late' ? 1.5 : 3 }),
  ];
}

export const idleSign = (x: number, y: number, width: number, height: number): Shape =>
  box(x, y + height / 4, width, height / 2, { fill: INK.card, stroke: INK.soft, 'stroke-dasharray': '2 2' });

export const instantSign = (x: number, y: number, fill: string, fault?: Fault): Shape =>
  shape('circle', {
    cx: x,
    cy: y,
    r: 3.5,
    fill,
    stroke: fault ? INK.late : INK.text,
    'stroke-width': fault ? 2.5 : 1,
  });

export const limitSign = (x: number, y: number, height: number): Shape =>
  path(`M${x} ${y}v${height}`, { stroke: INK.text, 'stroke-width': 2, 'stroke-dasharray': '6 3' });

/** A break in the axis. */
export const foldSign = (x: number, y: number): Shape =>
  path(`M${x - 7} ${y + 6}l6 -12h7l-6 12z`, { fill: INK.card, stroke: INK.text });

/** The signs that a chart uses, in lines of at most this width. */
export function legend({ rows, limit, fold }: Chart, width: number): { shapes: Shape[]; height: number } {
  const anyBar = (test: (bar: Bar) => unknown): boolean => rows.some(({ bars }) => bars.some(test));
  const anyDate = (wanted: DateKind): boolean =>
    rows.some(({ marks }) => marks.some(({ kind }) => kind === wanted));
  const entries: [used: boolean, words: string, sign: Shape[]][] = [
    [anyDate('release'), 'release date', [dateSign('release', 12, 3)]],
    [anyDate('due'), 'due date', [dateSign('due', 12, 12)]],
    [anyDate('deadline'), 'hard deadline', [dateSign('deadline', 12, 13)]],
    [limit !== undefined, 'limit on the end', [limitSign(14, 0, 15)]],
    [fold !== undefined, 'not to scale', [foldSign(12, 7)]],
    [anyBar(({ idle }) => idle), 'idle', [idleSign(0, -3, 18, 20)]],
    [anyBar(({ instant }) => instant), 'takes no time', [instantSign(13, 7, INK.card)]],
    [anyBar(({ fault }) => fault === 'late'), 'ends after its due date', faultSign('late', 0, 0, 18, 14)],
    [
      anyBar(({ fault }) => fault === 'overdue'),
      'ends after its deadline',
      faultSign('overdue', 0, 0, 18, 14),
    ],
  ];
  let x = 0;
  let y = 0;
  const shapes = entries.flatMap(([used, words, sign]) => {
    if (!used) return [];
    const needed = 24 + room(words, 12);
    if (x > 0 && x + needed > width) {
      x = 0;
      y += 20;
    }
    const entry = moved(x, y, [...sign, label(24, 11.5, words, 12, SOFT)]);
    x += needed + 14;
    return entry;
  });
  return { shapes, height: shapes.length > 0 ? y + 22 : 0 };
}
