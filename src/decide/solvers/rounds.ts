import type { Outcome, Search } from './problem.js';

/** A round's allowance is counted in nodes of the search over slots. Each round has four times those of the last. */
export const FIRST_ROUND = 256;

/** A method that has not given up by this round will not. */
export const LAST_ROUND = FIRST_ROUND * 4 ** 8;

/** About as many of each cost what one node does. */
export const PER_NODE = {
  states: 16,
  windows: 16,
  products: 256,
  commonDue: 4_000,
  multiplierCells: 120_000,
};

/** Undefined if the search has not finished after so many more rounds. */
export function within(search: Search, rounds: number): Outcome | undefined {
  for (; rounds > 0; rounds--) {
    const { done, value } = search.next();
    if (done) return value;
  }
  return undefined;
}
