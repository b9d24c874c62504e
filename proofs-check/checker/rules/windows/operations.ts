import { max, min } from '../../../../src/core/exact/integers.js';
import type { Problem } from '../../problem.js';
import { whole } from '../../proof-fields.js';

/** This keeps a forged proof from filling the memory. */
const MOST_OPERATIONS = 100_000;

/** One operation of one copy of a job. On one machine a job is one operation. */
export interface Operation {
  readonly time: bigint;
  readonly machine: number;
  /** The number of its job, with each copy counted. */
  readonly job: number;
  readonly release: bigint;
  readonly deadline: bigint;
}

/** All operations, numbered by job, copy and listed order. Each has its job's release date and deadline. */
export function operationsOf(problem: Problem): Operation[] {
  const routes = problem.jobs.map((job) => job.operations ?? [{ base: job.curve.base, machine: 0 }]);
  const count = problem.jobs.reduce((sum, job, j) => sum + job.count * routes[j].length, 0);
  whole(count, 1, MOST_OPERATIONS, 'the number of operations');

  const horizon = horizonOf(problem);
  const operations: Operation[] = [];
  let job = 0;
  problem.jobs.forEach(({ count: copies, release, deadline: ownDeadline, undated }, j) => {
    const deadline = undated ? horizon : min(ownDeadline, horizon);
    for (let copy = 0; copy < copies; copy++) {
      for (const { base, machine } of routes[j])
        operations.push({ time: base, machine, job, release, deadline });
      job++;
    }
  });
  return operations;
}

/**
 * Lemma (horizon). If there is a feasible schedule, there is one that ends by the last release date plus all work.
 *
 * Proof. Start every operation as early as its orders allow. No end gets later. After the last release date some
 * operation is then running at every moment until all are done.
 */
function horizonOf({ jobs }: Problem): bigint {
  let horizon = jobs.map((job) => job.release).reduce(max);
  for (const { count, operations, curve } of jobs) {
    for (const { base } of operations ?? [curve]) horizon += BigInt(count) * base;
  }
  return horizon;
}

/**
 * A resource is a set of operations of which no two overlap: first each machine, then each job of an open shop.
 * Of any two, one ends by the other's start. That holds for a time of 0 too, since such an operation waits its turn.
 */
export function resourcesOf({ machines, n, shop }: Problem, operations: readonly Operation[]): number[][] {
  const onMachine = Array.from({ length: machines }, (): number[] => []);
  operations.forEach(({ machine }, k) => onMachine[machine].push(k));
  if (shop !== 'open') return onMachine;
  const ofJob = Array.from({ length: n }, (): number[] => []);
  operations.forEach(({ job }, k) => ofJob[job].push(k));
  return [...onMachine, ...ofJob];
}

/** The pairs [a, b] where a job's route puts b right after a. Only a job shop has routes. */
export function routeOrders({ shop }: Problem, operations: readonly Operation[]): [number, number][] {
  if (shop !== 'job') return [];
  const orders: [number, number][] = [];
  operations.forEach(({ job }, k) => {
    if (operations[k + 1]?.job === job) orders.push([k, k + 1]);
  });
  return orders;
}
