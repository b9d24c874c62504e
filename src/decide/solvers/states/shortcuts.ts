/**
 * Shortcuts are ways to prune that the checker does not know. So a search uses them only where no proof is wanted, and
 * an optimum, or a NO without a certificate, rests on them. docs/method.md gives an example of each.
 */
import { ascending, lcm, max, min } from '../../../core/exact/integers.js';
import type { Chain } from '../chains.js';
import { hasReleases, isConstant, isSequencing } from '../problem.js';
import { activeMoves, allMoves, copiesLeft, firstOnSomeMachine } from './moves.js';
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

/** If the state can be completed, so can the state after one of these moves. Undefined where the rule does not apply. */
export type ExchangeRule = (state: State) => Move[] | undefined;

/** The exchange rule that covers the model, if there is one. No two share a model. */
export const shortcutFor = (model: Model): ExchangeRule | undefined =>
  sameOrderOnFirstTwo(model) ?? leastRatioFirst(model) ?? flattestCopiesInRow(model);

/**
 * In a job shop, a begun job may be taken to be ready no sooner than its next machine is free: its next operation starts
 * no sooner in any case. More states then dominate each other. Covers every measure and kind of time.
 */
export function readyForNextMachine({ kind, ran, ready }: OpenJob, machines: readonly Machine[]): bigint {
  let next = 0;
  while (hasRun(ran, next)) next++;
  return max(ready, machines[kind.operations![next].machine].free);
}

/**
 * Let every job that has not begun go first to machine A and then to machine B, and be released when A is free. Let no
 * other operation that is left need A or B. Then some such job runs next on both. Let s be the earliest that one can end
 * on B. If the next operation of a begun job can end by s, Giffler and Thompson's rule may look at the begun jobs alone.
 * Covers every measure, in a job shop with constant times.
 *
 * Proof. Take the job that is first on B, and move it to the front of A. The jobs that it passes end on A by its old end
 * there, which is before they start on B. For the second claim, a job that has not begun reaches no third machine before
 * s, so it is no rival there.
 */
export function sameOrderOnFirstTwo(model: Model): ExchangeRule | undefined {
  if (model.problem.shop !== 'job' || !isConstant(model.problem)) return undefined;
  return (state) => {
    // In a shop the jobs of a chain are equal, so its next job stands for all.
    const [a, b] =
      nextJobs(model, state)[0]
        ?.kind.operations?.slice(0, 2)
        .map(({ machine }) => machine) ?? [];
    if (b === undefined || a === b) return undefined;
    const avoidsBothFrom = ({ kind }: OpenJob, from: number): boolean =>
      kind.operations!.every(({ machine }, k) => k < from || (machine !== a && machine !== b));
    const entersByBoth = (job: OpenJob): boolean => {
      const [first, second] = job.kind.operations!;
      const isReleased = job.ready <= state.machines[a].free;
      return isReleased && first.machine === a && second?.machine === b && avoidsBothFrom(job, 2);
    };
    if (!nextJobs(model, state).every(entersByBoth)) return undefined;

    const moves = allMoves(model, state);
    const starting = moves.filter(({ job }) => job.ran === 0n);
    const later = moves.filter(({ job }) => job.ran !== 0n);
    if (!later.every(({ job, operation }) => avoidsBothFrom(job, operation!))) return undefined;
    const soonestOnB = starting
      .map(({ job, end }) => max(end, state.machines[b].free) + job.kind.operations![1].base)
      .reduce(min);
    if (later.some(({ end }) => end <= soonestOnB)) return activeMoves(model, later);
    return starting.map((move) => ({ ...move, withSecond: true }));
  };
}

/**
 * Let every job take a + b·t with b ≥ 0. Take a job j with the earliest deadline. Let a_j·b_i ≤ a_i·b_j for every job i
 * that is left, and let j be released no later than i can start. Then j is first on some machine. Covers one machine and
 * identical ones, without a cost, where no time is rounded or uses v.
 *
 * Proof. If i runs just before j, let them trade places. The pair's end changes by at most a_j·b_i − a_i·b_j, so it is no
 * later. Job i ends by j's old end, which is within j's deadline and so within its own. Repeat until j is first.
 */
export function leastRatioFirst(model: Model): ExchangeRule | undefined {
  const { problem, positional, chains } = model;
  if (!problem.timed || positional || problem.shop || problem.cost) return undefined;
  const lines = linesOf(chains);
  if (!lines) return undefined;
  const byRatio = ({ chain: j }: OpenJob, { chain: i }: OpenJob): number =>
    ascending(lines[j].a * lines[i].b, lines[i].a * lines[j].b);
  // Among equals the steepest goes first, as it has the fewest places to go.
  const byChoice = (j: OpenJob, i: OpenJob): number =>
    ascending(j.kind.deadline, i.kind.deadline) ||
    byRatio(j, i) ||
    ascending(lines[i.chain].b, lines[j.chain].b);

  return (state) => {
    // Neither release dates nor deadlines fall along a chain, so its next job stands for all.
    const jobs = nextJobs(model, state);
    const leader = jobs.reduce((best, job) => (byChoice(job, best) < 0 ? job : best));
    const mayPass = (other: OpenJob): boolean =>
      byRatio(leader, other) <= 0 && leader.ready <= max(other.ready, state.machines[0].free);
    return jobs.every(mayPass) ? firstOnSomeMachine(model, state, leader, false) : undefined;
  };
}

/** Each chain's time as a + b·t, with every b multiplied by one number that makes it whole. Undefined unless all have one. */
function linesOf(chains: readonly Chain[]): { a: bigint; b: bigint }[] | undefined {
  const isLine = ({ curve: { timed } }: Chain): boolean =>
    !timed || (timed.line?.exact === true && timed.line.rate.sign() >= 0);
  if (!chains.every(isLine)) return undefined;
  const denominator = chains.map(({ curve }) => curve.timed?.line!.rate.denominator ?? 1n).reduce(lcm);
  return chains.map(({ curve: { base, timed } }) => {
    if (!timed) return { a: base, b: 0n };
    const { offset, rate } = timed.line!;
    return { a: base + offset, b: rate.numerator * (denominator / rate.denominator) };
  });
}

/**
 * Let every job take a + b·v. Take the next job of a chain with the least b. If it runs next, all its copies follow it at
 * once. Covers one machine without a cost or release dates.
 *
 * Proof. If another job x runs just after one of the copies but before the last, let those two trade places. The pair's
 * time changes by b − b_x, so it ends no later. The copy still ends before the last one, which has the same deadline.
 * Repeat until the copies are adjacent. The schedule then begins with them all, or with another job.
 */
export function flattestCopiesInRow(model: Model): ExchangeRule | undefined {
  const { problem, positional, chains } = model;
  const hasLines = positional && chains.every(({ curve }) => !curve.table);
  if (!hasLines || !isSequencing(problem) || hasReleases(problem)) return undefined;
  return (state) => {
    const jobs = nextJobs(model, state);
    const flattest = jobs.reduce((best, job) => (job.kind.curve.slope < best.kind.curve.slope ? job : best));
    return jobs.map((job) => moveOf(job, state.machines[0], job === flattest ? copiesLeft(job) : 1));
  };
}
