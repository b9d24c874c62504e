import { Rational } from '../../core/exact/rational.js';
import type { Gadget } from '../../model/gadget/build.js';
import { layOut } from '../../model/gadget/lay-out.js';
import type { ScaledJobs } from '../../model/scheduling/scaled.js';
import { scaled } from '../../model/scheduling/validate.js';
import { type IndexedRun, runTimeline } from '../../model/scheduling/timeline.js';
import type { Triple } from '../../model/sources/three-partition/instance.js';

/** What keeps a gadget from the paper's form on this instance. `kinds` are the jobs of its laid-out runs, by index. */
export function whyNotBlocks(
  { jobs, origins, instance }: Gadget,
  kinds: readonly number[],
): string | undefined {
  const isInPlace = (kind: number, place: number): boolean => {
    const isEnforcer = origins[kind].item === undefined;
    return isEnforcer === (place % 4 === 0);
  };
  if (kinds.length !== 4 * instance.m || !kinds.every(isInPlace))
    return 'the jobs do not form m blocks of enforcers and three partition jobs';
  if (jobs.jobs.some(({ p, release, due }) => p || release.sign() > 0 || !due))
    return 'the paper assumes linear times, due dates and no release dates';
  return undefined;
}

/** A gadget of the paper's form: m blocks, each one kind of enforcer and then three partition jobs. */
export class Blocks {
  readonly jobs: ScaledJobs;
  /** The enforcers of each block. */
  readonly enforcers: readonly IndexedRun[];
  /** The job that stands for each size. */
  readonly items: number[] = [];
  private readonly indexOf: ReadonlyMap<string, number>;

  private constructor(readonly gadget: Gadget) {
    this.jobs = scaled(gadget.jobs).high;
    this.indexOf = new Map(gadget.jobs.jobs.map(({ id }, job) => [id, job]));
    for (const [job, { item }] of gadget.origins.entries()) {
      if (item !== undefined) this.items[item] = job;
    }
    this.enforcers = this.layOut().filter((_, place) => place % 4 === 0);
  }

  /** The blocks, or why the gadget has none. */
  static of(gadget: Gadget): Blocks | string {
    const blocks = new Blocks(gadget);
    const kinds = blocks.layOut().map(({ job }) => job);
    return whyNotBlocks(gadget, kinds) ?? blocks;
  }

  /** E1 X1 E2 X2 …, four runs to a block. By default the sizes stand in the order given. */
  layOut(triples?: readonly Triple[]): IndexedRun[] {
    triples ??= Array.from({ length: this.gadget.instance.m }, (_, k) => [3 * k, 3 * k + 1, 3 * k + 2]);
    return layOut(this.gadget, triples, { keepOrder: true }).map(({ id, count }) => ({
      job: this.indexOf.get(id)!,
      count,
    }));
  }

  /** 0, and then the end of each run. Without release dates a run starts when the one before it ends. */
  times(runs: readonly IndexedRun[]): bigint[] {
    const times = [0n];
    runTimeline(this.jobs, runs, (_, end) => times.push(end));
    return times;
  }

  real(time: bigint): Rational {
    return Rational.of(time, this.jobs.scale);
  }
}
