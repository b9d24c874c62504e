import type { ScaledJobs } from '../../../model/scheduling/scaled.js';
import { groupBy } from '../lists.js';
import type { TimeWindow } from './window.js';

/** One operation of one copy of a job, or outside a shop the whole copy, with the time window that it must run in. */
export interface ListedOperation {
  /** In the order of jobs, copies and operations. */
  readonly index: number;
  readonly job: number;
  readonly copy: number;
  /** Its place among its job's operations. Missing outside a shop. */
  readonly operation?: number;
  /** Parallel machines are all 0. */
  readonly machine: number;
  readonly time: bigint;
  /** Whether it may be late instead of keeping to its window. */
  readonly optional: boolean;
  earliestStart: bigint;
  latestEnd: bigint;
}

export const earliestEndOf = ({ earliestStart, time }: ListedOperation): bigint => earliestStart + time;
export const latestStartOf = ({ latestEnd, time }: ListedOperation): bigint => latestEnd - time;

/** How far an operation can move within its window. */
export const slackOf = ({ earliestStart, latestEnd, time }: ListedOperation): bigint =>
  latestEnd - earliestStart - time;

/** Twice the middle of the window: a key that sorts operations into a likely order. */
export const middleOf = ({ earliestStart, latestEnd }: ListedOperation): bigint => earliestStart + latestEnd;

export const totalTime = (operations: readonly ListedOperation[]): bigint =>
  operations.reduce((sum, { time }) => sum + time, 0n);

export function listOperations({ jobs }: ScaledJobs, windows: readonly TimeWindow[]): ListedOperation[] {
  const listed: ListedOperation[] = [];
  jobs.forEach((kind, job) => {
    const { earliestStart, latestEnd, optional = false } = windows[job];
    const route = kind.operations ?? [{ base: kind.base, machine: 0 }];
    for (let copy = 0; copy < kind.count; copy++) {
      route.forEach(({ base: time, machine }, k) => {
        const index = listed.length;
        const operation = kind.operations ? k : undefined;
        listed.push({ index, job, copy, operation, machine, time, optional, earliestStart, latestEnd });
      });
    }
  });
  return listed;
}

/** The operations of each copy of each job. */
export function routesOf(operations: readonly ListedOperation[]): ListedOperation[][] {
  const routes: ListedOperation[][] = [];
  for (const listed of operations) {
    const opensRoute = (listed.operation ?? 0) === 0;
    if (opensRoute) routes.push([listed]);
    else routes[routes.length - 1].push(listed);
  }
  return routes;
}

/** Pairs in which the first ends before the second starts. Those into an operation come before those out of it. */
export type Precedences = readonly (readonly [ListedOperation, ListedOperation])[];

/**
 * In a job shop: the routes, and the order of equal jobs. Handing the k-th earliest run of each operation to the k-th
 * of them keeps every machine's timetable and every route.
 */
export function jobShopPrecedences(operations: readonly ListedOperation[]): Precedences {
  const pairs: [ListedOperation, ListedOperation][] = [];
  const lastEqualJob = new Map<string, ListedOperation[]>();
  for (const route of routesOf(operations)) {
    const visits = route.map(({ machine, time }) => `${machine}:${time}`);
    const key = `${route[0].earliestStart} ${route[0].latestEnd} ${visits}`;
    const equalJob = lastEqualJob.get(key);
    route.forEach((operation, k) => {
      if (k > 0) pairs.push([route[k - 1], operation]);
      if (equalJob) pairs.push([equalJob[k], operation]);
    });
    lastEqualJob.set(key, route);
  }
  return pairs;
}

/** The operations that take time, by machine. */
export const byMachine = (operations: readonly ListedOperation[]): Map<number, ListedOperation[]> =>
  groupBy(
    operations.filter(({ time }) => time > 0n),
    ({ machine }) => machine,
  );
