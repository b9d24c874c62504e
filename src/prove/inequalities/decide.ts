import type { Budget } from '../../core/budget.js';
import { unlessTooLarge, Work } from '../../core/exact/work.js';
import { type Fact, type Goal, type Oracle, Unreadable } from '../../core/formula/symbolic/facts.js';
import { checkProof, type Proof } from './certificate.js';
import { type Corner, cornerOf } from './corner.js';
import { type Counterexample, Refuter } from './counterexample.js';
import { proveAtOnce, proveBySplitting } from './positivity.js';
import { type Difference, readStatement } from './read-statement.js';
import type { Statement } from '../claims/statement.js';

/** What the reading of a formula rests on, such as that a divisor is not 0. */
export interface Condition {
  readonly about: string;
  readonly goal: Goal;
  readonly proof: Proof;
}

export interface Derivation {
  readonly statement: Statement;
  readonly parts: readonly {
    readonly when: readonly Fact[];
    readonly goal: Difference;
    readonly proof: Proof;
  }[];
  readonly conditions: readonly Condition[];
}

export type Outcome =
  | { readonly status: 'proved'; readonly derivation: Derivation }
  | { readonly status: 'refuted'; readonly counterexample: Counterexample }
  | { readonly status: 'open'; readonly reason: string };

/** Steps for one statement, each about one product of two terms or one operation of the Evaluator. */
const PROOF_STEPS = { proof: 1_500_000, condition: 50_000, counterexample: 1_500_000 } as const;

const TOO_LARGE = 'the search for a certificate reached its limit on size';

/** A proof counts only after it has been expanded again. */
function checked<P extends Proof | undefined>(goal: Goal, proof: P, work: Work): P {
  if (proof && !checkProof(goal, proof, work)) throw new Error('a certificate does not expand to its goal');
  return proof;
}

/** An oracle for readings, which keeps the proof of all that it grants. */
export function conditionOracle(work: Work, conditions: Map<string, Condition> = new Map()): Oracle {
  const corners = new Map<string, Corner>();
  return (goal, about, thorough) => {
    if (!goal.strict && goal.facts.some((fact) => fact.equals(goal.polynomial))) return true;
    work.spend(goal.polynomial.cost + goal.facts.length);
    const facts = goal.facts.join();
    const key = `${goal.polynomial} ${goal.strict} ${facts}`;
    if (conditions.has(key)) return true;
    const own = new Work(PROOF_STEPS.condition, work);
    const found = unlessTooLarge(() => {
      if (!corners.has(facts)) corners.set(facts, cornerOf(goal.facts, own));
      const identity = proveAtOnce(goal, own, corners.get(facts));
      if (identity || !thorough) return identity;
      return proveBySplitting(goal, own);
    });
    const proof = checked(goal, found, work);
    if (proof) conditions.set(key, { about, goal, proof });
    return proof !== undefined;
  };
}

/** Proves a statement, or refutes it by evaluation. A failure of either is no evidence for the other. */
export function decideStatement(
  statement: Statement,
  budget: Budget | Work,
  thorough: boolean = true,
): Outcome {
  const work = new Work(PROOF_STEPS.proof, budget);
  const refuter = new Refuter(statement, new Work(PROOF_STEPS.counterexample, budget));
  // The quick ways of both kinds come first: splitting is slow to give up on a false statement.
  const rounds = [
    { search: (goal: Goal) => proveAtOnce(goal, work), refute: () => refuter.amongSmall() },
    {
      search: (goal: Goal) => proveBySplitting(goal, work, (point) => refuter.suspect(point)),
      refute: () => refuter.amongRest(),
    },
  ];
  let failure = '';
  for (const { search, refute } of rounds.slice(0, thorough ? 2 : 1)) {
    // Proving a statement that is weaker than its claim shows nothing, and nor does refuting a stronger one.
    const attempt = statement.weaker ?? unlessTooLarge(() => derive(statement, search, work)) ?? TOO_LARGE;
    if (typeof attempt !== 'string') return { status: 'proved', derivation: attempt };
    if (statement.stronger) return { status: 'open', reason: attempt };
    const counterexample = refute();
    if (counterexample) return { status: 'refuted', counterexample };
    failure = attempt;
  }
  const reason = refuter.fault
    ? `it has no exact value ${refuter.fault}`
    : `${failure}, and no counterexample was found`;
  return { status: 'open', reason };
}

/** The derivation, or why there is none. */
function derive(
  statement: Statement,
  search: (goal: Goal) => Proof | undefined,
  work: Work,
): Derivation | string {
  const conditions = new Map<string, Condition>();
  const parts: Derivation['parts'][number][] = [];
  try {
    for (const { when, reading } of readStatement(statement, conditionOracle(work, conditions), work)) {
      for (const goal of reading) {
        const proof = search(goal);
        if (!proof) return 'no certificate was found';
        parts.push({ when, goal, proof: checked(goal, proof, work) });
      }
    }
  } catch (error) {
    if (error instanceof Unreadable) return `it has no reading as a polynomial: ${error.message}`;
    throw error;
  }
  return { statement, parts, conditions: [...conditions.values()] };
}
