import { Budget, orUndecided, type SearchOptions, STOP_REASONS } from '../../core/budget.js';
import { unlessTooLarge, Work } from '../../core/exact/work.js';
import { Unreadable } from '../../core/formula/symbolic/facts.js';
import { buildGadget } from '../../model/gadget/build.js';
import { problemOf } from '../../model/gadget/problem.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { decideStatement, type Outcome } from '../inequalities/decide.js';
import { createInstance, type Instance } from '../../model/sources/index.js';
import type { Counterexample } from '../../decide/sweep/check-case.js';
import { coqGadget } from './coq/gadget.js';
import { coqProof } from './coq/proof.js';
import { unprimed } from './formulas.js';
import { outlineOf } from './outline.js';
import { type Candidate, recognise, statementOf } from './recognise.js';
import { Search } from './refute.js';
import type { Requirement, Shape } from './shapes.js';

export type Condition = Outcome & { readonly requirement: Requirement };

/** The two Coq files that are about one gadget. */
export interface CoqSources {
  readonly shape: Shape['name'];
  readonly gadget: string;
  readonly proof: string;
}

type Verdict =
  | {
      readonly status: 'proved';
      readonly coq: CoqSources;
      /** The parts of the file's `problem` that were not checked. */
      readonly unchecked: readonly string[];
    }
  | { readonly status: 'refuted'; readonly counterexample: Counterexample; readonly reason?: string }
  | { readonly status: 'open'; readonly reason: string };

export type TheoremResult = Verdict & {
  readonly reduction: Reduction;
  /** Missing where the file has something that no theorem covers. */
  readonly candidate?: Candidate;
  /** They end with the first that shows the jobs to be of another shape. */
  readonly conditions: readonly Condition[];
  /** On how many instances `verify` agreed. */
  readonly agreed: number;
};

/** Steps of the algebra, to recognise a shape and to write its Coq proof. */
const STEPS = { shape: 1_500_000, coq: 30_000_000 };

/**
 * Where the conditions hold, these show what is left: a `layout` or `read-back` that is wrong, a mirror that cannot be
 * built, and a `problem` that the shape itself breaks. A problem can allow up to nine holes, and the last has ten.
 */
const SAMPLES: readonly Instance[] = [
  [5, 4, 4],
  [4, 4, 4, 4, 4, 6],
  [6, 8, 6, 7, 7, 6],
  [8, 9, 13, 9, 10, 11, 8, 10, 12],
  Array.from({ length: 33 }, (_, k) => [4, 4, 5][k % 3]),
].map((sizes) => createInstance(sizes));

/**
 * Decides whether, for every instance, a partition exists exactly when some schedule meets the threshold. `proved`
 * rests on a theorem of proofs-check/coq, and `refuted` on an instance that `verify` rejects.
 */
export function proveTheorem(reduction: Reduction, options: SearchOptions = {}): TheoremResult {
  const budget = new Budget(options);
  const search = new Search(reduction, budget);
  const conditions: Condition[] = [];
  let candidate: Candidate | undefined;

  /** The verdict `proved`, or what stands in its way. */
  const attempt = (): Verdict | string => {
    const outline = outlineOf(reduction);
    if (typeof outline === 'string') return outline;
    candidate = unlessTooLarge(() => recognise(outline, new Work(STEPS.shape, budget)));
    if (!candidate) return 'its formulas are too large to read';
    for (const requirement of candidate.requirements) {
      const outcome = decideStatement(statementOf(candidate, requirement), budget);
      conditions.push({ ...outcome, requirement });
      if (requirement.form && outcome.status !== 'proved') break;
    }
    const failed = conditions.find(({ status }) => status !== 'proved');
    if (failed) return failureOf(failed, candidate.shape);
    search.among(SAMPLES);
    if (search.found || search.error)
      return search.error ?? 'the answers always agree, but not all else that the file says is true';
    // The samples that `assume` leaves out can still show a fault of every instance, though they refute nothing.
    const unassumed = new Search({ ...reduction, assumptions: [] }, budget);
    if (reduction.assumptions.length > 0) unassumed.among(SAMPLES);
    if (unassumed.found || unassumed.error)
      return `on an instance that "assume" leaves out, ${unassumed.found?.mismatch.message ?? unassumed.error}`;
    const coq = sourcesOf(candidate, budget);
    return typeof coq === 'string' ? coq : { status: 'proved', coq, unchecked: uncheckedParts(reduction) };
  };

  let reason: string | undefined;
  const outcome = orUndecided(() => {
    const verdict = attempt();
    if (typeof verdict !== 'string') return verdict;
    reason = verdict;
    const points = conditions.flatMap((it) => (it.status === 'refuted' ? [it.counterexample] : []));
    const holds = candidate && conditions.every(({ status }) => status === 'proved');
    if (!holds && !search.amongSmall() && candidate && !search.error) search.near(points);
    return undefined;
  });
  const stop = outcome && 'answer' in outcome ? STOP_REASONS[outcome.reason] : undefined;
  const fault = search.error === reason ? undefined : search.error;
  const verdict: Verdict =
    outcome && 'status' in outcome
      ? outcome
      : search.found
        ? { status: 'refuted', counterexample: search.found, reason }
        : { status: 'open', reason: [reason, fault, stop].filter(Boolean).join('; ') };
  return { ...verdict, reduction, candidate, conditions, agreed: search.agreed };
}

function failureOf(condition: Condition, { name }: Shape): string {
  const { id, purpose, claim } = condition.requirement;
  const needs = `the ${name} theorem needs that ${purpose} (${id}: ${claim})`;
  if (condition.status === 'open') return `${needs}, which was not proved: ${unprimed(condition.reason)}`;
  const values = condition.status === 'refuted' ? [...condition.counterexample.values] : [];
  return `${needs}, which fails at ${values.map((pair) => pair.join(' = ')).join(', ')}`;
}

/** `proved` promises a folder that Coq accepts, so a proof that cannot be written for Coq does not count. */
function sourcesOf(candidate: Candidate, budget: Budget): CoqSources | string {
  const opening = 'the algebra proves every condition, but its proof cannot be written for Coq';
  try {
    const proof = unlessTooLarge(() => coqProof(candidate, new Work(STEPS.coq, budget)));
    if (!proof) return `${opening}: it is too large`;
    if (proof.gaps.length > 0) return `${opening}: no certificate was found for ${proof.gaps[0]}`;
    return { shape: candidate.shape.name, gadget: coqGadget(candidate.outline), proof: proof.text };
  } catch (error) {
    if (error instanceof Unreadable) return `${opening}: ${unprimed(error.message)}`;
    throw error;
  }
}

const uncheckedParts = (reduction: Reduction): readonly string[] =>
  problemOf(buildGadget({ ...reduction, assumptions: [] }, SAMPLES[3])).unchecked ?? [];
