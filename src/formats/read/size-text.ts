import { InputError, quote } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { unknownName } from '../../model/scheduling/unknown-name.js';
import { findSource, type Source, sourceNamed } from '../../model/sources/index.js';
import { MOST_SIZES } from '../../model/sources/sizes.js';
import { readOrLibrary } from './bin-packing.js';
import { COMMENT, endOfLine } from './csv.js';
import { readBpplib } from './size-count.js';
import { checkBrackets, checkLayout, severalLists, splitNumbers } from './size-rows.js';
import { Settings, SETTING, SETTING_ROW } from './size-settings.js';
import { LABEL_NAME, readSizeTable, SIZE_NAME } from './size-table.js';
import { HEADER_LINES } from './table.js';
import { type Line, spelledWhole, type Wanted, type Written } from './written.js';

/** Lines in a text of instances, and characters in the text of one: both far above what 3m sizes need. */
const TEXT_LIMITS = { lines: 2_000_000, listLength: 3_000_000 } as const;

const REMARK = new RegExp(`${COMMENT.source}|//|^\`{3}`);
const NO_VALUE = /^(?:nan?|n\/a|inf(?:inity)?|null|none|#.*)$/i;
const NUMBER = /^[+−-]?\.?\d[\d.]*(?:e[+-]?\d+)?$/i;

/** The instances in text that is not JSON. */
export function readSizeText(text: string, { source, bound }: Partial<Wanted>): Written[] {
  const all = linesOf(text);
  const at = all.findIndex((line, k) => k < HEADER_LINES && sourceIn(line));
  const named = at < 0 ? undefined : sourceIn(all[at]);
  // The caller refuses another problem's file, whatever else is in it.
  if (named && source && named !== source) return [{ source: named, sizes: [] }];
  const wanted = { source: named ?? source ?? sourceNamed(), bound };
  const lines = all.filter((_, k) => k !== at);
  const trimmed = lines.map(({ line, text }) => ({ line, text: text.trim() }));
  return (readOrLibrary(trimmed, wanted.source) ?? [readOne(lines, wanted)]).map((one) => ({
    ...one,
    source: named,
  }));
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

function readOne(given: readonly Line[], wanted: Wanted): Written {
  const { source } = wanted;
  const length = given.reduce((sum, { text }) => sum + text.length, 0);
  if (length > TEXT_LIMITS.listLength || given.length > 4 * LIMITS.m)
    throw new InputError(`this is too long for one instance: the limit is ${MOST_SIZES} sizes`);
  const settings = new Settings(source);
  const lines = settings.take(given.map(withoutMarkup), SETTING);
  const table = readSizeTable(lines);
  const { data, titles } = withoutTitles(settings.take(table?.above ?? lines, SETTING_ROW));
  if (table) {
    if (data.length > 0) throw severalLists(`line ${data[0].line}`);
    for (const { line, text } of table.bounds) settings.set('b', text, line);
    return settings.complete(table.sizes);
  }

  const rows = splitNumbers(data);
  if (!checkBrackets(data, source)) {
    const counted = readBpplib(rows, wanted, settings.bound);
    if (counted)
      return { ...counted, ...settings.complete(counted.sizes), bound: counted.bound ?? settings.bound };
    checkLayout(rows, data, source, settings.bound);
  }
  let count = 0;
  const sizes = rows.flatMap(({ line, numbers }) =>
    numbers.map((text) =>
      spelledWhole(text, 'a size', given.length > 1 ? `line ${line}` : `size number ${++count}`),
    ),
  );
  if (sizes.length === 0 && titles.some(({ text }) => /\d/.test(text)))
    throw new InputError(
      'there are no sizes: lines with words are titles, and a table needs a column named "size"',
    );
  // A mistyped first size passes for a title, and leaves the count short.
  // Where any count will do, nothing else would show it.
  const mistyped = titles.find(
    ({ text }) => /^\d/.test(text) && wordsOf(text).length < 3 && !findSource(text),
  );
  if (mistyped && !source.inTriples)
    throw new InputError(
      `${quote(mistyped.text)} is not a size; if it is a title, put # before it`,
      `line ${mistyped.line}`,
    );
  const label = titles.at(-1);
  if (
    !source.inTriples &&
    label &&
    LABEL_NAME.test(label.text.replace(/[\s",;]/g, '')) &&
    sizes.length > 1 &&
    sizes.every((size, k) => size === k + 1)
  )
    throw new InputError('this column only counts the rows; no column is named "size"', `line ${label.line}`);
  const doubtful =
    source.inTriples && sizes.length % 3 !== 0 ? titles.findLast(({ text }) => /\d/.test(text)) : undefined;
  return { ...settings.complete(sizes), place: doubtful && `with line ${doubtful.line} read as a title` };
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
