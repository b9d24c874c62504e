import type { Random } from '../../../../core/random.js';
import type { CoverTable } from '../../../../model/scheduling/packing.js';
import { missingModulus, splitInTwo } from './sums.js';
import { type Columns, type Pattern, patternsWith } from './patterns.js';

/** What is left to pack. */
export interface Remainder {
  readonly supply: readonly number[];
  readonly items: number;
  readonly bins: number;
  /** The capacity of the bins, less the items. */
  readonly slack: number;
}

/**
 * Yields the patterns to try at a remainder, and reports of work. Once all have failed it returns the remainder's entry in the proof.
 * Whenever it is resumed, the remainder is as it was at first.
 */
export type Branching = (
  remainder: Remainder,
  depth: number,
) => Generator<Pattern | number, CoverTable[string]>;

/** The sums of so few are listed as quickly as their remainders. */
const FEW_ITEMS = 12;

/** Branches on the largest item, and leaves the last two bins to a search over sums. */
export function byLargestItem(table: Columns): Branching {
  const { values, shapes } = table;
  return function* ({ supply, items, bins, slack }) {
    if (bins === 2) {
      const [small, large] = shapes
        .flatMap(({ load }, shape) => new Array(supply[values.length + shape]).fill({ load, shape }))
        .sort((a, b) => a.load - b.load) as { load: number; shape: number }[];
      const modulus = items > FEW_ITEMS && missingModulus(values, supply, small.load - slack, small.load);
      if (modulus) return { modulus };
      const taken = yield* splitInTwo(values, supply, small.load, large.load);
      if (taken === 'none') return 'sums';
      if (taken) {
        const members = taken.flatMap((count, column) => new Array<number>(count).fill(column));
        const waste = members.reduce((room, column) => room - values[column], small.load);
        yield { columns: [values.length + small.shape, ...members], waste };
      }
    }
    const pivot = values.findLastIndex((_, column) => supply[column] > 0);
    yield* patternsWith(table, supply, pivot, slack, Math.floor(slack / bins));
    return pivot;
  };
}

/** Branches on the item with the fewest patterns, and tries first those that waste little and whose members have few others. */
export function byFewestPatterns({ values }: Columns, patterns: Pattern[], random?: Random): Branching {
  /** By depth: how many of the patterns still fit. */
  const live = [patterns.length];
  const options = new Float64Array(values.length);
  return function* (remainder, depth) {
    const { supply, slack, bins } = remainder;
    yield live[depth];
    const count = (live[depth + 1] = sift(patterns, live[depth], remainder, options.fill(0)));
    const freedom = (column: number): number => options[column] / supply[column];
    let pivot = -1;
    for (let column = 0; column < values.length; column++)
      if (supply[column] > 0 && (pivot < 0 || freedom(column) < freedom(pivot))) pivot = column;
    const ranked: { pattern: Pattern; rank: number }[] = [];
    for (let k = 0; k < count; k++) {
      const pattern = patterns[k];
      if (!pattern.columns.includes(pivot) || isExtendable(pattern, values, supply)) continue;
      const ease = pattern.columns.reduce((sum, column, i) => (i > 0 ? sum + freedom(column) : sum), 0);
      const rank = ease * (1 + (pattern.waste * bins) / (slack + 1));
      ranked.push({ pattern, rank: random ? rank * random.between(100, 130) : rank });
    }
    const untried = ranked.sort((a, b) => b.rank - a.rank).map(({ pattern }) => pattern);
    ranked.length = 0;
    while (untried.length > 0) yield untried.pop()!;
    return pivot;
  };
}

/**
 * Moves the patterns that no longer fit behind the others, so that backing up needs only the old count. Adds to `options`
 * how often each item could still be used.
 */
function sift(
  patterns: Pattern[],
  live: number,
  { supply, slack }: Remainder,
  options: Float64Array,
): number {
  for (let k = 0; k < live;) {
    const pattern = patterns[k];
    const { columns } = pattern;
    let copies = pattern.waste > slack ? 0 : supply[columns[0]];
    for (let i = 1, repeats = 1; i < columns.length; i++) {
      repeats = columns[i] === columns[i - 1] ? repeats + 1 : 1;
      const most = repeats === 1 ? supply[columns[i]] : Math.floor(supply[columns[i]] / repeats);
      if (most < copies) copies = most;
    }
    if (copies === 0) {
      patterns[k] = patterns[--live];
      patterns[live] = pattern;
    } else {
      for (let i = 1; i < columns.length; i++) options[columns[i]] += copies;
      k++;
    }
  }
  return live;
}

/** An item that still fits may as well be moved here from its own bin, so only full patterns need a try. */
function isExtendable(
  { columns, waste }: Pattern,
  values: readonly number[],
  supply: readonly number[],
): boolean {
  for (let column = 0; waste > 0 && values[column] <= waste; column++)
    if (supply[column] > columns.filter((member) => member === column).length) return true;
  return false;
}
