export const abs = (a: bigint): bigint => (a < 0n ? -a : a);
export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const ascending = (a: bigint, b: bigint): number => (a < b ? -1 : a > b ? 1 : 0);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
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
  const bits = BigInt(a.toString(2).length);
  if (degree >= bits) return 1n;
  // Newton's iteration falls monotonically from any start above the root.
  let root = 1n << (bits / degree + 1n);
  for (;;) {
    const next = ((degree - 1n) * root + a / root ** (degree - 1n)) / degree;
    if (next >= root) return root;
    root = next;
  }
}

/** The whole number whose `degree`-th power is `a` ≥ 0, if there is one. */
export function exactRoot(a: bigint, degree: bigint): bigint | undefined {
  const root = floorRoot(a, degree);
  // The degree may be huge where the root is 0 or 1.
  return (root < 2n ? root : root ** degree) === a ? root : undefined;
}
