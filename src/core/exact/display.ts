import { Decimal } from 'decimal.js';
import { Rational } from './rational.js';

const Display = Decimal.clone({ toExpNeg: -9, toExpPos: 30 });

/** A decimal for people, rounded to `digits` significant digits. */
export function toDecimal(value: Rational, digits: number = 12): string {
  Display.set({ precision: digits });
  return new Display(`${value.numerator}`).div(`${value.denominator}`).toString();
}

/** The decimal with the sign that tells whether it is exact: `= 20.5`, `≈ 0.0172413793103`. */
export function decimalGloss(value: Rational): string {
  const decimal = toDecimal(value, Math.max(12, `${value.floor()}`.length + 3));
  return `${Rational.from(decimal).equals(value) ? '=' : '≈'} ${decimal}`;
}

/** The fraction, with its decimal where it is not whole: `13`, `41/2 = 20.5`. */
export function showExact(value: Rational): string {
  return value.isInteger() ? `${value}` : `${value} ${decimalGloss(value)}`;
}

/** A count with its noun: `1 job`, `2,515 jobs`. */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

export function grouped(count: number): string {
  return `${count}`.replace(/\B(?=(\d{3})+$)/g, ',');
}
