import { ascending, max } from '../../../../src/core/exact/integers.js';
import { endOf, type ScaledOperation } from '../../../../src/model/scheduling/scaled.js';
import { rest } from '../../chains.js';
import { charge } from '../../charge.js';
import type { Problem, PosedJob } from '../../problem.js';

export interface Machine {
  readonly free: bigint;
  /** The positions that it has filled, where some time depends on them. */
  readonly used: number;
}

/** `task.count` jobs with the same work left. Bit k of `ran` is set once operation k has run. */
export interface Job {
  readonly chain: number;
  readonly task: PosedJob;
  readonly ran: bigint;
  readonly ready: bigint;
  /** False while it waits for others of its chain. */
  readonly isNext: boolean;
}

/** The start of a schedule: how many jobs of each chain have begun, and which of those, in a shop, are not complete. */
export interface State {
  readonly done: readonly number[];
  readonly begun: readonly Job[];
  readonly machines: readonly Machine[];
  readonly cost: bigint;
}

/** Runs `count` jobs in a row, or the operation with this `bit`. Without a machine the jobs pay as at `end` and vanish. */
export interface Move {
  readonly job: Job;
  readonly count: number;
  readonly bit: bigint;
  readonly machine?: number;
  readonly start: bigint;
  readonly end: bigint;
}

export const emptyState = ({ machines }: Problem, chains: readonly PosedJob[][]): State => ({
  done: chains.map(() => 0),
  begun: [],
  machines: new Array<Machine>(machines).fill({ free: 0n, used: 0 }),
  cost: 0n,
});

export function jobsLeft(chains: readonly PosedJob[][], { done, begun }: State): Job[] {
  const jobs = [...begun];
  chains.forEach((tasks, chain) =>
    rest(tasks, done[chain]).forEach((task, k) =>
      jobs.push({ chain, task, ran: 0n, ready: task.release, isNext: k === 0 }),
    ),
  );
  return jobs;
}

export const operationsLeft = ({ task, ran }: Job): { step: ScaledOperation; bit: bigint }[] =>
  task.operations!.map((step, k) => ({ step, bit: 1n << BigInt(k) })).filter(({ bit }) => (ran & bit) === 0n);

export function move(
  state: State,
  job: Job,
  machine: number,
  count = 1,
  bit = 0n,
  curve = job.task.curve,
): Move {
  const { free, used } = state.machines[machine];
  const start = max(free, job.ready);
  return { job, count, bit, machine, start, end: endOf(curve, start, used, count) };
}

/** One of each kind among identical machines. */
export const unlikeMachines = ({ machines }: State): number[] =>
  [...machines.keys()].filter(
    (k) => machines[k].free !== machines[k - 1]?.free || machines[k].used !== machines[k - 1].used,
  );

export function allMoves({ shop }: Problem, state: State, left: readonly Job[]): Move[] {
  const jobs = left.filter((job) => job.isNext);
  if (!shop) return unlikeMachines(state).flatMap((machine) => jobs.map((job) => move(state, job, machine)));
  return jobs.flatMap((job) =>
    operationsLeft(job)
      .slice(0, shop === 'job' ? 1 : undefined)
      .map(({ step, bit }) => move(state, job, step.machine, 1, bit, step)),
  );
}

/** Undefined where the move passes a deadline or the limit on the cost. */
export function successor(
  problem: Problem,
  state: State,
  { job, count, bit, machine, start, end }: Move,
): State | undefined {
  const { chain, task } = job;
  const begun = state.begun.filter((other) => other !== job);
  const machines = [...state.machines];
  let { cost } = state;
  if (machine === undefined) cost += BigInt(count) * charge(problem, task, end);
  else {
    if (end > task.deadline && !task.undated) return undefined;
    machines[machine] = { free: end, used: problem.positional ? machines[machine].used + count : 0 };
    if (problem.shop && operationsLeft(job).length > 1)
      begun.push({ chain, task: { ...task, count: 1 }, ran: job.ran | bit, ready: end, isNext: true });
    else if (count === 1) cost += charge(problem, task, end);
    // Jobs go in a row only where their times are constant, and all are on time or all pay by the unit.
    else
      cost +=
        (BigInt(count) * (charge(problem, task, start + task.curve.base) + charge(problem, task, end))) / 2n;
  }
  if (cost > (problem.cost?.limit ?? 0n)) return undefined;
  // Identical machines are interchangeable, and so are the copies of a job.
  if (!problem.shop) machines.sort((a, b) => a.used - b.used || ascending(a.free, b.free));
  begun.sort((a, b) => a.chain - b.chain || ascending(a.ran, b.ran) || ascending(a.ready, b.ready));
  const done = job.ran === 0n ? state.done.with(chain, state.done[chain] + count) : state.done;
  return { done, begun, machines, cost };
}
