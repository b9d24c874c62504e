import { ascending } from '../../../src/core/exact/integers.js';
import { type Curve, duration } from '../../../src/model/scheduling/scaled.js';
import { firstIndex } from '../binary-search.js';
import type { PosedJob, Problem, Spend } from '../problem.js';
import { need } from '../rejection.js';
import { needScope, type Scope } from '../scope.js';

const SCOPE: Scope = { costs: ['late'], machines: ['one machine'], timesDependOn: ['position'] };

/**
 * Rule "moore". Job j takes a_j + f(v) in position v, and every job that counts has the same weight. If Moore's
 * algorithm leaves more jobs late than the limit pays for, no schedule is feasible.
 *
 * Release dates and deadlines are left out, which can only help a schedule.
 */
export function checkMoore(problem: Problem): void {
  const { jobs } = problem;
  needScope('the rule "moore"', SCOPE, problem);
  // A problem has a cost only if some job has a weight.
  const counted = jobs.filter((job) => job.weight > 0n);
  const { curve, weight } = counted[0];
  need(
    counted.every((job) => job.weight === weight),
    '"moore" needs one weight',
  );
  need(
    jobs.every((job) => job.curve.slope === curve.slope && job.curve.table === curve.table),
    '"moore" needs times that differ only by constants',
  );
  const late = fewestLate(counted, { ...curve, base: 0n }, problem.spend);
  need(late * weight > problem.cost!.limit, "Moore's algorithm meets the limit");
}

/**
 * Lemma (Moore). Take the jobs by due date. Keep each, and while the kept jobs together end after its due date, give up
 * the one with the largest a_j. Every schedule has at least as many late jobs as are given up.
 *
 * Proof. Write F(k) = f(1) + … + f(k). Any k jobs are complete no sooner than the sum of their a_j plus F(k), since
 * each other job in between fills one more position and takes a positive time there. Let K be the kept jobs, and S any
 * set of the jobs taken so far that can all be on time. Claim: S is no larger than K, and its a_j sum to at least the
 * |S| smallest of K. Keeping the next job j preserves that: apply the claim to S without j, and note that j and the
 * |S| − 1 smallest of the old K are |S| jobs of the new K. If K then ends after j's due date, so does any S as large as
 * K, and no job so far is due later. So every S is smaller than K, and the claim survives the loss of K's largest.
 *
 * `shared` is the curve f.
 */
export function fewestLate(jobs: readonly PosedJob[], shared: Curve, spend: Spend): bigint {
  /** By rising a_j. */
  const kept: { readonly base: bigint; count: number }[] = [];
  let keptBases = 0n;
  let keptCount = 0;
  let late = 0n;
  /** When the kept jobs end, without so many copies of the longest. It falls as `copies` rises. */
  const endWithout = (copies: number): bigint =>
    keptBases - BigInt(copies) * kept.at(-1)!.base + duration(shared, 0, keptCount - copies);

  for (const { curve, count, due } of jobs.toSorted((a, b) => ascending(a.due, b.due))) {
    spend(20 + kept.length / 100);
    const place = firstIndex(kept.length, (k) => kept[k].base > curve.base);
    kept.splice(place, 0, { base: curve.base, count });
    keptBases += BigInt(count) * curve.base;
    keptCount += count;

    while (keptCount > 0 && endWithout(0) > due) {
      const longest = kept.at(-1)!;
      const givenUp = firstIndex(longest.count, (copies) => endWithout(copies) <= due);
      keptBases -= BigInt(givenUp) * longest.base;
      keptCount -= givenUp;
      late += BigInt(givenUp);
      longest.count -= givenUp;
      if (longest.count === 0) kept.pop();
    }
  }
  return late;
}
