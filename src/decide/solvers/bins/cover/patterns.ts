import { countWhile } from '../../lists.js';
import type { Work } from '../../work.js';

/**
 * A packing in doubles, which are exact since the loads sum to less than 2^52. Its columns are the distinct sizes,
 * ascending, and then the distinct bins. A supply says how many of each are left.
 */
export interface Columns {
  readonly values: readonly number[];
  /** A bin with `places` takes exactly so many items. */
  readonly shapes: readonly { readonly load: number; readonly places?: number }[];
}

/** A bin pattern: one bin, and sizes that it may hold together. */
export interface Pattern {
  /** The bin's column, then its members'. */
  readonly columns: readonly number[];
  /** The capacity that it leaves unused. */
  readonly waste: number;
}

/** Listing all patterns is given up past this many steps, or columns in all. */
const LISTING = { steps: 30_000_000, columns: 6_000_000 };

const STEPS_PER_PAUSE = 1024;

/**
 * The patterns of one bin that waste at most `slack`, the largest items first, with reports of work between them.
 * With a pivot, only those that hold it and have room for no other item.
 */
function* fillings(
  { values, shapes }: Columns,
  supply: readonly number[],
  shape: number,
  slack: number,
  pivot?: number,
): Generator<Pattern | number> {
  const { load, places } = shapes[shape];
  const left = supply.slice(0, values.length);
  const columns = [values.length + shape];
  let unused = load;
  const add = (column: number): void => {
    columns.push(column);
    left[column]--;
    unused -= values[column];
  };
  if (pivot !== undefined) add(pivot);
  const given = columns.length;
  const sumBelow = [0];
  values.forEach((value, column) => sumBelow.push(sumBelow[column] + value * left[column]));
  const smallest = values[left.findIndex((count) => count > 0)] ?? Infinity;
  const fits = (column: number): boolean => values[column] <= unused;
  yield values.length;

  // Depth first, without recursion: each step adds the largest item that may come next, or else takes the last one out.
  let column = values.length - 1;
  let mostWaste = slack;
  let hasGrown = true;
  for (let steps = 1; unused >= 0; steps++) {
    if (steps % STEPS_PER_PAUSE === 0) yield STEPS_PER_PAUSE;
    const placesLeft = places === undefined ? Math.floor(unused / smallest) : places + 1 - columns.length;
    if (placesLeft === 0) column = -1;
    else if (hasGrown) column = countWhile(column + 1, fits) - 1;
    while (column >= 0 && left[column] === 0) column--;

    let isPattern = columns.length > 1;
    if (places !== undefined) isPattern = placesLeft === 0;
    else if (pivot !== undefined) isPattern = column < 0;
    if (hasGrown && isPattern && unused <= mostWaste) yield { columns: columns.slice(), waste: unused };

    // No later item is larger than this one, which bounds what the bin can still get.
    const mostToCome =
      column < 0
        ? -Infinity
        : Math.min(placesLeft * values[column], sumBelow[column] + left[column] * values[column]);
    hasGrown = unused - mostToCome <= mostWaste;
    if (hasGrown) {
      add(column);
      continue;
    }
    if (columns.length === given) return;
    column = columns.pop()!;
    left[column]++;
    unused += values[column];
    // This item stays out from here on, and is the smallest that does.
    if (pivot !== undefined) mostWaste = Math.min(slack, values[column] - 1);
    column--;
  }
}

/** Every pattern of every bin, unless they are too many. */
export function* listPatterns(
  table: Columns,
  supply: readonly number[],
  slack: number,
): Work<Pattern[] | undefined> {
  const patterns: Pattern[] = [];
  let [steps, columns] = [0, 0];
  for (const shape of table.shapes.keys()) {
    for (const found of fillings(table, supply, shape, slack)) {
      if (typeof found === 'number') {
        steps += found;
        yield found;
      } else {
        patterns.push(found);
        columns += found.columns.length;
      }
      if (steps > LISTING.steps || columns > LISTING.columns) return undefined;
    }
  }
  return patterns;
}

/** The full patterns that hold the pivot, one at a time. Those that waste no more than a `fair` share come first. */
export function* patternsWith(
  table: Columns,
  supply: readonly number[],
  pivot: number,
  slack: number,
  fair: number,
): Generator<Pattern | number> {
  const shapes = [...table.shapes.keys()].filter((shape) => supply[table.values.length + shape] > 0);
  for (const shape of shapes) yield* fillings(table, supply, shape, fair, pivot);
  for (const shape of fair < slack ? shapes : []) {
    for (const found of fillings(table, supply, shape, slack, pivot))
      if (typeof found === 'number' || found.waste > fair) yield found;
  }
}
