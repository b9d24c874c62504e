import type { Budget } from '../../core/budget.js';
import { max } from '../../core/exact/integers.js';
import { byRatio } from './greedy.js';
import {
  type Chain,
  hasReleases,
  isConstant,
  isOneMachine,
  meetsQuestion,
  type Outcome,
  type Problem,
  unroll,
} from './problem.js';

/** The end of a schedule: `count` jobs of one chain, and then `after`. */
interface Ending {
  readonly cost: bigint;
  readonly count: number;
  readonly after?: Ending;
}

/**
 * Tardiness with one due date (Lawler and Moore). One job spans the date, and those after it run in Smith's order. So
 * endings are built from the back, and only how long after the date they start matters. The result tries with so much
 * work. Deadlines are left out, so with those it may settle nothing.
 */
export function commonDueSearch(
  problem: Problem,
  chains: readonly Chain[],
  budget: Budget,
): ((work: number) => Outcome | undefined) | undefined {
  const { cost } = problem;
  if (!cost || cost.flat || !isOneMachine(problem) || !isConstant(problem) || hasReleases(problem))
    return undefined;
  const kinds = chains.map(({ tasks: [task], size }, chain) => ({ ...task, chain, count: size }));
  const order = kinds.filter(({ weight }) => weight > 0n).sort((a, b) => byRatio(b, a));
  const [{ due }] = order;
  const total = order.reduce((sum, { curve, count }) => sum + curve.base * BigInt(count), 0n);
  if (due <= 0n || total <= due || order.some((task) => task.due !== due)) return undefined;
  const longest = order.map(({ curve }) => curve.base).reduce(max);
  type Kind = (typeof order)[number];
  let work = 0;

  /** The endings that leave out one job of `spanning`, or without it, all. Undefined if the work runs out. */
  const endingsFor = (spanning?: Kind): [bigint, Ending][] | undefined => {
    let endings = new Map<bigint, Ending>([[total - due, { cost: 0n, count: 0 }]]);
    let left = total;
    for (const kind of order) {
      const { base } = kind.curve;
      const copies = kind === spanning ? kind.count - 1 : kind.count;
      left -= base * BigInt(kind.count);
      const longer = new Map<bigint, Ending>();
      for (const [over, after] of endings) {
        // In the end, one job must be able to span what is over.
        const fewest = max(0n, (over - left - longest + base - 1n) / base);
        let start = over - fewest * base;
        let sum = after.cost + (kind.weight * fewest * (over + start + base)) / 2n;
        for (let count = Number(fewest); count <= copies && start >= 0n && sum <= cost.limit; count++) {
          if (work-- < 0) return undefined;
          budget.spend(5);
          if (sum < (longer.get(start)?.cost ?? sum + 1n)) longer.set(start, { cost: sum, count, after });
          sum += kind.weight * start;
          start -= base;
        }
        budget.hold(longer.size);
      }
      endings = longer;
    }
    return [...endings];
  };
  const fitting = (endings: readonly [bigint, Ending][], { curve, weight }: Kind): Ending | undefined =>
    endings.find(([over, ending]) => over <= curve.base && ending.cost + weight * over <= cost.limit)?.[1];

  const schedule = (spanning: Kind, ending: Ending): Outcome | undefined => {
    const [early, late]: { chain: number; count: number }[][] = [[], [{ chain: spanning.chain, count: 1 }]];
    for (const kind of order.toReversed()) {
      early.push({ chain: kind.chain, count: kind.count - ending.count - Number(kind === spanning) });
      late.push({ chain: kind.chain, count: ending.count });
      ending = ending.after!;
    }
    const runs = unroll(chains, [...early, ...late, ...kinds.filter(({ weight }) => weight === 0n)]);
    return meetsQuestion(problem, runs) ? { answer: 'yes', runs } : undefined;
  };

  // One pass that lets the spanning job be in the ending too rules out most candidates for it.
  let candidates: Kind[] | undefined;
  return (allowed) => {
    work = allowed;
    const all = candidates ? undefined : endingsFor();
    candidates ??= all && order.filter((kind) => fitting(all, kind));
    for (; candidates?.length; candidates.pop()) {
      const endings = endingsFor(candidates.at(-1));
      if (!endings) return undefined;
      const ending = fitting(endings, candidates.at(-1)!);
      if (ending) return schedule(candidates.at(-1)!, ending);
    }
    return candidates && { answer: 'no', proof: () => ({ rule: 'common-due' }) };
  };
}
