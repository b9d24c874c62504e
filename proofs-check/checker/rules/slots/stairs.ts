/**
 * An ascending list of whole numbers, as a binary tree. A part whose entries are equal can be one node, and a changed
 * list shares its unchanged parts with the old one. So a split takes logarithmic time and memory.
 */
export interface Stairs {
  readonly length: number;
  readonly first: number;
  readonly last: number;
  readonly sum: bigint;
  /** Missing only if all entries are equal. */
  readonly halves?: readonly [Stairs, Stairs];
}

/** The list of `length` equal entries. */
export function level(length: number, value: number): Stairs {
  return { length, first: value, last: value, sum: BigInt(length) * BigInt(value), halves: undefined };
}

/**
 * The list in which each entry with an index in [from, to) is raised to `least` or lowered to `most`, if it lies
 * outside them. The caller sees to it that the result ascends.
 */
export function clamped(list: Stairs, from: number, to: number, least: number, most: number): Stairs {
  const { length, first, last } = list;
  const noIndexIsMeant = to <= 0 || from >= length;
  const noEntryIsOutside = least <= first && last <= most;
  if (noIndexIsMeant || noEntryIsOutside) return list;

  const everyIndexIsMeant = from <= 0 && to >= length;
  if (everyIndexIsMeant && last <= least) return level(length, least);
  if (everyIndexIsMeant && first >= most) return level(length, most);

  const half = length >> 1;
  const [oldLeft, oldRight] = list.halves ?? [level(half, first), level(length - half, first)];
  const left = clamped(oldLeft, from, to, least, most);
  const right = clamped(oldRight, from - half, to - half, least, most);
  return { length, first: left.first, last: right.last, sum: left.sum + right.sum, halves: [left, right] };
}

export function entryAt({ halves, first }: Stairs, index: number): number {
  if (!halves) return first;
  const [left, right] = halves;
  return index < left.length ? entryAt(left, index) : entryAt(right, index - left.length);
}

/** How many entries are less than `limit`. */
export function countBelow({ halves, length, first, last }: Stairs, limit: number): number {
  if (last < limit) return length;
  if (first >= limit) return 0;
  // The first and last entries differ, so there are halves.
  const [left, right] = halves!;
  return countBelow(left, limit) + countBelow(right, limit);
}

export function sumOfFirst({ halves, length, first, sum }: Stairs, count: number): bigint {
  if (count >= length) return sum;
  if (count <= 0) return 0n;
  if (!halves) return BigInt(count) * BigInt(first);
  const [left, right] = halves;
  return sumOfFirst(left, count) + sumOfFirst(right, count - left.length);
}

/** Appends the entries to `list`, and returns it. */
export function listOf({ halves, length, first }: Stairs, list: number[] = []): number[] {
  if (halves) {
    for (const half of halves) listOf(half, list);
  } else {
    for (let k = 0; k < length; k++) list.push(first);
  }
  return list;
}
