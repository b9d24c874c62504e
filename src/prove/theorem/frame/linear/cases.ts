import type { Fact, Point, Split } from './fact.js';
import { rulesOut } from './fact.js';
import { fractionalSplits, roundingSplits } from './rounding.js';
import { type Sum, sumOf } from './sum.js';
import type { System } from './system.js';

/** A proof for each case of a split. */
export interface ByCases<Branch> {
  readonly kind: 'cases';
  readonly split: Split;
  readonly branches: readonly Branch[];
}

/** A proof that some facts cannot all hold. It `uses` only these of them. */
export type Refutation = (Sum | ByCases<Refutation>) & { readonly uses: ReadonlySet<Fact> };

/** A case that no split closes, with numbers that meet all that is known in it. */
export interface OpenCase {
  readonly kind: 'open';
  readonly point: Point;
  readonly system: System;
}

export type Outcome = Refutation | OpenCase;

/** The splits that a proof may use beside those of whole numbers. Only those that rule out the point are taken. */
export interface Splits {
  /** What the gadget and any schedule of it obey. */
  rules(point: Point): Iterable<Split>;
  /** Those that end a proof. They are tried once the rules hold, or where they close the case at once. */
  targets?(point: Point): Iterable<Split>;
}

/** How many cases a proof closes. */
export function sumsIn(proof: Refutation): number {
  return proof.kind === 'sum' ? 1 : proof.branches.reduce((count, branch) => count + sumsIn(branch), 0);
}

/** So many splits are compared, by how many of their cases stay open. */
const MOST_COMPARED = 12;
/** Branching on fractions can go on for ever, so one line of cases does it only this often. */
const MOST_FRACTIONS = 8;

/** Goes through the cases of a split. `next` takes over each case whose facts are not absurd at once. */
export function byCases(system: System, split: Split, next: (system: System, k: number) => Outcome): Outcome {
  const branches: Refutation[] = [];
  const uses = new Set(split.needs);
  for (const [k, { facts, coq }] of split.cases.entries()) {
    const inCase = system.with(facts);
    const outcome = inCase.contradiction ? sumOf(inCase.contradiction) : next(inCase, k);
    if (outcome.kind === 'open') return outcome;
    // A proof that uses nothing of its case serves for all the cases.
    if (!coq && !facts.some((fact) => outcome.uses.has(fact))) return outcome;
    branches.push(outcome);
    for (const fact of outcome.uses) if (!facts.includes(fact)) uses.add(fact);
  }
  return { kind: 'cases', split, branches, uses };
}

/** Shows that the facts cannot all hold: takes a point that meets them, splits so as to rule it out, and repeats. */
export function refute(system: System, splits: Splits, fractions: number = MOST_FRACTIONS): Outcome {
  if (system.contradiction) return sumOf(system.contradiction);
  const point = system.point();
  const split = splitAt(system, splits, point);
  if (split) return byCases(system, split, (inCase) => refute(inCase, splits, fractions));
  const fraction = fractions > 0 ? bestOf(system, point, fractionalSplits(system.facts, point)) : undefined;
  if (fraction) return byCases(system, fraction.split, (inCase) => refute(inCase, splits, fractions - 1));
  return { kind: 'open', point, system };
}

function splitAt(system: System, splits: Splits, point: Point): Split | undefined {
  const [rounding] = roundingSplits(system.facts, point);
  if (rounding) return rounding;
  const rule = bestOf(system, point, splits.rules(point), 1);
  if (rule && rule.open <= 1) return rule.split;
  const target = bestOf(system, point, splits.targets?.(point) ?? []);
  return target?.open === 0 ? target.split : (rule ?? target)?.split;
}

interface Rated {
  readonly split: Split;
  /** How many of its cases are not absurd at once. */
  readonly open: number;
}

/** Among splits that rule out the point: the first that leaves at most `enough` cases open, or else the fewest. */
function bestOf(
  system: System,
  point: Point,
  splits: Iterable<Split>,
  enough: number = 0,
): Rated | undefined {
  let best: Rated | undefined;
  let compared = 0;
  for (const split of splits) {
    if (!rulesOut(split, point)) continue;
    const open = split.cases.filter(({ facts }) => !system.with(facts).contradiction).length;
    if (!best || open < best.open) best = { split, open };
    if (open <= enough || ++compared === MOST_COMPARED) break;
  }
  return best;
}
