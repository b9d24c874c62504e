import { InputError, quote } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { unknownName } from '../../model/scheduling/unknown-name.js';
import { findSource, type Source } from '../../model/sources/index.js';
import { MOST_SIZES } from '../../model/sources/sizes.js';
import { COMMENT, endOfLine } from './csv.js';
import { checkBrackets, severalLists, splitNumbers } from './size-rows.js';
import { Settings, SETTING, SETTING_ROW } from './size-settings.js';
import { LABEL_NAME, readSizeTable, SIZE_NAME } from './size-table.js';
import { HEADER_LINES } from './table.js';
import { hasTriples, type Line, type NumberRow, spelledWhole, type WrittenInstance } from './written.js';

/** Lines in a text of instances, and characters in the text of one: both far above what 3m sizes need. */
const TEXT_LIMITS = { lines: 2_000_000, listLength: 3_000_000 } as const;

const REMARK = new RegExp(`${COMMENT.source}|//|^\`{3}`);
const NO_VALUE = /^(?:nan?|n\/a|inf(?:inity)?|null|none|#.*)$/i;
const NUMBER = /^[+−-]?\.?\d[\d.]*(?:e[+-]?\d+)?$/i;

/** The lines of a text that hold something, and the problem that one of them names. */
export function sizeLines(text: string): { lines: Line[]; named?: Source } {
  const all = linesOf(text);
  const at = all.findIndex((line, k) => k < HEADER_LINES && sourceIn(line));
  return { lines: all.filter((_, k) => k !== at), named: at < 0 ? undefined : sourceIn(all[at]) };
}

/** A line such as `source: subset-sum`. */
function sourceIn({ text }: Line): Source | undefined {
  const name = /^"?(?:source|problem|type)"?\s*[:=,;\t]\s*"?([\w -]{1,20})[",;\s]*$/i.exec(text)?.[1];
  return name === undefined ? undefined : findSource(name);
}

