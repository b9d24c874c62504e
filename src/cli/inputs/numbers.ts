import { at, InputError, quote } from '../../core/errors.js';
import { wholeNumber } from '../../core/exact/rational.js';
import type { WholeRange } from '../../model/sources/index.js';

export function readWhole(flag: string, text: string, least: number): number {
  return at(flag, () => wholeNumber(text, 'the value', least));
}

/** `3..30`, or one number. */
export function readSpan(flag: string, text: string): WholeRange {
  const ends = text.split('..');
  if (ends.length > 2 || ends.includes('') || /\d\s*[-–:,]\s*\d/.test(text))
    throw new InputError(`${quote(text)} is not a range; write it like 3..30`, flag);
  const [from, to = from] = ends.map((end) => readWhole(flag, end, 1));
  if (from > to) throw new InputError(`the range ${text} is empty: it ends before it starts`, flag);
  return { from, to };
}
