import type { Budget } from '../../core/budget.js';
import { max } from '../../core/exact/integers.js';
import { type Chain, type ChainRun, unroll } from './chains.js';
import { bySmithRatio } from './greedy.js';
import {
  hasReleases,
  hasTardinessCost,
  isConstant,
  isOneMachine,
  type Kind,
  meetsQuestion,
  type Outcome,
  type Problem,
  totalLength,
  type Turn,
} from './problem.js';

/** All jobs of one chain. */
type Group = Kind & ChainRun;

/** The jobs that start after the due date: `count` of one group, and then `after`. */
interface TardySet {
  readonly cost: bigint;
  readonly count: number;
  readonly after?: TardySet;
}

/** The cheapest tardy set for each offset, which is how long after the due date the set starts. */
type TardySets = Map<bigint, TardySet>;

/**
 * Tardiness with a common due date (Lawler and Moore). One job straddles the date, and those after it run in Smith's
 * order. So tardy sets are built from the back, and only their offsets matter. A turn tries so many sets.
 *
 * Covers one machine with constant times and no release dates. Deadlines are left out, so with those it may settle
 * nothing.
 */
export function commonDueSearch(
  problem: Problem,
  chains: readonly Chain[],
  budget: Budget,
): Turn | undefined {
  if (!hasTardinessCost(problem) || !isOneMachine(problem) || !isConstant(problem) || hasReleases(problem))
    return undefined;
  const groups = chains.map(({ kinds: [kind], size }, chain) => ({ ...kind, chain, count: size }));
  const lastFirst = groups.filter(({ weight }) => weight > 0n).sort((a, b) => bySmithRatio(b, a));
  const [{ due }] = lastFirst;
  if (due <= 0n || totalLength(lastFirst) <= due || lastFirst.some((group) => group.due !== due))
    return undefined;
  const weightless = groups.filter(({ weight }) => weight === 0n);
  const search = new CommonDueSearch(problem, chains, lastFirst, weightless, budget);
  return (allowance) => search.takeTurn(allowance);
}

class CommonDueSearch {
  private allowance = 0;
  /** The groups that may yet hold the straddling job. */
  private candidates?: Group[];
  private readonly limit: bigint;
  private readonly longest: bigint;

  constructor(
    private readonly problem: Problem,
    private readonly chains: readonly Chain[],
    /** The weighted jobs, against Smith's order. */
    private readonly lastFirst: readonly Group[],
    private readonly weightless: readonly Group[],
    private readonly budget: Budget,
  ) {
    this.limit = problem.cost!.limit;
    this.longest = lastFirst.map(({ curve }) => curve.base).reduce(max);
  }

  takeTurn(allowance: number): Outcome | undefined {
    this.allowance = allowance;
    if (!this.candidates) {
      // One pass that lets the straddling job be in the tardy set too rules out most candidates for it.
      const sets = this.tardySets();
      if (!sets) return undefined;
      this.candidates = this.lastFirst.filter((group) => this.affordableAfter(group, sets));
    }
    while (this.candidates.length > 0) {
      const straddling = this.candidates.at(-1)!;
      const sets = this.tardySets(straddling);
      if (!sets) return undefined;
      const tardy = this.affordableAfter(straddling, sets);
      if (tardy) return this.scheduleOf(straddling, tardy);
      this.candidates.pop();
    }
    return { answer: 'no', proof: () => ({ rule: 'common-due' }) };
  }

  /** The sets that leave out one job of `straddling`, or without it, all sets. Undefined if the allowance runs out. */
  private tardySets(straddling?: Group): TardySets | undefined {
    let workLeft = totalLength(this.lastFirst);
    let sets: TardySets | undefined = new Map([[workLeft - this.lastFirst[0].due, { cost: 0n, count: 0 }]]);
    for (const group of this.lastFirst) {
      workLeft -= totalLength([group]);
      const copies = group === straddling ? group.count - 1 : group.count;
      sets = this.extend(sets, group, copies, workLeft);
      if (!sets) return undefined;
    }
    return sets;
  }

  /** Puts from none to all of so many copies in front of each set. */
  private extend(sets: TardySets, group: Group, copies: number, workLeft: bigint): TardySets | undefined {
    const { weight } = group;
    const time = group.curve.base;
    const extended: TardySets = new Map();
    for (const [oldOffset, after] of sets) {
      // The groups that are left, and then one straddling job, must be able to fill the offset.
      const fewest = max(0n, (oldOffset - workLeft - this.longest + time - 1n) / time);
      let offset = oldOffset - fewest * time;
      let cost = after.cost + (weight * fewest * (oldOffset + offset + time)) / 2n;
      for (let count = Number(fewest); count <= copies && offset >= 0n && cost <= this.limit; count++) {
        if (this.allowance-- < 0) return undefined;
        this.budget.spend(5);
        const known = extended.get(offset);
        if (!known || cost < known.cost) extended.set(offset, { cost, count, after });
        cost += weight * offset;
        offset -= time;
      }
      this.budget.hold(extended.size);
    }
    return extended;
  }

  /** A set whose offset this job can straddle, within the limit. */
  private affordableAfter({ curve, weight }: Group, sets: TardySets): TardySet | undefined {
    for (const [offset, set] of sets)
      if (offset <= curve.base && set.cost + weight * offset <= this.limit) return set;
    return undefined;
  }

  private scheduleOf(straddling: Group, tardy: TardySet): Outcome | undefined {
    const early: ChainRun[] = [];
    const late: ChainRun[] = [{ chain: straddling.chain, count: 1 }];
    let set = tardy;
    for (const group of this.lastFirst.toReversed()) {
      early.push({ chain: group.chain, count: group.count - set.count - Number(group === straddling) });
      late.push({ chain: group.chain, count: set.count });
      set = set.after!;
    }
    const runs = unroll(this.chains, [...early, ...late, ...this.weightless]);
    return meetsQuestion(this.problem, runs) ? { answer: 'yes', runs } : undefined;
  }
}
