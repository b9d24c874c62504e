import { fields } from '../proof-fields.js';
import { need } from '../rejection.js';

/** A partial solution, of which only this much matters for its completions. */
export interface TableState {
  /** Its key in the table, as a list. */
  readonly counts: readonly number[];
  /** How many moves lead to it. */
  readonly level: number;
  /** Of two states with equal counts, the one with less time has every completion that the other has. */
  readonly time: bigint;
}

/** Checks a state's entry, and calls `reach` with each successor unless the entry refutes the state. */
export type Visit = (state: TableState, entry: unknown, reach: (successor: TableState) => void) => void;

/**
 * Lemma (tables). Let a solution take `levels` moves from the state `start`. Let `visit`, given a state that can be
 * completed to a solution, either reject or reach a successor that can. If the walk ends without a rejection, there
 * is no solution.
 *
 * Proof. Otherwise, by induction, each level holds a state that can be completed, since of states with equal counts
 * the one of least time is kept. But to reach the level `levels` is a rejection.
 *
 * Only states that the table lists are kept, so memory follows the size of the certificate.
 */
export function walk(table: unknown, start: readonly number[], levels: number, visit: Visit): void {
  const entries = fields(table, 'a table of states');
  let nextLevel = new Map<string, TableState>();
  const reach = (state: TableState): void => {
    need(state.level < levels, 'a branch of the proof reaches the end without a contradiction');
    const key = state.counts.join();
    need(Object.hasOwn(entries, key), `the proof is incomplete: no entry for the state ${key.slice(0, 60)}`);
    const rival = nextLevel.get(key);
    if (!rival || state.time < rival.time) nextLevel.set(key, state);
  };
  reach({ counts: start, level: 0, time: 0n });
  while (nextLevel.size > 0) {
    const thisLevel = nextLevel;
    nextLevel = new Map();
    for (const [key, state] of thisLevel) visit(state, entries[key], reach);
  }
}
