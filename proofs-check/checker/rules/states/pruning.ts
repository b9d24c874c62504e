import { max, min } from '../../../../src/core/exact/integers.js';
import { allMoves, type Job, type Move, move, type State, unlikeMachines } from './moves.js';
import { isOneMachine, type Problem, type PosedJob } from '../../problem.js';

/**
 * The first rule that applies. Each turns any completion of the state into one that starts with a move that it keeps;
 * docs/certificates.md gives the exchanges.
 */
export function usefulMoves(problem: Problem, state: State, left: readonly Job[]): Move[] {
  const { cost, shop } = problem;
  const jobs = left.filter((job) => job.isNext);
  if (problem.positional) return allMoves(problem, state, jobs);
  if (shop) return active(problem, allMoves(problem, state, jobs));
  const now = state.machines[0].free;
  const moves = jobs.map((job) => move(state, job, 0));
  const postponed = (job: Job, end = job.task.due + 1n): Move => ({
    job,
    count: job.task.count,
    bit: 0n,
    start: 0n,
    end,
  });
  const inFront = (job: Job, inRow: boolean): Move[] =>
    unlikeMachines(state).map((machine) =>
      move(state, job, machine, inRow && isOneMachine(problem) ? job.task.count : 1),
    );

  const lost = moves.find(
    ({ job: { task }, end }) =>
      task.undated && (task.weight === 0n || (cost?.measure === 'late' && end > task.due)),
  );
  if (lost) return [postponed(lost.job)];
  if (problem.timed) return active(problem, moves);

  if (!cost || cost.measure === 'late') {
    const date = ({ task }: Job): bigint =>
      task.weight === 0n ? task.deadline : task.undated ? task.due : min(task.due, task.deadline);
    const first = jobs.map(date).reduce(min);
    const urgent = jobs
      .filter((job) => date(job) === first)
      .reduce((a, b) => (b.task.curve.base > a.task.curve.base ? b : a));
    if (urgent.ready <= now && urgent.task.undated) return [...inFront(urgent, false), postponed(urgent)];
    return urgent.ready <= now && urgent.task.deadline === first
      ? inFront(urgent, true)
      : active(problem, moves);
  }

  const work = left.reduce((sum, { task }) => sum + task.curve.base * BigInt(task.count), 0n);
  const finish = jobs.map(({ ready }) => ready).reduce(max, state.machines.at(-1)!.free) + work;
  const unhurried = jobs.find(({ task }) => task.undated && task.due >= finish);
  if (unhurried) return [postponed(unhurried, unhurried.task.due)];

  const isDenser = (a: PosedJob, b: PosedJob): boolean => a.weight * b.curve.base > b.weight * a.curve.base;
  const densest = jobs.map(({ task }) => task).reduce((a, b) => (isDenser(b, a) ? b : a));
  const leader = moves.find(
    ({ job, start, end }) => start === now && job.task.due <= end && !isDenser(densest, job.task),
  );
  if (leader && jobs.every(({ task }) => task.undated)) return inFront(leader.job, true);
  if (!isOneMachine(problem) || moves.some(({ start }) => start > now)) return active(problem, moves);

  const beats = ({ job: { task: a } }: Move, { job: { task: b }, end }: Move): boolean =>
    a.curve.base <= b.curve.base &&
    a.weight >= b.weight &&
    a.deadline <= b.deadline &&
    a.due <= max(b.due, end);
  return moves.filter(
    (own, k) => !moves.some((rival, r) => beats(rival, own) && (r < k || !beats(own, rival))),
  );
}

/** The move that ends first, and its rivals that start before that end. */
function active({ shop }: Problem, moves: readonly Move[]): Move[] {
  const end = moves.map((move) => move.end).reduce(min);
  const first = moves.find((move) => move.end === end)!;
  const isRival = ({ machine, job }: Move): boolean =>
    machine === first.machine || (shop === 'open' && job === first.job);
  return moves.filter((move) => move === first || (move.start < end && isRival(move)));
}
