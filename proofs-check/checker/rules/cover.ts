import type { Problem } from '../problem.js';
import { fields, whole } from '../proof-fields.js';
import { need } from '../rejection.js';
import { walk } from './table-walk.js';

/** Its items sum to at most `load`. With `size` it takes exactly so many, and the loads must leave nothing to spare. */
export interface Bin {
  readonly load: bigint;
  readonly size?: number;
}

/** Up to here, doubles hold every sum and difference below exactly. */
const MOST_LOAD = 2n ** 52n;
const MOST_SUMS = 2 ** 23;
const MOST_MODULUS = 1000;

const tally = <T>(items: readonly T[]): Map<T, number> =>
  items.reduce((counts, item) => counts.set(item, (counts.get(item) ?? 0) + 1), new Map<T, number>());

/** The ascending `units` cannot all be put in the bins. A state counts what is left of each unit and each bin. */
export function checkCover(
  units: readonly bigint[],
  bins: readonly Bin[],
  table: unknown,
  spend: Problem['spend'],
): void {
  const room = bins.reduce((sum, { load }) => sum + load, 0n);
  if (room < units.reduce((sum, unit) => sum + unit, 0n) || bins.some(({ load }) => load < 0n)) return;
  need(room <= MOST_LOAD, 'the loads of a cover are too large');
  const [unitCounts, binCounts] = [
    tally(units),
    tally(bins.map(({ size, load }) => `${load} ${size ?? -1}`)),
  ];
  const values = [...unitCounts.keys()].map(Number);
  const shapes = [...binCounts.keys()].map((key, shape) => {
    const [load, size] = key.split(' ').map(Number);
    return { load, size: size < 0 ? undefined : size, column: values.length + shape };
  });

  walk(
    table,
    [...unitCounts.values(), ...binCounts.values()],
    bins.length,
    ({ counts, level }, entry, reach) => {
      spend(counts.length);
      const open = shapes.filter(({ column }) => counts[column] > 0);
      const spare =
        open.reduce((sum, { load, column }) => sum + load * counts[column], 0) -
        values.reduce((sum, value, column) => sum + value * counts[column], 0);
      const smallest = open.reduce((least, bin) => Math.min(least, bin.load), Infinity);
      if (entry === 'sums')
        return need(
          !hasSum(values, counts, smallest - spare, smallest, spend),
          'a bin marked "sums" can be filled',
        );
      if (typeof entry === 'object') {
        const modulus = whole(fields(entry, 'an entry of a cover').modulus, 2, MOST_MODULUS, 'a modulus');
        const wastes = remainders(values, counts, modulus, spend).map(
          (sum) => (smallest + modulus - sum) % modulus,
        );
        return need(
          wastes.every((waste) => waste > spare),
          'a bin can be filled up to multiples of the modulus',
        );
      }
      const pivot = whole(entry, 0, values.length - 1, 'the unit that a cover branches on');
      need(counts[pivot] > 0, 'a cover branches on a unit that is used up');
      for (const { load, size, column } of open) {
        const left = [...counts];
        left[pivot]--;
        left[column]--;
        const others = size === undefined ? undefined : size - 1;
        complete(values, left, { room: load - values[pivot], spare, others }, spend, () =>
          reach({ counts: [...left], level: level + 1, time: 0n }),
        );
      }
    },
  );
}

/**
 * Visits, with `left` reduced by it, each multiset that wastes at most `spare` of the room. It has exactly `others`
 * members if that is given, and else leaves out no unit that would fit: such a unit may as well move here.
 */
function complete(
  values: readonly number[],
  left: number[],
  { room, spare, others }: { room: number; spare: number; others?: number },
  spend: Problem['spend'],
  visit: () => void,
): void {
  const before = [0];
  values.forEach((value, column) => before.push(before[column] + value * left[column]));
  const least = values.find((_, column) => left[column] > 0) ?? Infinity;
  // Members are taken in falling order, so that each multiset comes once.
  const taken: number[] = [];
  const largest = (from: number): number => {
    while (from >= 0 && (left[from] === 0 || values[from] > room)) from--;
    return from;
  };
  for (let [from, waste, fresh] = [values.length - 1, spare, true]; room >= 0;) {
    const places = others === undefined ? Math.floor(room / least) : others - taken.length;
    const next = places > 0 ? largest(from) : -1;
    spend(1 + (places > 0 ? (from - next) / 8 : 0));
    if (fresh && room <= waste && (others === undefined ? next < 0 : places === 0)) visit();
    fresh =
      next >= 0 && room - waste <= Math.min(places * values[next], before[next] + left[next] * values[next]);
    const moved = fresh ? next : taken.pop();
    if (moved === undefined) return;
    if (fresh) taken.push(moved);
    else if (others === undefined) waste = Math.min(spare, values[moved] - 1);
    left[moved] += fresh ? -1 : 1;
    room += fresh ? -values[moved] : values[moved];
    from = fresh ? moved : moved - 1;
  }
}

/** The remainders that sums of the units can have. */
function remainders(
  values: readonly number[],
  counts: readonly number[],
  modulus: number,
  spend: Problem['spend'],
): number[] {
  const reached = new Set([0]);
  values.forEach((value, column) => {
    for (let copies = Math.min(counts[column], modulus); copies > 0; copies--) {
      spend(reached.size);
      for (const sum of [...reached]) reached.add((sum + value) % modulus);
    }
  });
  return [...reached];
}

/** Whether some of the units sum to between `low` and `high`, by listing the sums of two halves of them. */
function hasSum(
  values: readonly number[],
  counts: readonly number[],
  low: number,
  high: number,
  spend: Problem['spend'],
): boolean {
  const halves: Float64Array[] = [Float64Array.of(0), Float64Array.of(0)];
  let side = 0;
  values.forEach((value, column) => {
    // Any number of copies is a sum of some of 1, 2, 4, … and the rest.
    for (let copies = 1, left = counts[column]; left > 0; left -= copies, copies *= 2, side = 1 - side) {
      halves[side] = extended(halves[side], value * Math.min(copies, left), high);
      spend(halves[side].length / 4);
      need(halves[side].length <= MOST_SUMS, 'the sums are too many to list');
    }
  });
  let other = halves[1].length - 1;
  return halves[0].some((sum) => {
    while (sum + halves[1][other] > high) other--;
    return sum + halves[1][other] >= low;
  });
}

/** Each sum with and without `size`, up to `high`, once and in ascending order. */
function extended(sums: Float64Array, size: number, high: number): Float64Array {
  const result = new Float64Array(2 * sums.length);
  let [length, without] = [0, 0];
  for (let k = 0; k < sums.length && sums[k] + size <= high; k++) {
    while (without < sums.length && sums[without] < sums[k] + size) result[length++] = sums[without++];
    if (without < sums.length && sums[without] === sums[k] + size) without++;
    result[length++] = sums[k] + size;
  }
  result.set(sums.subarray(without), length);
  return result.subarray(0, length + sums.length - without);
}
