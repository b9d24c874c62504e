import type { Budget } from '../../../core/budget.js';
import { ascending, min } from '../../../core/exact/integers.js';
import type { AssignRule, Row, Table } from '../../../model/scheduling/certificate.js';
import type { CoverTable } from '../../../model/scheduling/packing.js';
import { type Bin, type Cover, exactCover, shapeOf } from '../bins/cover/search.js';
import { groupBy } from '../lists.js';
import { advance } from '../work.js';
import { Segments } from './loads.js';
import { countBelow, type Distinct, overrun, type OpenJobs, poolOf, type SlotModel } from './model.js';

/** Dead ends spent on a cover that is only a guess. */
const GUESS_PATIENCE = 2_000;

/** How many more nodes a search may open. */
export interface Allowance {
  nodes: number;
}

export type Assigned =
  { readonly order: readonly Distinct[] } | { readonly refutation: () => Table<AssignRule> };

type Verdict = Exclude<AssignRule, { cover: unknown }> | { readonly cover: () => CoverTable };

interface Frame {
  readonly left: readonly Distinct[];
  readonly spent: bigint;
  readonly untried: Distinct[];
}

/** With every slot's position fixed, decides which job fills which slot. Each deadline is then a knapsack row. */
export class Assignment {
  private readonly positions: readonly bigint[];
  /** The all-bulk time at each slot. */
  private readonly clock: readonly bigint[];
  /** By number of slots: the excess that the tightest bulk deadline right after them allows. */
  private readonly caps = new Map<number, { slack: bigint; group: number }>();
  private readonly segments: Segments[] = [];

  /** `before[k]` bulk jobs run before slot k + 1. */
  constructor(
    private readonly model: SlotModel,
    private readonly before: readonly number[],
    private readonly budget: Budget,
  ) {
    this.positions = before.map((count, k) => BigInt(count + k + 1));
    this.clock = before.map((count, k) => model.bulkTime(count + k + 1));
    model.groups.forEach(({ end, deadline }, g) => {
      const slots = countBelow(before, end);
      const slack = deadline - model.bulkTime(end + slots);
      if (slack < (this.caps.get(slots)?.slack ?? slack + 1n)) this.caps.set(slots, { slack, group: g + 1 });
    });
  }

  /** Whether these jobs, in the slots after the placed ones, meet every deadline. */
  fits(order: readonly Distinct[], placed: number = 0, spent: bigint = 0n): boolean {
    this.budget.spend(4 * order.length);
    let excess = placed === 0 && (this.caps.get(0)?.slack ?? 0n) < 0n ? undefined : spent;
    for (let k = 0; k < order.length && excess !== undefined; k++)
      excess = this.place(order[k], placed + k, excess);
    return excess !== undefined;
  }

  /** Depth first, slot by slot. Undefined when the allowance runs out. */
  search(allowance: Allowance): Assigned | undefined {
    if ((this.caps.get(0)?.slack ?? 0n) < 0n) return { refutation: () => ({}) };
    const done = this.model.chains.map(() => 0);
    /** A state refuted at one excess is refuted at every larger one. */
    const dead = new Map<string, { spent: bigint; verdict: Verdict }>();
    const frames: Frame[] = [];
    const order: Distinct[] = [];

    let [left, spent] = [this.model.distinct, 0n];
    for (;;) {
      if (left.length === 0) return { order };
      const key = done.join();
      const untried: Distinct[] = [];
      if (spent < (dead.get(key)?.spent ?? spent + 1n)) {
        if (allowance.nodes-- <= 0) return undefined;
        const verdict = this.judge(left, poolOf(left, order.length, spent));
        if (Array.isArray(verdict)) return { order: [...order, ...verdict] };
        this.budget.hold(dead.set(key, { spent, verdict }).size);
        // Popped steepest first: the first order in which a set is reached is then its cheapest.
        if (verdict === 'branch') untried.push(...left.filter((job) => job.rank === done[job.chain]));
      }
      frames.push({ left, spent, untried });
      this.budget.spend(done.length);

      for (let excess: bigint | undefined; excess === undefined;) {
        const frame = frames.at(-1)!;
        const job = frame.untried.pop();
        if (!job) {
          frames.pop();
          if (frames.length === 0) return { refutation: () => tableOf(dead) };
          done[order.pop()!.chain]--;
          continue;
        }
        excess = this.place(job, order.length, frame.spent);
        if (excess === undefined) continue;
        order.push(job);
        done[job.chain]++;
        [left, spent] = [frame.left.filter((other) => other !== job), excess];
      }
    }
  }

