import { ascending, max, min } from '../../src/core/exact/integers.js';
import type { Shop } from '../../src/model/scheduling/jobs.js';
import { type Objective, OBJECTIVE_RULES } from '../../src/model/scheduling/objectives.js';
import {
  type Curve,
  duration,
  type ScaledJobs,
  type ScaledOperation,
} from '../../src/model/scheduling/scaled.js';

/** A certificate that proves nothing, with the reason. */
export class Rejection extends Error {}

export function need(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Rejection(reason);
}

/** A certificate is untrusted JSON, so each part is unknown until it has been looked at. */
export function fields(value: unknown, what: string): Readonly<Record<string, unknown>> {
  need(
    typeof value === 'object' && value !== null && !Array.isArray(value),
    `${what} is missing or is not an object`,
  );
  return value as Record<string, unknown>;
}

export function whole(value: unknown, least: number, most: number, what: string): number {
  need(
    typeof value === 'number' && Number.isInteger(value) && least <= value && value <= most,
    `${what} is out of range`,
  );
  return value;
}

export interface Task {
  readonly curve: Curve;
  readonly operations?: readonly ScaledOperation[];
  readonly count: number;
  readonly release: bigint;
  readonly deadline: bigint;
  /** It has no deadline. `deadline` is then after all others, and on one machine without t, after any schedule's end. */
  readonly undated: boolean;
  /** Ending after `due` costs `weight`, which is 0 in a problem without a cost. */
  readonly due: bigint;
  readonly weight: bigint;
}

/** The claim to refute: some schedule keeps every deadline, and its jobs cost at most `cost.limit` in all. */
export interface Problem {
  readonly n: number;
  readonly tasks: readonly Task[];
  readonly machines: number;
  readonly shop?: Shop;
  /** Whether some time depends on the start, and whether some time depends on the position. */
  readonly timed: boolean;
  readonly positional: boolean;
  /** A late job pays its weight once if `flat`, else for each unit of time. */
  readonly cost?: { readonly limit: bigint; readonly flat: boolean };
  /** Told the work done, so that a caller can stop a long replay. */
  readonly spend: (work: number) => void;
}

/** The limit is in the whole units of the scaled jobs. For a sum it is not negative. */
export function asDeadlines(
  { n, jobs, machines, shop }: ScaledJobs,
  objective: Objective,
  limit: bigint,
  spend: Problem['spend'],
): Problem {
  const { measure, combine } = OBJECTIVE_RULES[objective];
  // A completion time is a tardiness with the due date 0.
  const dues = jobs.map((job) =>
    combine === 'sum' && job.weight === 0n ? undefined : measure === 'completion' ? 0n : job.due,
  );
  // A late job pays at least its weight. If none can afford that, due dates are deadlines.
  const costs = combine === 'sum' && jobs.some((job, k) => dues[k] !== undefined && job.weight <= limit);
  const deadlines = jobs.map(({ deadline }, k) => {
    if (costs || dues[k] === undefined) return deadline;
    const date = combine === 'max' ? dues[k] + limit : dues[k];
    return min(date, deadline ?? date);
  });
  const horizon = jobs.reduce(
    (time, job) => time + job.release + BigInt(job.count) * duration(job, 0, n),
    0n,
  );
  const never = deadlines.map((date) => (date ?? -1n) + 1n).reduce(max, horizon);
  const curves = shop ? jobs.flatMap((job) => job.operations!) : jobs;
  const timed = curves.some((curve) => curve.timed);
  const start = timed ? 0n : jobs.map((job) => job.release).reduce(min);
  const tasks = jobs.map((job, k) => ({
    curve: job,
    operations: job.operations,
    count: job.count,
    release: job.release - start,
    deadline: (deadlines[k] ?? never) - start,
    undated: deadlines[k] === undefined,
    due: costs && dues[k] !== undefined ? dues[k] - start : 0n,
    weight: costs && dues[k] !== undefined ? job.weight : 0n,
  }));
  return {
    n,
    tasks,
    machines: shop ? machines : Math.min(machines, n),
    shop,
    timed,
    positional: curves.some((curve) => curve.slope !== 0n || curve.table || curve.timed?.usesPosition),
    cost: costs ? { limit, flat: measure === 'late' } : undefined,
    spend,
  };
}

