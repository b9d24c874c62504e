import { type Budget, Stopped } from '../../../common/budget.js';
import { max } from '../../../exact/integers.js';
import { Rational } from '../../../exact/rational.js';
import type { Triple } from '../../../partition/instance.js';
import { solvePartition } from '../../../partition/solve.js';
import { compact, type IndexedRun, runTimeline } from '../../../scheduling/timeline.js';
import type { Blocks } from '../blocks.js';
import { type Case, measuring, type NoCase } from '../case.js';
import type { Group } from '../group.js';
import { ScheduleGraph, type State, type Step, tailVia } from './schedule-graph.js';

/** What holds over all schedules that are on time or, where none is, optimal. Lists are by block, from 0. */
export interface Structure {
  readonly onTime: boolean;
  readonly someLimited: boolean;
  readonly mostBefore: readonly number[];
  readonly fewestBefore: readonly number[];
  readonly broken: readonly boolean[];
  /** One of those schedules: one that breaks the structure, if any does with its enforcers in order. */
  readonly schedule: readonly IndexedRun[];
}

export function* searchCases(group: Group): Generator<Case | NoCase> {
  const shared = new Map<string, bigint[][]>();
  for (const instance of group.instances) {
    const blocks = group.blocksOf(instance);
    if ('unfit' in blocks) yield blocks;
    else if (!inOrder(blocks))
      yield { unfit: 'the search needs enforcers with equal times and rising due dates' };
    else {
      const found = structureOf(blocks, group.budget, shared);
      yield found ? searchCase(group, blocks, found) : { tooLarge: 1 };
    }
  }
}

function inOrder({ jobs: { jobs }, enforcers }: Blocks): boolean {
  return enforcers.slice(1).every(({ job }, k) => {
    const [before, after] = [jobs[enforcers[k].job], jobs[job]];
    return before.base === after.base && before.slope === after.slope && before.due! <= after.due!;
  });
}

function searchCase(group: Group, { gadget }: Blocks, found: Structure): Case {
  const partition = solvePartition(gadget.instance, group.budget.rest());
  if (partition.answer === 'undecided') throw new Stopped(partition.reason);
  return {
    evaluator: measuring(group.evaluator(gadget.instance), {
      solvable: partition.answer === 'yes',
      onTime: found.onTime,
      someLimited: found.someLimited,
      mostBefore: (i) => found.mostBefore[i - 1],
      fewestBefore: (i) => found.fewestBefore[i - 1],
      broken: (i) => found.broken[i - 1],
    }),
    describe: () => group.describeSizes(gadget.instance),
    schedule: found.schedule.map(({ job, count }) => ({ id: gadget.jobs.jobs[job].id, count })),
  };
}

/** Undefined where the gadget is too large to search. */
export function structureOf(
  blocks: Blocks,
  budget: Budget,
  shared: Map<string, bigint[][]> = new Map(),
): Structure | undefined {
  const graph = ScheduleGraph.of(blocks, budget, shared);
  const y = blocks.gadget.jobs.threshold.mul(Rational.of(blocks.jobs.scale)).floor();
  let limit = y;
  let states = graph?.explore(limit);
  if (states && states[0].tail === undefined) states = graph!.explore((limit = someLateness(blocks)));
  if (!states) return undefined;
  const best = states[0].tail!;
  const within = (bound: bigint): State[] => (bound === limit ? states : graph!.explore(bound)!);
  const wanted = max(y, best);
  const found = survey(blocks, within(wanted), wanted);
  const allLimited = found.mostBefore.every((items, block) => items <= 3 * block);
  return { ...found, onTime: best <= y, someLimited: allLimited || hasLimited(within(best), best) };
}

/** Lmax of one schedule, with fairly even triples. It only bounds the search: any schedule would do. */
function someLateness(blocks: Blocks): bigint {
  const { m, sizes } = blocks.gadget.instance;
  const sorted = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b]);
  const triples = Array.from({ length: m }, (_, k): Triple => [
    sorted[3 * m - 1 - k],
    sorted[m + k],
    sorted[k],
  ]);
  return runTimeline(blocks.jobs, blocks.layOut(triples)).lmax!;
}

/** Whether a schedule within the limit runs no job of E_i after more than 3(i - 1) partition jobs. */
function hasLimited(states: readonly State[], limit: bigint): boolean {
  const reached = new Map([[states[0], 0n]]);
  for (const state of states) {
    const start = reached.get(state);
    if (start === undefined) continue;
    if (state.steps.length === 0 && state.tail !== undefined) return true;
    for (const { to, block, time, due } of state.steps) {
      const end = start + time;
      if (end - due > limit || (block !== undefined && state.items > 3 * block)) continue;
      if (end < (reached.get(to) ?? end + 1n)) reached.set(to, end);
    }
  }
  return false;
}

/** Reads the structure off every step that lies on a schedule within the limit. */
function survey(
  blocks: Blocks,
  states: readonly State[],
  limit: bigint,
): Omit<Structure, 'onTime' | 'someLimited'> {
  const deadlines = blocks.enforcers.map(({ job }) => blocks.jobs.jobs[job].due! + limit);
  const mostBefore = deadlines.map(() => 0);
  const fewestBefore = deadlines.map(() => Infinity);
  const broken = deadlines.map(() => false);
  /** For each count of enforcers done, the block that has then begun and not ended. */
  const open = blocks.enforcers.flatMap(({ count }, block) =>
    Array.from({ length: count }, (_, done) => (done > 0 ? block : undefined)),
  );
  let shown: Step | undefined;
  let odd: Step | undefined;
  for (const { steps, time: start, items, enforcers } of states) {
    for (const step of steps) {
      const tail = tailVia(step);
      if (tail === undefined || start + tail > limit) continue;
      const { block, time } = step;
      shown ??= step;
      if (block === undefined) {
        const interrupted = open[enforcers];
        if (interrupted !== undefined) [broken[interrupted], odd] = [true, odd ?? step];
        continue;
      }
      if (items !== 3 * block) odd ??= step;
      fewestBefore[block] = Math.min(fewestBefore[block], items);
      mostBefore[block] = Math.max(mostBefore[block], items);
      // Enforcers can trade places at no cost, so a job of an earlier block can stand here if it would be in time.
      for (let earlier = block - 1; earlier >= 0 && start + time <= deadlines[earlier]; earlier--) {
        broken[earlier] = true;
        mostBefore[earlier] = Math.max(mostBefore[earlier], items);
      }
    }
  }
  return { mostBefore, fewestBefore, broken, schedule: scheduleThrough(odd ?? shown!) };
}

/** The earliest way to a step, and the best way on from it. */
function scheduleThrough(step: Step): IndexedRun[] {
  const path: Step[] = [];
  for (let back: Step | undefined = step; back; back = back.from.via) path.push(back);
  path.reverse();
  for (let { to } = step; to.steps.length > 0; { to } = path.at(-1)!) {
    const { tail } = to;
    path.push(to.steps.find((next) => tailVia(next) === tail)!);
  }
  return compact(path.map(({ job }) => ({ job, count: 1 })));
}
