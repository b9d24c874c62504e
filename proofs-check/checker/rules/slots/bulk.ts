import { ascending } from '../../../../src/core/exact/integers.js';
import { type Curve, duration } from '../../../../src/model/scheduling/scaled.js';
import { chainsOf } from '../../chains.js';
import type { PosedJob, Problem } from '../../problem.js';
import { whole } from '../../proof-fields.js';

/**
 * The bulk is one chain: jobs with the same time in each position, which run in the order of their deadlines. The
 * other jobs are the slot jobs. The k-th of them to run is in slot k, and e(k) bulk jobs run before it, so its
 * position is e(k) + k. The proof counts slots from 1. Lists hold slot k at the index k − 1.
 *
 * A slot job's excess is its time less the time of a bulk job in the same position. It is linear in the position.
 */

/** This keeps a forged proof from making the checker list a long chain job by job. */
const MOST_SLOTS = 100_000;

/** Bulk jobs with one deadline. Counted through the whole bulk from 1, the last of them is number `lastJob`. */
export interface Group {
  readonly lastJob: number;
  readonly deadline: bigint;
}

export interface SlotProblem {
  readonly bulk: Curve;
  readonly bulkCount: number;
  readonly groups: readonly Group[];
  readonly slotCount: number;
  /** The chains of slot jobs, each job with its excess as its curve. An empty list stands in the bulk's place. */
  readonly chains: readonly (readonly PosedJob[])[];
}

/**
 * Lemma (excess). Without idle time, position P ends at T(P) plus the excess of the slots up to P, where T(P) is the
 * time that bulk jobs would take in positions 1 to P. T rises with P, up to the number of jobs.
 *
 * Proof. Write each slot job's time as a bulk job's plus its excess. A bulk job's time is positive in every position.
 */
export function endOfPosition({ bulk }: SlotProblem, position: number, excess: bigint): bigint {
  return duration(bulk, 0, position) + excess;
}

/** The time, or the excess, that a curve has in one position. */
export const timeAt = (curve: Curve, position: number): bigint => duration(curve, position - 1, 1);

export function slotProblemOf(problem: Problem, bulkNumber: unknown): SlotProblem {
  const chains = chainsOf(problem);
  const bulkChain = chains[whole(bulkNumber, 0, chains.length - 1, 'the bulk')];
  const bulk = bulkChain[0].curve;

  const groups: Group[] = [];
  let bulkCount = 0;
  bulkChain.forEach(({ count, deadline }, k) => {
    bulkCount += count;
    const endsGroup = deadline !== bulkChain[k + 1]?.deadline;
    if (endsGroup) groups.push({ lastJob: bulkCount, deadline });
  });

  const withExcess = (job: PosedJob): PosedJob => ({
    ...job,
    curve: { base: job.curve.base - bulk.base, slope: job.curve.slope - bulk.slope },
  });
  return {
    bulk,
    bulkCount,
    groups,
    slotCount: whole(problem.n - bulkCount, 1, MOST_SLOTS, 'the number of jobs outside the bulk'),
    chains: chains.map((chain) => (chain === bulkChain ? [] : chain.map(withExcess))),
  };
}

/** The first `filled` slots have their jobs, and the lists describe the jobs left. Each list ascends on its own. */
export interface OpenSlots {
  readonly filled: number;
  readonly filledExcess: bigint;
  readonly bases: readonly bigint[];
  readonly slopes: readonly bigint[];
  readonly deadlines: readonly bigint[];
}

export function openSlots(
  chainsLeft: SlotProblem['chains'],
  filled: number,
  filledExcess: bigint,
): OpenSlots {
  const jobs: PosedJob[] = [];
  for (const chain of chainsLeft) {
    for (const job of chain) {
      for (let copy = 0; copy < job.count; copy++) jobs.push(job);
    }
  }
  return {
    filled,
    filledExcess,
    bases: jobs.map((job) => job.curve.base).sort(ascending),
    slopes: jobs.map((job) => job.curve.slope).sort(ascending),
    deadlines: jobs.map((job) => job.deadline).sort(ascending),
  };
}

/**
 * Lemma (deadline of a slot). The i-th open slot ends by the i-th smallest deadline of the jobs left.
 *
 * Proof. The i jobs with the smallest deadlines do not all fit in the i − 1 open slots before it. So one of them
 * runs in this slot or a later one.
 */
export function deadlineOfSlot({ deadlines, filled }: OpenSlots, slot: number): bigint {
  return deadlines[slot - filled - 1];
}
