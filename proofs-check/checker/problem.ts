import type { Shop } from '../../src/model/scheduling/jobs.js';
import type { SumMeasure } from '../../src/model/scheduling/objectives.js';
import type { Curve, ScaledOperation } from '../../src/model/scheduling/scaled.js';

/** `count` copies of one job. Every number is whole. */
export interface PosedJob {
  /** Its processing time. In a shop this is 0, and the operations have the times. */
  readonly curve: Curve;
  readonly operations?: readonly ScaledOperation[];
  readonly count: number;
  readonly release: bigint;
  readonly deadline: bigint;
  /**
   * It has no deadline. `deadline` is then a stand-in, later than every true deadline. On one machine with no time
   * in t, the stand-in is also no earlier than the end of any schedule that has no needless idle time.
   */
  readonly undated: boolean;
  /** The date from which the measure counts lateness. For a completion time that is time 0 of the job file. */
  readonly due: bigint;
  /** 0 for a job that costs nothing, and so for every job of a problem without a cost. */
  readonly weight: bigint;
}

/** The sum of weight × measure over all jobs may be at most `limit`, which is not negative. */
export interface Cost {
  readonly measure: SumMeasure;
  readonly limit: bigint;
}

/** Is told the work done, so that a caller can stop a long replay. */
export type Spend = (work: number) => void;

/**
 * The claim that a rule must refute: some schedule is feasible. A schedule is feasible if it keeps every release date
 * and deadline, and the limit on the cost if there is one.
 */
export interface Problem {
  /** The number of jobs, copies included. */
  readonly n: number;
  readonly jobs: readonly PosedJob[];
  readonly machines: number;
  /** Missing on one machine and on parallel machines. A flow shop is a job shop. */
  readonly shop?: Shop;
  /** Whether some processing time depends on the start t. */
  readonly timed: boolean;
  /** Whether some processing time depends on the position v. */
  readonly positional: boolean;
  /** Missing if only deadlines count. */
  readonly cost?: Cost;
  readonly spend: Spend;
}

export const isOneMachine = ({ machines, shop }: Problem): boolean => machines === 1 && !shop;
