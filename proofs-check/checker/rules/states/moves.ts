import { ascending, max } from '../../../../src/core/exact/integers.js';
import { unreachable } from '../../../../src/core/unreachable.js';
import { endOf } from '../../../../src/model/scheduling/scaled.js';
import type { Problem } from '../../problem.js';
import {
  budgetLeft,
  charge,
  type JobLeft,
  type Machine,
  type OperationLeft,
  operationsLeft,
  type State,
} from './state.js';

/** One way to go on from a state. */
export type Move = Append | SetAside;

/** Appends `count` copies of a job to a machine, back to back, or one operation of a job in a shop. */
export interface Append {
  readonly kind: 'append';
  readonly left: JobLeft;
  readonly count: number;
  /** The operation's bit, or 0 outside a shop. */
  readonly bit: bigint;
  readonly machine: number;
  readonly start: bigint;
  readonly end: bigint;
}

/** Takes all copies of a job out of the problem, and charges each `cost`. Only exchange rules do this. */
export interface SetAside {
  readonly kind: 'set aside';
  readonly left: JobLeft;
  readonly cost: bigint;
}

/**
 * Lemma (moves). If a state has a feasible continuation, it has one that begins with one of these moves: the next job
 * of a chain, or in a shop an operation that may come next in its job, appended to a machine as early as it can go.
 *
 * Proof. Take a feasible continuation in which the chains keep their order, and look at its first operation.
 * Nothing that is left precedes it, so it can start as soon as its machine and its job are free. It then ends no later,
 * since a later start never gives an earlier end, and so costs no more. Identical machines that are free at the same
 * time and have filled as many positions can trade all their remaining jobs, so one of them is enough.
 */
export function allMoves({ shop }: Problem, state: State, jobs: readonly JobLeft[]): Append[] {
  const next = jobs.filter((left) => left.isNext);
  const appendEach = (left: JobLeft, operations: readonly OperationLeft[]): Append[] =>
    operations.map((operation) => appendOperation(state, left, operation));
  switch (shop) {
    case undefined:
      return distinctMachines(state).flatMap((machine) =>
        next.map((left) => appendJob(state, left, machine)),
      );
    case 'job':
      return next.flatMap((left) => appendEach(left, operationsLeft(left).slice(0, 1)));
    case 'open':
      return next.flatMap((left) => appendEach(left, operationsLeft(left)));
    default:
      return unreachable(shop);
  }
}

/** Among identical machines, one of each group that are in the same condition. Such a group is adjacent in a state. */
export function distinctMachines({ machines }: State): number[] {
  const areAlike = (a: Machine, b: Machine): boolean => a.free === b.free && a.used === b.used;
  return [...machines.keys()].filter((k) => k === 0 || !areAlike(machines[k], machines[k - 1]));
}

/** More than one copy is allowed only under the conditions of `costOfCopies`. */
export function appendJob(state: State, left: JobLeft, machine: number, count: number = 1): Append {
  const { free, used } = state.machines[machine];
  const start = max(free, left.ready);
  const end = endOf(left.job.curve, start, used, count);
  return { kind: 'append', left, count, bit: 0n, machine, start, end };
}

function appendOperation(state: State, left: JobLeft, { operation, bit }: OperationLeft): Append {
  const { machine } = operation;
  const { free, used } = state.machines[machine];
  const start = max(free, left.ready);
  const end = endOf(operation, start, used);
  return { kind: 'append', left, count: 1, bit, machine, start, end };
}

/** The state after a move, or nothing if the move passes a deadline or the limit: no cost to come is negative. */
export function successor(problem: Problem, state: State, move: Move): State | undefined {
  const { job } = move.left;
  if (move.kind === 'append' && !job.undated && move.end > job.deadline) return undefined;
  const after =
    move.kind === 'append' ? afterAppending(problem, state, move) : afterSettingAside(state, move);
  return budgetLeft(problem, after) < 0n ? undefined : after;
}

function afterAppending(problem: Problem, state: State, move: Append): State {
  const { left, count, bit, machine, end } = move;
  const { chain, job } = left;

  const isFirstOperation = left.ran === 0n;
  const done = isFirstOperation ? state.done.with(chain, state.done[chain] + count) : state.done;

  const used = problem.positional ? state.machines[machine].used + count : 0;
  const machines = state.machines.with(machine, { free: end, used });
  // Identical machines can trade names, so they are kept in one order.
  if (!problem.shop) machines.sort((a, b) => a.used - b.used || ascending(a.free, b.free));

  const begun = state.begun.filter((other) => other !== left);
  const completesJob = !problem.shop || operationsLeft(left).length === 1;
  if (completesJob) return { done, begun, machines, cost: state.cost + costOfCopies(problem, move) };

  begun.push({ chain, job: { ...job, count: 1 }, ran: left.ran | bit, ready: end, isNext: true });
  // So can the begun jobs of one chain, which are equal.
  begun.sort((a, b) => a.chain - b.chain || ascending(a.ran, b.ran) || ascending(a.ready, b.ready));
  return { done, begun, machines, cost: state.cost };
}

/**
 * Several copies are appended at once only if their time is constant, and either all are on time or all pay for each
 * unit of time. Their costs are then an arithmetic progression.
 */
function costOfCopies(problem: Problem, { left: { job }, count, start, end }: Append): bigint {
  const ofLast = charge(problem, job, end);
  if (count === 1) return ofLast;
  const ofFirst = charge(problem, job, start + job.curve.base);
  return (BigInt(count) * (ofFirst + ofLast)) / 2n;
}

function afterSettingAside(state: State, { left: { chain, job }, cost }: SetAside): State {
  return {
    ...state,
    done: state.done.with(chain, state.done[chain] + job.count),
    cost: state.cost + BigInt(job.count) * cost,
  };
}
