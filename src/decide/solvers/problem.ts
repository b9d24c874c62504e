import { ascending, max, min } from '../../core/exact/integers.js';
import type { Proof } from '../../model/scheduling/certificate.js';
import { scoreOf } from '../../model/scheduling/cost.js';
import { jobCount, type Shop } from '../../model/scheduling/jobs.js';
import { type Objective, OBJECTIVE_RULES } from '../../model/scheduling/objectives.js';
import {
  type Curve,
  duration,
  type ScaledJob,
  type ScaledJobs,
  type ScaledOperation,
} from '../../model/scheduling/scaled.js';
import { compact, type IndexedRun } from '../../model/scheduling/timeline.js';

/** Identical jobs that must run between two times. */
export interface Task extends IndexedRun {
  readonly curve: Curve;
  readonly operations?: readonly ScaledOperation[];
  readonly release: bigint;
  readonly deadline: bigint;
  /** It has no deadline. `deadline` is then after all others, and unless times use t, after any schedule's end. */
  readonly undated: boolean;
  /** Ending after `due` costs `weight`, which is 0 in a problem without a cost. */
  readonly due: bigint;
  readonly weight: bigint;
}

/** A limit on the sum of the jobs' costs. A late job pays its weight once if `flat`, else for each unit of time. */
interface Cost {
  readonly limit: bigint;
  readonly flat: boolean;
}

/** What every search decides: can all jobs meet their deadlines, within the cost? It holds numbers only. */
export interface Problem {
  readonly n: number;
  readonly tasks: readonly Task[];
  readonly machines: number;
  readonly shop?: Shop;
  /** Whether some time depends on the start. */
  readonly timed: boolean;
  readonly cost?: Cost;
  /** What was posed. A problem that is derived from another has none. */
  readonly question?: { readonly jobs: ScaledJobs; readonly objective: Objective; readonly limit: bigint };
}

/** Tasks of one curve that may be taken in this order. */
export interface Chain {
  readonly curve: Curve;
  readonly tasks: readonly Task[];
  readonly size: number;
}

export type Outcome =
  | { readonly answer: 'yes'; readonly runs: readonly IndexedRun[] }
  | { readonly answer: 'no'; readonly proof: () => Proof };

/**
 * "Is the objective at most `limit`?" A largest cost becomes a deadline for each job, and so does a sum that no job can
 * afford to add to. A completion time is a tardiness with the due date 0. Without a limit only hard deadlines count.
 */
export function pose(jobs: ScaledJobs, objective: Objective, limit?: bigint): Problem {
  const { measure, combine } = OBJECTIVE_RULES[objective];
  const { n, shop } = jobs;
  const sum = combine === 'sum';
  const dueOf = ({ due, weight }: ScaledJob): bigint | undefined =>
    limit === undefined || (sum && weight === 0n) ? undefined : measure === 'completion' ? 0n : due;
  const priced = sum && jobs.jobs.some((job) => dueOf(job) !== undefined && job.weight <= limit!);
  const deadlines = jobs.jobs.map((job) => {
    const due = priced ? undefined : dueOf(job);
    const soft = due === undefined || sum ? due : due + limit!;
    return soft === undefined || job.deadline === undefined
      ? (soft ?? job.deadline)
      : min(soft, job.deadline);
  });
  // A job without a deadline comes after every job with one, so that their order is the same at any limit.
  const never = deadlines.includes(undefined)
    ? deadlines.reduce<bigint>(
        (last, date) => (date === undefined ? last : max(last, date + 1n)),
        horizon(jobs),
      )
    : 0n;
  const timed = jobs.jobs.some((job) => job.timed || job.operations?.some((step) => step.timed));
  // Unless times depend on the clock, it starts at the first release date.
  const start = timed ? 0n : jobs.jobs.map((job) => job.release).reduce(min);
  const since = (time: bigint): bigint => (start === 0n ? time : time - start);
  return {
    n,
    machines: shop ? jobs.machines : Math.min(jobs.machines, n),
    shop,
    timed,
    cost: priced ? { limit: limit!, flat: measure === 'late' } : undefined,
    question: limit === undefined ? undefined : { jobs, objective, limit },
    tasks: jobs.jobs.map((kind, job) => {
      const due = priced ? dueOf(kind) : undefined;
      return {
        job,
        count: kind.count,
        curve: kind,
        operations: kind.operations,
        release: since(kind.release),
        deadline: since(deadlines[job] ?? never),
        undated: deadlines[job] === undefined,
        due: due === undefined ? 0n : since(due),
        weight: due === undefined ? 0n : kind.weight,
      };
    }),
  };
}