function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = endOfLine(text, start);
    // A "#" that is a whole cell heads a column of row numbers.
    const content = text
      .slice(start, end)
      .replace(/^"?#"?(?=[,;\t]"?(?:size|value|weight))/i, 'index')
      .split(REMARK, 1)[0];
    start = end + 1;
    if (!/[^\s,;"|:=_*+-]/.test(content) || /^"?sep=/i.test(content)) continue;
    if (lines.push({ line, text: content.replace(/^ +|\r$/g, '') }) > TEXT_LIMITS.lines)
      throw new InputError(`there are more than ${TEXT_LIMITS.lines} lines, which is the limit`);
  }
  return lines;
}

/** The text of one instance, parted into its numbers and what it says in words. */
export interface SizeText {
  readonly settings: Settings;
  /** The lines of numbers, without their labels. A table has none, and no `rows`. */
  readonly data: readonly Line[];
  readonly rows: readonly NumberRow[];
  readonly isTable: boolean;
  readonly isBracketed: boolean;
  /** A word such as `size` stands right above the numbers. */
  readonly hasHeader: boolean;
  /** No header, label or `n = 6` says that the numbers are sizes. */
  readonly isBare: boolean;
  /** The instance, if every number is a size. */
  asList(): WrittenInstance;
}

export function splitSizeText(given: readonly Line[], source: Source): SizeText {
  const length = given.reduce((sum, { text }) => sum + text.length, 0);
  if (length > TEXT_LIMITS.listLength || given.length > 4 * LIMITS.m)
    throw new InputError(`this is too long for one instance: the limit is ${MOST_SIZES} sizes`);
  const settings = new Settings(source);
  const lines = settings.take(given.map(withoutMarkup), SETTING);
  const table = readSizeTable(lines);
  const { data, titles } = withoutTitles(settings.take(table?.above ?? lines, SETTING_ROW));
  if (table && data.length > 0) throw severalLists(`line ${data[0].line}`);
  for (const { line, text } of table?.bounds ?? []) settings.set('b', text, line);

  const rows = splitNumbers(data);
  const isBracketed = checkBrackets(data, source);
  const isLabelled = !lines.some(({ line, text }) => line === data[0]?.line && text === data[0].text);
  const hasHeader = SIZE_NAME.test(wordOf(titles.at(-1)));
  const asList = (): WrittenInstance => {
    if (table) return settings.complete(table.sizes);
    const sizes = sizesIn(rows, given.length > 1);
    checkTitles(titles, sizes, source);
    // A mistyped first size passes for a title. In 3-PARTITION the count then falls short, and its error says so.
    const isShort = hasTriples(source) && sizes.length % 3 !== 0;
    const doubtful = isShort ? titles.findLast(({ text }) => /\d/.test(text)) : undefined;
    return { ...settings.complete(sizes), place: doubtful && `with line ${doubtful.line} read as a title` };
  };
  const isBare = !isLabelled && !hasHeader && !settings.countsSizes;
  return { settings, data, rows, isTable: table !== undefined, isBracketed, hasHeader, isBare, asList };
}

/** A line that may be the header of one column, without the padding of a spreadsheet. */
const wordOf = (line: Line | undefined): string =>
  line?.text.replace(/^[\s",;]+|[\s",;:]{1,99}$/g, '') ?? '-';

function sizesIn(rows: readonly NumberRow[], hasLines: boolean): number[] {
  let count = 0;
  return rows.flatMap(({ line, numbers }) =>
    numbers.map((text) => spelledWhole(text, 'a size', hasLines ? `line ${line}` : `size number ${++count}`)),
  );
}

/** Titles are skipped, so none may be a size or a header that says the numbers are no sizes. */
function checkTitles(titles: readonly Line[], sizes: readonly number[], source: Source): void {
  if (sizes.length === 0 && titles.some(({ text }) => /\d/.test(text)))
    throw new InputError(
      'there are no sizes: lines with words are titles, and a table needs a column named "size"',
    );
  // Where any number of sizes will do, nothing else would show these faults.
  if (hasTriples(source)) return;
  const mistyped = titles.find(
    ({ text }) => /^\d/.test(text) && wordsOf(text).length < 3 && !findSource(text),
  );
  if (mistyped)
    throw new InputError(
      `${quote(mistyped.text)} is not a size; if it is a title, put # before it`,
      `line ${mistyped.line}`,
    );
  const header = titles.at(-1);
  const countsRows = sizes.length > 1 && sizes.every((size, k) => size === k + 1);
  if (header && countsRows && LABEL_NAME.test(header.text.replace(/[\s",;]/g, '')))
    throw new InputError(
      'this column only counts the rows; no column is named "size"',
      `line ${header.line}`,
    );
}

/** Takes off what TeX and typesetting add. */
function withoutMarkup({ line, text }: Line): Line {
  return {
    line,
    text: text
      .replace(/\\(?=[{}])|\$|\\left|\\right|[\u200b\ufeff]/g, '')
      .replace(/ {2,}/g, '  ')
      .replace(/ *([=:]) */g, (match, sign: string) => (match === sign ? sign : `${sign} `))
      .replace(/[，、]/g, ', ')
      .replaceAll('；', ';'),
  };
}

/** Parts the lines of sizes from the titles above them, and takes off labels such as `S =`, `x1 =` and `1.`. */
function withoutTitles(lines: readonly Line[]): { data: Line[]; titles: Line[] } {
  const [data, titles]: Line[][] = [[], []];
  for (const { line, text } of lines) {
    const plain = text
      .replace(/(?<![\p{L}\d])[xas](?:_?\d+|_?[[({]\d+[\])}])=/giu, ' ')
      .replace(/\b(?:and|with|where)\b|^[-*•] |(?<=[\]})\t])\.\s*$/g, ' ');
    const [label, rest] = splitLabel(plain);
    const words = wordsOf(rest);
    const numbers = words.filter((word) => NUMBER.test(word)).length;
    if (data.length > 0 && label !== undefined) {
      if (numbers === 1) throw new InputError(unknownName('name', label, ['B', 'm']).message, `line ${line}`);
      throw severalLists(`line ${line}`);
    }
    if (data.length > 0 || !/\p{L}/u.test(plain) || NO_VALUE.test(words[0])) data.push({ line, text: rest });
    else if (/^[\s"]*[[{(][\s"]*$/.test(rest)) data.push({ line, text: rest });
    else if (isTitle(words, numbers)) titles.push({ line, text });
    else if (
      label !== undefined &&
      words.length === 1 &&
      !SIZE_NAME.test(label) &&
      !/^[\s"]*[[{(]/.test(rest)
    ) {
      throw new InputError(
        `unknown name ${quote(label)}. Write the bound as B = 13, and put # before a comment.`,
        `line ${line}`,
      );
    } else data.push({ line, text: rest });
  }
  return { data: withoutNumbering(data), titles };
}

/** Three numbers lost to a title would leave another instance, so the more there are, the more words it takes. */
function isTitle(words: readonly string[], numbers: number): boolean {
  if (numbers < 2) return numbers === 0 || words.length > 1;
  if (NUMBER.test(words[0])) return false;
  return 2 * numbers < words.length || (numbers === 2 && (words.length > 3 || /^\p{L}{4}/u.test(words[0])));
}

const wordsOf = (text: string): string[] => text.split(/[\s,;|"'[\]{}()⟨⟩]+/).filter(Boolean);

/** `Example 2: 4 4 5`, `S = {4, 4, 5}`, `sizes 4 4 5`. The colon of a time of day ends no label. */
function splitLabel(text: string): [string | undefined, string] {
  const named = /^[\s,;]*"?(sizes?)"?[\s,;]+(?=["[{(]?\d)/i.exec(text);
  if (named) return [named[1], text.slice(named[0].length)];
  const end = [...text.matchAll(/=|:(?!\d)|(?<!\d):/g)].at(-1)?.index ?? 0;
  const label = text.slice(0, end);
  const isLabel = /\p{L}/u.test(label) && wordsOf(label).filter((word) => NUMBER.test(word)).length < 3;
  return isLabel ? [wordsOf(label).join(' '), text.slice(end + 1)] : [undefined, text];
}

function withoutNumbering(lines: readonly Line[]): Line[] {
  const marks = lines.map(({ text }) => /^(\d+)[.):]\s+(?=\d)/.exec(text));
  const numbered = lines.length > 1 && marks.every((mark, k) => Number(mark?.[1]) === k + 1);
  return lines.map(({ line, text }, k) => ({
    line,
    text: numbered ? text.slice(marks[k]![0].length) : text,
  }));
}
