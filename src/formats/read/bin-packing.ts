import { at, InputError, quote } from '../../common/errors.js';
import { LIMITS } from '../../common/limits.js';
import { Rational, wholeNumber } from '../../exact/rational.js';
import { isValidAsItIs, type Line, type NumberRow, type Written } from './written.js';

/** The two layouts of the public bin-packing benchmarks, whose triplet instances are 3-PARTITION instances. */

const DECIMAL = /^\d+(\.\d+)?$/;
const WHOLE = /^\d+$/;

const wordsOf = (line: Line | undefined): string[] => line?.text.split(/\s+/, 4) ?? [];
const isSize = (line: Line | undefined): boolean => line !== undefined && DECIMAL.test(line.text);
const isName = (line: Line | undefined): boolean => line !== undefined && /\p{L}/u.test(line.text);

function isHeading(line: Line | undefined): boolean {
  const words = wordsOf(line);
  return words.length === 3 && DECIMAL.test(words[0]) && WHOLE.test(words[1]) && WHOLE.test(words[2]);
}

/**
 * OR-Library: the number of instances, then for each a name, a line "capacity, number of sizes, best known number of
 * bins", and one size a line. Instances cut out of such a file are read too. Undefined for text of another shape.
 */
export function readOrLibrary(lines: readonly Line[]): Written[] | undefined {
  const counted = WHOLE.test(lines[0]?.text ?? '') && isName(lines[1]) && isHeading(lines[2]);
  if (!counted && !startsInstance(lines, isName(lines[0]) ? 1 : 0)) return undefined;
  const instances: Written[] = [];
  for (let next = counted ? 1 : 0; next < lines.length;) {
    const name = isName(lines[next]) ? lines[next++].text : undefined;
    const heading = lines[next++];
    if (!isHeading(heading)) {
      throw new InputError(
        'an OR-Library instance goes on with its capacity, its number of sizes and its number of bins',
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
function startsInstance(lines: readonly Line[], heading: number): boolean {
  if (!isHeading(lines[heading])) return false;
  const [capacity, count, bins] = wordsOf(lines[heading]).map(Number);
  let end = heading + 1;
  while (isSize(lines[end]) && Number(lines[end].text) < capacity) end++;
  const found = end - heading - 1;
  return found >= 3 && !isSize(lines[end]) && (count === found || count === 3 * bins);
}

/**
 * BPPLIB: the number of sizes, the capacity, then the sizes, or in its cutting-stock form a size and its demand on
 * each line. Undefined for a plain list. With 3m sizes the file holds 3m + 2 numbers, so no instance is both.
 */
export function readBpplib(rows: readonly NumberRow[]): Written | undefined {
  const all = rows.flatMap(({ numbers }) => numbers);
  if (rows.length < 2 || rows[0].numbers.length > 2 || all.length < 3) return undefined;
  if (!WHOLE.test(all[0]) || !all.every((text) => DECIMAL.test(text)) || isValidAsItIs(all)) return undefined;
  const [count, capacity, ...rest] = all.map(Number);
  const place = 'as a BPPLIB file (count, capacity, sizes)';
  const pairs = rows.slice(rows[0].numbers.length === 1 ? 2 : 1);
  if (
    pairs.length === count &&
    rest.length === 2 * count &&
    pairs.every(({ numbers }) => numbers.length === 2)
  )
    return { ...at(place, () => inWholeUnits(all[1], expand(pairs))), place };
  const largest = rest.reduce((a, b) => Math.max(a, b));
  if (count === rest.length && count % 3 === 0 && largest < capacity)
    return { ...at(place, () => inWholeUnits(all[1], all.slice(2))), place };

  // With --shift, a damaged file or one with other bins than triples could pass for a list of sizes.
  const [otherCount, notTriples] = [count !== rest.length, count % 3 !== 0];
  if (otherCount ? notTriples || 2 * largest > capacity : largest >= capacity) return undefined;
  const cause = otherCount
    ? `${count} sizes are announced, but there are ${rest.length}`
    : `the number of sizes is ${count}, which is not a multiple of three`;
  throw new InputError(`${cause}. If every number is a size, put the list in brackets.`, place);
}

function expand(pairs: readonly NumberRow[]): string[] {
  let total = 0;
  return pairs.flatMap(({ line, numbers: [size, demand] }) => {
    const copies = at(`line ${line}`, () => wholeNumber(demand, 'a demand', 1));
    if ((total += copies) > 3 * LIMITS.m)
      throw new InputError(`there are more than ${3 * LIMITS.m} sizes, which is the limit`);
    return Array<string>(copies).fill(size);
  });
}

/** Multiplies by the least power of ten that makes all whole. From the text: a sum of floats would miss m·B. */
function inWholeUnits(
  capacity: string,
  sizes: readonly string[],
): Pick<Written, 'bound' | 'sizes' | 'scale'> {
  const [bound, ...values] = [capacity, ...sizes].map((text) => Rational.from(text));
  let factor = 1n;
  for (const { denominator } of [bound, ...values]) while (factor % denominator !== 0n) factor *= 10n;
  const scale = Rational.of(factor);
  return { bound: bound.mul(scale), sizes: values.map((value) => value.mul(scale)), scale };
}
