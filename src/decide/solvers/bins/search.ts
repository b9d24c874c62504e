import type { Budget } from '../../../core/budget.js';
import { ascending } from '../../../core/exact/integers.js';
import { handlesEvery } from '../../../model/scheduling/fields.js';
import type { Objective } from '../../../model/scheduling/objectives.js';
import type { BinsCase, BinsProof } from '../../../model/scheduling/packing.js';
import type { Curve, ScaledJobs, ScaledJob } from '../../../model/scheduling/scaled.js';
import { compact, type IndexedRun } from '../../../model/scheduling/timeline.js';
import { meetsQuestion } from '../problem.js';
import { advance, type Work } from '../work.js';
import { type Bin, type Cover, exactCover, type Packing } from './cover/search.js';
import { binsOf, type GapBin, sequencesOf } from './gap-bins.js';
import { fixedChoices, type Gaps, gapsBetween } from './gaps.js';
import { narrow } from './narrow.js';
import { byMachine, jobShopPrecedences, type ListedOperation, listOperations } from './operations.js';
import { completeShop } from './shop.js';
import { type TimeWindows, timeWindowsOf } from './time-windows.js';

export type Packed =
  | { readonly answer: 'yes'; readonly runs: readonly IndexedRun[] }
  | { readonly answer: 'no'; readonly proof: () => BinsProof };

/** Every copy of every operation is listed. The checker allows as many. */
const MOST_OPERATIONS = 250_000;

/** The orders of an open shop's job are tried one by one only up to this many operations. */
const MOST_ORDERED = 4;

/** The work that stands for one node of the other searches, which grows with the number of operations. */
const WORK_PER_NODE = { least: 4_000, perOperation: 40 };

/** Where no time can be lost, the other searches have little hope, and a turn is this many times as long. */
const TIGHT_TURNS = 16;

/** Dead ends spent on a packing that is only a guess. */
const GUESS_PATIENCE = 2_000;

/**
 * Packs jobs into the gaps between those that cannot move. Every schedule gives a packing, so no packing means NO; a
 * packing means YES only once its schedule has been timed. Undefined unless times are constant and `timeWindowsOf`
 * covers the objective. Each call of the result goes on for so many more nodes, and is undefined if that settles nothing.
 */
export function binSearch(
  jobs: ScaledJobs,
  objective: Objective,
  limit: bigint,
  budget: Budget,
): ((nodes: number) => Packed | undefined) | undefined {
  handlesEvery<
    keyof ScaledJob,
    keyof Curve | 'operations' | 'count' | 'release' | 'due' | 'deadline' | 'weight'
  >();
  const constant = ({ slope, table, timed }: Curve): boolean => slope === 0n && !table && !timed;
  if (!jobs.jobs.every((job) => constant(job) && (job.operations ?? []).every(constant))) return undefined;
  const listed = jobs.jobs.reduce((sum, { count, operations }) => sum + count * (operations?.length ?? 1), 0);
  if (listed > MOST_OPERATIONS) return undefined;
  const timeWindows = timeWindowsOf(jobs, objective, limit);
  if (!timeWindows) return undefined;

  const search = new BinSearch(jobs, objective, limit, timeWindows);
  const work = search.run();
  return (nodes) => {
    const allowed = nodes * (WORK_PER_NODE.least + WORK_PER_NODE.perOperation * listed);
    const ended = advance(work, budget, allowed);
    if (ended || !search.tight) return ended?.value;
    return advance(work, budget, (TIGHT_TURNS - 1) * allowed)?.value;
  };
}

/** A case's refutation, a schedule, or neither. */
type Settled = (() => BinsCase) | IndexedRun[] | undefined;

/** One machine's gaps, as a problem of bin packing. */
interface MachinePacking {
  readonly machine: number;
  readonly gaps: Gaps;
  readonly units: readonly bigint[];
  readonly bins: readonly GapBin[];
  /** The time that the bins hold, less that of the free operations. */
  readonly slack: bigint;
}

const leavesNoChoice = ({ bins, slack }: MachinePacking): boolean => slack >= 0n && bins.length < 2;

class BinSearch {
  /** Whether the packing at hand has less than a unit of slack for each bin. */
  tight = false;
  /** How many machines share the operations of machine 0. */
  private readonly width: number;
  /** Machines and cases often leave the same packing. */
  private readonly covers = new Map<string, Cover | undefined>();
  private readonly written = new Set<Cover>();

  constructor(
    private readonly jobs: ScaledJobs,
    private readonly objective: Objective,
    private readonly limit: bigint,
    private readonly timeWindows: TimeWindows,
  ) {
    this.width = jobs.shop ? 1 : jobs.machines;
  }

  *run(): Work<Packed | undefined> {
    const ordered = this.jobToOrder();
    const orders = permutations(ordered === undefined ? [] : [...this.jobs.jobs[ordered].operations!.keys()]);
    const cases: (() => BinsCase)[] = [];
    for (const order of orders) {
      const settled = yield* this.settle(ordered, order);
      if (Array.isArray(settled)) return { answer: 'yes', runs: settled };
      if (settled) cases.push(settled);
    }
    if (cases.length < orders.length) return undefined;
    const proof = (): BinsProof => {
      this.written.clear();
      return { rule: 'bins', pace: this.timeWindows.pace, ordered, cases: cases.map((write) => write()) };
    };
    return { answer: 'no', proof };
  }

