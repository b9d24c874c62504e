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
  let room = load;
  if (pivot !== undefined) {
    columns.push(pivot);
    left[pivot]--;
    room -= values[pivot];
  }
  const given = columns.length;
  const below = [0];
  values.forEach((value, column) => below.push(below[column] + value * left[column]));
  const smallest = values[left.findIndex((count) => count > 0)] ?? Infinity;
  const fits = (column: number): boolean => values[column] <= room;
  yield values.length;

  let [column, most, grown] = [values.length - 1, slack, true];
  for (let steps = 1; room >= 0; steps++) {
    if (steps % STEPS_PER_PAUSE === 0) yield STEPS_PER_PAUSE;
    const open = places === undefined ? Math.floor(room / smallest) : places + 1 - columns.length;
    if (open === 0) column = -1;
    else if (grown) column = countWhile(column + 1, fits) - 1;
    while (column >= 0 && left[column] === 0) column--;
    const complete =
      places !== undefined ? open === 0 : pivot !== undefined ? column < 0 : columns.length > 1;
    if (grown && complete && room <= most) yield { columns: columns.slice(), waste: room };
    grown =
      column >= 0 &&
      room - Math.min(open * values[column], below[column] + left[column] * values[column]) <= most;
    if (grown) {
      columns.push(column);
      left[column]--;
      room -= values[column];
    } else if (columns.length === given) return;
    else {
      column = columns.pop()!;
      left[column]++;
      room += values[column];
      // This item stays out from here on, and is the smallest that does.
      if (pivot !== undefined) most = Math.min(slack, values[column] - 1);
      column--;
    }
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
