import { InputError } from '../../core/errors.js';
import { children, type Expr } from '../../core/formula/ast.js';
import { brokenAssumption } from '../../model/gadget/assumptions.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { createInstance, type Instance, SOURCES } from '../../model/sources/index.js';
import { sorted } from '../../model/sources/sizes.js';

/** A problem can allow up to nine holes, and the last of these has ten. */
const TRIPLES = [
  [5, 4, 4],
  [4, 4, 4, 4, 4, 6],
  [6, 8, 6, 7, 7, 6],
  [8, 9, 13, 9, 10, 11, 8, 10, 12],
  Array.from({ length: 33 }, (_, k) => [4, 4, 5][k % 3]),
];

/** As PARTITION they are YES, NO, NO, YES, YES and YES. */
const SUBSETS = [
  { sizes: [2, 2], bound: 2 },
  { sizes: [2, 4, 8], bound: 7 },
  { sizes: [3, 4, 6], bound: 13 },
  { sizes: [5, 2, 3], bound: 8 },
  { sizes: [7, 3, 9, 4, 5], bound: 12 },
  { sizes: [6, 2, 8, 4, 10, 14], bound: 24 },
];

const WANTED = 4;
/** The most sizes of an instance that is made to meet assumptions. Coq has to evaluate it. */
const MOST_SIZES = 3000;

/** Undefined where a formula has no value, or a limit is passed. */
export function unlessFaulty<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** An instance past one of the limits is left out. */
export const unlessInvalid = (make: () => Instance | undefined): Instance[] =>
  [unlessFaulty(make) ?? []].flat();

/** Three sizes that sum to B and differ as little as they can, m times over. */
export function evenTriples(m: number, B: number): Instance[] {
  const triple = [0, 1, 2].map((k) => Math.floor((B + k) / 3));
  return unlessInvalid(() => sorted(createInstance(Array.from({ length: m }, () => triple).flat())));
}

/**
 * A few instances that meet a reduction's assumptions. They show that its theorem is not empty, and try what no theorem
 * speaks of: `layout`, `read-back` and `problem`. `pause` is called between instances, and may throw to stop the search.
 */
export function samplesOf(reduction: Reduction, pause: () => void): Instance[] {
  const meets = (instance: Instance): boolean => {
    pause();
    return unlessInvalid(() => (brokenAssumption(reduction, instance) ? undefined : instance)).length > 0;
  };
  const found = usualSamples(reduction).filter(meets);
  if (found.length >= WANTED) return found;
  for (const instance of furtherSamples(reduction))
    if (meets(instance) && found.push(instance) >= WANTED) break;
  return found;
}

function usualSamples({ from: source }: Reduction): Instance[] {
  const { shape, needsBound } = SOURCES[source];
  if (shape === 'triples') return TRIPLES.map((sizes) => createInstance(sizes));
  return SUBSETS.map(({ sizes, bound }) =>
    createInstance(sizes, { source, bound: needsBound ? bound : undefined }),
  );
}

/** Instances whose figures lie at or near the numbers that the assumptions name, and then all small ones. */
function* furtherSamples(reduction: Reduction): Generator<Instance> {
  const { from: source } = reduction;
  const { shape, needsBound, smallRange } = SOURCES[source];
  const near = numbersIn(reduction).flatMap((k) => [k - 1, k, k + 1, 2 * k, 3 * k, 4 * k, Math.ceil(k / 3)]);
  const figures = [...new Set([2, 3, 4, 6, 12, 13, 30, 100, 1000, 10 ** 6, ...near])]
    .filter((k) => k >= 1)
    .sort((a, b) => a - b);
  for (const count of figures.filter((k) => 3 * k <= MOST_SIZES)) {
    for (const figure of figures) {
      if (shape === 'triples') yield* evenTriples(count, figure);
      else {
        const sizes = Array.from({ length: count }, () => figure);
        const bounds = [figure, figure * Math.ceil(count / 2), figure * count + 1];
        for (const bound of needsBound ? bounds : [undefined])
          yield* unlessInvalid(() => createInstance(sizes, { source, bound }));
      }
    }
  }
  yield* SOURCES[source].enumerate(smallRange);
}

const MOST_NUMBERS = 8;

/** The whole numbers that the assumptions write out, as 12 or as 10^6, themselves or through a constant. */
function numbersIn({ assumptions, definitions }: Reduction): number[] {
  const numbers = new Set<number>();
  const seen = new Set<string>();
  const valueOf = (expr: Expr): number => (expr.kind === 'number' ? Number(expr.value.floor()) : NaN);
  const visit = (expr: Expr): void => {
    const isPower = expr.kind === 'binary' && expr.operator === '^';
    numbers.add(isPower ? valueOf(expr.left) ** valueOf(expr.right) : valueOf(expr));
    children(expr).forEach(visit);
    const definition = 'name' in expr && !seen.has(expr.name) ? definitions.get(expr.name) : undefined;
    if (!definition) return;
    seen.add(definition.name);
    visit(definition.body);
  };
  assumptions.forEach(({ chain }) => chain.terms.forEach(visit));
  return [...numbers].filter((k) => Number.isSafeInteger(4 * k)).slice(0, MOST_NUMBERS);
}
