import type { CoverTable } from '../../../../model/scheduling/packing.js';
import { CoverSearch, type Found } from './exact-search.js';
import { groupBy } from '../../lists.js';
import { searchLocally } from './local-search.js';
import { type Columns } from './patterns.js';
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

/**
 * Lets the two searches take turns until one ends. Each unit of the exact search's work earns the local one `share`
 * units, and the local one runs while it has some in credit. It starts in debt, which is the exact search's head start.
 */
function* inTurns(exact: Work<Found>, local: Work<Found>, share: number): Work<Found> {
  let localCredit = -share * EXACT_ALONE;
  for (;;) {
    const isLocalTurn = localCredit > 0;
    const step = isLocalTurn ? local.next() : exact.next();
    if (step.done) return step.value;
    if (isLocalTurn) localCredit -= step.value;
    else localCredit += share * step.value;
    yield step.value;
  }
}

/** Runs a search until it ends, or gives up once it has done `allowed` work. */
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
