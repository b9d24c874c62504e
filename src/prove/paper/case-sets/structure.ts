import { type Case, describeSizes, measuring, type NoCase } from '../../claims/case.js';
import { type Budget, Stopped } from '../../../core/budget.js';
import { max } from '../../../core/exact/integers.js';
import { Rational } from '../../../core/exact/rational.js';
import { runTimeline } from '../../../model/scheduling/timeline.js';
import type { Triple } from '../../../model/sources/three-partition/instance.js';
import { solvePartition } from '../../../model/sources/three-partition/solve.js';
import type { Blocks } from '../blocks.js';
import type { Group } from '../group.js';
import { ScheduleGraph, type Prefix } from './schedule-graph.js';
import { scheduleOf, survey, type Survey } from './survey.js';

/** What holds over all schedules that are on time or, where none is, optimal. */
export interface Structure extends Survey {
  readonly onTime: boolean;
  readonly someLimited: boolean;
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

function searchCase(group: Group, blocks: Blocks, found: Structure): Case {
  const { gadget } = blocks;
  const partition = solvePartition(gadget.instance, group.budget.rest());
  if (partition.answer === 'undecided') throw new Stopped(partition.reason);
  return {
    evaluator: measuring(group.evaluator(gadget.instance), {
      solvable: partition.answer === 'yes',
      onTime: found.onTime,
      someLimited: found.someLimited,
      mostBefore: (i) => found.mostBefore[i - 1].items,
      fewestBefore: (i) => found.fewestBefore[i - 1].items,
      broken: (i) => found.broken[i - 1] !== undefined,
    }),
    describe: () => describeSizes(gadget.instance),
    witness(name, i = 1) {
      if (name === 'someLimited') return undefined;
      const byBlock = name === 'broken' || name === 'mostBefore' ? found[name] : found.fewestBefore;
      const sighting = byBlock[i - 1];
      return (
        sighting &&
        scheduleOf(sighting, blocks).map(({ job, count }) => ({ id: gadget.jobs.jobs[job].id, count }))
      );
    },
  };
}

/** Undefined where the gadget is too large to search. */
export function structureOf(
  blocks: Blocks,
  budget: Budget,
  shared: Map<string, bigint[][]> = new Map(),
): Structure | undefined {
  const graph = ScheduleGraph.of(blocks, budget, shared);
  if (!graph) return undefined;
  const y = blocks.gadget.jobs.threshold.mul(Rational.of(blocks.jobs.scale)).floor();
  let limit = y;
  let prefixes = graph.explore(limit);
  if (prefixes && prefixes[0].tail === undefined) {
    // No schedule is on time, so the limit is raised to one that some schedule meets.
    limit = someLateness(blocks);
    prefixes = graph.explore(limit);
  }
  if (!prefixes) return undefined;
  const best = prefixes[0].tail!;
  // A lower limit has no more prefixes than this one, so they are never too many.
  const within = (bound: bigint): Prefix[] => (bound === limit ? prefixes : graph.explore(bound)!);
  const wanted = max(y, best);
  const found = survey(blocks, within(wanted), wanted);
  const allLimited = found.mostBefore.every(({ items }, block) => items <= 3 * block);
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
function hasLimited(prefixes: readonly Prefix[], limit: bigint): boolean {
  const reached = new Map([[prefixes[0], 0n]]);
  for (const prefix of prefixes) {
    const start = reached.get(prefix);
    if (start === undefined) continue;
    if (prefix.arcs.length === 0 && prefix.tail !== undefined) return true;
    for (const { to, block, time, due } of prefix.arcs) {
      const end = start + time;
      if (end - due > limit || (block !== undefined && prefix.items > 3 * block)) continue;
      const earliest = reached.get(to);
      if (earliest === undefined || end < earliest) reached.set(to, end);
    }
  }
  return false;
}
