import type { SearchOptions } from '../../../core/budget.js';
import { LIMITS } from '../../../core/limits.js';
import { createInstance, type Instance, SOURCES } from '../../../model/sources/index.js';
import { sorted } from '../../../model/sources/sizes.js';
import { evenTriples, unlessInvalid } from '../samples.js';
import type { Condition } from './decide.js';

const MOST_TRIPLES = Math.min(2000, LIMITS.m);
/** A condition has some slack, so the gadget often breaks only some way past the point where the condition does. */
const SCALES = [1, 2, 4, 16, 256];
/** Where to look if no condition says where. */
const ANYWHERE = [[2, 25]];
/** The least B with a NO instance. */
const LEAST_NO = 13;

/** The instances of 3-PARTITION at which conditions fail, and larger ones of both answers. */
export function* suspectsNear(
  conditions: readonly Condition[],
  limits: () => SearchOptions,
): Generator<Instance> {
  const points = conditions.flatMap((condition) =>
    condition.status === 'refuted' ? [condition.counterexample] : [],
  );
  for (const { sizes } of points) if (sizes) yield* unlessInvalid(() => createInstance(sizes));
  const pairs = points.map(({ values }) => ['m', 'B'].map((name) => Number(values.get(name)!.floor())));
  const wanted = [...pairs, ...ANYWHERE].flatMap(([m, B]) => figuresAround(m, B));
  const distinct = new Map(wanted.map(([m, B]) => [`${m} ${B}`, { m, B }]));
  for (const { m, B } of [...distinct.values()].sort((a, b) => a.m - b.m || a.B - b.B))
    if (m <= MOST_TRIPLES && m * (B + 1) <= LIMITS.wholeNumber) yield* instancesAt(m, B, limits);
}

/** Many conditions bound a product of m and B, and two long blocks are far quicker to decide than many short ones. */
function figuresAround(failingM: number, failingB: number): number[][] {
  const [m, B] = [Math.max(2, failingM), Math.max(LEAST_NO, failingB)];
  const scaled = SCALES.flatMap((k) => [
    [2, m * B * k],
    [3, m * B * k],
    [m * k, B],
  ]);
  return [[failingM, failingB], [4 * m, 4 * B], ...scaled];
}

function* instancesAt(m: number, B: number, limits: () => SearchOptions): Generator<Instance> {
  // Equal sizes leave a schedule of blocks the least to gain from the order within a triple.
  yield* evenTriples(m, B);
  // The generator's NO instances miss a partition by one unit, which is what a loose gadget lets through.
  for (const seed of m > 1 ? [0, 1] : []) {
    yield* unlessInvalid(() => {
      const result = SOURCES['3-partition'].generate({ ...limits(), m, bound: B + seed, answer: 'no', seed });
      return result.answer === 'yes' ? sorted(result.instance) : undefined;
    });
  }
}
