import { max, min } from '../../../../src/core/exact/integers.js';
import { isOneMachine, type PosedJob, type Problem } from '../../problem.js';
import { ANY_REGULAR_COST, covers, type Scope } from '../../scope.js';
import { allMoves, type Append, appendJob, distinctMachines, type Move, type SetAside } from './moves.js';
import { charge, type JobLeft, type State } from './state.js';

/** A state at which a proof branches. */
export interface Branching {
  readonly problem: Problem;
  readonly state: State;
  readonly jobs: readonly JobLeft[];
  /** In a shop, all moves. Elsewhere, the next job of each chain appended to the machine that is free first. */
  readonly candidates: readonly Append[];
}

/**
 * An exchange rule is a lemma of this form: if the state has a feasible continuation, so has the state after one of the
 * moves returned. It returns nothing where its conditions do not hold.
 */
export interface ExchangeRule {
  readonly scope: Scope;
  readonly moves: (branching: Branching) => Move[] | undefined;
}

const IDENTICAL: Scope['machines'] = ['one machine', 'parallel machines'];
const TARDINESS: Scope['costs'] = ['tardiness', 'completion'];

/** None covers times that depend on the position: moving one job changes the positions of others. */
export const EXCHANGE_RULES: readonly ExchangeRule[] = [
  {
    moves: settledJobLast,
    scope: { costs: ANY_REGULAR_COST, machines: IDENTICAL, timesDependOn: ['start'] },
  },
  {
    moves: earliestDateFirst,
    scope: { costs: ['deadlines', 'late'], machines: IDENTICAL, timesDependOn: [] },
  },
  { moves: neverTardyJobLast, scope: { costs: TARDINESS, machines: IDENTICAL, timesDependOn: [] } },
  { moves: densestTardyJobFirst, scope: { costs: TARDINESS, machines: IDENTICAL, timesDependOn: [] } },
  { moves: emmonsPrecedence, scope: { costs: TARDINESS, machines: ['one machine'], timesDependOn: [] } },
  {
    moves: activeSchedules,
    scope: {
      costs: ANY_REGULAR_COST,
      machines: [...IDENTICAL, 'job shop', 'open shop'],
      timesDependOn: ['start'],
    },
  },
];

/** The moves of the first exchange rule that applies. Only one is used at a state, so two cannot contradict each other. */
export function prunedMoves(problem: Problem, state: State, jobs: readonly JobLeft[]): Move[] {
  let branching: Branching | undefined;
  for (const rule of EXCHANGE_RULES) {
    if (!covers(rule.scope, problem)) continue;
    branching ??= branchingAt(problem, state, jobs);
    const moves = rule.moves(branching);
    if (moves) return moves;
  }
  return allMoves(problem, state, jobs);
}

/** Where positions do not matter, identical machines are sorted by when they are free, so machine 0 is the first. */
export function branchingAt(problem: Problem, state: State, jobs: readonly JobLeft[]): Branching {
  const candidates = problem.shop
    ? allMoves(problem, state, jobs)
    : jobs.filter((left) => left.isNext).map((left) => appendJob(state, left, 0));
  return { problem, state, jobs, candidates };
}

/**
 * Lemma (setting a job aside). If a feasible continuation charges each copy of a job `cost` or more, the state after
 * this move has a feasible continuation too.
 *
 * Proof. Delete the copies, and leave every other job where it is. No time depends on the position.
 */
const setAside = (left: JobLeft, cost: bigint): SetAside => ({ kind: 'set aside', left, cost });

/**
 * Lemma (moving a job to the front). With constant times, take a job that is released when its machine is free, and
 * move it to the front of that machine. Each job that it passes is delayed by at most its time p, and ends no later than
 * the moved job did. No other job moves.
 *
 * Proof. The passed jobs had ended by the moved job's old start, which is p before its old end.
 *
 * Returns the moves that put the job first on some machine.
 */
const firstOnSomeMachine = (state: State, left: JobLeft): Append[] =>
  distinctMachines(state).map((machine) => appendJob(state, left, machine));

/** For rules whose conditions still hold for the next copy of the job. On one machine, all copies then go first. */
function copiesFirst({ problem, state }: Branching, left: JobLeft): Append[] {
  return isOneMachine(problem)
    ? [appendJob(state, left, 0, left.job.count)]
    : firstOnSomeMachine(state, left);
}

const isReleased = ({ machines }: State, left: JobLeft): boolean => left.ready <= machines[0].free;

/**
 * Exchange rule 1. A job without a deadline may be set aside if its cost is settled: it has no weight, or it is late
 * under the unit penalty even if it runs next.
 *
 * Proof. It pays at least what it would pay if it ran next, so the lemma on setting aside applies. Nothing is lost
 * either, since it can run last at that cost.
 */
export function settledJobLast({ problem, candidates }: Branching): Move[] | undefined {
  const countsLateJobs = problem.cost?.measure === 'late';
  for (const { left, end } of candidates) {
    const { job } = left;
    const isSettled = job.weight === 0n || (countsLateJobs && end > job.due);
    if (job.undated && isSettled) return [setAside(left, charge(problem, job, end))];
  }
  return undefined;
}

/**
 * Exchange rule 2, without a cost or under the unit penalty. A job's *date* is the last time at which it can end without
 * missing a deadline or paying. Take the job with the earliest date, and let it be released. If that date is its
 * deadline, it is first on some machine. If it has no deadline, it is first on some machine or else late.
 *
 * Proof. If it ends by its date, move it to the front of its machine. The jobs that it passes end by that date, which
 * is no later than their own, so they keep their deadlines and pay nothing. If it ends after its date, that was no
 * deadline, and it pays its weight: set it aside. Of several copies, look at the one that ends first: if it is late,
 * all are.
 */
