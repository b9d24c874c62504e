import { InputError } from '../../common/errors.js';
import { LIMITS } from '../../common/limits.js';
import { grouped } from '../../exact/display.js';
import { abs, max } from '../../exact/integers.js';
import { type Curve, duration, scaled } from '../../scheduling/scaled.js';
import { checkObjective } from '../../scheduling/schedule.js';
import type { PosedJobs } from './whole.js';

/** Jobs that differ in nothing but their ids. As one kind, they spare a solver all their permutations. */
export interface Kind extends Curve {
  readonly ids: readonly string[];
  readonly count: number;
  readonly release: bigint;
  readonly deadline?: bigint;
}

/** Each objective's decision in one form: can all jobs but `mayBeLate` of them finish by their deadlines? */
export interface Question {
  readonly n: number;
  readonly kinds: readonly Kind[];
  readonly mayBeLate: bigint;
}

/** For jobs whose times are whole. It reads the jobs' numbers, and nothing of where they came from. */
export function questionFor(jobSet: PosedJobs): Question {
  const { objective, threshold } = checkObjective(jobSet, jobSet.objective) as PosedJobs;
  const { n, jobs } = scaled(jobSet).low;
  const limit = threshold.floor();
  const tables = [...new Set(jobs.map((job) => job.table))];
  const kinds = new Map<string, Kind & { ids: string[]; count: number }>();
  jobs.forEach(({ count, base, slope, table, release, due }, k) => {
    const deadline =
      objective === 'cmax' ? limit : objective === 'lmax' && due !== undefined ? due + limit : due;
    const key = [base, slope, tables.indexOf(table), release, deadline].join();
    const kind = kinds.get(key) ?? { ids: [], count: 0, base, slope, table, release, deadline };
    kinds.set(key, kind);
    kind.ids.push(jobSet.jobs[k].id);
    kind.count += count;
  });
  return { n, kinds: [...kinds.values()], mayBeLate: objective === 'late-jobs' ? limit : 0n };
}

export const timeAt = (curve: Curve, position: number): bigint => duration(curve, position - 1, 1);

/** No schedule ends later than this unless it waits without need. */
export function horizon({ n, kinds }: Question): bigint {
  const longest = (kind: Kind): bigint => {
    let most = max(timeAt(kind, 1), timeAt(kind, n));
    for (let v = 2; kind.table && v < n; v++) most = max(most, timeAt(kind, v));
    return most;
  };
  const lastRelease = kinds.reduce((most, { release }) => max(most, release), 0n);
  return kinds.reduce((sum, kind) => sum + BigInt(kind.count) * longest(kind), lastRelease);
}

/** The largest number that a solver meets, given or computed. */
export function largestNumber(question: Question): bigint {
  return question.kinds
    .flatMap(({ base, slope, deadline = 0n }) => [base, slope, deadline])
    .reduce((most, value) => max(most, abs(value)), horizon(question));
}

export function checkModelSize(terms: number): void {
  if (terms > LIMITS.tableCells)
    throw new InputError(
      `this model would have ${grouped(terms)} terms; the limit is ${grouped(LIMITS.tableCells)}`,
    );
}
