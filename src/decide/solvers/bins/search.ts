import type { Budget } from '../../../core/budget.js';
import { ascending } from '../../../core/exact/integers.js';
import type { Objective } from '../../../model/scheduling/objectives.js';
import type { BinsCase, BinsProof } from '../../../model/scheduling/packing.js';
import type { Curve, ScaledJobs } from '../../../model/scheduling/scaled.js';
import { compact, type IndexedRun } from '../../../model/scheduling/timeline.js';
import { meetsQuestion } from '../problem.js';
import { type Bin, type Cover, exactCover } from './cover/search.js';
import { type Dates, datesOf } from './time-windows.js';
import { narrow } from './narrow.js';
import { lineUp, type Place, placesOf } from './places.js';
import { completeShop } from './shop.js';
import { byMachine, jobShopOrder, type Step, stepsOf } from './operations.js';
import { type Cut, cut, wallChoices } from './gaps.js';
import { advance, type Work } from '../work.js';

export type Packed =
  | { readonly answer: 'yes'; readonly runs: readonly IndexedRun[] }
  | { readonly answer: 'no'; readonly proof: () => BinsProof };

/** Every copy of every operation is listed. The checker allows as many. */
const MOST_STEPS = 250_000;

/** The orders of an open shop's job are tried one by one only up to this many operations. */
const MOST_ORDERED = 4;

/** The work that stands for one node of the other searches, which grows with the number of steps. */
const WORK_PER_NODE = { least: 4_000, perStep: 40 };

/** Where no time can be lost, the other searches have little hope, and a turn is this many times as long. */
const TIGHT_TURNS = 16;

/** Dead ends spent on a packing that is only a guess. */
const GUESS_PATIENCE = 2_000;

/**
 * Packs jobs into the stretches between those that cannot move. Every schedule gives a packing, so no packing means NO;
 * a packing means YES only once its schedule has been timed. Undefined unless times are constant. Each call of the
 * result goes on for so many more nodes, and is undefined if that settles nothing.
 */
export function binSearch(
  jobs: ScaledJobs,
  objective: Objective,
  limit: bigint,
  budget: Budget,
): ((nodes: number) => Packed | undefined) | undefined {
  const constant = ({ slope, table, timed }: Curve): boolean => slope === 0n && !table && !timed;
  if (!jobs.jobs.every((job) => constant(job) && (job.operations ?? []).every(constant))) return undefined;
  const steps = jobs.jobs.reduce((sum, { count, operations }) => sum + count * (operations?.length ?? 1), 0);
  if (steps > MOST_STEPS) return undefined;
  const search = new BinSearch(jobs, objective, limit);
  const work = search.run();
  return (nodes) => {
    const allowed = nodes * (WORK_PER_NODE.least + WORK_PER_NODE.perStep * steps);
    return (
      advance(work, budget, allowed) ?? advance(work, budget, search.tight ? (TIGHT_TURNS - 1) * allowed : 0)
    )?.value;
  };
}

/** A case's refutation, a schedule, or neither. */
type Settled = (() => BinsCase) | IndexedRun[] | undefined;

class BinSearch {
  /** Whether the packing at hand has less than a unit to spare for each bin. */
  tight = false;
  private dates!: Dates;
  /** How many machines share the steps of machine 0. */
  private readonly width: number;
  /** Machines and cases often leave the same packing. */
  private readonly covers = new Map<string, Cover | undefined>();
  private readonly written = new Set<Cover>();

  constructor(
    private readonly jobs: ScaledJobs,
    private readonly objective: Objective,
    private readonly limit: bigint,
  ) {
    this.width = jobs.shop ? 1 : jobs.machines;
  }

