import { compact, type IndexedRun } from '../../../model/scheduling/timeline.js';
import type { Blocks } from '../blocks.js';
import { type Prefix, type Arc, tailVia } from './schedule-graph.js';

/** An arc of some schedule within the limit. */
export interface Sighting {
  readonly arc: Arc;
  /** The partition jobs before it. */
  readonly items: number;
  /** An earlier block, a job of which trades places with this arc's. */
  readonly traded?: number;
}

/** For each block, from 0: where a job of it runs latest, where earliest, and where it is broken, if anywhere. */
export interface Survey {
  readonly mostBefore: readonly Sighting[];
  readonly fewestBefore: readonly Sighting[];
  readonly broken: readonly (Sighting | undefined)[];
}

/** Reads the structure off every arc that lies on a schedule within the limit. */
export function survey(blocks: Blocks, prefixes: readonly Prefix[], limit: bigint): Survey {
  const deadlines = blocks.enforcers.map(({ job }) => blocks.jobs.jobs[job].due! + limit);
  const mostBefore: Sighting[] = [];
  const fewestBefore: Sighting[] = [];
  const broken = deadlines.map((): Sighting | undefined => undefined);
  /** For each count of enforcers done, the block that has then begun and not ended. */
  const open = blocks.enforcers.flatMap(({ count }, block) =>
    Array.from({ length: count }, (_, done) => (done > 0 ? block : undefined)),
  );
  for (const { arcs, time: start, items, enforcers } of prefixes) {
    for (const arc of arcs) {
      const tail = tailVia(arc);
      if (tail === undefined || start + tail > limit) continue;
      const { block, time } = arc;
      if (block === undefined) {
        const interrupted = open[enforcers];
        if (interrupted !== undefined) broken[interrupted] ??= { arc, items };
        continue;
      }
      if (items < (fewestBefore[block]?.items ?? Infinity)) fewestBefore[block] = { arc, items };
      if (items > (mostBefore[block]?.items ?? -1)) mostBefore[block] = { arc, items };
      // Enforcers trade places at no cost, so a job of an earlier block can stand here if it would be in time.
      for (let traded = block - 1; traded >= 0 && start + time <= deadlines[traded]; traded--) {
        broken[traded] ??= { arc, items, traded };
        if (items > mostBefore[traded].items) mostBefore[traded] = { arc, items, traded };
      }
    }
  }
  return { mostBefore, fewestBefore, broken };
}

/** The earliest way to the arc, and the best way on from it. */
export function scheduleOf({ arc, traded }: Sighting, { enforcers }: Blocks): IndexedRun[] {
  const path: Arc[] = [];
  for (let back: Arc | undefined = arc; back; back = back.from.via) path.push(back);
  path.reverse();
  const place = path.length - 1;
  let prefix = arc.to;
  while (prefix.arcs.length > 0) {
    const { tail } = prefix;
    const best = prefix.arcs.find((next) => tailVia(next) === tail)!;
    path.push(best);
    prefix = best.to;
  }
  const jobs = path.map(({ job }) => job);
  if (traded !== undefined) {
    const other = jobs.lastIndexOf(enforcers[traded].job);
    [jobs[other], jobs[place]] = [jobs[place], jobs[other]];
  }
  return compact(jobs.map((job) => ({ job, count: 1 })));
}
