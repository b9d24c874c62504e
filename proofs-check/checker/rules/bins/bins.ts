import { ascending, floorDiv, gcd, max, min } from '../../../../src/core/exact/integers.js';
import type { Objective } from '../../../../src/model/scheduling/objectives.js';
import type { ScaledJobs } from '../../../../src/model/scheduling/scaled.js';
import { spansOf } from './spans.js';
import { firstWith, inSequence, jobShopPairs, narrow, type Step } from './windows.js';
import { checkCover } from '../cover.js';
import type { Problem } from '../../problem.js';
import { fields, whole } from '../../proof-fields.js';
import { need } from '../../rejection.js';

const MOST = { steps: 250_000, ordered: 4, rounds: 8 };

/** Rule "bins": in each case a job has no room at all, or the jobs of a machine do not fit between its walls. */
export function checkBins(
  scaled: ScaledJobs,
  objective: Objective,
  limit: bigint,
  proof: Readonly<Record<string, unknown>>,
  spend: Problem['spend'],
): void {
  const { jobs, shop } = scaled;
  const operations = jobs.map((job) => job.operations ?? [{ ...job, machine: 0 }]);
  need(
    operations.flat().every(({ slope, table, timed }) => slope === 0n && !table && !timed),
    '"bins" needs constant times',
  );
  const size = jobs.reduce((sum, { count }, j) => sum + count * operations[j].length, 0);
  whole(size, 1, MOST.steps, 'the number of operations');
  const width = shop ? 1 : scaled.machines;
  const { spans, lateRoom } = spansOf(scaled, objective, limit, proof.pace);

  need(proof.ordered === undefined || shop === 'open', 'only an open shop has a job to put in order');
  const ordered =
    proof.ordered === undefined ? 0 : whole(proof.ordered, 0, jobs.length - 1, 'the ordered job');
  const length = proof.ordered === undefined ? 0 : operations[ordered].length;
  const orders = ordersOf(whole(length, 0, MOST.ordered, "the number of the ordered job's operations"));
  const { cases } = proof;
  need(
    Array.isArray(cases) && cases.length === orders.length,
    'the proof does not have a case for each order',
  );

  const refuted = new Set<string>();
  orders.forEach((order, c) => {
    spend(20 * size);
    const given = fields(cases[c], 'a case');
    const copies = jobs.map(({ count }, j) =>
      Array.from({ length: count }, () =>
        operations[j].map(({ machine, base }): Step => ({ ...spans[j], machine, time: base })),
      ),
    );
    const steps = copies.flat(2);
    const pairs =
      shop === 'job' ? jobShopPairs(copies.flat()) : inSequence(order.map((k) => copies[ordered][0][k]));
    if (!narrow(steps, pairs, width > 1, whole(given.rounds, 0, MOST.rounds, 'the number of rounds'), spend))
      return;

    need(Array.isArray(given.walls), 'a case names no walls, and every job has room');
    const own = steps.filter(({ machine, time }) => machine === given.machine && time > 0n);
    need(own.length > 0, 'the machine of a case has no work');
    const walls = given.walls.map((index) => steps[whole(index, 0, size - 1, 'a wall')]);
    const { units, loads } = packing(own, walls, width, lateRoom);
    const key = `${units} / ${loads}`;
    const bins = loads.map((load) => ({ load }));
    if (!refuted.has(key)) checkCover(units, bins, given.cover, spend);
    refuted.add(key);
  });
}

/** All orders of 0 to length - 1, as a dictionary lists them. */
function ordersOf(length: number, begun: readonly number[] = []): (readonly number[])[] {
  const others = [...Array(length).keys()].filter((k) => !begun.includes(k));
  return others.length === 0 ? [begun] : others.flatMap((k) => ordersOf(length, [...begun, k]));
}

const workOf = (steps: readonly Step[]): bigint => steps.reduce((sum, { time }) => sum + time, 0n);

/** One of each `width` listed steps, once it is shown that every machine runs one of each, in this order. */
function wallsOf(listed: readonly Step[], width: number): Step[] {
  need(listed.length % width === 0, 'a wall needs a job for each machine');
  const walls = listed.filter((_, k) => k % width === 0);
  listed.forEach(({ early, late, time, optional }, k) => {
    const wall = walls[Math.floor(k / width)];
    need(!optional, 'a job that may be late is no wall');
    need(
      width === 1 ||
        (early === wall.early && late === wall.late && time === wall.time && late - time < early + time),
      'the jobs of a wall may share a machine',
    );
  });
  need(
    walls.every(({ early, time }, s) => s === 0 || early + time > walls[s - 1].late - walls[s - 1].time),
    'the walls may run in another order',
  );
  return walls;
}

/** The items and bins, in units of the items' gcd, that any schedule of these steps would pack. */
function packing(
  steps: readonly Step[],
  listed: readonly Step[],
  width: number,
  lateRoom: bigint,
): { units: bigint[]; loads: bigint[] } {
  const others = new Set(steps);
  need(
    listed.every((wall) => others.delete(wall)),
    'a wall is named twice, or is not work of its machine',
  );
  const walls = wallsOf(listed, width);
  const [start, end] = [
    steps.map((step) => step.early).reduce(min),
    steps.map((step) => step.late).reduce(max),
  ];
  const stretches = [...walls, undefined].map(() => ({ open: start, close: end, fixed: 0n }));
  walls.forEach(({ early, time }, s) => (stretches[s + 1].open = max(stretches[s].open, early) + time));
  for (let s = walls.length - 1; s >= 0; s--)
    stretches[s].close = min(stretches[s + 1].close, walls[s].late) - walls[s].time;

  const items: Step[] = [];
  for (const step of others) {
    const first = Math.min(
      firstWith(stretches, ({ close }) => close >= step.early + step.time),
      walls.length,
    );
    const mayBeLater = first < walls.length && stretches[first + 1].open + step.time <= step.late;
    if (mayBeLater || step.optional || width > 1) items.push(step);
    else stretches[first].fixed += step.time;
  }
  const unit = items.reduce((common, { time }) => gcd(time, common), 0n) || 1n;
  const units = items.map(({ time }) => time / unit).sort(ascending);
  const [from, to] = [
    items.map((item) => item.early).reduce(min, end),
    items.map((item) => item.late).reduce(max, start),
  ];
  const alone = width === 1 && items.every((item) => !item.optional);

  let [done, left, least] = [0n, workOf(steps), 0n];
  const rooms = stretches.flatMap(({ open, close, fixed }, s) => {
    let room = floorDiv(min(close - open - fixed, max(0n, min(close, to) - max(open, from))), unit);
    if (alone) {
      // The items up to here fit before `close`, and at least `least` of them lie in earlier stretches.
      room = min(room, floorDiv(close - start - done - fixed, unit) - least);
      const passed = fixed + (walls[s]?.time ?? 0n);
      [done, left] = [done + passed, left - passed];
      least = max(0n, -floorDiv(end - (stretches[s + 1]?.open ?? end) - left, unit));
    }
    return new Array<bigint>(width).fill(room);
  });
  const all = workOf(items) / unit;
  const loads = [...rooms, lateRoom / unit].map((room) => min(room, all));
  return { units, loads: loads.filter((load) => load < 0n || load >= (units[0] ?? 1n)) };
}
