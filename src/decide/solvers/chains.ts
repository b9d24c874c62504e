import { ascending } from '../../core/exact/integers.js';
import { jobCount } from '../../model/scheduling/jobs.js';
import type { Curve } from '../../model/scheduling/scaled.js';
import { compact, type IndexedRun } from '../../model/scheduling/timeline.js';
import { groupBy } from './lists.js';
import { isOneMachine, type Kind, type Problem } from './problem.js';

/** Kinds of job with the same times, which may be taken in this order. A search then chooses among chains, not jobs. */
export interface Chain {
  readonly curve: Curve;
  readonly kinds: readonly Kind[];
  /** The number of its jobs. */
  readonly size: number;
}

export const chainOf = (kinds: readonly Kind[]): Chain => ({
  curve: kinds[0].curve,
  kinds,
  size: jobCount(kinds),
});

/**
 * Two jobs of one curve can trade places without changing any time. On one machine, the one that is neither released
 * nor due later may therefore go first. With a cost or more machines, only jobs that are alike in everything are joined.
 */
export function chainsOf(problem: Problem): Chain[] {
  const timesOf = timesNamer();
  const alikeInAll = (kind: Kind): string =>
    `${timesOf(kind)} ${kind.release} ${kind.deadline} ${kind.due} ${kind.weight}`;
  const groups = groupBy(problem.kinds, isOneMachine(problem) && !problem.cost ? timesOf : alikeInAll);

  const chains: Kind[][] = [];
  for (const group of groups.values()) {
    group.sort((a, b) => ascending(a.release, b.release) || ascending(a.deadline, b.deadline));
    group.forEach((kind, k) => {
      const startsChain = k === 0 || kind.deadline < group[k - 1].deadline;
      if (startsChain) chains.push([kind]);
      else chains[chains.length - 1].push(kind);
    });
  }
  return chains.map(chainOf);
}

/** Gives two kinds one name exactly if they have the same times on the same machines. */
function timesNamer(): (kind: Kind) => string {
  // Equal tables are one object, and so are equal formulas in t.
  const numbers = new Map<unknown, number>();
  const numberOf = (part: unknown): number => {
    if (!numbers.has(part)) numbers.set(part, numbers.size);
    return numbers.get(part)!;
  };
  const nameOf = ({ base, slope, table, timed }: Curve): string =>
    `${base.toString(16)} ${slope.toString(16)} ${numberOf(table)} ${numberOf(timed)}`;
  return ({ curve, operations }) =>
    operations?.map((operation) => `${operation.machine} ${nameOf(operation)}`).join() ?? nameOf(curve);
}

/** "So many jobs of this chain next." */
export interface ChainRun {
  readonly chain: number;
  readonly count: number;
}

/** Turns runs of chains into runs of their kinds. */
export function unroll(chains: readonly Chain[], chainRuns: Iterable<ChainRun>): IndexedRun[] {
  const cursors = chains.map(() => ({ kind: 0, used: 0 }));
  const runs: IndexedRun[] = [];
  for (const { chain, count } of chainRuns) {
    const cursor = cursors[chain];
    let left = count;
    while (left > 0) {
      const kind = chains[chain].kinds[cursor.kind];
      const taken = Math.min(left, kind.count - cursor.used);
      runs.push({ job: kind.job, count: taken });
      left -= taken;
      cursor.used += taken;
      if (cursor.used === kind.count) {
        cursor.kind++;
        cursor.used = 0;
      }
    }
  }
  return compact(runs);
}
