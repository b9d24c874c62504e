import { max, min } from '../../../core/exact/integers.js';
import { bySmithRatio } from '../greedy.js';
import { hasTardinessCost, hasUnitPenalty, isOneMachine, type Kind } from '../problem.js';
import {
  hasRun,
  type Machine,
  type Model,
  type Move,
  moveOf,
  nextJobs,
  type OpenJob,
  type State,
} from './state.js';

/** Every operation that can come next, on every machine that can take it. */
export function allMoves(model: Model, state: State): Move[] {
  const { shop } = model.problem;
  const moves: Move[] = [];
  const jobs = nextJobs(model, state);
  if (!shop) {
    for (const machine of distinct(state.machines)) for (const job of jobs) moves.push(moveOf(job, machine));
    return moves;
  }
  for (const job of [...state.begun, ...jobs]) {
    const operations = job.kind.operations!;
    for (let k = 0; k < operations.length; k++) {
      if (hasRun(job.ran, k)) continue;
      moves.push(moveOf(job, state.machines[operations[k].machine], 1, k));
      if (shop === 'job') break;
    }
  }
  return moves;
}

/** One of each group of identical machines that are in the same state. They are sorted. */
const distinct = (machines: readonly Machine[]): readonly Machine[] =>
  machines.length === 1
    ? machines
    : machines.filter(
        ({ free, used }, k) => k === 0 || free !== machines[k - 1].free || used !== machines[k - 1].used,
      );

/**
 * The moves that can matter, by the first exchange rule that applies. Each rule turns any continuation of this one state
 * into one that starts with a move that it keeps. Only one rule is used on a state, so ties cannot set them against each
 * other. All of them shift jobs to other positions, so none applies where times depend on those. The checker follows the
 * same moves, ties included.
 */
export function usefulMoves(model: Model, state: State): Move[] {
  const { problem, positional } = model;
  if (positional) return allMoves(model, state);
  if (problem.shop) return activeMoves(model, allMoves(model, state));

  // Of identical machines, the job that starts next may as well take the one that is free first.
  const jobs = nextJobs(model, state);
  const moves = jobs.map((job) => moveOf(job, state.machines[0]));
  return (
    indifferentJobLast(model, moves) ??
    earliestDueFirst(model, state, jobs) ??
    safeJobLast(model, state, jobs) ??
    smithLeaderFirst(model, state, jobs) ??
    undominatedByEmmons(model, state, moves) ??
    activeMoves(model, moves)
  );
}

export const copiesLeft = ({ kind, copy }: OpenJob): number => kind.count - copy;

/** The job and its copies go last, and pay as if they completed at `end`. */
const postponed = (job: OpenJob, end: bigint): Move => ({
  job,
  count: copiesLeft(job),
  operation: undefined,
  machine: undefined,
  start: 0n,
  end,
});

const postponedAsLate = (job: OpenJob): Move => postponed(job, job.kind.due + 1n);

/** The job is first on one of the machines. On a single machine the same then holds for its copies, if `inRow`. */
export function firstOnSomeMachine({ problem }: Model, state: State, job: OpenJob, inRow: boolean): Move[] {
  const count = inRow && problem.machines === 1 ? copiesLeft(job) : 1;
  return distinct(state.machines).map((machine) => moveOf(job, machine, count));
}

/**
 * A job without a deadline goes last if that cannot raise its cost: under any measure if it has no weight, and under the
 * unit penalty if it is late anyway. Covers constant times and times in t.
 */
function indifferentJobLast({ problem }: Model, moves: readonly Move[]): Move[] | undefined {
  const paysOnce = hasUnitPenalty(problem);
  const indifferent = moves.find(
    ({ job: { kind }, end }) => kind.undated && (kind.weight === 0n || (paysOnce && end > kind.due)),
  );
  return indifferent && [postponedAsLate(indifferent.job)];
}

/**
 * If the job that is due first is on time, it can go to the front of its machine: those that it passes end by its old
 * end. Covers constant times, without a cost or under the unit penalty.
 */
