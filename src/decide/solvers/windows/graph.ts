import { max, min } from '../../../core/exact/integers.js';
import type { Shop } from '../../../model/scheduling/jobs.js';
import type { IndexedRun } from '../../../model/scheduling/timeline.js';
import {
  isConstant,
  isOneMachine,
  type Kind,
  operationCount,
  type Problem,
  totalLength,
} from '../problem.js';

/** Every copy of every operation is listed. The checker allows as many. */
const MOST_OPERATIONS = 100_000;

/** Every number here is a sum of a few whole times below this, and so exact. */
const LONGEST = 2n ** 50n;

/** Time read forwards, or backwards with its sign changed. Each argument holds both ways. */
export type Side = 0 | 1;
export const SIDES: readonly Side[] = [0, 1];

/** Operations with constant times, each with a window that narrows as a search goes down and widens as it comes back. */
export class DisjunctiveGraph {
  readonly runs: IndexedRun[] = [];
  readonly times: number[] = [];
  /** The operations that exclude each other: those of each machine, then in an open shop those of each job. */
  readonly resources: number[][];
  /** The earliest start; and on the other side, minus the latest end. */
  readonly heads: [number[], number[]] = [[], []];
  /** The resources on which a window has narrowed. */
  readonly changed = new Set<number>();
  private readonly resourcesOf: number[][] = [];
  /** What must come next; and on the other side, before. */
  private readonly arcs: [number[][], number[][]] = [[], []];
  /** What undoes each change, oldest first. */
  private readonly trail: (() => void)[] = [];

  /** Covers deadlines without a cost, with constant times, on one machine or in a shop. */
  static of(problem: Problem): DisjunctiveGraph | undefined {
    const { kinds, cost, shop } = problem;
    if (cost || !(shop || isOneMachine(problem)) || !isConstant(problem)) return undefined;
    const end = kinds.map(({ release }) => release).reduce(max) + totalLength(kinds);
    if (operationCount(kinds) > MOST_OPERATIONS || end >= LONGEST) return undefined;
    return new DisjunctiveGraph(problem, end);
  }

  /** No operation that starts as early as it can ends after `end`. */
  private constructor({ kinds, machines, shop }: Problem, end: bigint) {
    this.resources = Array.from({ length: machines }, () => []);
    for (const kind of kinds)
      for (let copy = 0; copy < kind.count; copy++) this.addJob(kind, copy, end, shop);
  }

  private addJob(kind: Kind, copy: number, end: bigint, shop?: Shop): void {
    const { job, release, deadline, undated } = kind;
    // Beyond these two ends a deadline says no more, and might not fit in a double.
    const latestEnd = undated ? end : max(-1n, min(deadline, end));
    const jobAsResource = shop === 'open' ? [this.resources.push([]) - 1] : [];
    const operations = kind.operations ?? [{ base: kind.curve.base, machine: 0 }];
    operations.forEach(({ base, machine }, operation) => {
      const k = this.runs.length;
      this.runs.push(shop ? { job, count: 1, operation, copy } : { job, count: 1 });
      this.times.push(Number(base));
      this.heads[0].push(Number(release));
      this.heads[1].push(-Number(latestEnd));
      this.resourcesOf.push([machine, ...jobAsResource]);
      for (const resource of this.resourcesOf[k]) this.resources[resource].push(k);
      for (const side of SIDES) this.arcs[side].push([]);
      if (shop === 'job' && operation > 0) this.link(k - 1, k);
    });
  }

  /** Passes the first windows along each job. False where one is too short. */
  open(): boolean {
    this.resources.forEach((_, resource) => this.changed.add(resource));
    const all = [...this.times.keys()];
    return all.every((k) => this.spread(0, k)) && all.reverse().every((k) => this.spread(1, k));
  }

  /** False where some window has become too short. */
  raise(side: Side, operation: number, head: number): boolean {
    return !this.set(side, operation, head) || this.spread(side, operation);
  }

  order(before: number, after: number): boolean {
    this.link(before, after);
    return this.spread(0, before) && this.spread(1, after);
  }

  mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    while (this.trail.length > mark) this.trail.pop()!();
    this.changed.clear();
  }

  private link(before: number, after: number): void {
    this.arcs[0][before].push(after);
    this.arcs[1][after].push(before);
    this.trail.push(() => {
      this.arcs[0][before].pop();
      this.arcs[1][after].pop();
    });
  }

  private set(side: Side, operation: number, head: number): boolean {
    const old = this.heads[side][operation];
    if (head <= old) return false;
    this.heads[side][operation] = head;
    this.trail.push(() => (this.heads[side][operation] = old));
    for (const resource of this.resourcesOf[operation]) this.changed.add(resource);
    return true;
  }

  /** Pushes an operation's head along the arcs. False where some window has become too short. */
  private spread(side: Side, from: number): boolean {
    const queue = [from];
    for (const k of queue) {
      const end = this.heads[side][k] + this.times[k];
      if (end > -this.heads[1 - side][k]) return false;
      for (const next of this.arcs[side][k]) if (this.set(side, next, end)) queue.push(next);
    }
    return true;
  }
}
