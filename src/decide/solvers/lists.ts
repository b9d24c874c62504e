/** The groups, and the items in each, keep the order of first appearance. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** How many of the first `length` indices pass a test that holds up to some index and no further. */
export function countWhile(length: number, test: (index: number) => boolean): number {
  let below = 0;
  for (let beyond = length; below < beyond;) {
    const middle = (below + beyond) >> 1;
    if (test(middle)) below = middle + 1;
    else beyond = middle;
  }
  return below;
}
