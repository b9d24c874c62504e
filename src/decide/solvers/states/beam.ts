import type { Budget } from '../../../core/budget.js';
import { ascending } from '../../../core/exact/integers.js';

/** A partial solution. Of two with one key, the one with no larger mark dominates. */
export interface Marked {
  readonly marks: readonly bigint[];
}

/** All that the search knows of a problem. */
export interface Space<State extends Marked, Key> {
  readonly start: State;
  readonly keyOf: (state: State) => Key;
  readonly isComplete: (state: State) => boolean;
  /** If the state can be completed, so can one of these. */
  readonly successors: (state: State) => State[];
  /** Undefined only where the state cannot be completed. Otherwise a smaller list is more promising. */
  readonly rank: (state: State) => readonly bigint[] | undefined;
  /** A dearer test for a state that cannot be completed, kept for those that would be expanded. */
  readonly isHopeless?: (state: State) => boolean;
}

/** A complete state, or the keys of the states that were expanded to show that there is none. */
type Explored<State, Key> = { readonly found: State } | { readonly expanded: readonly Key[] };

/**
 * Dynamic programming a step at a time, with at most `width` states after each. Undefined where it dropped a state and
 * completed none, which decides nothing.
 */
export function explore<State extends Marked, Key>(
  space: Space<State, Key>,
  width: number,
  budget: Budget,
): Explored<State, Key> | undefined {
  const expanded: Key[] = [];
  let exact = true;
  for (let reached = new Map([[space.keyOf(space.start), [space.start]]]); reached.size > 0;) {
    const ranked: { key: Key; state: State; rank: readonly bigint[] }[] = [];
    reached.forEach((rivals, key) => {
      for (const state of undominated(rivals, budget)) {
        const rank = space.rank(state);
        if (rank) ranked.push({ key, state, rank });
      }
    });
    const complete = ranked.filter(({ state }) => space.isComplete(state));
    if (complete.length > 0)
      return { found: complete.reduce((a, b) => (inOrder(a.rank, b.rank) <= 0 ? a : b)).state };
    if (ranked.length > width) ranked.sort((a, b) => inOrder(a.rank, b.rank));
    const layer: State[] = [];
    for (const { key, state } of ranked) {
      if (space.isHopeless?.(state)) continue;
      exact &&= layer.length < width;
      if (layer.length >= width) break;
      layer.push(state);
      if (exact && key !== expanded.at(-1)) expanded.push(key);
    }

    reached = new Map();
    let held = expanded.length / 4;
    for (const state of layer) {
      for (const next of space.successors(state)) {
        const key = space.keyOf(next);
        const rivals = reached.get(key);
        const last = rivals?.[rivals.length - 1];
        if (last && dominates(last.marks, next.marks)) continue;
        if (last && dominates(next.marks, last.marks)) rivals[rivals.length - 1] = next;
        else {
          if (!rivals?.push(next)) reached.set(key, [next]);
          held++;
        }
      }
      budget.hold(held);
    }
  }
  return exact ? { expanded } : undefined;
}

function inOrder(a: readonly bigint[], b: readonly bigint[]): number {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return ascending(a[k], b[k]);
  return 0;
}

function dominates(a: readonly bigint[], b: readonly bigint[]): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] > b[k]) return false;
  return true;
}

/** Sorted, a state follows all that dominate it. One with a mark below every earlier one needs no comparison. */
function undominated<State extends Marked>(states: State[], budget: Budget): State[] {
  if (states.length === 1) return states;
  states.sort((a, b) => inOrder(a.marks, b.marks));
  const least = [...states[0].marks];
  const kept: State[] = [];
  for (const state of states) {
    const { marks } = state;
    let rival = dominates(least, marks) ? kept.length - 1 : -1;
    const from = rival;
    while (rival >= 0 && !dominates(kept[rival].marks, marks)) rival--;
    budget.spend(10 + from - rival);
    if (rival >= 0) continue;
    kept.push(state);
    marks.forEach((mark, k) => mark < least[k] && (least[k] = mark));
  }
  return kept;
}
