import { Random } from '../../../core/random.js';

/**
 * Job sets of a few jobs with small whole numbers, timed straight from (6) and (7). Nothing here uses the solvers:
 * the paper's rules are checked against plain permutation search.
 */
export interface SmallJob {
  /** Its time in positions 1 to n. */
  readonly times: readonly number[];
  readonly release: number;
  readonly due: number;
}

export interface Timing {
  readonly ends: readonly number[];
  readonly cmax: number;
  readonly lmax: number;
  readonly late: number;
}

export function timed(order: readonly SmallJob[]): Timing {
  const ends: number[] = [];
  let cmax = 0;
  let lmax = -Infinity;
  let late = 0;
  order.forEach(({ times, release, due }, position) => {
    cmax = Math.max(cmax, release) + times[position];
    ends.push(cmax);
    lmax = Math.max(lmax, cmax - due);
    if (cmax > due) late++;
  });
  return { ends, cmax, lmax, late };
}

export function permutations<T>(items: readonly T[]): T[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((item, k) => permutations(items.toSpliced(k, 1)).map((rest) => [item, ...rest]));
}

const orders: number[][][] = [];

/** The objectives of all permutations. */
export function overAllOrders(jobs: readonly SmallJob[], objective: 'cmax' | 'lmax' | 'late'): number[] {
  orders[jobs.length] ??= permutations([...jobs.keys()]);
  return orders[jobs.length].map((order) => timed(order.map((job) => jobs[job]))[objective]);
}

export const least = (jobs: readonly SmallJob[], objective: 'cmax' | 'lmax' | 'late'): number =>
  Math.min(...overAllOrders(jobs, objective));

export const sortedBy = <T>(items: readonly T[], key: (item: T) => number): T[] =>
  items.toSorted((a, b) => key(a) - key(b));

/** The values of a formula at 1 to n. */
export const tabulated = <T>(n: number, value: (index: number) => T): T[] =>
  Array.from({ length: n }, (_, before) => value(before + 1));

/** The same sets on every run: `each` of every size from 1 to `most` jobs, smaller sets first. */
export function* seeded<T>(most: number, each: number, make: (n: number, random: Random) => T): Generator<T> {
  const random = new Random(2012);
  for (let n = 1; n <= most; n++) for (let k = 0; k < each; k++) yield make(n, random);
}

export const describeJobs = (jobs: readonly SmallJob[]): string =>
  jobs
    .map(
      ({ times, release, due }) =>
        `(times ${times.join(' ')}${release > 0 ? `, release ${release}` : ''}, due ${due})`,
    )
    .join(' ');
