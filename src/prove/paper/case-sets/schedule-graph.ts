import type { Budget } from '../../../core/budget.js';
import { max, min } from '../../../core/exact/integers.js';
import { type Curve, duration } from '../../../model/scheduling/scaled.js';
import type { Blocks } from '../blocks.js';

/**
 * All schedules of a gadget within a limit on Lmax, as paths in a graph. Enforcers share one curve, so putting them
 * in the order of their due dates changes no time and makes no schedule later. A state is then how many of them are
 * done, and which partition jobs.
 */
export interface State {
  readonly enforcers: number;
  readonly items: number;
  /** How many of each kind of partition job are done, as the digits of one number. */
  readonly code: number;
  /** The earliest that it can be reached within the limit, and by which step. */
  time: bigint;
  via?: Step;
  /** The least Lmax of the remaining jobs, were they to start at time 0; undefined at a dead end. */
  tail?: bigint;
  readonly steps: Step[];
}

export interface Step {
  readonly from: State;
  readonly to: State;
  /** The enforcer's block, from 0; undefined for a partition job. */
  readonly block?: number;
  readonly job: number;
  readonly time: bigint;
  readonly due: bigint;
}

/** Past these an instance is too large to search. */
const MOST_STATES = 200_000;
const MOST_BLOCKS = 8;

export class ScheduleGraph {
  /** Equal partition jobs, by kind. */
  private readonly kinds: number[][];
  /** The block of each enforcer, in the order of the due dates. */
  private readonly blockAt: number[];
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
      blocks.enforcers.length <= MOST_BLOCKS && blocks.jobs.n * blocks.items.length <= MOST_STATES;
    return small ? new ScheduleGraph(blocks, budget, shared) : undefined;
  }

  /** The states of the schedules with Lmax at most `limit`, by position, and a few dead ends. Undefined if too many. */
  explore(limit: bigint): State[] | undefined {
    const { jobs, n } = this.blocks.jobs;
    const states: State[] = [{ enforcers: 0, items: 0, code: 0, time: 0n, steps: [] }];
    let layer = new Map<number, State>();
    let position = 0;
    const step = (from: State, job: number, digit: number, block?: number): void => {
      const time = duration(jobs[job], position, 1);
      const [end, due] = [from.time + time, jobs[job].due!];
      const items = from.items + Number(block === undefined);
      const [enforcers, code] = [position + 1 - items, from.code + digit];
      if (end - due > limit || end + this.bounds[items][enforcers] > limit) return;
      let to = layer.get(code);
      if (!to) {
        layer.set(code, (to = { enforcers, items, code, time: end, steps: [] }));
        states.push(to);
      }
      const made = { from, to, block, job, time, due };
      from.steps.push(made);
      if (!to.via || end < to.time) [to.time, to.via] = [end, made];
    };
    for (const from of states) {
      if (states.length > MOST_STATES) return undefined;
      this.budget.spend(20);
      if (from.enforcers + from.items > position) [position, layer] = [position + 1, new Map()];
      const block = this.blockAt[from.enforcers];
      if (block !== undefined) step(from, this.blocks.enforcers[block].job, 0, block);
      // A partition job takes some time, so none can be next where the bound fails already.
      if (
        from.items === this.blocks.items.length ||
        from.time + this.bounds[from.items + 1][from.enforcers] > limit
      )
        continue;
      let digit = 1;
      for (const kind of this.kinds) {
        const done = Math.floor(from.code / digit) % (kind.length + 1);
        if (done < kind.length) step(from, kind[done], digit);
        digit *= kind.length + 1;
      }
    }
    for (const state of states.toReversed()) {
      if (state.enforcers + state.items === n) state.tail = this.bounds[state.items][state.enforcers];
      for (const next of state.steps) {
        const tail = tailVia(next);
        if (tail !== undefined && (state.tail === undefined || tail < state.tail)) state.tail = tail;
      }
    }
    return states;
  }

  /** A lower bound on `tail` for each count of partition jobs and enforcers done: its value, were all the former fastest. */
  private relax(fastest: Curve, latest: bigint): bigint[][] {
    const { jobs } = this.blocks.jobs;
    const enforcers = this.blockAt.map((block) => jobs[this.blocks.enforcers[block].job]);
    const bounds: bigint[][] = [];
    for (let items = this.blocks.items.length; items >= 0; items--) {
      this.budget.spend(10 * enforcers.length);
      const row = (bounds[items] = new Array<bigint>(enforcers.length + 1));
      for (let done = enforcers.length; done >= 0; done--) {
        const next = enforcers[done];
        const byEnforcer = next && duration(next, items + done, 1) + max(-next.due!, row[done + 1]);
        const byItem =
          bounds[items + 1] && duration(fastest, items + done, 1) + max(-latest, bounds[items + 1][done]);
        // With no job left, any value that is below every job's own term will do.
        row[done] =
          byEnforcer !== undefined && byItem !== undefined
            ? min(byEnforcer, byItem)
            : (byEnforcer ?? byItem ?? -max(latest, enforcers.at(-1)!.due!));
      }
    }
    return bounds;
  }
}

/** The least Lmax of the jobs from this step on, were it to start at time 0. */
export const tailVia = ({ time, due, to }: Step): bigint | undefined =>
  to.tail === undefined ? undefined : time + max(-due, to.tail);
