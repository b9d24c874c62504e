import { Budget, orUndecided, type SearchOptions, Stopped, type Undecided } from '../../../core/budget.js';
import { InputError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { Random } from '../../../core/random.js';
import { wholeNumber } from '../../../core/exact/rational.js';
import { ascending, spread } from '../sizes.js';
import type { GenerateOptions, GenerateResult, Instance, WholeRange } from '../source.js';
import { backtrack } from './backtracking.js';
import { enumerateInstances, hasInstances } from './enumerate.js';
import { createInstance, sizeRange } from './instance.js';

/**
 * A near miss is a partition with one unit moved. Many different triples nearly always repair that, and are slow
 * to refute, so past `largestM` the triples are copies of a few. `looks` caps each refutation by work, not by time.
 */
const NEAR_MISS = { largestM: 30, attempts: 40, fewKinds: [8, 4, 2, 1], attemptsWithFew: 6, looks: 20 };

/** Makes an instance with the wanted answer. The result depends on the seed alone, never on the clock. */
export function generateInstance(options: GenerateOptions): GenerateResult {
  const m = wholeNumber(options.m!, 'm', 1);
  const bound = wholeNumber(options.bound!, 'the bound B', 1);
  if (m > LIMITS.m) throw new InputError(`m is ${m}; the limit is ${LIMITS.m}`);
  wholeNumber(BigInt(m) * BigInt(bound), 'the sum m*B', 1);
  const random = new Random(wholeNumber(options.seed ?? 0, 'the seed', 0));
  const budget = new Budget(options);
  const { least, most } = sizeRange(bound);
  if (!hasInstances(bound) || (m === 1 && options.answer === 'no')) return { answer: 'no' };

  const found = (sizes: readonly number[]): GenerateResult => ({
    answer: 'yes',
    instance: createInstance(random.shuffled(sizes), { expected: options.answer }),
  });
  const planted = (kinds: number): number[] => {
    const triples = Array.from({ length: kinds }, () => spread(3, bound, least, most, random));
    return Array.from({ length: m }, (_, k) => triples[k % kinds]).flat();
  };
  if (options.answer === 'yes') return found(planted(m));

  function* nearMisses(): Generator<readonly number[]> {
    for (let attempt = 0; m <= NEAR_MISS.largestM && attempt < NEAR_MISS.attempts; attempt++) {
      yield nudged(planted(m), least, most, random);
    }
    for (const kinds of NEAR_MISS.fewKinds.filter((few) => few < m)) {
      for (let attempt = 0; attempt < NEAR_MISS.attemptsWithFew; attempt++) {
        yield nudged(planted(kinds), least, most, random);
      }
    }
  }
  function* others(): Generator<readonly number[]> {
    // A size with no triple: any two of the others are too large to join the greatest allowed size.
    const floor = Math.max(least, Math.floor((bound - most) / 2) + 1);
    const rest = m * bound - most;
    if (floor * (3 * m - 1) <= rest) yield [most, ...spread(3 * m - 1, rest, floor, most, random)];
    for (const instance of enumerateInstances(m, bound)) yield instance.sizes;
  }
  const refuted = (sizes: readonly number[], looks: number): boolean => {
    const { timeLimit, poll } = budget.rest();
    const counted = new Budget({ timeLimit, poll: () => (--looks < 0 ? 'size' : poll?.()) });
    // Backtracking alone: which instance a seed gives depends on the work that is counted here.
    const result = orUndecided(() => backtrack(sizes, bound, counted));
    if (result && 'answer' in result && looks >= 0) throw new Stopped(result.reason);
    return result === undefined;
  };
  return orUndecided((): GenerateResult => {
    for (const sizes of nearMisses()) if (refuted(sizes, NEAR_MISS.looks)) return found(sizes);
    for (const sizes of others()) if (refuted(sizes, Infinity)) return found(sizes);
    return { answer: 'no' };
  });
}

/** Pairs of m and B that are tried for a NO instance. Small ones have none. */
const DRAW_ATTEMPTS = 40;

/** Pairs shown to have no NO instance, which takes a look at all of theirs. */
const allYes = new Set<string>();

/** Stored sweeps go on drawing where they stopped, so the use of `random` must stay as it is. */
export function drawInstance(
  m: WholeRange,
  bound: WholeRange,
  wanted: 'yes' | 'no',
  random: Random,
  options: SearchOptions,
): Instance | Undecided {
  const budget = new Budget(options);
  for (let attempt = 0; ; attempt++) {
    const answer = wanted === 'no' && m.to > 1 && attempt < DRAW_ATTEMPTS ? 'no' : 'yes';
    // The last try is the largest pair, the likeliest to have a NO instance.
    const largest = answer === 'no' && attempt === DRAW_ATTEMPTS - 1;
    const triples = largest ? m.to : random.between(answer === 'no' ? Math.max(2, m.from) : m.from, m.to);
    const sum = largest ? bound.to : random.between(bound.from, bound.to);
    if (!hasInstances(sum)) continue;
    const seed = random.between(0, 2 ** 32 - 1);
    const pairKey = `${triples},${sum}`;
    if (answer === 'no' && allYes.has(pairKey)) continue;
    const result = generateInstance({ ...budget.rest(), m: triples, bound: sum, answer, seed });
    if (result.answer === 'undecided') return result;
    if (result.answer === 'no') allYes.add(pairKey);
    else return { m: triples, bound: sum, sizes: ascending(result.instance.sizes), shift: 0 };
  }
}

/** Moves one unit from one triple to another, where the range of sizes allows. */
function nudged(sizes: number[], least: number, most: number, random: Random): number[] {
  const from = random.between(0, sizes.length - 1);
  const to = (from - (from % 3) + random.between(3, sizes.length - 1)) % sizes.length;
  if (sizes[from] > least && sizes[to] < most) {
    sizes[from]--;
    sizes[to]++;
  }
  return sizes;
}
