import { charge } from '../charge.js';

export const abs = (a: bigint): bigint => (a < 0n ? -a : a);
export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const ascending = (a: bigint, b: bigint): number => (a < b ? -1 : a > b ? 1 : 0);

export function gcd(a: bigint, b: bigint): bigint {
  let steps = 0;
  for (; b !== 0n; steps++) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  // Only long numbers take many steps, and then each step is long too.
  charge(steps * (2 + (steps >> 7)));
  return abs(a);
}

/** For positive arguments. */
export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

/** Rounds toward minus infinity, which `/` does not. The divisor is positive. */
export function floorDiv(a: bigint, divisor: bigint): bigint {
  return a >= 0n ? a / divisor : -((divisor - 1n - a) / divisor);
}

/** The `degree`-th root of `a` ≥ 0, rounded down. */
export function floorRoot(a: bigint, degree: bigint): bigint {
  if (a < 2n) return a;
  const bits = bitLength(a);
  if (degree >= bits) return 1n;
  const step = (x: bigint): bigint => {
    charge(bits >> 2);
    return ((degree - 1n) * x + a / x ** (degree - 1n)) / degree;
  };
  // From any positive start, one step of Newton's iteration ends at the root or above it. From there it falls to the root.
  let root = step(guessRoot(a, bits, Number(degree)));
  for (let next = step(root); next < root; next = step(root)) root = next;
  return root;
}

/** A little above the root. From further off, an iteration of high degree would gain less than a bit in each step. */
function guessRoot(a: bigint, bits: number, degree: number): bigint {
  const dropped = Math.max(0, bits - 64);
  const logarithm = (dropped + Math.log2(Number(a >> BigInt(dropped)))) / degree;
  const shift = Math.max(0, Math.floor(logarithm) - 48);
  return BigInt(Math.ceil(2 ** (logarithm - shift) * (1 + 1e-10))) << BigInt(shift);
}

/** The number of binary digits of `a` > 0. */
export function bitLength(a: bigint): number {
  const hex = a.toString(16);
  return 4 * (hex.length - 1) + (32 - Math.clz32(parseInt(hex[0], 16)));
}

/** The whole number whose `degree`-th power is `a` ≥ 0, if there is one. */
export function exactRoot(a: bigint, degree: bigint): bigint | undefined {
  const root = floorRoot(a, degree);
  // The degree may be huge where the root is 0 or 1.
  return (root < 2n ? root : root ** degree) === a ? root : undefined;
}
