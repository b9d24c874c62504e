import { Random } from '../../../../core/random.js';
import type { CoverTable } from '../../../../model/scheduling/packing.js';
import { type Branching, byFewestPatterns, byLargestItem, type Remainder } from './branching.js';
import { groupBy } from '../../lists.js';
import { searchLocally } from './local-search.js';
import { type Columns, listPatterns, type Pattern } from './patterns.js';
import type { Work } from '../../work.js';

/** Its items sum to at most `load`. With `size`, it takes exactly so many. */
export interface Bin {
  readonly size?: number;
  readonly load: bigint;
}

/** Bins of one shape are interchangeable. */
export const shapeOf = ({ size, load }: Bin): string => `${size} ${load}`;

export interface Packing {
  readonly found: true;
  /** A bin that stays empty has no group. */
  readonly groups: readonly { readonly bin: Bin; readonly units: readonly bigint[] }[];
}

export type Cover = Packing | { readonly found: false; readonly refutation: () => CoverTable };

/** Doubles hold twice this exactly. */
const MOST_LOAD = 2n ** 52n;

/** A bin of fixed size has too many patterns past this many items. */
const MOST_PLACES = 12;

/** A JavaScript Map holds 2^24 entries. */
const MOST_DEAD_ENDS = 16_000_000;

/** The work that listing the patterns gets before a search without the list joins in. */
const HEAD_START = 100_000;

/** The exact search settles most small packings within this much work, and has them to itself. */
const EXACT_ALONE = 20_000;

/**
 * The work of the local search for each unit of the exact one's. It is wasted on a NO, so it gets little where the
 * different sizes are few enough for the exact search to finish.
 */
const LOCAL_SHARE = { fewSizes: 1 / 64, manySizes: 1 };
const FEW_SIZES = 100;

/** The work that the local search goes on for once the patterns have proved too many for the exact one: some seconds. */
const LOCAL_ALONE = 200_000_000;

/**
 * Puts each of the ascending units in a bin. Where the loads sum to the units, every bin is filled exactly; bins with
 * a size need that. Undefined if it gave up, which it does after `patience` dead ends.
 */
export function* exactCover(
  units: readonly bigint[],
  bins: readonly Bin[],
  patience: number = Infinity,
): Work<Cover | undefined> {
  const capacity = bins.reduce((sum, { load }) => sum + load, 0n);
  const slack = units.reduce((rest, unit) => rest - unit, capacity);
  if (slack < 0n || bins.some(({ load }) => load < 0n)) return { found: false, refutation: () => ({}) };
  if (capacity > MOST_LOAD || bins.some(({ size = 0 }) => size > MOST_PLACES)) return undefined;
  const sizes = [...groupBy(units, (unit) => unit).values()];
  const shapes = [...groupBy(bins, shapeOf).values()];
  const table: Columns = {
    values: sizes.map(([unit]) => Number(unit)),
    shapes: shapes.map(([{ load, size }]) => ({ load: Number(load), places: size })),
  };
  const supply = [...sizes, ...shapes].map(({ length }) => length);
  const search = new CoverSearch({ supply, items: units.length, bins: bins.length, slack: Number(slack) });
  const chosen = yield* searchBoth(search, table, patience);
  if (chosen === 'refuted') return { found: false, refutation: () => Object.fromEntries(search.dead) };
  return (
    chosen && {
      found: true,
      groups: chosen.map(({ columns: [shape, ...members] }) => ({
        bin: shapes[shape - sizes.length][0],
        units: members.map((column) => sizes[column][0]),
      })),
    }
  );
}

type Found = Pattern[] | 'refuted' | undefined;

/** Lets two searches take turns until one ends. The second does `share` units of work for each of the first's. */
function* inTurns(first: Work<Found>, second: Work<Found>, share: number): Work<Found> {
  for (let owed = -share * EXACT_ALONE; ;) {
    const isSecond = owed > 0;
    const step = isSecond ? second.next() : first.next();
    if (step.done) return step.value;
    owed += isSecond ? -step.value : share * step.value;
    yield step.value;
  }
}

