import { MEASURE_RULES } from '../../../../src/model/scheduling/objectives.js';
import type { ScaledOperation } from '../../../../src/model/scheduling/scaled.js';
import { rest } from '../../chains.js';
import type { PosedJob, Problem } from '../../problem.js';

export type Chains = readonly (readonly PosedJob[])[];

/**
 * All that matters about the start of a schedule. A *continuation* of a state is a way to schedule the work that is
 * left after it. It is feasible if it keeps all dates, and its cost plus the state's is within the limit.
 */
export interface State {
  /** For each chain, how many of its jobs have begun or been set aside. */
  readonly done: readonly number[];
  /** The jobs of a shop that have begun and are not complete. */
  readonly begun: readonly JobLeft[];
  /** Identical machines are sorted by `used`, then by `free`. */
  readonly machines: readonly Machine[];
  /** Of the jobs that are complete or set aside. */
  readonly cost: bigint;
}

export interface Machine {
  /** When its last operation ends. */
  readonly free: bigint;
  /** The positions that it has filled. It stays 0 if no time depends on the position. */
  readonly used: number;
}

/** `job.count` equal jobs that have the same work left. */
export interface JobLeft {
  readonly chain: number;
  readonly job: PosedJob;
  /** Bit k is set once operation k has run. */
  readonly ran: bigint;
  /** Its release date, or the end of its last operation. */
  readonly ready: bigint;
  /** False while an earlier job of its chain has not begun. */
  readonly isNext: boolean;
}

export interface OperationLeft {
  readonly operation: ScaledOperation;
  /** Its bit in `ran`. */
  readonly bit: bigint;
}

export const emptyState = ({ machines }: Problem, chains: Chains): State => ({
  done: chains.map(() => 0),
  begun: [],
  machines: new Array<Machine>(machines).fill({ free: 0n, used: 0 }),
  cost: 0n,
});

export function jobsLeft(chains: Chains, { done, begun }: State): JobLeft[] {
  const left = [...begun];
  chains.forEach((jobs, chain) => {
    rest(jobs, done[chain]).forEach((job, k) => {
      left.push({ chain, job, ran: 0n, ready: job.release, isNext: k === 0 });
    });
  });
  return left;
}

/** Of a job in a shop, in their listed order. */
export const operationsLeft = ({ job, ran }: JobLeft): OperationLeft[] =>
  job
    .operations!.map((operation, k) => ({ operation, bit: 1n << BigInt(k) }))
    .filter(({ bit }) => (ran & bit) === 0n);

/** What one copy of a job adds to the cost if it completes at `end`. It never falls as `end` rises. */
export function charge({ cost }: Problem, { curve, due, weight }: PosedJob, end: bigint): bigint {
  return cost ? weight * MEASURE_RULES[cost.measure].cost(end - due, curve.base) : 0n;
}

/** What the jobs that are left may still cost. Without a cost, nothing is charged and this is 0. */
export const budgetLeft = ({ cost }: Problem, state: State): bigint => (cost?.limit ?? 0n) - state.cost;
