/**
 * The first whole number in [from, end) for which `holds` is true, or `end` if there is none.
 * Once `holds` is true, it must stay true for every larger number.
 */
export function firstWhole(from: bigint, end: bigint, holds: (k: bigint) => boolean): bigint {
  let low = from;
  let high = end;
  while (low < high) {
    const middle = (low + high) >> 1n;
    if (holds(middle)) high = middle;
    else low = middle + 1n;
  }
  return low;
}

/** The same search among the indices 0 to `length` − 1. */
export function firstIndex(length: number, holds: (index: number) => boolean): number {
  return Number(firstWhole(0n, BigInt(length), (index) => holds(Number(index))));
}
