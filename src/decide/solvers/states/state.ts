import { ascending, max } from '../../../core/exact/integers.js';
import { endOf } from '../../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../../model/scheduling/timeline.js';
import { type Chain, charge, type Problem, type Task } from '../problem.js';
import type { Marked } from './beam.js';

/** A problem, with what every state of it needs to know. */
export interface Model {
  readonly problem: Problem;
  readonly chains: readonly Chain[];
  /** Whether some time depends on the position. */
  readonly positional: boolean;
}

export interface Machine {
  readonly id: number;
  readonly free: bigint;
  /** The positions that it has filled. It stays 0 where no time depends on them. */
  readonly used: number;
}

/** A job that has work left: the next of a chain, or in a shop one that has begun. */
export interface Pending {
  readonly chain: number;
  readonly task: Task;
  readonly copy: number;
  /** Bit k is set once operation k has run. */
  readonly ran: bigint;
  readonly ready: bigint;
}

/** The start of a schedule. Its marks are when each machine and each begun job is free, and then the cost. */
export interface State extends Marked {
  /** How many jobs of each chain have begun. */
  readonly done: readonly number[];
  /** Identical machines are interchangeable, so they are kept sorted. */
  readonly machines: readonly Machine[];
  /** So are the copies of a job. */
  readonly begun: readonly Pending[];
  readonly cost: bigint;
  readonly path?: Path;
}

interface Path extends IndexedRun {
  readonly postponed: boolean;
  readonly before?: Path;
}

/** Runs `count` jobs, or one operation, next on a machine. Without a machine, the jobs go after all that are left, and pay as at `end`. */
export interface Move {
  readonly job: Pending;
  readonly count: number;
  readonly operation?: number;
  readonly machine?: Machine;
  readonly start: bigint;
  readonly end: bigint;
}

function stateOf(
  done: State['done'],
  machines: Machine[],
  begun: State['begun'],
  cost: bigint,
  path?: Path,
): State {
  const marks = new Array<bigint>(machines.length + begun.length + 1);
  for (let k = 0; k < machines.length; k++) marks[k] = machines[k].free;
  for (let k = 0; k < begun.length; k++) marks[machines.length + k] = begun[k].ready;
  marks[marks.length - 1] = cost;
  return { done, machines, begun, cost, path, marks };
}

export function emptyState({ problem, chains }: Model): State {
  const machines = Array.from({ length: problem.machines }, (_, id) => ({ id, free: 0n, used: 0 }));
  return stateOf(
    chains.map(() => 0),
    machines,
    [],
    0n,
  );
}

/** The next job of each chain that has one. */
export function headsOf({ chains }: Model, { done }: State): Pending[] {
  const heads: Pending[] = [];
  for (let chain = 0; chain < chains.length; chain++) {
    const { tasks, size } = chains[chain];
    if (done[chain] === size) continue;
    let [k, copy] = [0, done[chain]];
    while (copy >= tasks[k].count) copy -= tasks[k++].count;
    heads.push({ chain, task: tasks[k], copy, ran: 0n, ready: tasks[k].release });
  }
  return heads;
}

export const hasRun = (ran: bigint, operation: number): boolean => ((ran >> BigInt(operation)) & 1n) === 1n;

export function moveOf(job: Pending, machine: Machine, count: number = 1, operation?: number): Move {
  const curve = operation === undefined ? job.task.curve : job.task.operations![operation];
  const start = max(machine.free, job.ready);
  return { job, count, operation, machine, start, end: endOf(curve, start, machine.used, count) };
}

/** Undefined where the move passes a deadline or the limit on the cost. */
export function after({ problem, positional }: Model, state: State, move: Move): State | undefined {
  const { job, count, operation, machine, start, end } = move;
  const { chain, task, copy } = job;
  if (end > task.deadline && !task.undated) return undefined;
  const ran = operation === undefined ? 0n : job.ran | (1n << BigInt(operation));
  const completes = !task.operations || ran + 1n === 1n << BigInt(task.operations.length);
  let { cost, begun } = state;
  if (problem.cost && completes) {
    // The costs of several jobs in a row rise evenly, wherever a move takes several.
    const first = count === 1 ? end : start + task.curve.base;
    cost += machine
      ? (BigInt(count) * (charge(problem, task, first) + charge(problem, task, end))) / 2n
      : BigInt(count) * charge(problem, task, end);
    if (cost > problem.cost.limit) return undefined;
  }

  const machines = state.machines.map((other) =>
    other === machine ? { id: other.id, free: end, used: positional ? other.used + count : 0 } : other,
  );
  if (problem.shop) {
    const others = begun.filter((other) => other !== job);
    if (!completes) others.push({ chain, task, copy, ran, ready: end });
    begun = others.sort(
      (a, b) => a.chain - b.chain || ascending(a.ran, b.ran) || ascending(a.ready, b.ready),
    );
  } else if (machines.length > 1) machines.sort((a, b) => a.used - b.used || ascending(a.free, b.free));
  const path = {
    job: task.job,
    count,
    machine: machine?.id,
    operation,
    copy,
    postponed: !machine,
    before: state.path,
  };
  const done = state.done.slice();
  if (job.ran === 0n) done[chain] += count;
  return stateOf(done, machines, begun, cost, path);
}

export function scheduleOf({ path }: State): IndexedRun[] {
  const [runs, postponed]: IndexedRun[][] = [[], []];
  for (let step = path; step; step = step.before) {
    const { job, count, machine, operation, copy } = step;
    (step.postponed ? postponed : runs).push({ job, count, machine, operation, copy });
  }
  return runs.reverse().concat(postponed);
}
