import { at, InputError, quote } from '../../../core/errors.js';
import type { Source } from '../../../model/sources/index.js';
import { isValidAsItIs, type Line, type WrittenInstance } from '../../read/written.js';
import { DECIMAL } from '../counts.js';
import { inWholeUnits, type SizeReading } from './numbers.js';

/** OR-Library's layout for bin packing, whose triplet instances are 3-PARTITION instances. */

const WHOLE = /^\d+$/;

const wordsOf = (line: Line | undefined): string[] => line?.text.split(/\s+/, 4) ?? [];
const isSize = (line: Line | undefined): boolean => line !== undefined && DECIMAL.test(line.text);
const isName = (line: Line | undefined): boolean => line !== undefined && /\p{L}/u.test(line.text);

function isHeading(line: Line | undefined): boolean {
  const words = wordsOf(line);
  return words.length === 3 && DECIMAL.test(words[0]) && WHOLE.test(words[1]) && WHOLE.test(words[2]);
}

/** A count, a name such as `t60_00`, and at most part of a heading. */
const isCutInHeading = (lines: readonly Line[]): boolean =>
  lines.length <= 3 && /^\p{L}\w*$/u.test(lines[1].text) && wordsOf(lines[2]).length < 3;

/**
 * OR-Library: the number of instances, then for each a name, a line "capacity, number of sizes, best known number of
 * bins", and one size a line. Instances cut out of such a file are read too.
 */
export function orLibrary(given: readonly Line[], source: Source): SizeReading {
  const lines = given.map(({ line, text }) => ({ line, text: text.trim() }));
  const counted =
    WHOLE.test(lines[0]?.text ?? '') && isName(lines[1]) && (isHeading(lines[2]) || isCutInHeading(lines));
  return {
    fit: counted || startsInstance(lines, isName(lines[0]) ? 1 : 0, source) ? 'certain' : undefined,
    what: "OR-Library's layout for bin packing (capacity, count and bins, then the sizes)",
    flag: '--layout or-library',
    read: () => readInstances(lines, counted),
  };
}

function readInstances(lines: readonly Line[], counted: boolean): WrittenInstance[] {
  const instances: WrittenInstance[] = [];
  for (let next = counted ? 1 : 0; next < lines.length;) {
    const name = isName(lines[next]) ? lines[next++].text : undefined;
    const heading = lines[next++];
    if (!isHeading(heading)) {
      throw new InputError(
        `an OR-Library instance goes on with its capacity, its number of sizes and its number of bins${next >= lines.length ? '; is the file cut short?' : ''}`,
        `line ${(heading ?? lines.at(-1)).line}`,
      );
    }
    const first = next;
    while (isSize(lines[next])) next++;
    const [capacity, count] = wordsOf(heading);
    const place = `line ${heading.line}${name === undefined ? '' : `, instance ${quote(name)}`}`;
    if (next - first !== Number(count)) {
      const end = next < lines.length ? `line ${lines[next].line}` : 'the end of the file';
      throw new InputError(
        `${Number(count)} sizes are announced, but ${next - first} come before ${end}`,
        place,
      );
    }
    const sizes = lines.slice(first, next).map(({ text }) => text);
    instances.push({ ...at(place, () => inWholeUnits(capacity, sizes)), name, place });
  }
  if (counted && instances.length !== Number(lines[0].text)) {
    throw new InputError(
      `${Number(lines[0].text)} instances are announced, but the file holds ${instances.length}`,
      `line ${lines[0].line}`,
    );
  }
  return instances;
}

/** Three numbers above a column could be three more sizes, but not when they describe that column. */
function startsInstance(lines: readonly Line[], heading: number, source: Source): boolean {
  if (!isHeading(lines[heading])) return false;
  const [capacity, count, bins] = wordsOf(lines[heading]).map(Number);
  let end = heading + 1;
  while (isSize(lines[end]) && Number(lines[end].text) < capacity) end++;
  const found = end - heading - 1;
  if (isSize(lines[end])) return false;
  if (found >= 3 && (count === found || count === 3 * bins)) return true;
  // The file ends before the sizes that are announced.
  if (end < lines.length || count <= found || bins >= count) return false;
  const numbers = lines.slice(heading).flatMap(wordsOf);
  return (found > 0 || (heading > 0 && count === 3 * bins)) && !isValidAsItIs(source, numbers);
}
