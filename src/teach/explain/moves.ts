import type { Witness } from '../../model/sources/index.js';

/** A schedule in a form that survives a move of a size, and fits in a link. */
export interface Arrangement {
  /** Indices into the sizes, group after group. */
  readonly order: readonly number[];
  /** How many sizes each group holds. Default: three, or for a subset the first half and the rest. */
  readonly lengths?: readonly number[];
  /**
   * Only for a schedule that is not the layout of its groups: its runs, joined by dots. `s` is the job of the next
   * size, `s4` that of `order[4]`, and `0x26` is 26 jobs of the first kind. A machine, an operation and a copy may
   * follow, as in `s4m2o1`.
   */
  readonly shape?: string;
}

/** The arrangement with the jobs of two sizes exchanged. */
export function swapped(arrangement: Arrangement, a: number, b: number): Arrangement {
  const partners = new Map([
    [a, b],
    [b, a],
  ]);
  return { ...arrangement, order: arrangement.order.map((item) => partners.get(item) ?? item) };
}

/** Cuts a list into groups of these lengths. */
export function cutInto(order: readonly number[], lengths: readonly number[]): number[][] {
  const groups: number[][] = [];
  let start = 0;
  for (const length of lengths) {
    groups.push(order.slice(start, start + length));
    start += length;
  }
  return groups;
}

export const inGroups = (groups: Witness): Arrangement => ({
  order: groups.flat(),
  lengths: groups.map(({ length }) => length),
});

/** The layout of these groups, with one size taken to the end of another. */
export const shifted = (groups: Witness, item: number, target: number): Arrangement =>
  inGroups(
    groups.map((group, k) => [...group.filter((other) => other !== item), ...(k === target ? [item] : [])]),
  );
