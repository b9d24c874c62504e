import { Rational } from '../../core/exact/rational.js';
import type { Evaluator } from '../../core/formula/evaluate.js';
import type { Run } from '../scheduling/jobs.js';
import type { Witness } from '../sources/index.js';
import type { Gadget } from './build.js';
import { Dispatcher } from './dispatcher.js';
import { evaluatorFor } from './evaluator.js';
import { layoutsOf } from './layouts.js';
import type { Family, Layout, Placement } from './reduction.js';
import { withoutSkippedRuns } from './skipping.js';

/**
 * Lays groups of sizes out as a schedule of all the jobs, group i in block i, whatever the groups hold. Within a group
 * the layout sets the order, unless `keepOrder` is true. Ascending sizes is the slowest order in the paper's gadgets.
 */
export function layOut(
  gadget: Gadget,
  witness: Witness,
  {
    layout = layoutsOf(gadget.reduction)[0],
    keepOrder = false,
  }: { layout?: Layout; keepOrder?: boolean } = {},
): Run[] {
  const { sizes } = gadget.instance;
  const direction = layout.order === 'ascending' ? 1 : -1;
  const groups = keepOrder
    ? witness
    : witness.map((group) => group.toSorted((a, b) => direction * (sizes[a] - sizes[b])));
  // The entries speak of the operations that the file lists, skipped or not.
  const written = gadget.asWritten ?? gadget.jobs;
  const entries = new Entries(gadget, groups);
  const dispatcher = new Dispatcher(written);
  const placementOf = (text: string): Placement => layout.placements?.get(text) ?? { family: text };
  const place = (placements: readonly Placement[], block?: number): void => {
    for (const placement of placements) {
      for (const kind of entries.kindsOf(placement, block))
        if (kind !== undefined) dispatcher.add(kind, entries.machineOf(placement, kind, block));
    }
  };

  const inBlock = layout.block.map(placementOf);
  place(layout.first.map(placementOf));
  for (const block of entries.blockNumbers(inBlock)) place(inBlock, block);
  place(layout.last.map(placementOf));
  // What the layout has not reached goes last.
  gadget.origins.forEach((_, kind) => dispatcher.add(kind));
  if (gadget.reduction.zeroOperations) return withoutSkippedRuns(written, dispatcher.runs);
  return gadget.reduction.mirror ? dispatcher.runs.reverse() : dispatcher.runs;
}

/** What the entries of a layout stand for, on one gadget and one witness. A kind is an index into the gadget's jobs. */
class Entries {
  private readonly families = new Map<string, { family: Family; kinds: Map<number | undefined, number> }>();
  private readonly kindOfItem: number[];
  private evaluator?: Evaluator;

  constructor(
    private readonly gadget: Gadget,
    private readonly groups: Witness,
  ) {
    for (const family of gadget.reduction.families)
      this.families.set(family.id, { family, kinds: new Map() });
    this.kindOfItem = new Array<number>(gadget.instance.sizes.length);
    gadget.origins.forEach(({ family, index, item }, kind) => {
      this.families.get(family)!.kinds.set(index, kind);
      if (item !== undefined) this.kindOfItem[item] = kind;
    });
  }

  /** There is a block for each group, and for each index of another family that is laid out by blocks. */
  blockNumbers(inBlock: readonly Placement[]): number[] {
    const blocks = new Set(this.groups.map((_, k) => k + 1));
    for (const placement of inBlock) {
      const { family, kinds } = this.families.get(placement.family!)!;
      if (!family.item && family.range) for (const index of kinds.keys()) blocks.add(index!);
    }
    return [...blocks].sort((a, b) => a - b);
  }

  /** Undefined stands for an index at which the family has no job. */
  kindsOf(placement: Placement, block?: number): (number | undefined)[] {
    const named = placement.family === undefined ? undefined : this.families.get(placement.family)!;
    if (!named || named.family.item) return this.kindsOfItems(placement, block);
    const { family, kinds } = named;
    // As in `chosen F`: the jobs whose index is that of a chosen size.
    if (placement.group !== undefined)
      return (this.groups[placement.group] ?? []).map((item) => kinds.get(item + 1));
    return block !== undefined && family.range ? [kinds.get(block)] : [...kinds.values()];
  }

  private kindsOfItems({ family, group, machine }: Placement, block?: number): number[] {
    const wanted = group ?? (block === undefined ? undefined : block - 1);
    const items = wanted === undefined ? this.groups.flat() : (this.groups[wanted] ?? []);
    const kinds = items.map((item) => this.kindOfItem[item]);
    // A group stays together though its sizes come from several families, unless the entry tells them apart.
    const tellsApart = family !== undefined && (machine !== undefined || group !== undefined);
    return tellsApart ? kinds.filter((kind) => this.gadget.origins[kind]?.family === family) : kinds;
  }

  machineOf({ machine }: Placement, kind: number, block?: number): Rational | undefined {
    if (!machine) return undefined;
    const { reduction, instance, origins } = this.gadget;
    const { family, index } = origins[kind];
    const { range } = this.families.get(family)!.family;
    const locals = new Map<string, Rational>();
    if (index !== undefined) locals.set(range!.variable, Rational.from(index));
    if (block !== undefined) locals.set('i', Rational.from(block));
    this.evaluator ??= evaluatorFor(reduction, instance);
    return this.evaluator.evaluate(machine, locals);
  }
}
