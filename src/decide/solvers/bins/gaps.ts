import { ascending, floorDiv, gcd, max, min } from '../../../core/exact/integers.js';
import { countWhile, groupBy } from '../lists.js';
import { slackOf, type Step } from './operations.js';

/** One machine, or `width` parallel ones, cut by walls: steps whose order is known. */
export interface Cut {
  readonly width: number;
  /** In the order they run. Each has one step for each machine. */
  readonly walls: readonly (readonly Step[])[];
  /** By stretch, the one before the first wall first: the steps that can lie in no other. */
  readonly fixed: readonly (readonly Step[])[];
  /** The other steps, by ascending time. */
  readonly free: readonly Step[];
  /** The gcd of their times. */
  readonly unit: bigint;
  /** By stretch: the most free work that a machine can do in it, in units. Below 0, there is no schedule. */
  readonly rooms: readonly bigint[];
  /** Smaller rooms, with each wall in the middle of its play or the machines equally loaded. Only a guess. */
  readonly even?: readonly bigint[];
}

export const workOf = (steps: readonly Step[]): bigint => steps.reduce((sum, { time }) => sum + time, 0n);
const earliest = (steps: readonly Step[]): bigint => steps.map(({ early }) => early).reduce(min);
const latest = (steps: readonly Step[]): bigint => steps.map(({ late }) => late).reduce(max);

/** Choices of walls: the steps with less play than the shortest of the loose steps, and than a typical one. */
export function wallChoices(steps: readonly Step[], width: number): Step[][][] {
  const [start, end] = [earliest(steps), latest(steps)];
  const most = steps.map(slackOf).reduce(max);
  const loose = steps
    .filter((step) => most < 0n || 2n * slackOf(step) >= most)
    .map(({ time }) => time)
    .sort(ascending);
  const candidates = steps.filter((step) => !step.optional && (step.early > start || step.late < end));
  const [few, many] = [loose[0], loose[loose.length >> 1]].map((play) =>
    chained(
      candidates.filter((step) => slackOf(step) < play),
      width,
    ),
  );
  return many.length > few.length ? [few, many] : [few];
}

function chained(steps: readonly Step[], width: number): Step[][] {
  // Equal steps that must overlap are on different machines.
  const groups =
    width === 1
      ? steps.map((step) => [step])
      : [...groupBy(steps, ({ early, late, time }) => `${early} ${late} ${time}`).values()].filter(
          (same) => same.length === width && slackOf(same[0]) < same[0].time,
        );
  const walls: Step[][] = [];
  for (const wall of groups.sort(([a], [b]) => ascending(a.early + a.late, b.early + b.late))) {
    const before = walls.at(-1)?.[0];
    if (!before || wall[0].early + wall[0].time > before.late - before.time) walls.push(wall);
  }
  return walls;
}

export function cut(steps: readonly Step[], walls: Cut['walls'], width: number): Cut {
  const [start, end] = [earliest(steps), latest(steps)];
  const [opens, closes] = [[start], [end]];
  for (const [{ early, time }] of walls) opens.push(max(opens[opens.length - 1], early) + time);
  for (const [{ late, time }] of walls.toReversed()) closes.push(min(closes[closes.length - 1], late) - time);
  closes.reverse();

  const isWall = new Set(walls.flat());
  const fixed = opens.map((): Step[] => []);
  const free: Step[] = [];
  for (const step of steps) {
    if (isWall.has(step)) continue;
    const [firstEnd, lastStart] = [step.early + step.time, step.late - step.time];
    const first = countWhile(walls.length, (s) => closes[s] < firstEnd);
    const alone = first === walls.length || opens[first + 1] > lastStart;
    (alone && width === 1 && !step.optional ? fixed[first] : free).push(step);
  }
  free.sort((a, b) => ascending(a.time, b.time));
  const unit = free.reduce((common, { time }) => gcd(time, common), 0n) || 1n;
  const [from, to] = free.length > 0 ? [earliest(free), latest(free)] : [start, start];
  const rooms = opens.map((open, s) => {
    const reached = max(0n, min(closes[s], to) - max(open, from));
    return floorDiv(min(closes[s] - open - workOf(fixed[s]), reached), unit);
  });
  const common = { width, walls, fixed, free, unit, rooms };
  const units = workOf(free) / unit;
  if (width > 1 && walls.length === 0)
    return { ...common, even: [min(rooms[0], (units + BigInt(width - 1)) / BigInt(width))] };
  if (width > 1 || free.some(({ optional }) => optional)) return common;

  // The free work up to the end of a stretch must fit before that end, and the rest after the next wall.
  const all = workOf(steps);
  let [rigid, low] = [0n, 0n];
  const middles = rooms.map((_, s) => {
    rigid += workOf(fixed[s]);
    const high = floorDiv(closes[s] - start - rigid, unit);
    rooms[s] = min(rooms[s], high - max(0n, low));
    if (s === walls.length) return high;
    rigid += walls[s][0].time;
    low = -floorDiv(end - opens[s + 1] - (all - rigid), unit);
    return (low + high) / 2n;
  });
  const holdsOne = (room: bigint): boolean => free.length > 0 && room * unit >= free[0].time;
  const last = rooms.findLastIndex(holdsOne);
  let guessed = 0n;
  const even = rooms.map((most, s) => {
    const room = s >= last ? most : min(most, middles[s] - guessed);
    if (holdsOne(room)) guessed += room;
    return room < 0n ? 0n : room;
  });
  return { ...common, even };
}
