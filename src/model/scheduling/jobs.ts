import { Rational } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import type { Objective } from './objectives.js';

/** The job model only carries a formula. What reads one comes in through formula-door.ts. */
export type TimeFormula = Expr;

/** In position v of its machine, this takes `base + slope·v`, plus `p` and the job set's `f` if given. */
export interface Time {
  readonly base: Rational;
  readonly slope: Rational;
  /** A formula in v and the start t alone, for a time that is not linear in v. `base` and `slope` are then 0. */
  readonly p?: TimeFormula;
}

/** One part of a job in a shop. It may take 0, and still needs its machine free. */
export interface Operation extends Time {
  /** From 1. */
  readonly machine: number;
}

/** `count` identical jobs. */
export interface Job extends Time {
  readonly id: string;
  readonly count: number;
  readonly release: Rational;
  /** A job without one is never late. */
  readonly due?: Rational;
  /** No schedule may pass it, under any objective. */
  readonly deadline?: Rational;
  /** Default 1. Only the objectives that are sums look at it. */
  readonly weight?: Rational;
  /** In a shop every job has them, and its own `base` and `slope` are 0. */
  readonly operations?: readonly Operation[];
}

/** A job's operations run in their listed order, or in any order. Never two at once. */
export const SHOPS = ['job', 'open'] as const;
export type Shop = (typeof SHOPS)[number];

/** Whether an operation of length 0 waits until its machine is free, or the job does not visit that machine. */
export const ZERO_OPERATIONS = ['wait', 'skip'] as const;

/** A scheduling problem. Treat it as immutable: what is derived from it is cached. */
export interface JobSet {
  readonly objective: Objective;
  /** The y of the question "objective ≤ y?" that the jobs were built for. */
  readonly threshold?: Rational;
  readonly jobs: readonly Job[];
  /** f(1), …, f(n), added to every job: model (5) of Rudek (2012). */
  readonly f?: readonly Rational[];
  /** Identical parallel machines. Default 1, or in a shop the last machine that an operation names. */
  readonly machines?: number;
  /** Default `job`. */
  readonly shop?: Shop;
  /** The jobs have been rid of their operations of length 0. One that skips a machine may still be in a flow shop. */
  readonly zeroOperations?: 'skip';
  /** The problem that the jobs are claimed to be an instance of, in three-field notation. */
  readonly problem?: string;
}

/**
 * `count` jobs of one kind in a row. A schedule is a list of runs, each started as early as those before it allow.
 * In a shop, a run that names neither an operation nor a machine stands for all operations, in their listed order.
 */
export interface Run {
  readonly id: string;
  readonly count: number;
  /** From 1. Default on parallel machines: for each job, the one that is free first. */
  readonly machine?: number;
  /** From 1. Default, given a machine: the job's next operation there. */
  readonly operation?: number;
  /** Which of a kind's jobs the operation belongs to, from 1. Default: the first that still needs it. */
  readonly copy?: number;
}

/** The number of jobs, n. */
export const jobCount = (jobs: readonly { readonly count: number }[]): number =>
  jobs.reduce((sum, job) => sum + job.count, 0);

export const weightOf = ({ weight }: Job): Rational => weight ?? Rational.ONE;
export const isWeighted = ({ weight }: Job): boolean => weight !== undefined && !weight.equals(Rational.ONE);

/** Whether some time is given by a formula, and so is neither constant nor linear in the position. */
export const hasFormula = ({ jobs }: JobSet): boolean =>
  jobs.some((job) => job.p || job.operations?.some((operation) => operation.p));

export const isShop = ({ jobs }: JobSet): boolean => jobs[0]?.operations !== undefined;
export const isOneMachine = (jobSet: JobSet): boolean => !isShop(jobSet) && machineCount(jobSet) === 1;

export function machineCount(jobSet: JobSet): number {
  if (jobSet.machines !== undefined || !isShop(jobSet)) return jobSet.machines ?? 1;
  return jobSet.jobs
    .flatMap((job) => job.operations!)
    .reduce((most, { machine }) => Math.max(most, machine), 1);
}

/** Visits each job, or in a shop each operation with its index. */
export function forEachTime(
  { jobs }: JobSet,
  visit: (time: Time, job: Job, operation?: number) => void,
): void {
  for (const job of jobs) {
    if (job.operations) job.operations.forEach((operation, k) => visit(operation, job, k));
    else visit(job, job);
  }
}

/** How many operations each machine of a shop runs. */
export function positionsByMachine(jobSet: JobSet): number[] {
  const positions = new Array<number>(machineCount(jobSet)).fill(0);
  for (const { count, operations } of jobSet.jobs)
    for (const { machine } of operations!) positions[machine - 1] += count;
  return positions;
}

/** The last position that any machine can have. */
export const positionCount = (jobSet: JobSet): number =>
  isShop(jobSet) ? positionsByMachine(jobSet).reduce((a, b) => Math.max(a, b)) : jobCount(jobSet.jobs);
