import { grouped } from '../../../core/exact/display.js';
import type { Arrangement } from '../moves.js';

/** A piece of the story. It is plain text throughout, so each shell escapes it in its own way. */
export type Part =
  /** A `quote` is what the reduction's file says. Nothing has checked it. */
  | { readonly kind: 'text' | 'warning' | 'quote'; readonly text: string }
  | { readonly kind: 'formula'; readonly text: string; readonly tex: string }
  /** A sentence about another schedule, which a page can put on its board. */
  | { readonly kind: 'trial'; readonly text: string; readonly arrangement: Arrangement }
  | {
      readonly kind: 'table';
      readonly header: readonly string[];
      /** A letter per column, `l` or `r`. */
      readonly align: string;
      readonly rows: readonly (readonly string[])[];
      /** For each cell that is a formula, its TeX. */
      readonly tex?: readonly (readonly (string | undefined)[])[];
      /** For each row, a remark to go below it. */
      readonly notes?: readonly (string | undefined)[];
    };

export interface Section {
  readonly id:
    | 'puzzle'
    | 'jobs'
    | 'constants'
    | 'pinning'
    | 'slack'
    | 'balance'
    | 'schedule'
    | 'solution'
    | 'cheat'
    | 'verdict';
  readonly title: string;
  readonly parts: readonly Part[];
}

const joined = (sentences: readonly (string | false | undefined)[]): string =>
  sentences.filter(Boolean).join(' ');

export const text = (...sentences: (string | false | undefined)[]): Part => ({
  kind: 'text',
  text: joined(sentences),
});

export const warning = (...sentences: (string | false | undefined)[]): Part => ({
  kind: 'warning',
  text: joined(sentences),
});

const SHOWN_ROWS = 24;

/** A table of blocks. A long one keeps its start, and the rows around the one that the story is about. */
export function blockTable(
  header: readonly string[],
  align: string,
  rows: readonly (readonly string[])[],
  focus: number,
): Part {
  const shown = (k: number): boolean =>
    rows.length <= SHOWN_ROWS || k < SHOWN_ROWS / 2 || Math.abs(k - focus) <= 3 || k === rows.length - 1;
  const gap = header.map((_, column) => (column === 0 ? '...' : ''));
  return {
    kind: 'table',
    header,
    align,
    rows: rows.flatMap((row, k) => {
      if (shown(k)) return [row];
      return shown(k - 1) ? [gap] : [];
    }),
  };
}

/** The first of many, and how many are left out. */
export const firstOf = (
  items: readonly (string | number)[],
  most: number,
  separator: string = ', ',
): string =>
  items.slice(0, most).join(separator) +
  (items.length > most ? ` and ${grouped(items.length - most)} more` : '');
