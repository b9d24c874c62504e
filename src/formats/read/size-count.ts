import { at, InputError } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import { wholeNumber } from '../../core/exact/rational.js';
import { MOST_SIZES, sumOf } from '../../model/sources/sizes.js';
import { DECIMAL, inWholeUnits, WHOLE } from './bin-packing.js';
import { isValid, isValidAsItIs, type NumberRow, type Wanted, type Written } from './written.js';

/** Files that begin with a count. Every number in them could also be a size, so the layout is weighed. */

const PLACE = 'as a BPPLIB file (count, capacity, sizes)';

/** The numbers of a file, taken as BPPLIB's. */
interface Announced {
  readonly count: number;
  readonly capacity: number;
  readonly rest: readonly number[];
  readonly largest: number;
}

const refusal = (cause: string, place: string = PLACE): InputError =>
  new InputError(`${cause}. If every number is a size, put the list in brackets.`, place);

const miscount = (count: number, found: number, noun: string, place?: string): InputError =>
  refusal(
    `${counted(count, noun)} ${count === 1 ? 'is' : 'are'} announced, but there ${found === 1 ? 'is' : 'are'} ${found}` +
      (found < count ? ', so the file seems cut short' : ''),
    place,
  );

/**
 * BPPLIB: the number of sizes, the capacity, then the sizes, or in its cutting-stock form a size and its demand on
 * each line. Undefined for a plain list, as text that has `stated` its B in words is.
 */
export function readBpplib(rows: readonly NumberRow[], wanted: Wanted, stated?: string): Written | undefined {
  const { source } = wanted;
  const all = rows.flatMap(({ numbers }) => numbers);
  if (rows.length < 2 || rows[0].numbers.length > 2 || !WHOLE.test(all[0])) return undefined;
  if (!all.every((text) => DECIMAL.test(text)) || isValidAsItIs(source, all)) return undefined;
  const [count, capacity, ...rest] = all.map(Number);
  // A wrapped list starts with a full line. In 3-PARTITION a count among the sizes leaves no multiple of three.
  if (!source.inTriples && rows[0].numbers.length === 1 && rows[1].numbers.length > 1) {
    if (count === all.length - 1) return { sizes: all.slice(1) };
    throw miscount(count, all.length - 1, 'size', 'with the first line as the count');
  }
  if (stated !== undefined) return undefined;

  const body = rows.slice(rows[0].numbers.length === 1 ? 2 : 1);
  const pairs = body.filter(({ numbers }) => numbers.length === 2);
  const fits = pairs.every(({ numbers }) => Number(numbers[0]) <= capacity);
  if (pairs.length === count && rest.length === 2 * count && body.length === count)
    return { ...at(PLACE, () => inWholeUnits(all[1], expand(pairs))), place: PLACE };
  const isPaired = body.every(
    ({ numbers }, k) => numbers.length === 2 || (k === body.length - 1 && numbers.length === 1),
  );
  const standsApart = rows[0].numbers.length + rows[1].numbers.length === 2;
  const isCut = standsApart ? pairs.length > 0 : pairs.length > 1 && count > pairs.length;
  const isWrapped =
    count === rest.length &&
    source.inTriples &&
    isValid(source, all.slice(2), { bound: all[1], shift: true });
  if (isPaired && fits && isCut && !isWrapped)
    throw miscount(
      count,
      pairs.length,
      'line',
      'as a cutting-stock file (count, capacity, a size and its demand on each line)',
    );

  const file = { count, capacity, rest, largest: rest.reduce((a, b) => Math.max(a, b), 0) };
  // Lines that grow longer after the heading are not those of a wrapped list.
  const isHeaded = !source.inTriples && body[0]?.numbers.length > 2;
  const isList = isValid(source, all, { bound: wanted.bound, shift: source.inTriples });
  if (count !== rest.length) {
    if (isHeaded || isMiscounted(file, wanted, isList)) throw miscount(count, rest.length, 'size');
    return undefined;
  }
  if (!isHeaded && !isWhole(file, wanted, isList)) return undefined;
  return { ...at(PLACE, () => inWholeUnits(all[1], all.slice(2))), place: PLACE };
}

/** Whether a file whose first number counts those after the second is BPPLIB's. */
function isWhole(file: Announced, { source, bound }: Wanted, isList: boolean): boolean {
  const { capacity, rest, largest } = file;
  // With 3m sizes the file holds 3m + 2 numbers, so no instance is both.
  if (source.inTriples) {
    if (largest >= capacity || rest.length % 3 === 0) return largest < capacity;
    throw refusal(`the number of sizes is ${rest.length}, which is not a multiple of three`);
  }
  const isInstance = isValid(source, rest.map(String), { bound: `${capacity}` });
  if (!isList || (isInstance && !bound)) return true;
  if ((largest >= capacity || signsOf(file) === 0) && !(isInstance && bound?.toString() === `${capacity}`))
    return false;
  throw refusal(
    `the first two numbers may be sizes, or the count and the capacity. For the capacity ${capacity} to be B, ` +
      (bound ? 'leave out --bound' : 'it must be half the total'),
  );
}

/** Whether a column of numbers is a damaged BPPLIB file. One that is no list of sizes either takes less to say so. */
function isMiscounted(file: Announced, { source, bound }: Wanted, isList: boolean): boolean {
  const { count, capacity, rest, largest } = file;
  if (source.inTriples && count % 3 === 0 && rest.length > 0 && 2 * largest <= capacity) return true;
  if (count < rest.length) return false;
  if (bound?.toString() === `${capacity}` && largest < capacity && rest.length > 0) return true;
  if (!isList) return largest <= capacity && signsOf(file) >= 1;
  if (source.inTriples) return largest <= capacity && signsOf(file) >= 2;
  // Here every list is an instance, so it takes more: a capacity far above sizes whose count could fill it.
  const towers = 2 * largest <= capacity && count * sumOf(rest) >= capacity * rest.length;
  return !bound && largest <= capacity && rest.length >= 2 && signsOf(file) >= (towers ? 2 : 3);
}

/** How many marks of the published files the numbers bear. A list of sizes seldom has two. */
function signsOf({ count, capacity, rest, largest }: Announced): number {
  const isRound = (value: number): boolean =>
    value >= 50 &&
    (value < 200 ? [10, 25, 100] : [50, 100, 1e3, 1e4, 1e5]).some(
      (unit) => value % unit === 0 && rest.some((size) => size % unit !== 0),
    );
  const bothRound = isRound(count) && isRound(capacity) && (count !== capacity || count >= 100);
  const descends = rest.length >= 3 && rest.every((size, k) => k === 0 || size <= rest[k - 1]);
  // A list that descends from its first number is common. The first few of many sorted sizes lie close together.
  const isDense = (largest - rest.at(-2)!) * count <= capacity * rest.length;
  const isSorted = descends && (count < capacity || (bothRound && isDense));
  return [
    2 * largest <= capacity,
    isRound(capacity),
    bothRound,
    isSorted,
    isSorted && count < capacity && rest.length >= 7,
  ].filter(Boolean).length;
}

function expand(pairs: readonly NumberRow[]): string[] {
  let total = 0;
  return pairs.flatMap(({ line, numbers: [size, demand] }) => {
    const copies = at(`line ${line}`, () => wholeNumber(demand, 'a demand', 1));
    if ((total += copies) > MOST_SIZES)
      throw new InputError(`there are more than ${MOST_SIZES} sizes, which is the limit`);
    return Array<string>(copies).fill(size);
  });
}