/** A time by which every schedule has ended, unless times use t. */
export function horizon({ n, machines, shop, jobs }: ScaledJobs): bigint {
  const positions = shop && loadsOf(jobs, machines);
  const longest = ({ operations }: ScaledJob): bigint =>
    operations!.reduce((time, step) => time + duration(step, 0, positions![step.machine]), 0n);
  return jobs.reduce(
    (time, job) => time + job.release + BigInt(job.count) * (shop ? longest(job) : duration(job, 0, n)),
    0n,
  );
}

/** How many operations each machine of a shop runs. */
export function loadsOf(jobs: readonly Pick<Task, 'count' | 'operations'>[], machines: number): number[] {
  const loads = new Array<number>(machines).fill(0);
  for (const { count, operations } of jobs) for (const { machine } of operations!) loads[machine] += count;
  return loads;
}

export const isOneMachine = ({ machines, shop }: Problem): boolean => machines === 1 && !shop;

/** One machine, deadlines only, and times that depend on the position at most: the model of Rudek (2012). */
export const isSequencing = (problem: Problem): boolean =>
  isOneMachine(problem) && !problem.timed && !problem.cost;

const someCurve = ({ tasks }: Problem, test: (curve: Curve) => unknown): boolean =>
  tasks.some(({ curve, operations }) => (operations ? operations.some(test) : test(curve)));

export const usesPositions = (problem: Problem): boolean =>
  someCurve(problem, ({ slope, table, timed }) => slope !== 0n || table || timed?.usesPosition);

/** Every time is its curve's `base`. */
export const isConstant = (problem: Problem): boolean => !problem.timed && !usesPositions(problem);

/** Times a schedule that is only a guess. */
export function meetsQuestion({ question }: Pick<Problem, 'question'>, runs: readonly IndexedRun[]): boolean {
  if (!question) return false;
  const { cost, overdue } = scoreOf(question.jobs, runs, question.objective);
  return overdue === undefined && cost <= question.limit;
}

/** What a job pays for completing at `end`. */
export const charge = ({ cost }: Problem, { due, weight }: Task, end: bigint): bigint =>
  !cost || end <= due ? 0n : cost.flat ? weight : weight * (end - due);

export const hasReleases = ({ tasks }: Problem): boolean => tasks.some((task) => task.release > 0n);

/**
 * Two jobs of one curve can trade places without changing any time. On one machine, the one that is neither released
 * nor due later may therefore go first. With a cost or more machines, only jobs that are alike in everything are joined.
 */
export function chainsOf(problem: Problem): Chain[] {
  const numbers = new Map<unknown, number>();
  const numberOf = (part: unknown): number => numbers.get(part) ?? numbers.set(part, numbers.size).size - 1;
  const curveKey = ({ base, slope, table, timed }: Curve): string =>
    `${base.toString(16)} ${slope.toString(16)} ${numberOf(table)} ${numberOf(timed)}`;
  const byCurveAlone = isOneMachine(problem) && !problem.cost;
  const byKey = new Map<string, Task[]>();
  for (const task of problem.tasks) {
    const { curve, operations, release, deadline, due, weight } = task;
    const times = operations?.map((step) => `${step.machine} ${curveKey(step)}`).join() ?? curveKey(curve);
    const key = byCurveAlone ? times : `${times} ${release} ${deadline} ${due} ${weight}`;
    if (!byKey.get(key)?.push(task)) byKey.set(key, [task]);
  }
  const chains: Task[][] = [];
  for (const same of byKey.values()) {
    same.sort((a, b) => ascending(a.release, b.release) || ascending(a.deadline, b.deadline));
    same.forEach((task, k) => {
      if (k === 0 || task.deadline < same[k - 1].deadline) chains.push([task]);
      else chains[chains.length - 1].push(task);
    });
  }
  return chains.map(chainOf);
}

export const chainOf = (tasks: readonly Task[]): Chain => ({
  curve: tasks[0].curve,
  tasks,
  size: jobCount(tasks),
});

/** Turns "so many jobs of this chain next" into runs of job kinds. */
export function unroll(
  chains: readonly Chain[],
  picks: Iterable<{ chain: number; count: number }>,
): IndexedRun[] {
  const cursors = chains.map(() => ({ task: 0, used: 0 }));
  const runs: IndexedRun[] = [];
  for (const { chain, count } of picks) {
    const cursor = cursors[chain];
    for (let left = count; left > 0;) {
      const task = chains[chain].tasks[cursor.task];
      const taken = Math.min(left, task.count - cursor.used);
      runs.push({ job: task.job, count: taken });
      left -= taken;
      cursor.used += taken;
      if (cursor.used === task.count) Object.assign(cursor, { task: cursor.task + 1, used: 0 });
    }
  }
  return compact(runs);
}