function earliestDueFirst(model: Model, state: State, jobs: readonly OpenJob[]): Move[] | undefined {
  const { problem } = model;
  if (problem.timed || (problem.cost && !hasUnitPenalty(problem))) return undefined;
  const job = jobs.reduce((first, other) => (isDueSooner(other.kind, first.kind) ? other : first));
  if (job.ready > state.machines[0].free) return undefined;
  if (job.kind.undated) return [...firstOnSomeMachine(model, state, job, false), postponedAsLate(job)];
  // A job that may be late but still has a deadline can be neither put first nor postponed.
  const mustBeOnTime = firstDateOf(job.kind) === job.kind.deadline;
  return mustBeOnTime ? firstOnSomeMachine(model, state, job, true) : undefined;
}

/** The sooner of the deadline and the due date, of those that count. */
function firstDateOf({ weight, due, deadline, undated }: Kind): bigint {
  if (weight === 0n) return deadline;
  return undated ? due : min(due, deadline);
}

/** Among equals the longer job goes first, as it has the fewest places to go. */
function isDueSooner(a: Kind, b: Kind): boolean {
  const first = firstDateOf(a);
  const second = firstDateOf(b);
  return first < second || (first === second && a.curve.base > b.curve.base);
}

/**
 * Elmaghraby's rule: a job without a deadline that is on time even after all the others goes there. Covers constant
 * times under tardiness.
 */
function safeJobLast(model: Model, { done, machines }: State, jobs: readonly OpenJob[]): Move[] | undefined {
  const { problem, chains } = model;
  if (problem.timed || !hasTardinessCost(problem)) return undefined;
  let start = machines[machines.length - 1].free;
  let work = 0n;
  // Where there is a cost, all jobs of a chain are equal.
  for (const { chain, kind } of jobs) {
    start = max(start, kind.release);
    work += kind.curve.base * BigInt(chains[chain].size - done[chain]);
  }
  const end = start + work;
  const safe = jobs.find(({ kind }) => kind.undated && kind.due >= end);
  return safe && [postponed(safe, safe.kind.due)];
}

/**
 * A job with the most weight per time that is late wherever it runs gains at the front no less than the others lose.
 * Covers constant times under tardiness, without deadlines.
 */
function smithLeaderFirst(model: Model, state: State, jobs: readonly OpenJob[]): Move[] | undefined {
  const { problem } = model;
  if (problem.timed || !hasTardinessCost(problem) || !jobs.every(({ kind }) => kind.undated))
    return undefined;
  const now = state.machines[0].free;
  const best = jobs.reduce((a, b) => (bySmithRatio(b.kind, a.kind) < 0 ? b : a)).kind;
  const leader = jobs.find(
    ({ kind }) => kind.release <= now && kind.due <= now + kind.curve.base && bySmithRatio(kind, best) === 0,
  );
  return leader && firstOnSomeMachine(model, state, leader, true);
}

/**
 * Emmons's rule: a job that is no longer, no lighter and due no later can trade places with the one that runs next.
 * Covers constant times under tardiness on one machine, once all jobs are released.
 */
function undominatedByEmmons({ problem }: Model, state: State, moves: readonly Move[]): Move[] | undefined {
  if (problem.timed || !hasTardinessCost(problem) || !isOneMachine(problem)) return undefined;
  if (moves.some(({ start }) => start > state.machines[0].free)) return undefined;
  const beats = ({ job: { kind: a }, end: aEnd }: Move, { job: { kind: b }, end: bEnd }: Move): boolean =>
    aEnd <= bEnd && a.weight >= b.weight && a.due <= max(b.due, bEnd) && a.deadline <= b.deadline;
  // Of two that beat each other, the first stays.
  return moves.filter(
    (move, k) => !moves.some((rival, r) => beats(rival, move) && (r < k || !beats(move, rival))),
  );
}

/**
 * Giffler and Thompson's rule. The move that ends first costs nobody anything, unless a rival for its machine or its
 * job starts before that end. Covers every measure and machine model, with constant times and times in t.
 */
export function activeMoves({ problem }: Model, moves: readonly Move[]): Move[] {
  const first = moves.reduce((a, b) => (b.end < a.end ? b : a));
  const competes = ({ machine, job }: Move): boolean =>
    machine === first.machine || (problem.shop === 'open' && job === first.job);
  return moves.filter((move) => move === first || (move.start < first.end && competes(move)));
}
