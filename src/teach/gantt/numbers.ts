import { grouped, toDecimal } from '../../core/exact/display.js';
import { Rational } from '../../core/exact/rational.js';

/** Past this many digits nobody reads a number; its size is what matters. */
const WHOLE_DIGITS = 15;

/** Reads back what `Rational.toString` wrote, however long: a product may pass the limit on input. */
export function exactOf(value: Rational | string | number): Rational {
  if (value instanceof Rational) return value;
  const [numerator, denominator = '1'] = `${value}`.split('/');
  return Rational.of(BigInt(numerator), BigInt(denominator));
}

/** A number for a sentence or a label: `95,116`, `−20.5`, `≈0.448`, `≈1.23e+25`. Rounding always shows. */
export function readable(value: Rational | string | number): string {
  const exact = exactOf(value);
  const size = exact.sign() < 0 ? exact.neg() : exact;
  const digits = `${size.floor()}`.length;
  const sign = exact.sign() < 0 ? '−' : '';
  if (digits > WHOLE_DIGITS) {
    const all = `${size.floor()}`;
    const lead = Math.round(Number(all.slice(0, 5)) / 10) / 1000;
    return `≈${sign}${lead}e+${digits - 1}`;
  }
  const decimal = toDecimal(size, size.floor() === 0n ? 3 : digits + 2);
  const rounded = Rational.from(decimal.includes('e') ? 0 : decimal).equals(size) ? '' : '≈';
  return rounded + sign + decimal.replace(/^\d+/, (whole) => grouped(Number(whole)));
}

/** `= 13` or `≈ 0.333`. */
export const equalTo = (value: Rational | string | number): string =>
  `= ${readable(value)}`.replace('= ≈', '≈ ');

/** With a plus sign where it is positive. */
export function signed(value: Rational | string | number): string {
  return readable(value).replace(/^≈?/, (mark) => mark + (exactOf(value).sign() > 0 ? '+' : ''));
}

/** `part` as a share of `whole`, for drawing only. */
export function share(part: Rational, whole: Rational): number {
  if (whole.sign() === 0) return 0;
  const millionths = (1_000_000n * part.numerator * whole.denominator) / (part.denominator * whole.numerator);
  return Number(millionths) / 1_000_000;
}
