import { ascending, min } from '../../../core/exact/integers.js';
import type { Bin, Cover } from './cover/search.js';
import { groupBy } from '../lists.js';
import type { Step } from './operations.js';
import { type Cut, workOf } from './gaps.js';

/** One stretch of one machine, as a bin. The late jobs have the stretch after the last. */
export interface Place extends Bin {
  readonly stretch: number;
  readonly machine: number;
}

/** The bins for these rooms, without those too small for any step. */
export function placesOf(
  { free, unit, width }: Cut,
  rooms: readonly bigint[],
  lateRoom: bigint = 0n,
): Place[] {
  const all = workOf(free) / unit;
  const shortest = (free[0]?.time ?? unit) / unit;
  const places = rooms.flatMap((room, stretch) =>
    Array.from({ length: width }, (_, machine) => ({ load: min(room, all), stretch, machine })),
  );
  places.push({ load: min(lateRoom / unit, all), stretch: rooms.length, machine: 0 });
  return places.filter(({ load }) => load < 0n || load >= shortest);
}

const byWindow = (a: Step, b: Step): number => ascending(a.early + a.late, b.early + b.late);

/** For each machine, its stretches and walls in the order they run. */
export function lineUp(
  { walls, fixed, free, unit, width }: Cut,
  places: readonly Place[],
  { groups }: Extract<Cover, { found: true }>,
): Step[][][] {
  // Equal bins get their fullest groups first, which keeps the walls in place for longest.
  const totals = groups.map((group) => ({ ...group, total: group.units.reduce((a, b) => a + b, 0n) }));
  const byLoad = groupBy(
    totals.reverse().sort((a, b) => ascending(a.total, b.total)),
    ({ bin }) => bin.load,
  );
  const bySize = groupBy(free.toSorted(byWindow).reverse(), ({ time }) => time / unit);
  const lines = Array.from({ length: width }, (_, machine) =>
    fixed.flatMap((steps, s) => [[...steps], s < walls.length ? [walls[s][machine]] : []]),
  );
  for (const { load, stretch, machine } of places) {
    const steps = lines[machine][Math.min(2 * stretch, 2 * walls.length + 1)];
    for (const size of byLoad.get(load)?.pop()?.units ?? []) steps.push(bySize.get(size)!.pop()!);
  }
  return lines.map((line) => line.map((steps) => steps.sort(byWindow)));
}
