/** BPPLIB: the number of sizes, the capacity, then the sizes. Each number could also be a size, so the layout is weighed. */
import { at } from '../../../core/errors.js';
import { sumOf } from '../../../model/sources/sizes.js';
import { hasTriples, isValid, isValidAsItIs } from '../../read/written.js';
import type { Fit } from '../choose.js';
import {
  inWholeUnits,
  miscount,
  refusal,
  rowsBelowTwo,
  type SizeNumbers,
  type SizeReading,
} from './numbers.js';

const WHAT = 'a BPPLIB file (count, capacity, sizes)';
const PLACE = `as ${WHAT}`;

/** The numbers of a file, taken as BPPLIB's. */
interface Announced {
  readonly count: number;
  readonly capacity: number;
  readonly rest: readonly number[];
  readonly largest: number;
  /** Lines that grow longer after the heading are not those of a wrapped list. */
  readonly isHeaded: boolean;
}

function announcedIn(numbers: SizeNumbers): Announced | undefined {
  if (!numbers.mayOpenWithCount || numbers.stated !== undefined) return undefined;
  const [count, capacity, ...rest] = numbers.all.map(Number);
  const largest = rest.reduce((a, b) => Math.max(a, b), 0);
  const isHeaded = !hasTriples(numbers.source) && rowsBelowTwo(numbers)[0]?.numbers.length > 2;
  return { count, capacity, rest, largest, isHeaded };
}

export function bpplib(numbers: SizeNumbers): SizeReading {
  const file = announcedIn(numbers);
  const [count, capacity, ...sizes] = numbers.all;
  const { source } = numbers;
  // An instance of 3-PARTITION is also written as m, B and the 3m sizes.
  const countsTriples = hasTriples(source) && 3 * Number(count) === sizes.length;
  const isTriples = countsTriples && isValidAsItIs(source, sizes, capacity);
  return {
    fit: file && (isTriples ? 'certain' : fitOf(file, numbers)),
    what: countsTriples ? 'sizes under the number of triples and B' : WHAT,
    flag: '--layout bpplib',
    read() {
      if (Number(count) !== sizes.length && !countsTriples)
        throw miscount(Number(count), sizes.length, 'size', PLACE);
      if (hasTriples(source) && sizes.length % 3 !== 0)
        throw refusal(`the number of sizes is ${sizes.length}, which is not a multiple of three`, PLACE);
      return [{ ...at(PLACE, () => inWholeUnits(capacity ?? '', sizes)), place: PLACE }];
    },
  };
}

function fitOf(file: Announced, { source, bound, isList }: SizeNumbers): Fit | undefined {
  const { count, capacity, rest, largest, isHeaded } = file;
  if (count !== rest.length) return undefined;
  // With 3m sizes the file holds 3m + 2 numbers, so no instance is also a list.
  if (hasTriples(source)) return largest < capacity ? 'certain' : undefined;
  const isInstance = isValid(source, rest.map(String), { bound: `${capacity}` });
  const isAskedFor = isInstance && bound?.toString() === `${capacity}`;
  if (isInstance && !bound) return 'certain';
  if (isHeaded || !isList) return isAskedFor ? 'certain' : undefined;
  return isAskedFor || (largest < capacity && signsOf(file) > 0) ? 'plausible' : 'possible';
}

/** Numbers that are no list, and no sound BPPLIB file either. Reading them gives the error that says why. */
export function faultyBpplib(numbers: SizeNumbers): SizeReading {
  const file = announcedIn(numbers);
  const isFaulty = (file: Announced): boolean => {
    if (file.isHeaded) return true;
    if (file.count !== file.rest.length) return isMiscounted(file, numbers);
    return !hasTriples(numbers.source) && !numbers.isList;
  };
  return { ...bpplib(numbers), fit: file && isFaulty(file) ? 'certain' : undefined };
}

/** Whether a column of numbers is a damaged BPPLIB file. One that is no list of sizes either takes less to say so. */
function isMiscounted(file: Announced, { source, bound, isList }: SizeNumbers): boolean {
  const { count, capacity, rest, largest } = file;
  if (hasTriples(source) && count % 3 === 0 && rest.length > 0 && 2 * largest <= capacity) return true;
  if (count < rest.length) return false;
  if (bound?.toString() === `${capacity}` && largest < capacity && rest.length > 0) return true;
  if (!isList) return largest <= capacity && signsOf(file) >= 1;
  if (hasTriples(source)) return largest <= capacity && signsOf(file) >= 2;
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
