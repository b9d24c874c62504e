import { floorDiv } from './integers.js';
import type { Rational } from './rational.js';

/** Powers through a logarithm and an exponential in binary fixed point, many times faster than in decimal.js. */

const BITS = 256n;
const ONE = 1n << BITS;
/** The logarithm starts from one of 2^6 tabulated points, and the exponential from 1/2^8 of its argument. */
const TABLE_BITS = 6n;
const HALVINGS = 8n;

/** ln(a/b) for b ≤ a ≤ 2b, as twice the area tangent of (a - b)/(a + b). */
function lnOfRatio(a: bigint, b: bigint): bigint {
  const z = ((a - b) << BITS) / (a + b);
  const square = (z * z) >> BITS;
  let sum = 0n;
  for (let power = z, k = 1n; power > 0n; power = (power * square) >> BITS, k += 2n) sum += power / k;
  return 2n * sum;
}

const LN2 = lnOfRatio(2n, 1n);
const tabulated = new Map<bigint, bigint>();

function ln(whole: bigint): bigint {
  if (whole === 1n) return 0n;
  const twos = BigInt(whole.toString(2).length - 1);
  const mantissa = (whole << BITS) >> twos;
  const leading = mantissa >> (BITS - TABLE_BITS);
  if (!tabulated.has(leading)) tabulated.set(leading, lnOfRatio(leading, 1n << TABLE_BITS));
  return twos * LN2 + tabulated.get(leading)! + lnOfRatio(mantissa, leading << (BITS - TABLE_BITS));
}

/**
 * A power of a positive base as `digits / 10^places`, with more than 60 digits. Each series is off by under 2^9 units
 * of the last bit. The limits on digits and exponents multiply that by under 2^30, so the result is within 10^-59 of itself.
 */
export function approximatePower(base: Rational, exponent: Rational): { digits: bigint; places: number } {
  const logarithm = ((ln(base.numerator) - ln(base.denominator)) * exponent.numerator) / exponent.denominator;
  const twos = floorDiv(logarithm, LN2);
  const small = (logarithm - twos * LN2) >> HALVINGS;
  let value = 0n;
  for (let term = ONE, k = 1n; term > 0n; term = ((term * small) >> BITS) / k++) value += term;
  for (let k = 0n; k < HALVINGS; k++) value = (value * value) >> BITS;
  // The double only chooses how many digits to keep.
  const places = 62 - Math.floor(Number(twos) * Math.log10(2));
  const ten = 10n ** BigInt(Math.abs(places));
  return { digits: places >= 0 ? (value * ten) >> (BITS - twos) : (value >> (BITS - twos)) / ten, places };
}
