import { InputError, quote } from '../errors.js';
import { LIMITS } from '../limits.js';
import { abs, ascending, floorDiv, gcd } from './integers.js';

/** What the library takes for an exact number: `"-41/2"`, `"0.25"`, a bigint, or a safe whole number. */
export type Exact = Rational | bigint | number | string;

const TOO_LONG = 10n ** BigInt(LIMITS.digits);

/**
 * An immutable fraction in lowest terms. Unlike fraction.js it never approximates a JavaScript number and
 * throws under `<` or `+`, so that no float can reach a verdict by accident.
 */
export class Rational {
  static readonly ZERO: Rational = new Rational(0n, 1n);
  static readonly ONE: Rational = new Rational(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    /** Always positive. */
    readonly denominator: bigint,
  ) {}

  static of(numerator: bigint, denominator: bigint = 1n): Rational {
    if (denominator === 1n) return new Rational(numerator, 1n);
    if (denominator === 0n) throw new InputError('division by zero');
    const common = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
    return new Rational(numerator / common, denominator / common);
  }

  static from(value: Exact): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === 'string') return parse(value);
    if (typeof value === 'bigint' || Number.isSafeInteger(value)) return new Rational(BigInt(value), 1n);
    if (value === undefined) throw new InputError('a number is missing');
    if (typeof value !== 'number') throw new InputError('an exact value must be a number or text');
    throw new InputError(
      `${value} is not exact as a JavaScript number; give it as text, such as "1/3" or "0.1"`,
    );
  }

  add(other: Rational): Rational {
    if (this.denominator === other.denominator) {
      return Rational.of(this.numerator + other.numerator, this.denominator);
    }
    // Only a factor of both denominators can cancel, which keeps the second gcd small.
    const shared = gcd(this.denominator, other.denominator);
    const numerator =
      this.numerator * (other.denominator / shared) + other.numerator * (this.denominator / shared);
    const common = gcd(numerator, shared);
    return new Rational(numerator / common, (this.denominator / shared) * (other.denominator / common));
  }

  sub(other: Rational): Rational {
    return this.add(other.neg());
  }

  mul(other: Rational): Rational {
    return Rational.of(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  div(other: Rational): Rational {
    return Rational.of(this.numerator * other.denominator, this.denominator * other.numerator);
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  pow(exponent: bigint): Rational {
    if (exponent < 0n) return Rational.ONE.div(this).pow(-exponent);
    return new Rational(this.numerator ** exponent, this.denominator ** exponent);
  }

  /** Negative, zero or positive as this is less than, equal to or greater than `other`. */
  compare(other: Rational): number {
    return ascending(this.numerator * other.denominator, other.numerator * this.denominator);
  }

  equals(other: Rational): boolean {
    return this.numerator === other.numerator && this.denominator === other.denominator;
  }

  sign(): number {
    return ascending(this.numerator, 0n);
  }

  isInteger(): boolean {
    return this.denominator === 1n;
  }

  floor(): bigint {
    return floorDiv(this.numerator, this.denominator);
  }

  ceil(): bigint {
    return -floorDiv(-this.numerator, this.denominator);
  }

  /** Lowest terms: `13`, `-41/2`. */
  toString(): string {
    return this.isInteger() ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): string {
    return this.toString();
  }

  valueOf(): never {
    throw new TypeError('Use the methods of Rational, such as compare and add, not operators.');
  }
}

export const smaller = (a: Rational, b: Rational): Rational => (a.compare(b) <= 0 ? a : b);
export const larger = (a: Rational, b: Rational): Rational => (a.compare(b) >= 0 ? a : b);

export function tooManyDigits(place?: string): InputError {
  return new InputError(`a number has more than ${LIMITS.digits} digits, which is the limit`, place);
}

/** Returns `value`, unless it is past the limit on digits. */
export function withinDigits(value: Rational, place?: string): Rational {
  if (abs(value.numerator) >= TOO_LONG || value.denominator >= TOO_LONG) throw tooManyDigits(place);
  return value;
}

function parse(text: string, example: string = '13, -41/2 or 0.25'): Rational {
  if (text.length > 2 * LIMITS.digits + 20) throw tooManyDigits();
  const plain = text.trim().replace(/^−/, '-');
  const fraction = /^([+-]?\d+)(?:\s*\/\s*(\d+))?$/.exec(plain);
  if (fraction) return withinDigits(Rational.of(BigInt(fraction[1]), BigInt(fraction[2] ?? 1)));
  const decimal = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(plain);
  if (!decimal) throw new InputError(`${quote(text)} is not a number; write it like ${example}`);
  const [, sign, whole, decimals = '', exponent = '0'] = decimal;
  if (Math.abs(Number(exponent)) > LIMITS.digits) throw tooManyDigits();
  const shift = Rational.of(10n).pow(BigInt(exponent) - BigInt(decimals.length));
  return withinDigits(Rational.of(BigInt(sign + whole + decimals)).mul(shift));
}

/** Reads a count, a size or a seed: a whole number from `least` up to the limit, never rounded. */
export function wholeNumber(value: Exact, what: string, least: number): number {
  const exact = typeof value === 'string' ? parse(value, '13') : Rational.from(value);
  if (!exact.isInteger()) throw new InputError(`${what} must be a whole number, not ${value}`);
  if (exact.numerator < BigInt(least))
    throw new InputError(`${what} must be at least ${least}, not ${exact}`);
  if (exact.numerator > BigInt(LIMITS.wholeNumber)) {
    throw new InputError(`${what} is ${exact}, past the limit of 10^15`);
  }
  return Number(exact.numerator);
}
