import { ascending, floorDiv, gcd } from '../../src/exact/integers.js';
import { Rational } from '../../src/exact/rational.js';
import { fields, need, type Problem, walk, whole } from './problem.js';

/** Keeps the recursion that lists a bin's fillings shallow. */
const LARGEST_BIN = 100;

/** Slots in a row. Over this stretch and those before it, Σ slope·position is at most `room`. */
interface Stretch {
  readonly positions: readonly bigint[];
  readonly room: bigint;
}

const sum = (values: readonly bigint[]): bigint => values.reduce((a, b) => a + b, 0n);

/** Rules "weigh", "round" and "cover": the ascending `slopes` cannot be dealt to the stretches. */
export function checkLoads(
  slopes: readonly bigint[],
  stretches: readonly Stretch[],
  rule: unknown,
  spend: Problem['spend'],
): void {
  // Each slope is the least one plus u steps, so row s says Σ u·position ≤ caps[s].
  const step = slopes.map((slope) => slope - slopes[0]).reduce(gcd) || 1n;
  const units = slopes.map((slope) => (slope - slopes[0]) / step);
  const lasts = stretches.map(({ positions }) => positions.at(-1)!);
  let positionSum = 0n;
  const caps = stretches.map(({ positions, room }) =>
    floorDiv(room - slopes[0] * (positionSum += sum(positions)), step),
  );

  if (rule === 'weigh') {
    const weights = lasts.map((last) => 2n ** 96n / last);
    const prices = stretches
      .flatMap(({ positions }, s) => positions.map((position) => position * weights[s]))
      .sort(ascending);
    const least = sum(prices.reverse().map((price, k) => price * units[k]));
    return need(
      least > sum(caps.map((cap, s) => cap * (weights[s] - (weights[s + 1] ?? 0n)))),
      'a state marked "weigh" has room',
    );
  }

  const divisor = lasts.reduce(gcd);
  let distance = 0n;
  const rounded = stretches.map(({ positions }, s) => {
    distance += sum(positions.map((position) => lasts[s] - position));
    return floorDiv(caps[s] + units.at(-1)! * distance, divisor);
  });
  const loads = rounded.map((cap, s) => Rational.of(cap - (rounded[s - 1] ?? 0n), lasts[s] / divisor));
  const spare = loads.reduce((a, b) => a.add(b)).compare(Rational.of(sum(units)));
  const impossible = spare < 0 || (spare === 0 && !loads.every((load) => load.isInteger()));
  if (rule === 'round') return need(impossible, 'a state marked "round" has room');
  const { cover } = fields(rule, "a state's rule");
  need(cover !== undefined && spare <= 0, '"cover" needs the loads to be forced');
  if (impossible) return;
  checkCover(
    units,
    stretches.map(({ positions }, s) => ({ size: positions.length, load: loads[s].numerator })),
    cover,
    spend,
  );
}

/** Each entry names a unit that is left; it must go in some bin, and every way to put it there is followed. */
function checkCover(
  units: readonly bigint[],
  bins: readonly { size: number; load: bigint }[],
  table: unknown,
  spend: Problem['spend'],
): void {
  const tally = <T>(items: readonly T[]): Map<T, number> =>
    items.reduce((counts, item) => counts.set(item, (counts.get(item) ?? 0) + 1), new Map<T, number>());
  const [unitCounts, binCounts] = [tally(units), tally(bins.map(({ size, load }) => `${size} ${load}`))];
  const values = [...unitCounts.keys()];
  const columnOf = new Map(values.map((value, column) => [value, column]));
  const shapes = [...binCounts.keys()].map((key) => key.split(' '));

  const start = [...unitCounts.values(), ...binCounts.values()];
  walk(table, start, bins.length, ({ counts, level }, entry, reach) => {
    const pivot = whole(entry, 0, values.length - 1, 'the unit that a cover branches on');
    need(counts[pivot] > 0, 'a cover branches on a unit that is used up');
    const left = [...counts];
    // The other members are taken in ascending order, so that each multiset comes once. The last is looked up.
    const take = (column: number, from: number, others: number, load: bigint): void => {
      if (left[column] === 0) return;
      left[column]--;
      load -= values[column];
      const last = others === 1 ? (columnOf.get(load) ?? -1) : -1;
      if (others === 0 && load === 0n) reach({ counts: [...left], level: level + 1, time: 0n });
      if (last >= from) take(last, last, 0, load);
      if (others > 1) {
        spend(values.length);
        const most = load / BigInt(others);
        for (let next = from; next < values.length && values[next] <= most; next++)
          take(next, next, others - 1, load);
      }
      left[column]++;
    };
    shapes.forEach(([size, load], shape) => {
      const others = whole(Number(size), 1, LARGEST_BIN, 'the size of a bin') - 1;
      if (left[values.length + shape]-- > 0) take(pivot, 0, others, BigInt(load));
      left[values.length + shape]++;
    });
  });
}
