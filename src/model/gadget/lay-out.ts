import { Rational } from '../../core/exact/rational.js';
import type { Evaluator } from '../../core/formula/evaluate.js';
import { type JobSet, machineCount, type Run } from '../scheduling/jobs.js';
import type { Witness } from '../sources/index.js';
import type { Gadget } from './build.js';
import { evaluatorFor } from './evaluator.js';
import { type Family, hasTriples, type Layout, type Placement, type Reduction } from './reduction.js';

/** The file's layout or, where it states none, guesses. */
export function layoutsOf({ layout, families, from, machines }: Reduction): Layout[] {
  if (layout) return [layout];
  const ids = (keep: (family: Family) => unknown): string[] => families.filter(keep).map(({ id }) => id);
  const items = ids(({ item }) => item);
  const indexed = ids(({ item, range }) => !item && range);
  const single = ids(({ item, range }) => !item && !range);
  const placements = new Map<string, Placement>();
  const guess = (first: string[], block: string[], last: string[]): Layout => ({
    first,
    block,
    last,
    order: 'ascending',
    placements,
  });
  /** An entry under a name that no family has. */
  const entry = (placement: Placement): string => {
    const text = `\0${placements.size}`;
    placements.set(text, placement);
    return text;
  };
  const guesses: Layout[] = [];
  if (machines && !families[0].operations) {
    const spread = (family: string): string =>
      entry({ family, machine: { kind: 'name', name: 'i', at: machines.at } });
    guesses.push(
      guess([], [...indexed, ...items].map(spread), single),
      guess([], [...items, ...indexed].map(spread), single),
    );
  }
  if (!hasTriples(from)) {
    const [chosen, rest, others] = [entry({ group: 0 }), entry({ group: 1 }), ids(({ item }) => !item)];
    const orders = [
      [chosen, ...others, rest],
      [rest, ...others, chosen],
      [...others, chosen, rest],
      [chosen, rest, ...others],
    ];
    return [...guesses, ...orders.map((order) => guess(order, [], []))];
  }
  // Each triple after the other jobs of its block or before them, and the single jobs last or one of them first.
  for (let ahead = 0; ahead <= Math.min(1, single.length); ahead++) {
    for (const block of [
      [...indexed, ...items],
      [...items, ...indexed],
    ])
      guesses.push(guess(single.slice(0, ahead), block, single.slice(ahead)));
  }
  return guesses;
}

/**
 * Lays groups of sizes out as a schedule of all the jobs, group i in block i, whatever the groups hold. Within a group
 * the layout sets the order, unless `keepOrder` is true. Ascending sizes is the slowest order in the paper's gadgets.
 */
export function layOut(
  { reduction, instance, jobs, origins }: Gadget,
  witness: Witness,
  { layout = layoutsOf(reduction)[0], keepOrder = false }: { layout?: Layout; keepOrder?: boolean } = {},
): Run[] {
  const direction = layout.order === 'ascending' ? 1 : -1;
  const groups = keepOrder
    ? witness
    : witness.map((group) => group.toSorted((a, b) => direction * (instance.sizes[a] - instance.sizes[b])));
  const families = new Map(
    reduction.families.map((family) => [
      family.id,
      { item: family.item, range: family.range, kinds: new Map<number | undefined, number>() },
    ]),
  );
  const kindOfItem = new Array<number>(instance.sizes.length);
  origins.forEach(({ family, index, item }, kind) => {
    families.get(family)!.kinds.set(index, kind);
    if (item !== undefined) kindOfItem[item] = kind;
  });
  const placementOf = (text: string): Placement => layout.placements?.get(text) ?? { family: text };

  const kindsOf = ({ family: id, group, machine }: Placement, block?: number): (number | undefined)[] => {
    const family = id === undefined ? undefined : families.get(id)!;
    const place = group ?? (block === undefined ? undefined : block - 1);
    if (!family || family.item) {
      const kinds = (place === undefined ? groups.flat() : (groups[place] ?? [])).map(
        (item) => kindOfItem[item],
      );
      // A group stays together though its sizes come from several families, unless the entry tells them apart.
      return family && (machine || group !== undefined)
        ? kinds.filter((kind) => origins[kind]?.family === id)
        : kinds;
    }
    if (group !== undefined) return (groups[group] ?? []).map((item) => family.kinds.get(item + 1));
    return block !== undefined && family.range ? [family.kinds.get(block)] : [...family.kinds.values()];
  };

  let evaluator: Evaluator | undefined;
  const machineOf = ({ machine }: Placement, kind: number, block?: number): Rational | undefined => {
    if (!machine) return undefined;
    const { family, index } = origins[kind];
    const locals = new Map<string, Rational>();
    if (index !== undefined) locals.set(families.get(family)!.range!.variable, Rational.from(index));
    if (block !== undefined) locals.set('i', Rational.from(block));
    return (evaluator ??= evaluatorFor(reduction, instance)).evaluate(machine, locals);
  };

  const dispatcher = new Dispatcher(jobs);
  const place = (entries: readonly string[], block?: number): void => {
    for (const placement of entries.map(placementOf)) {
      for (const kind of kindsOf(placement, block))
        if (kind !== undefined) dispatcher.add(kind, machineOf(placement, kind, block));
    }
  };
  const blocks = new Set(groups.map((_, k) => k + 1));
  for (const { family } of layout.block.map(placementOf)) {
    const { item, range, kinds } = families.get(family!)!;
    if (!item && range) for (const index of kinds.keys()) blocks.add(index!);
  }
  place(layout.first);
  for (const block of [...blocks].sort((a, b) => a - b)) place(layout.block, block);
  place(layout.last);
  origins.forEach((_, kind) => dispatcher.add(kind));
  return reduction.mirror ? dispatcher.runs.reverse() : dispatcher.runs;
}

/** Hands out each piece of work once, in an order that the shop allows, so that any layout gives a schedule. */
class Dispatcher {
  readonly runs: Run[] = [];
  /** By kind: the operations still to run, the next one last. */
  private readonly left: number[][];
  private readonly machines: number;

  constructor(private readonly jobSet: JobSet) {
    this.left = jobSet.jobs.map(({ operations }) => (operations ? [...operations.keys()].reverse() : [0]));
    this.machines = machineCount(jobSet);
  }

  /** All that is left of a kind, or in a shop its next operation on a machine. */
  add(kind: number, machine?: Rational): void {
    const { id, count, operations } = this.jobSet.jobs[kind];
    const left = this.left[kind];
    // For a machine that does not exist, a job takes the one that is free first.
    const named =
      machine?.isInteger() && machine.sign() > 0 && machine.numerator <= this.machines
        ? Number(machine.numerator)
        : undefined;
    if (!operations) {
      if (left.pop() !== undefined) this.runs.push(named ? { id, count, machine: named } : { id, count });
    } else if (!machine && count > 1 && left.length === operations.length) {
      this.runs.push({ id, count });
      left.length = 0;
    } else {
      const upTo = machine ? left.findLastIndex((k) => operations[k].machine === named) : 0;
      if (upTo < 0) return;
      const taken =
        machine && this.jobSet.shop === 'open' ? left.splice(upTo, 1) : left.splice(upTo).reverse();
      for (const k of taken) this.runs.push({ id, count, machine: operations[k].machine, operation: k + 1 });
    }
  }
}
