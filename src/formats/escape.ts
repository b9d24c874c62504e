import { stringify } from 'csv-stringify/browser/esm/sync';

/** Users' text stays text in every file that tripart writes. */

const TEX: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
};

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

/** For TeX's text mode. */
export const texText = (text: string): string =>
  oneLine(text).replace(/[\\^~<>|[\]*{}$&#%_]/g, (character) => TEX[character] ?? `\\${character}`);

/** For HTML or SVG, in content or in a quoted attribute. */
export const markupText = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** For Markdown, also inside a table cell. */
export const markdownText = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|&~$#!]/g, '\\$&');

/** CSV lines. A cell that a spreadsheet would run as a formula gets a leading apostrophe; plain numbers need none. */
export function csvLines(rows: readonly (readonly string[])[]): string {
  const inert = (cell: string): string =>
    /^\s*[=+\-@＝＋－＠]|^['\t\r]/.test(cell) && !/^-\d+(\.\d+)?$/.test(cell) ? `'${cell}` : cell;
  return stringify(rows.map((row) => row.map(inert)));
}
