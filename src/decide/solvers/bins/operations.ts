import type { ScaledJobs } from '../../../model/scheduling/scaled.js';
import type { Span } from './time-windows.js';
import { groupBy } from '../lists.js';

/** One operation of one copy of a job, or outside a shop the whole copy. It runs from `early` to `late` at the widest. */
export interface Step {
  /** In the order of jobs, copies and operations. */
  readonly index: number;
  readonly job: number;
  readonly copy: number;
  readonly operation?: number;
  /** Parallel machines are all 0. */
  readonly machine: number;
  readonly time: bigint;
  readonly optional: boolean;
  early: bigint;
  late: bigint;
}

export const slackOf = ({ early, late, time }: Step): bigint => late - early - time;

export function stepsOf({ jobs }: ScaledJobs, spans: readonly Span[]): Step[] {
  const steps: Step[] = [];
  jobs.forEach((kind, job) => {
    const { early, late, optional = false } = spans[job];
    for (let copy = 0; copy < kind.count; copy++) {
      (kind.operations ?? [{ base: kind.base, machine: 0 }]).forEach(({ base: time, machine }, k) => {
        const operation = kind.operations && k;
        steps.push({ index: steps.length, job, copy, operation, machine, time, optional, early, late });
      });
    }
  });
  return steps;
}

/** The steps of each copy of each job. */
export function routesOf(steps: readonly Step[]): Step[][] {
  const routes: Step[][] = [];
  for (const step of steps) {
    if (step.operation) routes[routes.length - 1].push(step);
    else routes.push([step]);
  }
  return routes;
}

/** Pairs of steps in which the first ends before the second starts. Those into a step come before those out of it. */
export type Precedences = readonly (readonly [Step, Step])[];

/**
 * In a job shop: the routes, and the order of equal jobs. Handing the k-th earliest run of each operation to the k-th
 * of them keeps every machine's timetable and every route.
 */
export function jobShopOrder(steps: readonly Step[]): Precedences {
  const pairs: [Step, Step][] = [];
  const twins = new Map<string, Step[]>();
  for (const route of routesOf(steps)) {
    const key = `${route[0].early} ${route[0].late} ${route.map(({ machine, time }) => `${machine}:${time}`)}`;
    const twin = twins.get(key);
    route.forEach((step, k) => {
      if (k > 0) pairs.push([route[k - 1], step]);
      if (twin) pairs.push([twin[k], step]);
    });
    twins.set(key, route);
  }
  return pairs;
}

/** The steps that take time, by machine. */
export const byMachine = (steps: readonly Step[]): Map<number, Step[]> =>
  groupBy(
    steps.filter(({ time }) => time > 0n),
    ({ machine }) => machine,
  );