  /** The job of an open shop with the least slack, among those that have a compulsory part in any order of their operations. */
  private jobToOrder(): number | undefined {
    if (this.jobs.shop !== 'open') return undefined;
    const candidates = this.jobs.jobs.flatMap(({ operations }, job) => {
      const times = operations!.map(({ base }) => base);
      if (times.length < 2 || times.length > MOST_ORDERED) return [];
      const { earliestStart, latestEnd } = this.timeWindows.windows[job];
      const slack = times.reduce((rest, time) => rest - time, latestEnd - earliestStart);
      return times.some((time) => slack < time) ? [{ job, slack }] : [];
    });
    return candidates.sort((a, b) => ascending(a.slack, b.slack))[0]?.job;
  }

  /** One case: in an open shop, the first copy of the job `ordered` runs its operations in this order. */
  private *settle(ordered: number | undefined, order: readonly number[]): Work<Settled> {
    const operations = listOperations(this.jobs, this.timeWindows.windows);
    const first = operations.findIndex(({ job }) => job === ordered);
    const route = order.map((operation) => operations[first + operation]);
    const precedences =
      this.jobs.shop === 'job'
        ? jobShopPrecedences(operations)
        : route.slice(1).map((operation, k) => [route[k], operation] as const);
    const { rounds, refuted } = yield* narrow(operations, precedences, this.width > 1);
    if (refuted) return () => ({ rounds });

    const packings = this.packingsOf(operations);
    yield 20 * operations.length;
    for (const [k, packing] of packings.entries()) {
      if (k > 0 && leavesNoChoice(packing)) break;
      const { gaps, units, bins, slack } = packing;
      this.tight = slack < BigInt(bins.length) * gaps.unit;
      const cover = yield* this.cover(units, bins);
      if (cover?.found === false) return () => this.refutedCase(rounds, packing, cover);
      const runs = cover && this.schedule(operations, gaps, bins, cover);
      if (runs) return runs;
      const evenRuns = yield* this.guessEvenly(operations, packing);
      if (evenRuns) return evenRuns;
      yield 20 * operations.length;
    }
    return undefined;
  }

  /** The machines that leave a choice come first, and among them those with the least slack. */
  private packingsOf(operations: readonly ListedOperation[]): MachinePacking[] {
    const packings = [...byMachine(operations)].flatMap(([machine, own]) =>
      fixedChoices(own, this.width).map((fixed) => {
        const gaps = gapsBetween(own, fixed, this.width);
        const units = gaps.free.map(({ time }) => time / gaps.unit);
        const bins = binsOf(gaps, gaps.capacities, this.timeWindows.lateCapacity);
        const slack = units.reduce((rest, unit) => rest - unit, sumOfLoads(bins)) * gaps.unit;
        return { machine, gaps, units, bins, slack };
      }),
    );
    return packings.sort(
      (a, b) => Number(leavesNoChoice(a)) - Number(leavesNoChoice(b)) || ascending(a.slack, b.slack),
    );
  }

  private refutedCase(
    rounds: number,
    { machine, gaps }: MachinePacking,
    cover: Exclude<Cover, Packing>,
  ): BinsCase {
    const walls = gaps.fixed.flat().map(({ index }) => index);
    if (this.written.has(cover)) return { rounds, machine, walls, cover: undefined };
    this.written.add(cover);
    return { rounds, machine, walls, cover: cover.refutation() };
  }

  private *cover(units: readonly bigint[], bins: readonly Bin[]): Work<Cover | undefined> {
    const key = `${units} / ${bins.map(({ load }) => load)}`;
    if (!this.covers.has(key)) this.covers.set(key, yield* exactCover(units, bins));
    return this.covers.get(key);
  }

  /** A packing into the full capacities may push the fixed operations too far. One into the even capacities does not. */
  private *guessEvenly(
    operations: readonly ListedOperation[],
    { gaps, units }: MachinePacking,
  ): Work<IndexedRun[] | undefined> {
    const { capacities, evenCapacities } = gaps;
    if (!evenCapacities?.some((capacity, gap) => capacity !== capacities[gap])) return undefined;
    const bins = binsOf(gaps, evenCapacities, this.timeWindows.lateCapacity);
    const guess = yield* exactCover(units, bins, GUESS_PATIENCE);
    return guess?.found ? this.schedule(operations, gaps, bins, guess) : undefined;
  }

  /** The schedule that a packing suggests, if it meets the limit. */
  private schedule(
    operations: readonly ListedOperation[],
    gaps: Gaps,
    bins: readonly GapBin[],
    packing: Packing,
  ): IndexedRun[] | undefined {
    const { jobs, objective, limit } = this;
    const ifItMeets = (runs?: IndexedRun[]): IndexedRun[] | undefined =>
      runs && meetsQuestion({ question: { jobs, objective, limit } }, runs) ? runs : undefined;
    const sequences = sequencesOf(gaps, bins, packing);
    if (jobs.shop) {
      return (
        ifItMeets(completeShop(operations, jobs.shop, sequences[0], true)) ??
        ifItMeets(completeShop(operations, jobs.shop, sequences[0], false))
      );
    }
    const runs = sequences.flatMap((sequence, machine) =>
      sequence.flat().map(({ job }) => (this.width > 1 ? { job, count: 1, machine } : { job, count: 1 })),
    );
    return ifItMeets(compact(runs));
  }
}

const sumOfLoads = (bins: readonly Bin[]): bigint => bins.reduce((sum, { load }) => sum + load, 0n);

function permutations(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, k) => permutations(items.toSpliced(k, 1)).map((rest) => [item, ...rest]));
}
