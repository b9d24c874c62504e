import { ascending, floorDiv, gcd, lcm } from '../../../core/exact/integers.js';
import type { OpenJobs } from './model.js';

/** The open slots, cut into segments at the bulk's deadlines. It depends on how many slots are filled, not by what. */
export class Segments {
  /** How many open slots each segment has. */
  readonly sizes: readonly number[];
  /** The position of each segment's last slot, P. */
  private readonly lasts: readonly bigint[];
  private readonly divisor: bigint;
  /** The lcm of P / gcd P, which has about 1.4 bits per segment. */
  private multiple?: bigint;
  /** Up to the end of each segment: the sum of the positions, and of their distances to their segment's last. */
  private readonly sums: readonly { positions: bigint; offsets: bigint }[];
  private weighted?: { weights: bigint[]; prices: bigint[] };

  /** `ends` counts the open slots up to the end of each segment. */
  constructor(
    private readonly positions: readonly bigint[],
    readonly ends: readonly number[],
  ) {
    this.sizes = ends.map((end, s) => end - (ends[s - 1] ?? 0));
    this.lasts = ends.map((end) => positions[end - 1]);
    this.divisor = this.lasts.reduce(gcd);
    let [total, offsets] = [0n, 0n];
    this.sums = ends.map((end, s) => {
      for (let k = end - this.sizes[s]; k < end; k++) {
        total += positions[k];
        offsets += this.lasts[s] - positions[k];
      }
      return { positions: total, offsets };
    });
  }

  /** Writes each slope as the least plus a whole number u of steps, and each row as Σ u·position ≤ cap. */
  inUnits({ slopes }: OpenJobs, slacks: readonly bigint[]): Knapsacks {
    const step = slopes.reduce((common, slope) => gcd(slope - slopes[0], common), 0n) || 1n;
    return {
      units: slopes.map((slope) => (slope - slopes[0]) / step),
      caps: slacks.map((room, s) => floorDiv(room - slopes[0] * this.sums[s].positions, step)),
    };
  }

  /**
   * With U a segment's load, row s gives Σ P·U ≤ cap + a bounded term, which may be divided by gcd P and rounded down.
   * Weights 1/P(s) - 1/P(s+1) add the rows up to a bound on Σ U, which is known. A bound below it refutes the state; one
   * equal to it makes every row tight, and so fixes every load.
   */
  round({ units, caps }: Knapsacks): 'refuted' | 'loose' | bigint[] {
    const largest = units[units.length - 1];
    const rounded = caps.map((cap, s) => floorDiv(cap + largest * this.sums[s].offsets, this.divisor));
    const rises = rounded.map((cap, s) => cap - (rounded[s - 1] ?? 0n));
    const factors = this.lasts.map((last) => last / this.divisor);
    const whole = rises.every((rise, s) => rise % factors[s] === 0n);
    const multiple = whole ? 1n : (this.multiple ??= factors.reduce(lcm));
    const terms = rises.map((rise, s) => (rise * multiple) / factors[s]);
    const bound = terms.reduce((sum, term) => sum + term);
    const total = units.reduce((sum, unit) => sum + unit) * multiple;
    return bound > total ? 'loose' : bound < total || !whole ? 'refuted' : terms;
  }

  /** Adds the rows with nearly the same weights, unrounded, and pairs the dearest slots with the smallest u. */
  outweighs({ units, caps }: Knapsacks): boolean {
    if (!this.weighted) {
      const weights = this.lasts.map((last) => (1n << 96n) / last);
      const prices = this.sizes.flatMap((size, s) =>
        this.positions.slice(this.ends[s] - size, this.ends[s]).map((position) => position * weights[s]),
      );
      this.weighted = {
        weights: weights.map((weight, s) => weight - (weights[s + 1] ?? 0n)),
        prices: prices.sort(ascending).reverse(),
      };
    }
    const { weights, prices } = this.weighted;
    return (
      units.reduce((sum, unit, k) => sum + unit * prices[k], 0n) >
      caps.reduce((sum, cap, s) => sum + cap * weights[s], 0n)
    );
  }
}

export interface Knapsacks {
  /** Each open job's u, ascending. */
  readonly units: readonly bigint[];
  readonly caps: readonly bigint[];
}