function* limited(search: Work<Found>, allowed: number): Work<Found> {
  while (allowed > 0) {
    const step = search.next();
    if (step.done) return step.value;
    allowed -= step.value;
    yield step.value;
  }
  return undefined;
}

/** The exact search, and a local one beside it. */
function* searchBoth(search: CoverSearch, table: Columns, patience: number): Work<Found> {
  const { supply, slack, bins } = search.root;
  const exact = search.run(table, patience);
  // Two bins are a subset sum, for which the exact search has guesses of its own.
  if (bins <= 2) return yield* exact;
  const local = searchLocally(table, supply, slack);
  const share = table.values.length <= FEW_SIZES ? LOCAL_SHARE.fewSizes : LOCAL_SHARE.manySizes;
  const found = yield* inTurns(exact, local, share);
  if (found || patience < Infinity) return found;
  return yield* limited(local, LOCAL_ALONE);
}

/** Fills one bin at a time, depth first. */
class CoverSearch {
  /** Each refuted supply, with the reason. It stays known across restarts. */
  readonly dead = new Map<string, CoverTable[string]>();

  constructor(readonly root: Remainder) {}

  /** Few patterns are best listed once. Where they are many, a packing is often found before the list is done. */
  *run(table: Columns, patience: number): Work<Found> {
    const { supply, slack, bins } = this.root;
    const sized = table.shapes.some(({ places }) => places !== undefined);
    const unlisted = sized ? undefined : this.attempt(byLargestItem(table), patience);
    if (unlisted && bins <= 2) return yield* unlisted;
    const listing = listPatterns(table, supply, slack);
    let patterns: Pattern[] | undefined;
    for (let lead = HEAD_START; !patterns;) {
      if (unlisted && lead < 0) {
        const step = unlisted.next();
        if (step.done) return step.value;
        lead += step.value;
        yield step.value;
        continue;
      }
      const step = listing.next();
      if (!step.done) {
        lead -= step.value;
        yield step.value;
      } else if (step.value) patterns = step.value;
      else return unlisted && (yield* unlisted);
    }
    for (let attempt = 0, allowed = 64; patience > 0; attempt++, patience -= allowed, allowed *= 1.1) {
      const random = attempt > 0 ? new Random(attempt) : undefined;
      const found = yield* this.attempt(byFewestPatterns(table, patterns, random), allowed);
      if (found || this.dead.size > MOST_DEAD_ENDS) return found;
    }
    return undefined;
  }

  private *attempt(branching: Branching, allowed: number): Work<Found> {
    const remainder = { ...this.root, supply: [...this.root.supply] };
    const frames: ReturnType<Branching>[] = [];
    const chosen: Pattern[] = [];
    const move = ({ columns, waste }: Pattern, sign: number): void => {
      for (const column of columns) remainder.supply[column] -= sign;
      remainder.items -= sign * (columns.length - 1);
      remainder.bins -= sign;
      remainder.slack -= sign * waste;
    };
    while (remainder.items > 0) {
      if (this.dead.size > 0 && this.dead.has(remainder.supply.join())) move(chosen.pop()!, -1);
      else frames.push(branching(remainder, frames.length));
      yield remainder.supply.length;
      for (;;) {
        const { done, value } = frames.at(-1)!.next();
        if (done) {
          this.dead.set(remainder.supply.join(), value);
          frames.pop();
          if (frames.length === 0) return 'refuted';
          if (--allowed < 0 || this.dead.size > MOST_DEAD_ENDS) return undefined;
          move(chosen.pop()!, -1);
        } else if (typeof value === 'number') yield value;
        else {
          chosen.push(value);
          move(value, 1);
          break;
        }
      }
    }
    return chosen;
  }
}
