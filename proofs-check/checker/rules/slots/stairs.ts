/** An ascending list of whole numbers as a tree. A level part is one node, and a changed list shares the others. */
export interface Stairs {
  readonly length: number;
  readonly first: number;
  readonly last: number;
  readonly sum: bigint;
  readonly halves?: readonly [Stairs, Stairs];
}

export function level(length: number, value: number): Stairs {
  return { length, first: value, last: value, sum: BigInt(length) * BigInt(value), halves: undefined };
}

/** With each entry from index `from` up to `to` moved to between `least` and `most`. */
export function clamped(list: Stairs, from: number, to: number, least: number, most: number): Stairs {
  const { length, first, last } = list;
  if (to <= 0 || from >= length || (least <= first && last <= most)) return list;
  if (from <= 0 && to >= length && (last <= least || first >= most))
    return level(length, last <= least ? least : most);
  const half = length >> 1;
  const halves = list.halves ?? [level(half, first), level(length - half, first)];
  const left = clamped(halves[0], from, to, least, most);
  const right = clamped(halves[1], from - half, to - half, least, most);
  return { length, first: left.first, last: right.last, sum: left.sum + right.sum, halves: [left, right] };
}

export function entryAt({ halves, first }: Stairs, index: number): number {
  if (!halves) return first;
  return index < halves[0].length ? entryAt(halves[0], index) : entryAt(halves[1], index - halves[0].length);
}

export function countBelow({ halves, length, first, last }: Stairs, limit: number): number {
  if (last < limit) return length;
  return first >= limit ? 0 : countBelow(halves![0], limit) + countBelow(halves![1], limit);
}

export function sumOfFirst({ halves, length, first, sum }: Stairs, count: number): bigint {
  if (count >= length) return sum;
  if (count <= 0) return 0n;
  if (!halves) return BigInt(count) * BigInt(first);
  return sumOfFirst(halves[0], count) + sumOfFirst(halves[1], count - halves[0].length);
}

export function listOf({ halves, length, first }: Stairs, list: number[] = []): number[] {
  if (halves) return listOf(halves[1], listOf(halves[0], list));
  for (let k = 0; k < length; k++) list.push(first);
  return list;
}
