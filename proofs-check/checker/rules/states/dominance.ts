import { ascending, min } from '../../../../src/core/exact/integers.js';
import { isOneMachine, type Problem, type Spend } from '../../problem.js';
import type { State } from './state.js';

/**
 * A state's name in the table of a certificate. States with one key have the same work left, and their machines have
 * filled the same numbers of positions. On one machine and in a shop, the work done tells those numbers.
 */
export function keyOf(problem: Problem, { done, begun, machines }: State): string {
  const parts = [done.join()];
  if (problem.shop) for (const { chain, ran } of begun) parts.push(`${chain}:${ran}`);
  else if (problem.positional && !isOneMachine(problem))
    for (const { used } of machines) parts.push(`${used}`);
  return parts.join(';');
}

/** All that tells two states of one key apart. */
const labelOf = ({ machines, begun, cost }: State): bigint[] => [
  ...machines.map(({ free }) => free),
  ...begun.map(({ ready }) => ready),
  cost,
];

/**
 * Lemma (dominance). Of two states with one key, let the first have each machine and each begun job free no later, and
 * have cost no more. If the second has a feasible continuation, so has the first.
 *
 * Proof. The same continuation, at the same times, is feasible after the first.
 *
 * Takes states of one key, and leaves out each that a kept one dominates.
 */
export function undominated(states: readonly State[], spend: Spend): State[] {
  const labelled = states.map((state) => ({ state, label: labelOf(state) }));
  // In this order a state comes after all that dominate it.
  labelled.sort((a, b) => lexicographically(a.label, b.label));
  const dominates = (a: readonly bigint[], b: readonly bigint[]): boolean => {
    spend(1);
    return a.every((entry, k) => entry <= b[k]);
  };

  const kept: typeof labelled = [];
  // The least of each entry over the kept labels. It saves the search where even this does not dominate.
  let least = labelled[0].label;
  for (const { state, label } of labelled) {
    if (dominates(least, label) && kept.findLast((other) => dominates(other.label, label))) continue;
    kept.push({ state, label });
    least = least.map((entry, k) => min(entry, label[k]));
  }
  return kept.map(({ state }) => state);
}

function lexicographically(a: readonly bigint[], b: readonly bigint[]): number {
  const first = a.findIndex((entry, k) => entry !== b[k]);
  return first < 0 ? 0 : ascending(a[first], b[first]);
}
