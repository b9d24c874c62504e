import { InputError } from '../../../core/errors.js';
import { counted } from '../../../core/exact/display.js';
import { Rational } from '../../../core/exact/rational.js';
import type { NumberRow, Wanted, WrittenInstance } from '../../read/written.js';
import type { Reading } from '../choose.js';

/** The numbers of a text of sizes, without its titles, labels and settings. Each may be a size, or a count. */
export interface SizeNumbers extends Wanted {
  readonly rows: readonly NumberRow[];
  /** The numbers of all rows. */
  readonly all: readonly string[];
  /** The B that the text states in words. */
  readonly stated?: string;
  /** There are several lines, and plain decimals on all. Only then can a layout be told. */
  readonly hasLines: boolean;
  /** And the first line is short, and starts with a whole number. */
  readonly mayOpenWithCount: boolean;
  /** No header, label or `n = 6` says that they are sizes. */
  readonly isBare: boolean;
  /** All of them together are a valid instance, in 3-PARTITION if need be after a shift. */
  readonly isList: boolean;
}

export type SizeReading = Reading<WrittenInstance[]>;

/** The rows below two opening numbers, which stand on one line or on a line each. */
export const rowsBelowTwo = ({ rows }: SizeNumbers): readonly NumberRow[] =>
  rows.slice(rows[0].numbers.length === 1 ? 2 : 1);

export const refusal = (cause: string, place?: string): InputError =>
  new InputError(
    `${cause}. If every number is a size, give --layout list or put the list in brackets.`,
    place,
  );

export function miscount(count: number, found: number, noun: string, place: string): InputError {
  const announced = `${counted(count, noun)} ${count === 1 ? 'is' : 'are'} announced`;
  const cut = found < count ? ', so the file seems cut short' : '';
  return refusal(`${announced}, but there ${found === 1 ? 'is' : 'are'} ${found}${cut}`, place);
}

/** Multiplies by the least power of ten that makes all whole. From the text: a sum of floats would miss m·B. */
export function inWholeUnits(
  capacity: string,
  sizes: readonly string[],
): Pick<WrittenInstance, 'bound' | 'sizes' | 'scale'> {
  const [bound, ...values] = [capacity, ...sizes].map((text) => Rational.from(text));
  let factor = 1n;
  for (const { denominator } of [bound, ...values]) while (factor % denominator !== 0n) factor *= 10n;
  const scale = Rational.of(factor);
  return { bound: bound.mul(scale), sizes: values.map((value) => value.mul(scale)), scale };
}
