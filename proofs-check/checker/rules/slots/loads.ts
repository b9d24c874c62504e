import { ascending, floorDiv, gcd, lcm } from '../../../../src/core/exact/integers.js';
import { Rational } from '../../../../src/core/exact/rational.js';
import { checkCover } from '../cover.js';
import type { Problem } from '../../problem.js';
import { fields } from '../../proof-fields.js';
import { need } from '../../rejection.js';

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
  // Each load is a fraction, and they are added over one denominator.
  const loads = rounded.map((cap, s) => Rational.of(cap - (rounded[s - 1] ?? 0n), lasts[s] / divisor));
  const common = loads.map((load) => load.denominator).reduce(lcm);
  const spare = sum(loads.map((load) => load.numerator * (common / load.denominator))) - common * sum(units);
  const impossible = spare < 0n || (spare === 0n && common > 1n);
  if (rule === 'round') return need(impossible, 'a state marked "round" has room');
  const { cover } = fields(rule, "a state's rule");
  need(cover !== undefined && spare <= 0n, '"cover" needs the loads to be forced');
  if (impossible) return;
  checkCover(
    units,
    stretches.map(({ positions }, s) => ({ size: positions.length, load: loads[s].numerator })),
    cover,
    spend,
  );
}
