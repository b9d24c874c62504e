import type { Budget } from '../../../core/budget.js';
import { max, min } from '../../../core/exact/integers.js';
import { type Curve, duration } from '../../../model/scheduling/scaled.js';
import type { Blocks } from '../blocks.js';

/**
 * All schedules of a gadget within a limit on Lmax, as paths in a graph. Enforcers share one curve, so putting them
 * in the order of their due dates changes no time and makes no schedule later. A vertex is then a prefix of a
 * schedule, told by how many enforcers are done, and which partition jobs.
 */
export interface Prefix {
  readonly enforcers: number;
  readonly items: number;
  /** How many of each kind of partition job are done, as the digits of one number. */
  readonly code: number;
  /** The earliest that it can be reached within the limit, and by which arc. */
  time: bigint;
  via?: Arc;
  /** The least Lmax of the remaining jobs, were they to start at time 0; undefined at a dead end. */
  tail?: bigint;
  readonly arcs: Arc[];
}

/** One job, run next. */
export interface Arc {
  readonly from: Prefix;
  readonly to: Prefix;
  /** The enforcer's block, from 0; undefined for a partition job. */
  readonly block?: number;
  readonly job: number;
  readonly time: bigint;
  readonly due: bigint;
}

/** Past these an instance is too large to search. */
const MOST_PREFIXES = 200_000;
const MOST_BLOCKS = 8;

export class ScheduleGraph {
  /** Equal partition jobs, by kind. */
  private readonly kinds: number[][];
  /** The block of each enforcer, in the order of the due dates. */
  private readonly blockAt: number[];
  /** Lower bounds on `tail`, by the partition jobs and then the enforcers that are done. */
  private readonly bounds: bigint[][];

  private constructor(
    private readonly blocks: Blocks,
    private readonly budget: Budget,
    shared: Map<string, bigint[][]>,
  ) {
    const { jobs } = blocks.jobs;
    const kinds = new Map<string, number[]>();
    for (const job of blocks.items) {
      const key = [jobs[job].base, jobs[job].slope, jobs[job].due].join();
      kinds.set(key, [...(kinds.get(key) ?? []), job]);
    }
    this.kinds = [...kinds.values()];
    this.blockAt = blocks.enforcers.flatMap(({ count }, block) => new Array<number>(count).fill(block));
    const items = blocks.items.map((job) => jobs[job]);
    const fastest = {
      base: items.map(({ base }) => base).reduce(min),
      slope: items.map(({ slope }) => slope).reduce(min),
    };
    const key = [fastest.base, fastest.slope, blocks.jobs.scale].join();
    this.bounds = shared.get(key) ?? this.relax(fastest, items.map(({ due }) => due!).reduce(max));
    shared.set(key, this.bounds);
  }

  /** `shared` keeps bounds for gadgets that differ only in their partition jobs' times. Undefined if too large. */
  static of(blocks: Blocks, budget: Budget, shared: Map<string, bigint[][]>): ScheduleGraph | undefined {
    const small =
      blocks.enforcers.length <= MOST_BLOCKS && blocks.jobs.n * blocks.items.length <= MOST_PREFIXES;
    return small ? new ScheduleGraph(blocks, budget, shared) : undefined;
  }

  /** The prefixes of the schedules with Lmax at most `limit`, by position, and a few dead ends. Undefined if too many. */
  explore(limit: bigint): Prefix[] | undefined {
    const prefixes = this.reachable(limit);
    if (prefixes) this.setTails(prefixes);
    return prefixes;
  }

  private reachable(limit: bigint): Prefix[] | undefined {
    const { jobs } = this.blocks.jobs;
    const prefixes: Prefix[] = [{ enforcers: 0, items: 0, code: 0, time: 0n, arcs: [] }];
    // The prefixes with one more job done than `position`. Among them the code fixes the rest.
    let layer = new Map<number, Prefix>();
    let position = 0;

    const runNext = (from: Prefix, job: number, digit: number, block?: number): void => {
      const time = duration(jobs[job], position, 1);
      const end = from.time + time;
      const due = jobs[job].due!;
      const items = block === undefined ? from.items + 1 : from.items;
      const enforcers = position + 1 - items;
      const code = from.code + digit;
      // Even from the earliest start, this job or a later one would pass the limit.
      if (end - due > limit || end + this.bounds[items][enforcers] > limit) return;
      let to = layer.get(code);
      if (!to) {
        to = { enforcers, items, code, time: end, arcs: [] };
        layer.set(code, to);
        prefixes.push(to);
      }
      const arc = { from, to, block, job, time, due };
      from.arcs.push(arc);
      if (!to.via || end < to.time) {
        to.time = end;
        to.via = arc;
      }
    };

    // The list grows as it is read, so the prefixes come by position, each with its earliest time settled.
    for (const from of prefixes) {
      if (prefixes.length > MOST_PREFIXES) return undefined;
      this.budget.spend(20);
      if (from.enforcers + from.items > position) {
        position++;
        layer = new Map();
      }
      const block = this.blockAt[from.enforcers];
      if (block !== undefined) runNext(from, this.blocks.enforcers[block].job, 0, block);

      if (from.items === this.blocks.items.length) continue;
      // A partition job takes some time, so none can be next where the bound fails already.
      if (from.time + this.bounds[from.items + 1][from.enforcers] > limit) continue;
      let digit = 1;
      for (const kind of this.kinds) {
        const done = Math.floor(from.code / digit) % (kind.length + 1);
        if (done < kind.length) runNext(from, kind[done], digit);
        digit *= kind.length + 1;
      }
    }
    return prefixes;
  }

  /** Works back from the prefixes in which every job is done. */
  private setTails(prefixes: readonly Prefix[]): void {
    for (const prefix of prefixes.toReversed()) {
      const isComplete = prefix.enforcers + prefix.items === this.blocks.jobs.n;
      if (isComplete) prefix.tail = this.bounds[prefix.items][prefix.enforcers];
      for (const next of prefix.arcs) {
        const tail = tailVia(next);
        if (tail !== undefined && (prefix.tail === undefined || tail < prefix.tail)) prefix.tail = tail;
      }
    }
  }

  /** A lower bound on `tail` for each count of partition jobs and enforcers done: its value, were all the former fastest. */
  private relax(fastest: Curve, latest: bigint): bigint[][] {
    const { jobs } = this.blocks.jobs;
    const enforcers = this.blockAt.map((block) => jobs[this.blocks.enforcers[block].job]);
    // With no job left, any value that is below every job's own term will do.
    const noJobLeft = -max(latest, enforcers.at(-1)!.due!);
    const bounds: bigint[][] = [];
    for (let items = this.blocks.items.length; items >= 0; items--) {
      this.budget.spend(10 * enforcers.length);
      const row = new Array<bigint>(enforcers.length + 1);
      for (let done = enforcers.length; done >= 0; done--) {
        const position = items + done;
        const next = enforcers[done];
        const byEnforcer = next && duration(next, position, 1) + max(-next.due!, row[done + 1]);
        const afterItem = bounds[items + 1];
        const byItem = afterItem && duration(fastest, position, 1) + max(-latest, afterItem[done]);
        if (byEnforcer !== undefined && byItem !== undefined) row[done] = min(byEnforcer, byItem);
        else row[done] = byEnforcer ?? byItem ?? noJobLeft;
      }
      bounds[items] = row;
    }
    return bounds;
  }
}

/** The least Lmax of the jobs from this arc on, were it to start at time 0. */
export const tailVia = ({ time, due, to }: Arc): bigint | undefined =>
  to.tail === undefined ? undefined : time + max(-due, to.tail);
