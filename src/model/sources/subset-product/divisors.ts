export const productOf = (sizes: readonly number[]): bigint =>
  sizes.reduce((product, size) => product * BigInt(size), 1n);

/** The factors of a size by trial division up to `reach`. All but the last are prime. */
export function factorsOf(size: number, reach: number = Infinity): number[] {
  const factors: number[] = [];
  for (let factor = 2; factor * factor <= size && factor <= reach; factor++) {
    for (; size % factor === 0; size /= factor) factors.push(factor);
  }
  return size > 1 ? [...factors, size] : factors;
}

/** The divisors of the product of the sizes, but for 1 and the product, ascending. The product is below 2^53. */
export function properDivisors(sizes: readonly number[]): number[] {
  const divisors = new Set([1]);
  for (const prime of sizes.flatMap((size) => factorsOf(size))) {
    for (const divisor of [...divisors]) divisors.add(divisor * prime);
  }
  return [...divisors].sort((a, b) => a - b).slice(1, -1);
}
