import { ascending } from '../../src/core/exact/integers.js';
import type { Curve } from '../../src/model/scheduling/scaled.js';
import type { PosedJob, Problem } from './problem.js';
import { covers, type Scope } from './scope.js';

/** Where jobs with different dates may share a chain. Elsewhere only equal jobs do. */
const AGREEABLE_DATES: Scope = {
  costs: ['deadlines'],
  machines: ['one machine'],
  timesDependOn: ['position', 'start'],
};

/**
 * Lemma (chains). If any schedule is feasible, then one is in which the jobs of each chain begin in the chain's order.
 * The same holds for the jobs that are left after any start of a schedule.
 *
 * Proof. Jobs that are equal in times, dates and weight can trade names, in any model and under any measure.
 * On one machine without a cost, a chain also joins jobs a and b with the same times, r_a ≤ r_b and D_a ≤ D_b. If b
 * runs before a, let them trade places, which moves no other job. Then a starts at r_b or later and ends earlier than
 * it did, while b starts later than it did and ends by D_a.
 *
 * Certificates number the chains, so their order is part of the format.
 */
export function chainsOf(problem: Problem): PosedJob[][] {
  const chains: PosedJob[][] = [];
  for (const group of groupsOf(problem)) {
    group.sort((a, b) => ascending(a.release, b.release) || ascending(a.deadline, b.deadline));
    group.forEach((job, k) => {
      const continuesChain = k > 0 && group[k - 1].deadline <= job.deadline;
      if (continuesChain) chains.at(-1)!.push(job);
      else chains.push([job]);
    });
  }
  return chains;
}

/** Groups the jobs that have the same times and, outside AGREEABLE_DATES, the same dates and weight. */
function groupsOf(problem: Problem): Iterable<PosedJob[]> {
  // Equal tables are one object, and so are equal parts in t. A key names each by a number.
  const numbers = new Map<unknown, number>();
  const numberOf = (part: unknown): number => {
    if (!numbers.has(part)) numbers.set(part, numbers.size);
    return numbers.get(part)!;
  };
  const curveKey = ({ base, slope, table, timed }: Curve): string =>
    `${base} ${slope} ${numberOf(table)} ${numberOf(timed)}`;
  const timesKey = ({ curve, operations }: PosedJob): string =>
    operations?.map((operation) => `${curveKey(operation)} ${operation.machine}`).join() ?? curveKey(curve);
  const wholeKey = (job: PosedJob): string =>
    `${timesKey(job)} ${job.release} ${job.deadline} ${job.due} ${job.weight}`;
  const keyOf = covers(AGREEABLE_DATES, problem) ? timesKey : wholeKey;

  const groups = new Map<string, PosedJob[]>();
  for (const job of problem.jobs) {
    const key = keyOf(job);
    const group = groups.get(key);
    if (group) group.push(job);
    else groups.set(key, [job]);
  }
  return groups.values();
}

/** What is left of a chain once its first `done` jobs have begun. */
export function rest(chain: readonly PosedJob[], done: number): PosedJob[] {
  const left: PosedJob[] = [];
  let toSkip = done;
  for (const job of chain) {
    if (toSkip <= 0) left.push(job);
    else if (toSkip < job.count) left.push({ ...job, count: job.count - toSkip });
    toSkip -= job.count;
  }
  return left;
}