export const isOneMachine = ({ machines, shop }: Problem): boolean => machines === 1 && !shop;
const isSequencing = (problem: Problem): boolean => isOneMachine(problem) && !problem.timed && !problem.cost;

export const charge = ({ cost }: Problem, { due, weight }: Task, end: bigint): bigint =>
  end <= due ? 0n : cost?.flat ? weight : weight * (end - due);

/** The same problem read backwards from its one deadline. */
export function reversed(problem: Problem): Problem {
  const { n, tasks } = problem;
  need(
    isSequencing(problem) && tasks.every((task) => task.deadline === tasks[0].deadline),
    'reversal needs one machine, no time in t, and one deadline for all jobs',
  );
  const tables = new Map<Curve['table'], Curve['table']>();
  const turned = tasks.map((task) => {
    const { base, slope, table } = task.curve;
    if (table && !tables.has(table))
      tables.set(
        table,
        table.toReversed().map((sum) => table[n] - sum),
      );
    const curve = { base: base + BigInt(n + 1) * slope, slope: -slope, table: tables.get(table) };
    return { ...task, curve, release: 0n, deadline: task.deadline - task.release, undated: false };
  });
  return { ...problem, tasks: turned };
}

/** Lists of tasks that may be assumed to run in their listed order. */
export function chainsOf(problem: Problem): Task[][] {
  const numbers = new Map<unknown, number>();
  const numberOf = (part: unknown): number => numbers.get(part) ?? numbers.set(part, numbers.size).size - 1;
  const text = ({ base, slope, table, timed, machine }: Curve & { machine?: number }): string =>
    `${base} ${slope} ${numberOf(table)} ${numberOf(timed)} ${machine}`;
  const curves = new Map<string, Task[]>();
  for (const task of problem.tasks) {
    let key = task.operations?.map(text).join() ?? text(task.curve);
    if (problem.cost || !isOneMachine(problem))
      key += ` ${task.release} ${task.deadline} ${task.due} ${task.weight}`;
    if (!curves.get(key)?.push(task)) curves.set(key, [task]);
  }
  const chains: Task[][] = [];
  for (const same of curves.values()) {
    same.sort((a, b) => ascending(a.release, b.release) || ascending(a.deadline, b.deadline));
    same.forEach((task, k) => {
      if (k > 0 && same[k - 1].deadline <= task.deadline) chains.at(-1)!.push(task);
      else chains.push([task]);
    });
  }
  return chains;
}

/** What is left of a chain once its first `done` jobs have run. */
export function rest(chain: readonly Task[], done: number): Task[] {
  const left: Task[] = [];
  for (const task of chain) {
    if (done < task.count) left.push(done > 0 ? { ...task, count: task.count - done } : task);
    done -= task.count;
  }
  return left;
}

export function needPlain(problem: Problem, rule: string): void {
  need(
    isSequencing(problem) && problem.tasks.every((task) => task.release === 0n),
    `"${rule}" needs one machine, no time in t, equal release dates and no late job`,
  );
}

export interface State {
  /** Its key in a table, as a list. */
  readonly counts: readonly number[];
  /** How many steps lead to it. */
  readonly level: number;
  readonly time: bigint;
}

/** Checks a state's entry, and calls `reach` with each successor unless the entry refutes the state. */
export type Visit = (state: State, entry: unknown, reach: (successor: State) => void) => void;

/**
 * Follows a table from the state `start`, a level at a time, keeping each state's least time. The proof fails if any
 * state survives `levels` steps. Only listed states are kept, so memory follows the size of the certificate.
 */
export function walk(table: unknown, start: readonly number[], levels: number, visit: Visit): void {
  const entries = fields(table, 'a table of states');
  let next = new Map<string, State>();
  const reach = (state: State): void => {
    need(state.level < levels, 'a branch of the proof reaches the end without a contradiction');
    const key = state.counts.join();
    need(Object.hasOwn(entries, key), `the proof is incomplete: no entry for the state ${key.slice(0, 60)}`);
    if (!next.has(key) || state.time < next.get(key)!.time) next.set(key, state);
  };
  reach({ counts: start, level: 0, time: 0n });
  while (next.size > 0) {
    const states = next;
    next = new Map();
    for (const [key, state] of states) visit(state, entries[key], reach);
  }
}
