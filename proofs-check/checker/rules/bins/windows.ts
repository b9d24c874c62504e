import { ascending, max, min } from '../../../../src/core/exact/integers.js';
import type { Span } from './spans.js';
import type { Problem } from '../../problem.js';

/** One operation of one copy of a job, or outside a shop the whole copy. Parallel machines are all 0. */
export interface Step extends Span {
  readonly machine: number;
  readonly time: bigint;
}

/** The first of a pair ends before the second starts. */
export type Pair = readonly [Step, Step];

export const inSequence = (route: readonly Step[]): Pair[] =>
  route.slice(1).map((step, k) => [route[k], step]);

/** Each job follows its route, and of two equal jobs the first may be taken to run first on every operation. */
export function jobShopPairs(routes: readonly (readonly Step[])[]): Pair[] {
  const latest = new Map<string, readonly Step[]>();
  return routes.flatMap((route) => {
    const key = route.map(({ machine, time, early, late }) => `${machine} ${time} ${early} ${late}`).join();
    const twins = latest.get(key)?.map((twin, k): Pair => [twin, route[k]]) ?? [];
    latest.set(key, route);
    return twins.concat(inSequence(route));
  });
}

/** The first index from which a test holds, or the length. */
export function firstWith<T>(list: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Narrows the windows for some rounds. False if that shows that there is no schedule. */
export function narrow(
  steps: readonly Step[],
  pairs: readonly Pair[],
  parallel: boolean,
  rounds: number,
  spend: Problem['spend'],
): boolean {
  const required = steps.filter((step) => !step.optional);
  const fit = (): boolean => required.every(({ early, time, late }) => early + time <= late);
  const machines = new Map<number, Step[]>();
  for (const step of parallel ? [] : required)
    if (step.time > 0n && !machines.get(step.machine)?.push(step)) machines.set(step.machine, [step]);
  for (let round = 0; round < rounds; round++) {
    spend(10 * steps.length);
    for (const [first, second] of pairs) second.early = max(second.early, first.early + first.time);
    for (const [first, second] of pairs.toReversed()) first.late = min(first.late, second.late - second.time);
    for (const own of machines.values()) avoidFullEnds(own);
    if (!fit() || ![...machines.values()].every((own) => avoidCores(own, spend))) return false;
  }
  return fit();
}

/**
 * If the steps that start at t or later leave no room for the shortest step before the machine's end, any other starts
 * before t, and so runs before them all. The second pass reads time backwards.
 */
function avoidFullEnds(steps: readonly Step[]): void {
  const shortest = steps.map((step) => step.time).reduce(min);
  for (let pass = 0; pass < 2; pass++) {
    const end = steps.map((step) => step.late).reduce(max);
    let [t, work, bound] = [end, 0n, end];
    for (const step of steps.toSorted((a, b) => ascending(b.early, a.early))) {
      if (step.early < t && t + work + shortest > end) bound = end - work;
      [t, work] = [step.early, work + step.time];
      [step.early, step.late] = [-min(step.late, bound), -step.early];
    }
  }
}

/** A step's core, from its latest start to its earliest end, is closed to the others. False if two cores overlap. */
function avoidCores(steps: readonly Step[], spend: Problem['spend']): boolean {
  const cores = steps
    .map((owner) => ({ owner, from: owner.late - owner.time, to: owner.early + owner.time }))
    .filter(({ from, to }) => from < to)
    .sort((a, b) => ascending(a.from, b.from));
  if (cores.some(({ from }, k) => k > 0 && from < cores[k - 1].to)) return false;
  for (const step of steps) {
    let k = firstWith(cores, ({ to }) => to > step.early);
    for (; k < cores.length && cores[k].from < step.early + step.time; k++, spend(1))
      if (cores[k].owner !== step) step.early = cores[k].to;
    k = firstWith(cores, ({ from }) => from >= step.late) - 1;
    for (; k >= 0 && cores[k].to > step.late - step.time; k--, spend(1))
      if (cores[k].owner !== step) step.late = cores[k].from;
  }
  return true;
}
