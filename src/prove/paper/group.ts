import type { Budget } from '../../core/budget.js';
import type { Evaluator } from '../../core/formula/evaluate.js';
import { namesUsed } from '../../core/formula/names.js';
import { printFormula } from '../../core/formula/print.js';
import { buildGadget } from '../../model/gadget/build.js';
import { evaluatorFor } from '../../model/gadget/evaluator.js';
import { builtInReduction } from '../../model/gadget/load.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { ModelError } from '../../model/scheduling/model-error.js';
import type { Instance } from '../../model/sources/index.js';
import { Blocks } from './blocks.js';
import { paperGadgetOf } from './claims.js';

/** A reduction as the paper's claims see it. */
export interface PaperReduction {
  /** With the jobs as written: before any mirror, and asking for Lmax ≤ y. */
  readonly reduction: Reduction;
  /**
   * The jobs are the paper's and no constant uses a size. A partition job's time is then linear in its own size,
   * and all else depends on m and B alone, so instances with one m and B can share their cases.
   */
  readonly regular: boolean;
  /** The constants are the paper's too. Only for these are the steps known to hold on layouts that are left out. */
  readonly asPrinted: boolean;
}

const known = new WeakMap<Reduction, PaperReduction>();

export function paperReductionOf(reduction: Reduction): PaperReduction {
  if (!known.has(reduction)) known.set(reduction, asWritten(reduction));
  return known.get(reduction)!;
}

function asWritten(reduction: Reduction): PaperReduction {
  const { definitions, families, objective, threshold } = reduction;
  const gadget = paperGadgetOf(reduction);
  const paper = gadget === undefined ? undefined : builtInReduction(gadget);
  const text = (formulas: unknown): string =>
    JSON.stringify(formulas, (_, part) => (part?.kind ? printFormula(part) : part));
  const sizeFree = [...definitions.values(), { body: threshold, parameters: [] }].every(
    ({ body, parameters }) => !namesUsed(body, definitions, parameters).has('x'),
  );
  const regular = paper !== undefined && sizeFree && text(families) === text(paper.families);
  return {
    reduction: {
      ...reduction,
      mirror: false,
      objective: 'lmax',
      threshold: objective === 'lmax' || !paper ? threshold : paper.threshold,
    },
    regular,
    asPrinted:
      regular &&
      [...paper.definitions].every(([name, printed]) => text(definitions.get(name)) === text(printed)),
  };
}

/** Instances of one m and B that share their cases. */
export class Group {
  readonly m: number;
  readonly bound: number;
  private readonly built = new Map<Instance, Blocks | ModelError | string>();

  constructor(
    readonly paper: PaperReduction,
    readonly instances: readonly Instance[],
    readonly budget: Budget,
  ) {
    this.m = instances[0].m;
    this.bound = instances[0].bound;
  }

  /** The gadget of an instance in blocks, or why it is malformed, or why it has no blocks. */
  build(instance: Instance): Blocks | ModelError | string {
    let blocks = this.built.get(instance);
    if (blocks === undefined) {
      this.budget.spend(1000 * this.m);
      try {
        blocks = Blocks.of(buildGadget(this.paper.reduction, instance));
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        blocks = error;
      }
      this.built.set(instance, blocks);
    }
    return blocks;
  }

  blocksOf(instance: Instance): Blocks | { unfit: string } {
    const blocks = this.build(instance);
    if (blocks instanceof Blocks) return blocks;
    return { unfit: blocks instanceof ModelError ? `the gadget is malformed: ${blocks.message}` : blocks };
  }

  /** The indices of the sizes, by ascending size, in lists whose jobs no claim can tell apart. */
  kindsOf(instance: Instance): number[][] {
    const { sizes } = instance;
    const blocks = this.paper.regular ? undefined : this.build(instance);
    const kinds = new Map<string, number[]>();
    for (const index of [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b])) {
      const job = blocks instanceof Blocks ? blocks.jobs.jobs[blocks.items[index]] : undefined;
      const key = [sizes[index], job?.base, job?.slope, job?.due].join();
      if (!kinds.has(key)) kinds.set(key, []);
      kinds.get(key)!.push(index);
    }
    return [...kinds.values()];
  }

  evaluator(instance: Instance): Evaluator {
    return evaluatorFor(this.paper.reduction, instance);
  }

  /** `m = 2, B = 13`, and then the detail. */
  describe(detail?: string): string {
    return `m = ${this.m}, B = ${this.bound}${detail === undefined ? '' : `, ${detail}`}`;
  }
}
