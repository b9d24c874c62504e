import { at } from '../../core/errors.js';
import { wholeNumber } from '../../core/exact/rational.js';
import type { WholeRange } from '../../model/sources/index.js';
import { parseWholeRange } from '../../model/sources/range.js';

export function readWhole(flag: string, text: string, least: number): number {
  return at(flag, () => wholeNumber(text, 'the value', least));
}

/** `3..30`, or one number. */
export function readSpan(flag: string, text: string): WholeRange {
  return at(flag, () => parseWholeRange(text));
}
