import { ascending, max, min } from '../../../src/core/exact/integers.js';
import { jobCount } from '../../../src/model/scheduling/jobs.js';
import { chainsOf } from '../chains.js';
import type { Problem, Spend } from '../problem.js';
import { need } from '../rejection.js';
import { needScope, type Scope } from '../scope.js';

const SCOPE: Scope = { costs: ['tardiness', 'completion'], machines: ['one machine'], timesDependOn: [] };

/** Keeps a forged proof from overflowing a map. */
const MOST_SUFFIXES = 16_000_000;

/** `count` equal jobs. */
interface Kind {
  readonly time: bigint;
  readonly weight: bigint;
  readonly count: bigint;
}

interface CommonDueProblem {
  /** By rising weight per unit of time: Smith's order, from the back. */
  readonly kinds: readonly Kind[];
  readonly due: bigint;
  readonly totalTime: bigint;
  readonly limit: bigint;
  readonly spend: Spend;
}

/** A suffix is the last jobs of a schedule. By how long after the due date one starts, the least that it costs. */
type Suffixes = ReadonlyMap<bigint, bigint>;

/**
 * Rule "common-due". All jobs that have a weight share the due date d. If no choice of a straddling job and a suffix
 * after it is within the limit on Σ wT, no schedule is.
 *
 * Release dates, deadlines and jobs without a weight are left out, which can only help a schedule.
 */
export function checkCommonDue(problem: Problem): void {
  needScope('the rule "common-due"', SCOPE, problem);
  const chains = chainsOf(problem).filter(([job]) => job.weight > 0n);
  const kinds = chains
    .map((chain) => ({ time: chain[0].curve.base, weight: chain[0].weight, count: BigInt(jobCount(chain)) }))
    .sort((a, b) => ascending(a.weight * b.time, b.weight * a.time));
  const totalTime = kinds.reduce((sum, { time, count }) => sum + time * count, 0n);
  // A problem has a cost only if some job has a weight.
  const { due } = chains[0][0];
  need(
    chains.every(([job]) => job.due === due),
    '"common-due" needs one due date',
  );
  need(0n <= due && due < totalTime, '"common-due" needs a due date within the schedule');

  const common = { kinds, due, totalTime, limit: problem.cost!.limit, spend: problem.spend };
  // The suffixes of all jobs include those that leave a job out, so this one table rules out most jobs.
  const ofAllJobs = cheapestSuffixes(common);
  for (const kind of kinds) {
    if (!canStraddle(kind, ofAllJobs, common.limit)) continue;
    need(!canStraddle(kind, cheapestSuffixes(common, kind), common.limit), 'some ending is cheap enough');
  }
}

/**
 * Lemma (the straddling job). If a schedule is within the limit, then some job j and some suffix without j, which
 * starts at d + x, have x ≤ p_j and w_j·x + (the cost of the suffix) within the limit.
 *
 * Proof. Removing idle time costs nothing. As 0 ≤ d < Σ p, one job j then starts by d and ends after it, at d + x with
 * x ≤ p_j. It costs w_j·x, and the jobs after it are the suffix.
 */
function canStraddle({ time, weight }: Kind, suffixes: Suffixes, limit: bigint): boolean {
  for (const [delay, cost] of suffixes) if (delay <= time && cost + weight * delay <= limit) return true;
  return false;
}

/**
 * Lemma (suffixes). Take any suffix that ends at Σ p, is within the limit, and starts at d + x with x from 0 to the
 * longest time of a job. The table has an entry for x that is no more than its cost.
 *
 * Proof. All its jobs are late, so it costs Σ wC less a constant, and that is least in Smith's order: by falling w/p.
 * So build it from the back, and try for each kind every number of copies. What the next kinds add depends only on x,
 * so the cheapest suffix for each x is enough.
 *
 * One copy of `straddling` is left out.
 */
function cheapestSuffixes(common: CommonDueProblem, straddling?: Kind): Suffixes {
  const { kinds, due, totalTime, limit, spend } = common;
  const longest = kinds.map(({ time }) => time).reduce(max);
  let suffixes = new Map([[totalTime - due, 0n]]);
  let timeOfNextKinds = totalTime;
  for (const kind of kinds) {
    const { time, weight } = kind;
    const available = kind === straddling ? kind.count - 1n : kind.count;
    timeOfNextKinds -= time * kind.count;
    const longer = new Map<bigint, bigint>();
    for (const [delay, cost] of suffixes) {
      // With fewer copies, even all of the next kinds would not bring x down to the longest time.
      const fewest = max(0n, (delay - timeOfNextKinds - longest + time - 1n) / time);
      // With more, the suffix would start before d.
      const most = min(available, delay / time);
      for (let copies = fewest; copies <= most; copies++) {
        spend(10);
        const newDelay = delay - copies * time;
        // The copies are late by newDelay + time, newDelay + 2·time, and so on.
        const tardiness = copies * newDelay + (time * copies * (copies + 1n)) / 2n;
        const newCost = cost + weight * tardiness;
        // A further copy would only add to the cost.
        if (newCost > limit) break;
        longer.set(newDelay, min(newCost, longer.get(newDelay) ?? newCost));
        need(longer.size <= MOST_SUFFIXES, 'there are too many endings');
      }
    }
    suffixes = longer;
  }
  return suffixes;
}