export function earliestDateFirst(branching: Branching): Move[] | undefined {
  const { state, candidates } = branching;
  const dateOf = ({ job }: JobLeft): bigint => {
    // A job with neither a weight nor a deadline has a stand-in here, which is later than every deadline.
    if (job.weight === 0n) return job.deadline;
    return job.undated ? job.due : min(job.due, job.deadline);
  };
  // Dates never fall along a chain, so the earliest is among the next jobs.
  const next = candidates.map(({ left }) => left);
  const earliestDate = next.map(dateOf).reduce(min);
  // Any job of that date would do. The format takes the longest, and of those the first.
  const urgent = next
    .filter((left) => dateOf(left) === earliestDate)
    .reduce((best, left) => (left.job.curve.base > best.job.curve.base ? left : best));

  if (!isReleased(state, urgent)) return undefined;
  if (urgent.job.undated) return [...firstOnSomeMachine(state, urgent), setAside(urgent, urgent.job.weight)];
  return urgent.job.deadline === earliestDate ? copiesFirst(branching, urgent) : undefined;
}

/**
 * Exchange rule 3, under tardiness. A job without a deadline may be set aside at no cost, if it is on time even after
 * all other work.
 *
 * Proof. It pays at least 0, so the lemma on setting aside applies. Nothing is lost either, since it can run last.
 */
export function neverTardyJobLast({ state, jobs, candidates }: Branching): Move[] | undefined {
  const next = candidates.map(({ left }) => left);
  const allAvailable = next.map(({ ready }) => ready).reduce(max, state.machines.at(-1)!.free);
  const work = jobs.reduce((sum, { job }) => sum + job.curve.base * BigInt(job.count), 0n);
  const neverTardy = next.find(({ job }) => job.undated && job.due >= allAvailable + work);
  return neverTardy && [setAside(neverTardy, 0n)];
}

/**
 * Exchange rule 4, under tardiness with no deadlines. Take a job with the largest weight per unit of time, w/p. If it is
 * released, and ends at its due date or later even if it runs next, it is first on some machine.
 *
 * Proof. Move it to the front of its machine, past jobs of total time P and total weight W. It ends at least P earlier
 * and still not before its due date, so it saves at least w·P. They lose at most p·W, and W/P ≤ w/p.
 */
export function densestTardyJobFirst(branching: Branching): Move[] | undefined {
  const { state, candidates } = branching;
  // Under a cost the jobs of a chain are equal, so the next jobs stand for all.
  const next = candidates.map(({ left }) => left.job);
  if (!next.every((job) => job.undated)) return undefined;
  const isDenser = (a: PosedJob, b: PosedJob): boolean => a.weight * b.curve.base > b.weight * a.curve.base;
  const densest = next.reduce((best, job) => (isDenser(job, best) ? job : best));
  const leader = candidates.find(
    ({ left, end }) => isReleased(state, left) && left.job.due <= end && !isDenser(densest, left.job),
  );
  return leader && copiesFirst(branching, leader.left);
}

/**
 * Exchange rule 5 (after Emmons), under tardiness on one machine with all jobs released. Say that a *precedes* b if a is
 * no longer, no lighter, has no later deadline, and is due by max(d_b, e), where e is b's end if it runs next. Then b
 * need not run next.
 *
 * Proof. If b is first and a ends at C, let them trade places. The jobs between them end no later, a ends by e, and b
 * ends at C, within a's deadline and so its own. Job b pays w_b more for each unit from max(d_b, e) to C, and a saves at
 * least w_a for each of those units. The relation is transitive, since max(d_b, e) does not fall from b to a job that b
 * precedes. Of jobs that precede each other the first is kept. So each job that is left out is preceded by one that
 * is kept.
 */
export function emmonsPrecedence({ state, candidates }: Branching): Move[] | undefined {
  if (!candidates.every(({ left }) => isReleased(state, left))) return undefined;
  const precedes = ({ left: { job: a } }: Append, { left: { job: b }, end }: Append): boolean =>
    a.curve.base <= b.curve.base &&
    a.weight >= b.weight &&
    // The stand-in for no deadline is later than every deadline.
    a.deadline <= b.deadline &&
    a.due <= max(b.due, end);
  const yields = (move: Append, index: number): boolean =>
    candidates.some(
      (rival, rivalIndex) => precedes(rival, move) && (rivalIndex < index || !precedes(move, rival)),
    );
  return candidates.filter((move, index) => !yields(move, index));
}

/**
 * Exchange rule 6 (active schedules, after Giffler and Thompson), for any regular measure. Take the candidate that ends
 * first, at e. It runs next, or else a rival does: a candidate that needs its machine or its job, and starts before e.
 *
 * Proof. Of identical machines, the one that is free first may take the job that starts first, since two machines can
 * trade all their remaining jobs. Now look at the first operation of the continuation that needs this machine or this
 * job. If it starts at e or later, the candidate fits in before it, ends no later than it did, and delays nothing. If
 * it starts before e, it waits for no other operation: none ends before e, as a later start never gives an earlier end.
 * In a shop the jobs of a chain are equal, so its job, if not begun, can trade names with the next of its chain. So it
 * is the candidate or a rival.
 */
export function activeSchedules({ candidates }: Branching): Move[] {
  const first = candidates.reduce((best, move) => (move.end < best.end ? move : best));
  // Only in an open shop can two candidates belong to one job.
  const isRival = ({ machine, left, start }: Append): boolean =>
    start < first.end && (machine === first.machine || left === first.left);
  return candidates.filter((move) => move === first || isRival(move));
}
