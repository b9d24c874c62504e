import { ascending } from '../../core/exact/integers.js';

/**
 * Compares two indices by their values, exactly. Rounding to a double never reverses an order, so only equal doubles
 * need the big integers, which lie scattered in memory and are slow to reach by the million.
 */
export function compareAt(values: readonly bigint[]): (a: number, b: number) => number {
  const rounded = values.map(Number);
  return (a, b) =>
    rounded[a] < rounded[b] ? -1 : rounded[a] > rounded[b] ? 1 : ascending(values[a], values[b]);
}
