import { compact, type IndexedRun } from '../../../model/scheduling/timeline.js';
import type { Blocks } from '../blocks.js';
import { type State, type Step, tailVia } from './schedule-graph.js';

/** A step of some schedule within the limit. */
export interface Sighting {
  readonly step: Step;
  /** The partition jobs before it. */
  readonly items: number;
  /** An earlier block, a job of which trades places with this step's. */
  readonly traded?: number;
}

/** For each block, from 0: where a job of it runs latest, where earliest, and where it is broken, if anywhere. */
export interface Survey {
  readonly mostBefore: readonly Sighting[];
  readonly fewestBefore: readonly Sighting[];
  readonly broken: readonly (Sighting | undefined)[];
}

/** Reads the structure off every step that lies on a schedule within the limit. */
export function survey(blocks: Blocks, states: readonly State[], limit: bigint): Survey {
  const deadlines = blocks.enforcers.map(({ job }) => blocks.jobs.jobs[job].due! + limit);
  const [mostBefore, fewestBefore]: Sighting[][] = [[], []];
  const broken = deadlines.map((): Sighting | undefined => undefined);
  /** For each count of enforcers done, the block that has then begun and not ended. */
  const open = blocks.enforcers.flatMap(({ count }, block) =>
    Array.from({ length: count }, (_, done) => (done > 0 ? block : undefined)),
  );
  for (const { steps, time: start, items, enforcers } of states) {
    for (const step of steps) {
      const tail = tailVia(step);
      if (tail === undefined || start + tail > limit) continue;
      const { block, time } = step;
      if (block === undefined) {
        const interrupted = open[enforcers];
        if (interrupted !== undefined) broken[interrupted] ??= { step, items };
        continue;
      }
      if (items < (fewestBefore[block]?.items ?? Infinity)) fewestBefore[block] = { step, items };
      if (items > (mostBefore[block]?.items ?? -1)) mostBefore[block] = { step, items };
      // Enforcers trade places at no cost, so a job of an earlier block can stand here if it would be in time.
      for (let traded = block - 1; traded >= 0 && start + time <= deadlines[traded]; traded--) {
        broken[traded] ??= { step, items, traded };
        if (items > mostBefore[traded].items) mostBefore[traded] = { step, items, traded };
      }
    }
  }
  return { mostBefore, fewestBefore, broken };
}

/** The earliest way to the step, and the best way on from it. */
export function scheduleOf({ step, traded }: Sighting, { enforcers }: Blocks): IndexedRun[] {
  const path: Step[] = [];
  for (let back: Step | undefined = step; back; back = back.from.via) path.push(back);
  const place = path.reverse().length - 1;
  for (let state = step.to; state.steps.length > 0; state = path.at(-1)!.to) {
    const { tail } = state;
    path.push(state.steps.find((next) => tailVia(next) === tail)!);
  }
  const jobs = path.map(({ job }) => job);
  if (traded !== undefined) {
    const other = jobs.lastIndexOf(enforcers[traded].job);
    [jobs[other], jobs[place]] = [jobs[place], jobs[other]];
  }
  return compact(jobs.map((job) => ({ job, count: 1 })));
}
