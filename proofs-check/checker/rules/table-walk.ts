import { fields } from '../proof-fields.js';
import { need } from '../rejection.js';

export interface State {
  /** Its key in a table, as a list. */
  readonly counts: readonly number[];
  /** How many steps lead to it. */
  readonly level: number;
  readonly time: bigint;
}

/** Checks a state's entry, and calls `reach` with each successor unless the entry refutes the state. */
export type Visit = (state: State, entry: unknown, reach: (successor: State) => void) => void;

/**
 * Follows a table from the state `start`, a level at a time, keeping each state's least time. The proof fails if any
 * state survives `levels` steps. Only listed states are kept, so memory follows the size of the certificate.
 */
export function walk(table: unknown, start: readonly number[], levels: number, visit: Visit): void {
  const entries = fields(table, 'a table of states');
  let next = new Map<string, State>();
  const reach = (state: State): void => {
    need(state.level < levels, 'a branch of the proof reaches the end without a contradiction');
    const key = state.counts.join();
    need(Object.hasOwn(entries, key), `the proof is incomplete: no entry for the state ${key.slice(0, 60)}`);
    if (!next.has(key) || state.time < next.get(key)!.time) next.set(key, state);
  };
  reach({ counts: start, level: 0, time: 0n });
  while (next.size > 0) {
    const states = next;
    next = new Map();
    for (const [key, state] of states) visit(state, entries[key], reach);
  }
}
