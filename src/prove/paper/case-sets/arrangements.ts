import type { Budget } from '../../../core/budget.js';
import type { Instance } from '../../../model/sources/index.js';
import type { Triple } from '../../../model/sources/three-partition/instance.js';
import type { Group } from '../group.js';
import { holdersOf, orderings } from './triples.js';

/** An instance's sizes as m triples in running order. */
interface SizesInTriples {
  readonly instance: Instance;
  readonly triples: readonly Triple[];
  /** The sum of 2·x1 + x2 over the triples. With the sums fixed, the paper's gadgets end that much sooner. */
  readonly saving: number;
}

export interface LaidOut extends SizesInTriples {
  /** Whether the instance has a partition. */
  readonly solvable: boolean;
}

/** The slowest and the fastest arrangement of one pattern of triple sums. */
type Extremes = [slowest: SizesInTriples, fastest: SizesInTriples];

/** Past any of these, an instance is too large for the steps that speak of a whole schedule. */
const MOST_PATTERNS = 2_000;
const MOST_SPLITS = 50_000;
const MOST_BLOCKS = 100;
/** For a gadget that is not as printed. Six sizes have at most 720. */
const MOST_LAYOUTS = 1_000;

interface Layouts {
  readonly layouts: readonly LaidOut[];
  /** They are all that the group has. */
  readonly complete: boolean;
  readonly tooLarge: number;
}

const known = new WeakMap<Group, Layouts>();

/**
 * With other constants or jobs than the paper's, a step can fail on one layout and hold on the extreme ones. So it
 * is evaluated on all. Where they are too many, the extreme ones can still make it fail, but not hold.
 */
export function layoutsIn(group: Group): Layouts {
  if (!known.has(group)) {
    const found = group.paper.asPrinted
      ? extremeLayouts(group)
      : (allLayouts(group) ?? { ...extremeLayouts(group), tooLarge: group.instances.length });
    known.set(group, found);
  }
  return known.get(group)!;
}

/** Undefined if there are too many. */
function allLayouts(group: Group): Layouts | undefined {
  if (group.m > MOST_BLOCKS) return undefined;
  const layouts: LaidOut[] = [];
  for (const instance of group.instances) {
    const found: SizesInTriples[] = [];
    for (const order of orderings(group.kindsOf(instance), 3 * group.m)) {
      group.budget.spend(order.length ** 2);
      found.push(arranged(instance, inThrees(order)));
      if (layouts.length + found.length > MOST_LAYOUTS) return undefined;
    }
    const solvable = found.some((one) => sumsOf(one).every((sum) => sum === group.bound));
    layouts.push(...found.map((one) => ({ ...one, solvable })));
  }
  return { layouts, complete: true, tooLarge: 0 };
}

const inThrees = (order: readonly number[]): Triple[] =>
  Array.from({ length: order.length / 3 }, (_, k) => [order[3 * k], order[3 * k + 1], order[3 * k + 2]]);

const arranged = (instance: Instance, triples: readonly Triple[]): SizesInTriples => ({
  instance,
  triples,
  saving: triples.reduce((sum, [a, b]) => sum + 2 * instance.sizes[a] + instance.sizes[b], 0),
});

const sumsOf = ({ instance: { sizes }, triples }: SizesInTriples): number[] =>
  triples.map(([a, b, c]) => sizes[a] + sizes[b] + sizes[c]);

/** The extreme arrangements of each pattern of sums: among the group's NO instances, and in the whole group. */
function extremeLayouts(group: Group): Layouts {
  const no = new Map<string, Extremes>();
  const yes = new Map<string, Extremes>();
  const balanced = new Array<number>(group.m).fill(group.bound).join();
  let tooLarge = 0;
  for (const instance of group.instances) {
    const patterns = arrangementsOf(instance, group.budget);
    if (!patterns) {
      tooLarge++;
      continue;
    }
    const kept = patterns.has(balanced) ? yes : no;
    for (const [pattern, pair] of patterns) kept.set(pattern, widen(kept.get(pattern), pair));
  }
  const distinct = ([slow, fast]: Extremes): SizesInTriples[] =>
    slow.saving === fast.saving ? [slow] : [slow, fast];
  const ofNo = new Set([...no.values()].flatMap(distinct));
  const ofAll = [...yes].flatMap(([pattern, pair]) => distinct(widen(no.get(pattern), pair)));
  const layouts = [...new Set([...ofNo, ...ofAll])].map((found) => ({
    ...found,
    solvable: !ofNo.has(found),
  }));
  return { layouts, complete: false, tooLarge };
}

/** Keeps the more extreme of two pairs. */
function widen(kept: Extremes | undefined, [slow, fast]: Extremes): Extremes {
  if (!kept) return [slow, fast];
  const [slowest, fastest] = kept;
  return [slow.saving < slowest.saving ? slow : slowest, fast.saving > fastest.saving ? fast : fastest];
}

/** Goes through every way to deal the sizes to the blocks, by pattern of sums. Undefined if there are too many. */
function arrangementsOf(instance: Instance, budget: Budget): Map<string, Extremes> | undefined {
  const { m, sizes } = instance;
  const left = [...holdersOf(instance).values()];
  const patterns = new Map<string, Extremes>();
  const chosen: number[] = [];
  let splits = 0;

  /** Within a triple, rising sizes save the least and falling ones the most. False once there are too many. */
  const record = (): boolean => {
    budget.spend(10 * m);
    const rising = inThrees(chosen);
    const falling = rising.map(([a, b, c]): Triple => [c, b, a]);
    const [slow, fast] = [arranged(instance, rising), arranged(instance, falling)];
    const pattern = sumsOf(slow).join();
    patterns.set(pattern, widen(patterns.get(pattern), [slow, fast]));
    splits++;
    return splits <= MOST_SPLITS && patterns.size <= MOST_PATTERNS;
  };

  /** Each triple is dealt in ascending order, from the value `least` on. False once there are too many. */
  const deal = (least: number): boolean => {
    if (chosen.length === sizes.length) return record();
    for (let value = chosen.length % 3 === 0 ? 0 : least; value < left.length; value++) {
      if (left[value].length === 0) continue;
      chosen.push(left[value].pop()!);
      if (!deal(value)) return false;
      left[value].push(chosen.pop()!);
    }
    return true;
  };
  return m <= MOST_BLOCKS && deal(0) ? patterns : undefined;
}
