import { markupText } from '../../formats/escape.js';

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An SVG element as plain data. A file and the page each write it in their own way, and text stays text in both. */
export interface Shape {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly content?: string | readonly Shape[];
}

export const shape = (tag: string, attributes: Attributes, content?: Shape['content']): Shape => ({
  tag,
  attributes,
  content,
});

/** Each colour on a light and on a dark ground. No two have the same light value. */
const COLOURS = {
  card: ['#ffffff', '#1b202b'],
  text: ['#1d2433', '#e6e9f0'],
  soft: ['#5b6475', '#a3adbf'],
  line: ['#d9dce3', '#363e4f'],
  filler: ['#e4e7ed', '#333b4d'],
  accent: ['#2b57b0', '#8fb4ff'],
  met: ['#0b7264', '#5ad6bf'],
  late: ['#b53012', '#ff9878'],
  lateWash: ['#fdece6', '#3d211b'],
} as const;

/** Blue, amber, green, violet, cyan, lime, pink and sand. Red is kept for what is late. */
const HUES = [
  ['#bcd4fb', '#2a4a85'],
  ['#fbdc9a', '#6e5314'],
  ['#b2e5cf', '#1c5c48'],
  ['#dbc9f6', '#533c86'],
  ['#b0e6f2', '#175867'],
  ['#dbe9a0', '#4a591a'],
  ['#f6cbe7', '#73345e'],
  ['#e2d2bd', '#5a4935'],
] as const;

export const INK = Object.fromEntries(
  Object.entries(COLOURS).map(([name, [light]]) => [name, light]),
) as Readonly<Record<keyof typeof COLOURS, string>>;

export const hueInk = (hue?: number): string => (hue === undefined ? INK.filler : HUES[hue % HUES.length][0]);

/** A colour for a style sheet, in both themes. */
export const hueVariables = (hue: number): Record<string, string> => {
  const [light, dark] = HUES[hue % HUES.length];
  return { '--hue-light': light, '--hue-dark': dark };
};

/** Shapes carry the light colours as attributes, since slide programs ignore style sheets. Browsers get the dark ones. */
const DARK_THEME = `@media screen and (prefers-color-scheme:dark){${[
  ...[...Object.values(COLOURS), ...HUES].map(([light, dark]) => `.tripart [fill='${light}']{fill:${dark}}`),
  ...Object.values(COLOURS).map(([light, dark]) => `.tripart [stroke='${light}']{stroke:${dark}}`),
].join('')}}`;

export const picture = (width: number, height: number, title: string, body: readonly Shape[]): Shape =>
  shape(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      class: 'tripart',
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      role: 'img',
      'aria-label': title,
      'font-family': 'Helvetica, Arial, sans-serif',
    },
    [shape('style', {}, DARK_THEME), ...body],
  );

export const MIDDLE = { 'text-anchor': 'middle' };
export const END = { 'text-anchor': 'end' };
export const SOFT = { fill: INK.soft };
export const BOLD = { 'font-weight': 700 };

export const label = (x: number, y: number, words: string, size: number, more: Attributes = {}): Shape =>
  shape('text', { x, y, 'font-size': size, fill: INK.text, ...more }, words);

export const box = (x: number, y: number, width: number, height: number, more: Attributes): Shape =>
  shape('rect', { x, y, width, height, ...more });

/** Coordinates in a path are kept to a tenth of a pixel. */
export const path = (d: string, more: Attributes): Shape =>
  shape('path', {
    d: d.replace(/\d+\.\d+(e-\d+)?/g, (long) => `${tenths(Number(long))}`),
    fill: 'none',
    ...more,
  });

export const moved = (x: number, y: number, body: readonly Shape[]): Shape =>
  shape('g', { transform: `translate(${tenths(x)} ${tenths(y)})` }, body);

const tenths = (value: number): number => Math.round(value * 10) / 10;

function emsOf(sign: string): number {
  if (/[ ,.:;'|ijlft]/.test(sign)) return 0.3;
  if (/[MWmw@%]|[^\0-\u052f]/u.test(sign)) return 1;
  return /\p{Lu}/u.test(sign) ? 0.72 : 0.58;
}

/** Room for text in a sans-serif font, in which a file cannot measure it. */
export function room(words: string, size: number): number {
  let ems = 0;
  for (const sign of words) ems += emsOf(sign);
  return Math.ceil(ems * size);
}

/** Breaks text into lines of at most this width. */
export function wrapped(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').map((whole) => clipped(whole, Math.floor(width / size)))) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && room(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** XML has no way to write most control characters, and those that turn text round would spoil what follows. */
const printable = (words: string): string =>
  words.replace(/[\p{Cc}\p{Cs}\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu, ' ');

/** A user's name for something, cut to a length that a picture can hold. */
export function clipped(words: string, most: number = 20): string {
  const signs = [...printable(words.slice(0, 2 * most + 2))];
  return signs.length > most ? `${signs.slice(0, most - 1).join('')}…` : signs.join('');
}

/** The text of an SVG file. */
export function svgText({ tag, attributes, content }: Shape): string {
  const escaped = (text: string): string => markupText(printable(text));
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? tenths(value) : escaped(value)}"`,
  );
  const opening = `<${tag}${written.join('')}`;
  if (content === undefined) return `${opening}/>\n`;
  if (typeof content !== 'string') return `${opening}>\n${content.map(svgText).join('')}</${tag}>\n`;
  // The style sheet is the only text that is ours throughout.
  const inner = content === DARK_THEME ? content : escaped(content);
  return `${opening}>${inner}</${tag}>\n`;
}
