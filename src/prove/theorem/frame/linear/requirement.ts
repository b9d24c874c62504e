import { type OpenCase, type Refutation, refute } from './cases.js';
import { type Fact, opposite, type Split } from './fact.js';
import type { System } from './system.js';

/** A fact, and the proof that its `denial` is absurd. */
export interface Shown {
  readonly fact: Fact;
  readonly denial: Fact;
  readonly proof: Refutation;
}

/** A fact that was not shown, with numbers at which it fails. */
export interface Unshown {
  readonly fact: Fact;
  readonly open: OpenCase;
}

/** Shows that each requirement follows from a system, or gives the first that was not shown. */
export function showAll(
  system: System,
  choices: readonly Split[],
  requirements: readonly Fact[],
): Shown[] | Unshown {
  const shown: Shown[] = [];
  for (const fact of requirements) {
    const denial = opposite(fact, 'supposed');
    const outcome = refute(system.with([denial]), { rules: () => choices });
    if (outcome.kind === 'open') return { fact, open: outcome };
    shown.push({ fact, denial, proof: outcome });
  }
  return shown;
}
