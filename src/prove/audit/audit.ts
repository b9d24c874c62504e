import type { Pass } from '../claims/case.js';
import type { Claim, Link } from '../claims/claim.js';
import { Budget, type SearchOptions } from '../../core/budget.js';
import { brokenAssumption, checkInstance } from '../../model/gadget/assumptions.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { claimsFor, generalClaimsFor, misfit } from '../paper/claims.js';
import { GENERAL_CASES, PAPER_PASSES } from '../paper/passes.js';
import type { Instance } from '../../model/sources/index.js';
import { algebraPass, caseSetOf } from './algebra.js';
import type { Finding } from './finding.js';
import { emptyOutcome } from './outcome.js';
import { Tally } from './tally.js';

export interface AuditOptions extends SearchOptions {
  /** Which claims to evaluate. Default: all. */
  readonly only?: (claim: Claim) => boolean;
}

/** The links of one reduction that are still to be evaluated, by case set. */
type Pending = Map<string, Tally[]>;

/** A batch ends here, so that a vast range needs little memory. */
const BATCH_SIZE = 5_000;

/** The claims that an audit of these reductions covers. What is said of all job sets is listed once, last. */
export function auditedClaims(reductions: readonly Reduction[]): { claim: Claim; reduction: Reduction }[] {
  const own = reductions.flatMap((reduction) => claimsFor(reduction).map((claim) => ({ claim, reduction })));
  const reduction = reductions.find((each) => generalClaimsFor(each).length > 0);
  if (!reduction) return own;
  return [...own, ...generalClaimsFor(reduction).map((claim) => ({ claim, reduction }))];
}

/**
 * Evaluates the paper's claims, and the reductions' own, on a list of instances, or on a range: a function that starts
 * over. What breaks an assumption is refused in a list and skipped in a range. Neighbours with one n and B share work.
 */
export function audit(
  reductions: readonly Reduction[],
  instances: readonly Instance[] | (() => Iterable<Instance>),
  options: AuditOptions = {},
): Finding[] {
  const claims = auditedClaims(reductions).filter(({ claim }) => options.only?.(claim) ?? true);
  const pending = new Map(reductions.map((reduction): [Reduction, Pending] => [reduction, new Map()]));
  const findings = claims.map(({ claim, reduction }): Finding => {
    const repairs = [...(claim.erratum?.repair ?? []), ...(claim.erratum?.enough ?? [])];
    // An erratum cannot be judged without its repair, so the two apply together or not at all.
    const links = claim.link && !claim.own ? [claim.link, ...repairs] : [];
    const unfit = links.map((link) => misfit(link, reduction)).find(Boolean);
    const track = (link: Link): Tally => {
      const tally = new Tally(link);
      tally.outcome.unfit = unfit;
      const byCaseSet = pending.get(reduction)!;
      const caseSet = caseSetOf(link, reduction);
      if (!unfit) byCaseSet.set(caseSet, [...(byCaseSet.get(caseSet) ?? []), tally]);
      return tally;
    };
    return {
      claim,
      reduction: reduction.name,
      outcome: claim.link ? track(claim.link).outcome : emptyOutcome(),
      repairs: repairs.map(track),
    };
  });

  const budget = new Budget(options);
  const isRange = typeof instances === 'function';
  const all = isRange ? instances : () => instances;
  const run = (pass: Pass): void =>
    pending.forEach((byCaseSet, reduction) => runPass(pass, reduction, byCaseSet, all(), budget));
  const stop = budget.run(() => {
    if (!isRange)
      for (const reduction of reductions)
        for (const instance of instances) checkInstance(reduction, instance);
    const [cheapest, ...others] = PAPER_PASSES;
    run(algebraPass(isRange));
    run(cheapest);
    for (const byCaseSet of pending.values()) runGeneral(byCaseSet, budget);
    others.forEach(run);
    return undefined;
  });
  // What is still pending was cut short, and must not be said to hold.
  for (const byCaseSet of pending.values())
    for (const { outcome } of [...byCaseSet.values()].flat()) outcome.stopped = stop?.reason;
  return findings;
}

/** Evaluates the links of one pass on all instances, and takes them off the list. */
function runPass(
  pass: Pass,
  reduction: Reduction,
  byCaseSet: Pending,
  instances: Iterable<Instance>,
  budget: Budget,
): void {
  const caseSets = pass.caseSets.filter((caseSet) => byCaseSet.has(caseSet));
  if (caseSets.length === 0) return;
  for (const batch of batches(reduction, instances, budget)) {
    const casesOf = pass.over(reduction, batch, budget);
    for (const caseSet of caseSets) Tally.addAll(byCaseSet.get(caseSet)!, casesOf(caseSet), budget);
  }
  for (const caseSet of caseSets) byCaseSet.delete(caseSet);
}

function runGeneral(byCaseSet: Pending, budget: Budget): void {
  for (const [caseSet, tallies] of byCaseSet) {
    if (!GENERAL_CASES[caseSet]) continue;
    Tally.addAll(tallies, GENERAL_CASES[caseSet](), budget);
    byCaseSet.delete(caseSet);
  }
}

/** Splits the instances that the reduction is meant for into runs of one n and B. */
function* batches(
  reduction: Reduction,
  instances: Iterable<Instance>,
  budget: Budget,
): Generator<Instance[]> {
  let batch: Instance[] = [];
  for (const instance of instances) {
    budget.spend(instance.sizes.length);
    if (brokenAssumption(reduction, instance)) continue;
    const [first = instance] = batch;
    const isAlike = first.sizes.length === instance.sizes.length && first.bound === instance.bound;
    if (!isAlike || batch.length === BATCH_SIZE) {
      yield batch;
      batch = [];
    }
    batch.push(instance);
  }
  if (batch.length > 0) yield batch;
}