  /** The excess once `job` fills the next slot, unless that misses a deadline. */
  private place(job: Distinct, placed: number, spent: bigint): bigint | undefined {
    const excess = spent + job.base + job.slope * this.positions[placed];
    const late =
      this.clock[placed] + excess > job.deadline || excess > (this.caps.get(placed + 1)?.slack ?? excess);
    return late ? undefined : excess;
  }

  /** A rule that refutes the state, `branch` if none does, or an order of the remaining jobs that fits. */
  private judge(left: readonly Distinct[], open: OpenJobs): Verdict | Distinct[] {
    const { placed, spent } = open;
    this.budget.spend(20 * left.length);
    const segments = this.segmentsAfter(placed);
    const slacks = segments.ends.map((end) => {
      const own = open.deadlines[end - 1] - this.clock[placed + end - 1];
      return min(own, this.caps.get(placed + end)?.slack ?? own) - spent - open.baseSums[end];
    });
    const knapsacks = segments.inUnits(open, slacks);
    const loads = segments.round(knapsacks);
    if (loads === 'refuted') return 'round';
    if (segments.outweighs(knapsacks)) return 'weigh';

    const wanted =
      loads !== 'loose' ? loads : placed === 0 ? evenLoads(knapsacks.units, segments.sizes) : undefined;
    if (wanted && wanted.length > 1) {
      const bins = wanted.map((load, s) => ({ load, size: segments.sizes[s] }));
      const patience = loads === 'loose' ? GUESS_PATIENCE : Infinity;
      const cover = advance(exactCover(knapsacks.units, bins, patience), this.budget)!.value;
      if (cover?.found === false && loads !== 'loose') return { cover: cover.refutation };
      const order = cover?.found && arrange(left, knapsacks.units, bins, cover);
      if (order && this.fits(order, placed, spent)) return order;
    }
    const ranges = { low: this.before, high: this.before };
    return (
      this.nearRows(open, segments).find((row) => overrun(this.model, ranges, open, row) > 0n) ?? 'branch'
    );
  }

  /** The rows most likely to break alone: the next bulk deadline, and the earliest deadline of the open jobs. */
  private nearRows({ placed, deadlines }: OpenJobs, { ends }: Segments): Row[] {
    const group = this.caps.get(placed + ends[0])?.group;
    return [{ slot: placed + deadlines.lastIndexOf(deadlines[0]) + 1 }, ...(group ? [{ group }] : [])];
  }

  private segmentsAfter(placed: number): Segments {
    const ends = (): number[] =>
      [...new Set([...this.caps.keys(), this.before.length])]
        .filter((end) => end > placed)
        .map((end) => end - placed);
    return (this.segments[placed] ??= new Segments(this.positions.slice(placed), ends()));
  }
}

/** Where the rows leave slack, equal loads are still worth one try. */
function evenLoads(units: readonly bigint[], sizes: readonly number[]): bigint[] | undefined {
  const total = units.reduce((sum, unit) => sum + unit);
  const count = BigInt(sizes.length);
  return total % count === 0n && sizes.every((size) => size === sizes[0])
    ? sizes.map(() => total / count)
    : undefined;
}

/** Gives each segment a group of the cover: the groups that are due first go first, and within one the steepest. */
function arrange(
  left: readonly Distinct[],
  units: readonly bigint[],
  bins: readonly Bin[],
  { groups }: Extract<Cover, { found: true }>,
): Distinct[] {
  const byUnit = new Map<bigint, Distinct[]>(units.map((unit) => [unit, []]));
  left.forEach((job, k) => byUnit.get(units[k])!.push(job));
  const filled = groups
    .map(({ bin, units: members }) => {
      const jobs = members.map((unit) => byUnit.get(unit)!.pop()!);
      return { bin, jobs, deadline: jobs.map((job) => job.deadline).reduce(min) };
    })
    .sort((a, b) => ascending(a.deadline, b.deadline));
  const byShape = groupBy(filled.reverse(), ({ bin }) => shapeOf(bin));
  return bins.flatMap((bin) => byShape.get(shapeOf(bin))!.pop()!.jobs);
}

function tableOf(dead: ReadonlyMap<string, { verdict: Verdict }>): Table<AssignRule> {
  const written = (verdict: Verdict): AssignRule =>
    typeof verdict === 'object' && 'cover' in verdict ? { cover: verdict.cover() } : verdict;
  return Object.fromEntries([...dead].map(([key, { verdict }]) => [key, written(verdict)]));
}
