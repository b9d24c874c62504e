import { Decimal } from 'decimal.js';
import { charge } from '../charge.js';
import { approximatePower } from './fixed-power.js';
import { exactRoot } from './integers.js';
import type { Bounded } from './interval.js';
import { Rational, withinDigits } from './rational.js';

/** `base` ≥ 0 to a fractional power, where that is rational. */
export function rationalPower(base: Rational, exponent: Rational): Rational | undefined {
  const top = exactRoot(base.numerator, exponent.denominator);
  const bottom = exactRoot(base.denominator, exponent.denominator);
  return top === undefined || bottom === undefined
    ? undefined
    : Rational.of(top, bottom).pow(exponent.numerator);
}

/** Certificates about irrational times are replayed on these bounds, so the two figures are part of their format. */
const KEPT_DIGITS = 40;
const Working = Decimal.clone({ precision: 60 });

/**
 * Bounds on an irrational power of a positive base. decimal.js rounds the two quotients and the power each to
 * within one unit of the 60th digit. Within the limits on exponents and digits that moves the result by less
 * than 10^-50 of itself, so widening by 10^-45 before rounding outward encloses the true value.
 */
export function enclosePowerInDecimal(base: Rational, exponent: Rational): Bounded {
  charge(20_000);
  const decimal = (value: Rational): Decimal => new Working(`${value.numerator}`).div(`${value.denominator}`);
  const power = decimal(base).pow(decimal(exponent));
  const error = power.mul('1e-45');
  return {
    low: Rational.from(power.sub(error).toSignificantDigits(KEPT_DIGITS, Decimal.ROUND_FLOOR).toString()),
    high: Rational.from(power.add(error).toSignificantDigits(KEPT_DIGITS, Decimal.ROUND_CEIL).toString()),
  };
}

const WIDENING = 10n ** 45n;
const DOUBT = 10n ** 49n;

/**
 * The same bounds, faster. Both methods are within 10^-50 of the true power, so where all values within 10^-49 of this
 * one round alike, decimal.js would give these very digits.
 */
export function enclosePower(base: Rational, exponent: Rational): Bounded {
  if (base.sign() <= 0) return enclosePowerInDecimal(base, exponent);
  const { digits, places } = approximatePower(base, exponent);
  const [margin, doubt] = [digits / WIDENING, digits / DOUBT];
  const rounded = (value: bigint, up: bigint): Rational | undefined => {
    const dropped = (value + doubt).toString().length - KEPT_DIGITS;
    const unit = 10n ** BigInt(dropped);
    const kept = (value + doubt) / unit;
    if (kept !== (value - doubt) / unit) return undefined;
    const ten = 10n ** BigInt(Math.abs(places - dropped));
    return withinDigits(places > dropped ? Rational.of(kept + up, ten) : Rational.of((kept + up) * ten));
  };
  const [low, high] = [rounded(digits - margin, 0n), rounded(digits + margin, 1n)];
  return low && high ? { low, high } : enclosePowerInDecimal(base, exponent);
}
