import { max, min } from '../../../core/exact/integers.js';
import { byRatio } from '../greedy.js';
import { isOneMachine, type Task } from '../problem.js';
import {
  hasRun,
  headsOf,
  type Machine,
  type Model,
  type Move,
  moveOf,
  type Pending,
  type State,
} from './state.js';

/** Every operation that can come next, on every machine that can take it. */
export function allMoves(model: Model, state: State): Move[] {
  const { shop } = model.problem;
  const moves: Move[] = [];
  const heads = headsOf(model, state);
  if (!shop) {
    for (const machine of unlike(state.machines)) for (const job of heads) moves.push(moveOf(job, machine));
    return moves;
  }
  for (const job of [...state.begun, ...heads]) {
    for (const [k, { machine }] of job.task.operations!.entries()) {
      if (hasRun(job.ran, k)) continue;
      moves.push(moveOf(job, state.machines[machine], 1, k));
      if (shop === 'job') break;
    }
  }
  return moves;
}

const unlike = (machines: readonly Machine[]): readonly Machine[] =>
  machines.length === 1
    ? machines
    : machines.filter(
        ({ free, used }, k) => k === 0 || free !== machines[k - 1].free || used !== machines[k - 1].used,
      );

/**
 * The moves that can matter. Each rule turns any completion of this one state into one that starts with a move that it
 * keeps, and only one rule is used on a state, so ties cannot set them against each other. All of them shift jobs to
 * other positions, so none applies where times depend on those.
 */
export function usefulMoves(model: Model, state: State): Move[] {
  const { problem, positional } = model;
  if (positional) return allMoves(model, state);
  if (problem.shop) return active(allMoves(model, state), problem.shop === 'open');
  const heads = headsOf(model, state);
  // Of identical machines, the job that starts next may as well take the one that is free first.
  const moves = heads.map((job) => moveOf(job, state.machines[0]));
  const lost = moves.find(
    ({ job: { task }, end }) =>
      task.undated && (task.weight === 0n || (problem.cost!.flat && end > task.due)),
  );
  if (lost) return [postponed(lost.job)];
  if (problem.timed) return active(moves, false);
  if (!problem.cost || problem.cost.flat) return urgent(model, state, heads) ?? active(moves, false);
  const last = unhurried(model, state, heads);
  if (last) return [postponed(last, last.task.due)];
  const now = state.machines[0].free;
  const canSwap = isOneMachine(problem) && heads.every(({ ready }) => ready <= now);
  return leader(model, state, heads) ?? (canSwap ? unbeaten(moves) : active(moves, false));
}

const copiesLeft = ({ task, copy }: Pending): number => task.count - copy;
const postponed = (job: Pending, end: bigint = job.task.due + 1n): Move => ({
  job,
  count: copiesLeft(job),
  start: 0n,
  end,
});

/** Elmaghraby's rule: a job that is on time even after all the others goes there. Chains hold equal jobs where there is a cost. */
function unhurried(
  { chains }: Model,
  { done, machines }: State,
  heads: readonly Pending[],
): Pending | undefined {
  let [start, work] = [machines[machines.length - 1].free, 0n];
  for (const { chain, task } of heads) {
    start = max(start, task.release);
    work += task.curve.base * BigInt(chains[chain].size - done[chain]);
  }
  return heads.find(({ task }) => task.undated && task.due >= start + work);
}

/**
 * Giffler and Thompson's rule. The move that ends first costs nobody anything, unless a rival for its machine or its
 * job starts before that end.
 */
function active(moves: readonly Move[], open: boolean): Move[] {
  const first = moves.reduce((a, b) => (b.end < a.end ? b : a));
  return moves.filter(
    (move) =>
      move === first ||
      (move.start < first.end && (move.machine === first.machine || (open && move.job === first.job))),
  );
}

/** The job is first on one of the machines. On a single machine the same then holds for its copies, if `inRow`. */
const inFront = ({ problem }: Model, { machines }: State, job: Pending, inRow: boolean): Move[] =>
  unlike(machines).map((machine) =>
    moveOf(job, machine, inRow && problem.machines === 1 ? copiesLeft(job) : 1),
  );

/** If the job that is due first is on time, it can go to the front of its machine: those that it passes end by its old end. */
function urgent(model: Model, state: State, heads: readonly Pending[]): Move[] | undefined {
  const dateOf = ({ weight, due, deadline, undated }: Task): bigint =>
    weight === 0n ? deadline : undated ? due : min(due, deadline);
  const job = heads.reduce((a, b) => {
    const [first, second] = [dateOf(a.task), dateOf(b.task)];
    return second < first || (second === first && b.task.curve.base > a.task.curve.base) ? b : a;
  });
  if (job.ready > state.machines[0].free) return undefined;
  if (job.task.undated) return [...inFront(model, state, job, false), postponed(job)];
  return dateOf(job.task) === job.task.deadline ? inFront(model, state, job, true) : undefined;
}

/** A job with the most weight per time that is late wherever it runs gains at the front no less than the others lose. */
function leader(model: Model, state: State, heads: readonly Pending[]): Move[] | undefined {
  if (!heads.every(({ task }) => task.undated)) return undefined;
  const now = state.machines[0].free;
  const best = heads.reduce((a, b) => (byRatio(b.task, a.task) < 0 ? b : a)).task;
  const job = heads.find(
    ({ task }) => task.release <= now && task.due <= now + task.curve.base && byRatio(task, best) === 0,
  );
  return job && inFront(model, state, job, true);
}

/** Emmons's rule: a job that is no longer, no lighter and due no later can trade places with the one that runs next. */
function unbeaten(moves: readonly Move[]): Move[] {
  const beats = ({ job: { task: a }, end: first }: Move, { job: { task: b }, end: second }: Move): boolean =>
    first <= second && a.weight >= b.weight && a.due <= max(b.due, second) && a.deadline <= b.deadline;
  return moves.filter(
    (move, k) => !moves.some((rival, r) => beats(rival, move) && (r < k || !beats(move, rival))),
  );
}
