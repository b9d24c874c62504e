import type { Budget } from '../../common/budget.js';
import { Random } from '../../common/random.js';
import type { Table } from '../../scheduling/certificate.js';

/** A stretch that must get exactly `size` jobs whose units sum to `load`. */
export interface Bin {
  readonly size: number;
  readonly load: bigint;
}

export type Cover =
  | {
      readonly found: true;
      readonly groups: readonly { readonly bin: Bin; readonly units: readonly bigint[] }[];
    }
  | { readonly found: false; readonly refutation: () => Table<number> };

/** Listing the ways to fill the bins is given up past this many steps or ways, or for larger bins. */
const LISTING = { steps: 30_000_000, ways: 1_500_000, binSize: 12 };

/** Fills every bin exactly with the given ascending units. Undefined if it gave up, after `patience` dead ends. */
export function exactCover(
  units: readonly bigint[],
  bins: readonly Bin[],
  budget: Budget,
  patience: number = Infinity,
): Cover | undefined {
  const total = units.reduce((sum, unit) => sum + unit);
  if (total > Number.MAX_SAFE_INTEGER || bins.some(({ size }) => size > LISTING.binSize)) return undefined;
  // Columns are the distinct units, then the distinct bins; each must be used as often as it occurs.
  const supply: number[] = [];
  const values: number[] = [];
  units.forEach((unit, k) => {
    if (unit !== units[k - 1]) supply[values.push(Number(unit)) - 1] = 0;
    supply[values.length - 1]++;
  });
  const shapes: Bin[] = [];
  for (const bin of bins) {
    let shape = shapes.findIndex(({ size, load }) => size === bin.size && load === bin.load);
    if (shape < 0) shape = shapes.push(bin) - 1;
    supply[values.length + shape] = (supply[values.length + shape] ?? 0) + 1;
  }
  const ways = listWays(values, supply, shapes, budget);
  if (!ways) return undefined;

  const search = new CoverSearch(ways, values.length, bins.length, budget);
  for (let attempt = 0, allowed = 64; patience > 0; attempt++, patience -= allowed, allowed *= 1.1) {
    const chosen = search.attempt([...supply], allowed, attempt > 0 ? new Random(attempt) : undefined);
    if (chosen === 'refuted') return { found: false, refutation: () => Object.fromEntries(search.dead) };
    if (!chosen) continue;
    return {
      found: true,
      groups: chosen.map(([shape, ...members]) => ({
        bin: shapes[shape - values.length],
        units: members.map((column) => BigInt(values[column])),
      })),
    };
  }
  return undefined;
}

/** A bin's column, then its members' columns in ascending order. */
type Way = readonly number[];

function listWays(
  values: readonly number[],
  supply: readonly number[],
  shapes: readonly Bin[],
  budget: Budget,
): Way[] | undefined {
  const columnOf = new Map(values.map((value, column) => [value, column]));
  const largest = values[values.length - 1];
  const left = [...supply];
  const ways: Way[] = [];
  let steps = 0;
  const extend = (way: number[], from: number, size: number, load: number): void => {
    if (size === 1) {
      const last = columnOf.get(load);
      if (last !== undefined && last >= from && left[last] > 0) ways.push([...way, last]);
      return;
    }
    budget.spend(values.length - from);
    for (let column = from; column < values.length && values[column] * size <= load; column++) {
      if (++steps > LISTING.steps || ways.length > LISTING.ways) return;
      if (left[column] === 0 || load - values[column] > largest * (size - 1)) continue;
      left[column]--;
      way.push(column);
      extend(way, column, size - 1, load - values[column]);
      way.pop();
      left[column]++;
    }
  };
  shapes.forEach(({ size, load }, shape) => extend([values.length + shape], 0, size, Number(load)));
  return steps > LISTING.steps || ways.length > LISTING.ways ? undefined : ways;
}

/** Branches on the unit with the fewest ways, and tries first the ways whose members have few others. */
class CoverSearch {
  /** Each refuted supply, with the column that was branched on. */
  readonly dead = new Map<string, number>();

  constructor(
    private readonly ways: Way[],
    private readonly valueColumns: number,
    private readonly bins: number,
    private readonly budget: Budget,
  ) {}

  attempt(supply: number[], allowed: number, random?: Random): Way[] | 'refuted' | undefined {
    const frames: { live: number; pivot: number; untried: Way[] }[] = [];
    const chosen: Way[] = [];
    while (chosen.length < this.bins) {
      if (this.dead.size > 0 && this.dead.has(supply.join()))
        for (const column of chosen.pop()!) supply[column]++;
      else frames.push(this.open(supply, frames.at(-1)?.live ?? this.ways.length, random));
      while (frames.at(-1)!.untried.length === 0) {
        this.budget.hold(this.dead.set(supply.join(), frames.pop()!.pivot).size);
        if (frames.length === 0) return 'refuted';
        if (--allowed < 0) return undefined;
        for (const column of chosen.pop()!) supply[column]++;
      }
      const way = frames.at(-1)!.untried.pop()!;
      for (const column of way) supply[column]--;
      chosen.push(way);
    }
    return chosen;
  }

  /** Moves the ways that no longer fit behind the others, so that backing up needs only the old count. */
  private open(
    supply: readonly number[],
    live: number,
    random?: Random,
  ): { live: number; pivot: number; untried: Way[] } {
    const { ways } = this;
    this.budget.spend(live + supply.length);
    const options = supply.map(() => 0);
    for (let k = 0; k < live;) {
      const way = ways[k];
      let copies = Infinity;
      for (let i = 0, repeats = 0; i < way.length; i++) {
        repeats = i > 0 && way[i] === way[i - 1] ? repeats + 1 : 1;
        copies = Math.min(copies, Math.floor(supply[way[i]] / repeats));
      }
      if (copies === 0) {
        ways[k] = ways[--live];
        ways[live] = way;
      } else {
        for (const column of way) options[column] += copies;
        k++;
      }
    }
    const freedom = (column: number): number => options[column] / supply[column];
    let pivot = -1;
    for (let column = 0; column < this.valueColumns; column++) {
      if (supply[column] > 0 && (pivot < 0 || freedom(column) < freedom(pivot))) pivot = column;
    }
    const ranked: { way: Way; rank: number }[] = [];
    for (let k = 0; k < live; k++) {
      if (!ways[k].includes(pivot)) continue;
      const rank = ways[k].reduce(
        (sum, column) => sum + (column < this.valueColumns ? freedom(column) : 0),
        0,
      );
      ranked.push({ way: ways[k], rank: random ? rank * random.between(100, 130) : rank });
    }
    return { live, pivot, untried: ranked.sort((a, b) => b.rank - a.rank).map(({ way }) => way) };
  }
}
