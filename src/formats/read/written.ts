import { at, InputError, quote } from '../../core/errors.js';
import { type Exact, type Rational, wholeNumber } from '../../core/exact/rational.js';
import { byShape } from '../../model/sources/index.js';
import type { InstanceOptions, Source } from '../../model/sources/source.js';

/** An instance as a file states it, before it is validated. */
export interface WrittenInstance {
  /** The problem that the file names. */
  readonly source?: Source;
  readonly sizes: readonly Exact[];
  readonly bound?: Exact;
  readonly name?: string;
  readonly expected?: 'yes' | 'no';
  /** What the file's decimal numbers were multiplied by. */
  readonly scale?: Rational;
  /** Where it stands or how it was read, for errors. */
  readonly place?: string;
}

/** What is known beside the text: the problem, and the B of `--bound`. */
export interface Wanted {
  readonly source: Source;
  readonly bound?: Rational;
}

/** A line that holds something, trimmed and without its comment. */
export interface Line {
  readonly line: number;
  readonly text: string;
}

export interface NumberRow {
  readonly line: number;
  readonly numbers: readonly string[];
}

/** Whether the sizes come in threes. The readers take any number of sizes for an instance of the other sources. */
export const hasTriples = (source: Source): boolean => byShape(source, { triples: true, subset: false });

export function isValid(source: Source, sizes: readonly string[], options: InstanceOptions = {}): boolean {
  try {
    source.validate(sizes, options);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/**
 * Sizes between B/4 and B/2 with a whole B are too rare to come about by misreading a layout, so this settles what the
 * layout leaves open. Under --shift, and for the other problems, almost any numbers pass, which settles nothing.
 */
export const isValidAsItIs = (source: Source, sizes: readonly string[], bound?: Exact): boolean =>
  hasTriples(source) && isValid(source, sizes, { bound });

/** `1,200`, `1.200,5`, `1'200`, `1 200`. */
export const GROUPED = /^[+-]?[1-9]\d{0,2}(?:[.,'’_\s]\d{3}){1,700}(?:[.,]\d+)?$/;

export function thousandsError(text: string, place?: string): InputError {
  return new InputError(`${quote(text)} may have a thousands separator; write numbers without one`, place);
}

/** One size or bound as a person or a spreadsheet spells it: `4`, `4.0` or `4,0`, but not `4.000`, which may be 4000. */
export function spelledWhole(text: string, what: string, place: string): number {
  if (GROUPED.test(text)) throw thousandsError(text, place);
  if (/^\d+,\d*$/.test(text) && !/,0+$/.test(text))
    throw new InputError(`${quote(text)} has a decimal comma, but ${what} must be a whole number`, place);
  return at(place, () => wholeNumber(text.replace(/^(\d+),0+$/, '$1'), what, 1));
}
