import { ascending, max } from '../../../core/exact/integers.js';
import { endOf } from '../../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../../model/scheduling/timeline.js';
import type { Chain } from '../chains.js';
import { charge, type Kind, type Problem, usesPositions } from '../problem.js';

/** A problem, with what every state of it needs to know. */
export interface Model {
  readonly problem: Problem;
  readonly chains: readonly Chain[];
  /** Whether some time depends on the position. */
  readonly positional: boolean;
}

export const modelOf = (problem: Problem, chains: readonly Chain[]): Model => ({
  problem,
  chains,
  positional: usesPositions(problem),
});

export interface Machine {
  readonly id: number;
  readonly free: bigint;
  /** The positions that it has filled. It stays 0 where no time depends on them. */
  readonly used: number;
}

/** A job that has work left: the next of a chain, or in a shop one that has begun. */
export interface OpenJob {
  readonly chain: number;
  readonly kind: Kind;
  readonly copy: number;
  /** Bit k is set once operation k has run. */
  readonly ran: bigint;
  readonly ready: bigint;
}

/** The start of a schedule, as far as it matters to the rest. */
export interface State {
  /** How many jobs of each chain have begun. */
  readonly done: readonly number[];
  /** Identical machines are interchangeable, so they are kept sorted. */
  readonly machines: readonly Machine[];
  /** So are the copies of a job. */
  readonly begun: readonly OpenJob[];
  readonly cost: bigint;
  readonly path?: Path;
}

/** The moves that led to a state, last first. */
export interface Path extends IndexedRun {
  readonly chain: number;
  /** How many jobs of the chain it began. */
  readonly begins: number;
  readonly postponed: boolean;
  readonly before?: Path;
}

/**
 * Runs `count` jobs, or one operation, next on a machine. Without a machine the jobs are postponed: they go after all
 * that are left, and pay as if they completed at `end`.
 */
export interface Move {
  readonly job: OpenJob;
  readonly count: number;
  readonly operation?: number;
  readonly machine?: Machine;
  readonly start: bigint;
  readonly end: bigint;
  /** In a job shop: the job's second operation is appended at once, as part of the same move. */
  readonly withSecond?: boolean;
}

/** A state whose counts are still those before its last move. Most are dominated at once, and need no counts of their own. */
export interface Successor extends Omit<State, 'done'> {
  readonly doneBefore: readonly number[];
}

export const emptyState = ({ problem, chains }: Model): State => ({
  done: chains.map(() => 0),
  machines: Array.from({ length: problem.machines }, (_, id) => ({ id, free: 0n, used: 0 })),
  begun: [],
  cost: 0n,
  path: undefined,
});

export const isComplete = ({ chains }: Model, { done, begun }: State): boolean =>
  begun.length === 0 && chains.every(({ size }, chain) => done[chain] === size);

/** The next job of each chain that has one. */
export function nextJobs({ chains }: Model, { done }: State): OpenJob[] {
  const jobs: OpenJob[] = [];
  for (let chain = 0; chain < chains.length; chain++) {
    const { kinds, size } = chains[chain];
    if (done[chain] === size) continue;
    let k = 0;
    let copy = done[chain];
    while (copy >= kinds[k].count) copy -= kinds[k++].count;
    jobs.push({ chain, kind: kinds[k], copy, ran: 0n, ready: kinds[k].release });
  }
  return jobs;
}

export const hasRun = (ran: bigint, operation: number): boolean => ((ran >> BigInt(operation)) & 1n) === 1n;

export function moveOf(job: OpenJob, machine: Machine, count: number = 1, operation?: number): Move {
  const curve = operation === undefined ? job.kind.curve : job.kind.operations![operation];
  const start = max(machine.free, job.ready);
  return { job, count, operation, machine, start, end: endOf(curve, start, machine.used, count) };
}

/** The second operation of the job that a move has just begun, from the state after that move. */
export function secondMove({ begun, machines }: State, { job: { chain } }: Move): Move {
  const job = begun.find((other) => other.chain === chain && other.ran === 1n)!;
  return moveOf(job, machines[job.kind.operations![1].machine], 1, 1);
}

/** Undefined where the move passes a deadline or the limit on the cost. */
export function successorOf(model: Model, state: State, move: Move): Successor | undefined {
  const { problem } = model;
  const { job, operation, end } = move;
  const { kind } = job;
  if (end > kind.deadline && !kind.undated) return undefined;

  const ran = operation === undefined ? 0n : job.ran | (1n << BigInt(operation));
  const completes = !kind.operations || ran + 1n === 1n << BigInt(kind.operations.length);
  let { cost, begun } = state;
  if (problem.cost && completes) {
    cost += costOfMove(problem, move);
    if (cost > problem.cost.limit) return undefined;
  }
  if (problem.shop) {
    const others = begun.filter((other) => other !== job);
    if (!completes) others.push({ chain: job.chain, kind, copy: job.copy, ran, ready: end });
    begun = others.sort(byProgress);
  }
  const machines = machinesAfter(model, state, move);
  return { doneBefore: state.done, machines, begun, cost, path: pathAfter(state, move) };
}

const byProgress = (a: OpenJob, b: OpenJob): number =>
  a.chain - b.chain || ascending(a.ran, b.ran) || ascending(a.ready, b.ready);

const byLoad = (a: Machine, b: Machine): number => a.used - b.used || ascending(a.free, b.free);

function costOfMove(problem: Problem, { job: { kind }, count, machine, start, end }: Move): bigint {
  const last = charge(problem, kind, end);
  if (count === 1) return last;
  if (!machine) return BigInt(count) * last;
  // Under a cost, jobs run in a row only where all are on time or all pay by the unit, so their costs rise evenly.
  const first = charge(problem, kind, start + kind.curve.base);
  return (BigInt(count) * (first + last)) / 2n;
}

function machinesAfter({ problem, positional }: Model, state: State, move: Move): readonly Machine[] {
  const { machine, count, end } = move;
  if (!machine) return state.machines;
  const changed = { id: machine.id, free: end, used: positional ? machine.used + count : 0 };
  if (state.machines.length === 1) return [changed];
  const machines = state.machines.map((other) => (other === machine ? changed : other));
  return problem.shop ? machines : machines.sort(byLoad);
}

const pathAfter = ({ path }: State, { job, count, machine, operation }: Move): Path => ({
  chain: job.chain,
  begins: job.ran === 0n ? count : 0,
  job: job.kind.job,
  count,
  machine: machine?.id,
  operation,
  copy: job.copy,
  postponed: !machine,
  before: path,
});

export function doneOf({ doneBefore, path }: Successor): readonly number[] {
  if (!path || path.begins === 0) return doneBefore;
  const done = doneBefore.slice();
  done[path.chain] += path.begins;
  return done;
}

export function stateOf(successor: Successor): State {
  const { machines, begun, cost, path } = successor;
  return { done: doneOf(successor), machines, begun, cost, path };
}

export function scheduleOf({ path }: State): IndexedRun[] {
  const placed: IndexedRun[] = [];
  const postponed: IndexedRun[] = [];
  for (let last = path; last; last = last.before) {
    const { job, count, machine, operation, copy } = last;
    (last.postponed ? postponed : placed).push({ job, count, machine, operation, copy });
  }
  return placed.reverse().concat(postponed);
}
