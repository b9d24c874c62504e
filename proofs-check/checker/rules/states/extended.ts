import { ascending, max, min } from '../../../../src/core/exact/integers.js';
import { Rational } from '../../../../src/core/exact/rational.js';
import { ANY_REGULAR_COST } from '../../scope.js';
import { appendJob, type Move } from './moves.js';
import { activeSchedules, type Branching, type ExchangeRule, firstOnSomeMachine } from './pruning.js';
import { type JobLeft, operationsLeft } from './state.js';

/** A proof that says `extended` tries these before the other exchange rules. No two share a model. */
export const EXTENDED_RULES: readonly ExchangeRule[] = [
  {
    moves: sameOrderOnFirstTwo,
    scope: { costs: ANY_REGULAR_COST, machines: ['job shop'], timesDependOn: [] },
  },
  {
    moves: leastRatioFirst,
    scope: { costs: ['deadlines'], machines: ['one machine', 'parallel machines'], timesDependOn: ['start'] },
  },
  {
    moves: flattestCopiesInRow,
    scope: { costs: ['deadlines'], machines: ['one machine'], timesDependOn: ['position'] },
  },
];

/**
 * Exchange rule 7, in a job shop with constant times, for any regular measure. Let every job that has not begun go first
 * to machine A and then to machine B, and be released when A is free. Let no other operation that is left need A or B.
 * Then some such job runs next on both. Let s be the earliest that one can end on B. If the next operation of a begun
 * job can end by s, rule 6 may be applied to the begun jobs alone.
 *
 * Proof. Take the job that is first on B, and move it to the front of A. The jobs that it passes end on A by its old end
 * there, which is before they start on B. For the second claim, a job that has not begun reaches no third machine before
 * s. So the proof of rule 6 finds no rival among those.
 */
export function sameOrderOnFirstTwo(branching: Branching): Move[] | undefined {
  const { state, candidates } = branching;
  // In a shop the jobs of a chain are equal, so the candidates stand for all jobs that are left.
  const starting = candidates.filter(({ left }) => left.ran === 0n);
  const later = candidates.filter(({ left }) => left.ran !== 0n);
  if (starting.length === 0) return undefined;
  const routeOf = (left: JobLeft): number[] => operationsLeft(left).map(({ operation }) => operation.machine);
  const [a, b] = routeOf(starting[0].left);
  if (b === undefined || a === b) return undefined;

  const avoidsBoth = (route: readonly number[]): boolean => !route.includes(a) && !route.includes(b);
  const entersByBoth = (left: JobLeft): boolean => {
    const [first, second, ...rest] = routeOf(left);
    return first === a && second === b && avoidsBoth(rest) && left.ready <= state.machines[a].free;
  };
  if (!starting.every(({ left }) => entersByBoth(left))) return undefined;
  if (!later.every(({ left }) => avoidsBoth(routeOf(left)))) return undefined;

  const soonestOnB = starting
    .map(({ left, end }) => max(end, state.machines[b].free) + left.job.operations![1].base)
    .reduce(min);
  if (later.some(({ end }) => end <= soonestOnB)) return activeSchedules({ ...branching, candidates: later });
  return starting.map((first) => ({ kind: 'append two', left: first.left, first }));
}

/** The time a + b·t of a job. */
interface Line {
  readonly left: JobLeft;
  readonly a: Rational;
  readonly b: Rational;
}

/** Nothing unless the time is such a line with b ≥ 0, and is never rounded. */
function lineOf(left: JobLeft): Line | undefined {
  const { base, timed } = left.job.curve;
  if (!timed) return { left, a: Rational.of(base), b: Rational.ZERO };
  if (!timed.line?.exact || timed.line.rate.sign() < 0) return undefined;
  return { left, a: Rational.of(base + timed.line.offset), b: timed.line.rate };
}

/**
 * Exchange rule 8, without a cost, where every job that is left takes a + b·t with b ≥ 0. Take a job j with the earliest
 * deadline. Let a_j·b_i ≤ a_i·b_j for every job i, and let j be released no later than i can start. Then j is first on
 * some machine.
 *
 * Proof. If i runs just before j, let them trade places. The pair's end changes by a_j·b_i − a_i·b_j at most, so it is
 * no later. Job i ends by j's old end, which is within j's deadline and so within its own. Repeat until j is first.
 */
export function leastRatioFirst({ state, candidates }: Branching): Move[] | undefined {
  // A chain's jobs have one time, and neither release dates nor deadlines fall along it. So the next jobs stand for all.
  const lines = candidates.map(({ left }) => lineOf(left));
  if (!lines.every((line) => line !== undefined)) return undefined;
  const byRatio = (j: Line, i: Line): number => j.a.mul(i.b).compare(i.a.mul(j.b));
  // Of the jobs with the earliest deadline, the format takes the least a/b, then the largest b, then the first.
  const byChoice = (j: Line, i: Line): number =>
    ascending(j.left.job.deadline, i.left.job.deadline) || byRatio(j, i) || i.b.compare(j.b);
  const leader = lines.reduce((best, line) => (byChoice(line, best) < 0 ? line : best));

  const mayPass = (other: Line): boolean =>
    byRatio(leader, other) <= 0 && leader.left.ready <= max(other.left.ready, state.machines[0].free);
  return lines.every(mayPass) ? firstOnSomeMachine(state, leader.left) : undefined;
}

/**
 * Exchange rule 9, on one machine without a cost, where every job that is left is released and takes a + b·v. Take the
 * next job of a chain with the least b. If it runs next, all its copies follow it at once.
 *
 * Proof. Take a feasible continuation in which the chains keep their order. If another job x runs just after one of the
 * copies but before the last, let those two trade places. The pair's time changes by b − b_x, so it ends no later. The
 * copy still ends before the last one, which has the same deadline. As x is of another chain, the chains stay in order.
 * Repeat until the copies are adjacent. The schedule then begins with them all, or with another job.
 */
export function flattestCopiesInRow({ state, jobs, candidates }: Branching): Move[] | undefined {
  const isPlain = ({ job, ready }: JobLeft): boolean => !job.curve.table && ready <= state.machines[0].free;
  if (!jobs.every(isPlain)) return undefined;
  // Of several with the least slope, the format takes the first.
  const { left: flattest } = candidates.reduce((best, move) =>
    move.left.job.curve.slope < best.left.job.curve.slope ? move : best,
  );
  return candidates.map((move) =>
    move.left === flattest ? appendJob(state, flattest, 0, flattest.job.count) : move,
  );
}