  *run(): Work<Packed | undefined> {
    this.dates = datesOf(this.jobs, this.objective, this.limit);
    const ordered = this.rigidJob();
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
      return { rule: 'bins', pace: this.dates.pace, ordered, cases: cases.map((write) => write()) };
    };
    return { answer: 'no', proof };
  }

  /** The job of an open shop with the least play, if any order of its operations gives each a core. */
  private rigidJob(): number | undefined {
    if (this.jobs.shop !== 'open') return undefined;
    const plays = this.jobs.jobs.flatMap(({ operations }, job) => {
      const times = operations!.map(({ base }) => base);
      const { early, late } = this.dates.spans[job];
      const play = times.reduce((rest, time) => rest - time, late - early);
      return times.length > 1 && times.length <= MOST_ORDERED && times.some((time) => play < time)
        ? [{ job, play }]
        : [];
    });
    return plays.sort((a, b) => ascending(a.play, b.play))[0]?.job;
  }

  private *settle(ordered: number | undefined, order: readonly number[]): Work<Settled> {
    const steps = stepsOf(this.jobs, this.dates.spans);
    const first = steps.findIndex(({ job }) => job === ordered);
    const route = order.map((operation) => steps[first + operation]);
    const precedences =
      this.jobs.shop === 'job'
        ? jobShopOrder(steps)
        : route.slice(1).map((step, k) => [route[k], step] as const);
    const { rounds, refuted } = yield* narrow(steps, precedences, this.width > 1);
    if (refuted) return () => ({ rounds });

    const cuts = [...byMachine(steps)].flatMap(([machine, own]) =>
      wallChoices(own, this.width).map((walls) => {
        const stretches = cut(own, walls, this.width);
        const units = stretches.free.map(({ time }) => time / stretches.unit);
        const bins = placesOf(stretches, stretches.rooms, this.dates.lateRoom);
        const spare = units.reduce((rest, unit) => rest - unit, sumOfLoads(bins)) * stretches.unit;
        return { machine, stretches, units, bins, spare };
      }),
    );
    yield 20 * steps.length;
    // The machines that leave a choice come first, and among them those with the least time to spare.
    const trivial = ({ bins, spare }: (typeof cuts)[number]): number =>
      Number(spare >= 0n && bins.length < 2);
    cuts.sort((a, b) => trivial(a) - trivial(b) || ascending(a.spare, b.spare));
    for (const [k, { machine, stretches, units, bins, spare }] of cuts.entries()) {
      if (k > 0 && trivial(cuts[k])) break;
      this.tight = spare < BigInt(bins.length) * stretches.unit;
      const cover = yield* this.cover(units, bins);
      if (cover?.found === false) {
        const walls = stretches.walls.flat().map(({ index }) => index);
        return () => {
          const known = this.written.size === this.written.add(cover).size;
          return { rounds, machine, walls, cover: known ? undefined : cover.refutation() };
        };
      }
      let runs = cover && this.schedule(steps, stretches, bins, cover);
      if (!runs && stretches.even?.some((room, s) => room !== stretches.rooms[s])) {
        const evenBins = placesOf(stretches, stretches.even, this.dates.lateRoom);
        const guess = yield* exactCover(units, evenBins, GUESS_PATIENCE);
        runs = guess?.found ? this.schedule(steps, stretches, evenBins, guess) : undefined;
      }
      if (runs) return runs;
      yield 20 * steps.length;
    }
    return undefined;
  }

  private *cover(units: readonly bigint[], bins: readonly Bin[]): Work<Cover | undefined> {
    const key = `${units} / ${bins.map(({ load }) => load)}`;
    if (!this.covers.has(key)) this.covers.set(key, yield* exactCover(units, bins));
    return this.covers.get(key);
  }

  /** The schedule that a packing suggests, if it meets the limit. */
  private schedule(
    steps: readonly Step[],
    stretches: Cut,
    bins: readonly Place[],
    cover: Extract<Cover, { found: true }>,
  ): IndexedRun[] | undefined {
    const { jobs, objective, limit } = this;
    const lines = lineUp(stretches, bins, cover);
    for (const together of jobs.shop ? [true, false] : [false]) {
      const runs = jobs.shop
        ? completeShop(steps, jobs.shop, lines[0], together)
        : compact(
            lines.flatMap((line, machine) =>
              line
                .flat()
                .map(({ job }) => (lines.length > 1 ? { job, count: 1, machine } : { job, count: 1 })),
            ),
          );
      if (runs && meetsQuestion({ question: { jobs, objective, limit } }, runs)) return runs;
    }
    return undefined;
  }
}

const sumOfLoads = (bins: readonly Bin[]): bigint => bins.reduce((sum, { load }) => sum + load, 0n);

function permutations(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, k) => permutations(items.toSpliced(k, 1)).map((rest) => [item, ...rest]));
}
