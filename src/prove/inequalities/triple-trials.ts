import { LEAST_BOUND } from '../claims/statement.js';
import { max, min } from '../../core/exact/integers.js';
import { Rational } from '../../core/exact/rational.js';
import { powersOfTen, type Seed, seedsOf, wholeNumbers, type Trial, type Trials } from './trials.js';

/** A size to try, given B. */
type SizePick = (bound: bigint) => bigint;

const least: SizePick = (bound) => bound / 4n + 1n;
const most: SizePick = (bound) => (bound - 1n) / 2n;
const middle: SizePick = (bound) => bound / 3n;

/** What the first three sizes that a statement asks for should be; later ones repeat the list. */
const SIZE_PICKS: readonly (readonly SizePick[])[] = [middle, least, most].flatMap((a, _, all) =>
  all.flatMap((b) => all.map((c) => [a, b, c])),
);

const hasInstance = (bound: bigint): boolean => 3n * least(bound) <= bound && bound <= 3n * most(bound);

const LONGEST_PRINTED = 60n;

/** A valid instance whose sizes are chosen as they are asked for, so that m can be far too large to list them. */
class Sizes implements Trial {
  readonly shown: Trial['shown'];
  readonly count: bigint;
  readonly hasInstance: boolean;
  private readonly chosen = new Map<bigint, bigint>();
  private rest: bigint;

  constructor(
    m: bigint,
    private readonly bound: bigint,
    private readonly picks: readonly SizePick[],
  ) {
    this.shown = { m: Rational.of(m), B: Rational.of(bound) };
    this.count = 3n * m;
    this.hasInstance = hasInstance(bound);
    this.rest = m * bound;
  }

  size(j: bigint): bigint {
    return this.chosen.get(j) ?? this.choose(j, this.picks[this.chosen.size % 3](this.bound));
  }

  /** Chooses the remaining sizes too. */
  sizes(): bigint[] | undefined {
    if (this.count > LONGEST_PRINTED || !this.hasInstance) return undefined;
    return Array.from({ length: Number(this.count) }, (_, k) => {
      const j = BigInt(k + 1);
      return this.chosen.get(j) ?? this.choose(j, this.rest / (this.count - BigInt(this.chosen.size)));
    });
  }

  /** The nearest size to `wanted` that leaves the others a sum that they can have. */
  private choose(j: bigint, wanted: bigint): bigint {
    const others = this.count - BigInt(this.chosen.size) - 1n;
    const low = least(this.bound);
    const high = most(this.bound);
    const atLeast = max(low, this.rest - others * high);
    const atMost = min(high, this.rest - others * low);
    const size = min(max(wanted, atLeast), atMost);
    this.chosen.set(j, size);
    this.rest -= size;
    return size;
  }
}

const POWERS = powersOfTen(2, 3, 4, 6, 9, 12, 18, 30, 60, 120);
const SEEDS = seedsOf(
  [...wholeNumbers(1, 8), 12n, 20n, 50n, ...POWERS],
  [...wholeNumbers(3, 31), 40n, 60n, ...POWERS],
);
/** These show what happens in the limit, so they come before the many pairs in between. */
const FAR = seedsOf([1n, POWERS[3], POWERS.at(-1)!], [LEAST_BOUND, POWERS[3], POWERS.at(-1)!]);
const isSmall = ([m, bound]: Seed): boolean => m <= 3n && bound <= 16n;

/** Instances of 3-PARTITION, by m and B. */
export const tripleTrials: Trials = {
  small: SEEDS.filter(isSmall),
  rest: [...FAR, ...SEEDS.filter((seed) => !isSmall(seed))],
  least: [1n, LEAST_BOUND],
  at([m, bound], usesSizes) {
    if (!usesSizes) return [new Sizes(m, bound, SIZE_PICKS[0])];
    if (!hasInstance(bound)) return [];
    const different = new Map(SIZE_PICKS.map((picks) => [picks.map((pick) => pick(bound)).join(), picks]));
    return [...different.values()].map((picks) => new Sizes(m, bound, picks));
  },
  near: (point) => ({ seeds: [0n, 1n, 2n].map((k) => [point.get('m')!, point.get('B')! + k]) }),
};
