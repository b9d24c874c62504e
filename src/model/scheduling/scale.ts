import { charge } from '../../core/charge.js';
import { lcm, max } from '../../core/exact/integers.js';
import { Rational, withinDigits } from '../../core/exact/rational.js';
import { handlesEvery, type JobNumber } from './fields.js';
import { forEachTime, isShop, type Job, jobCount, type JobSet, machineCount, type Time } from './jobs.js';
import type { Curve, ScaledJob, ScaledJobs, Timed } from './scaled.js';

/** What a time takes in positions 1, 2, … on top of its base and slope. */
export type ByPosition = readonly Rational[];

/** The times that formulas give, already turned into numbers. */
export interface FormulaParts {
  /** For a formula in the position alone. Equal formulas share one list. */
  byPosition(time: Time): ByPosition | undefined;
  /** For formulas in the start: a multiple of `scale` that serves them too, and each of them in that unit. */
  refine(scale: bigint): { scale: bigint; timedOf: (time: Time) => Timed | undefined };
}

const NO_PARTS: FormulaParts = {
  byPosition: () => undefined,
  refine: (scale) => ({ scale, timedOf: () => undefined }),
};

/** Multiplies all times by their common denominator, and all weights by theirs. */
export function scaleJobs(jobSet: JobSet, parts: FormulaParts = NO_PARTS): ScaledJobs {
  // A solver sees no name and no claim, and is given the question apart. Skipped operations are gone already.
  handlesEvery<
    keyof JobSet,
    keyof ScaledJobs | 'f' | 'objective' | 'threshold' | 'problem' | 'zeroOperations'
  >();
  handlesEvery<keyof Job, keyof ScaledJob | 'p' | 'id'>();
  const { jobs } = jobSet;
  const { scale, timedOf } = parts.refine(timeDenominator(jobSet, parts));
  const weightScale = jobs.reduce((common, job) => including(common, job.weight, 'weights'), 1n);
  const whole = (value: Rational): bigint => inUnits(value, scale);
  const tables = new Tables(jobSet.f, scale);

  const scaleTime = (time: Time): Curve => {
    charge(20);
    const extra = tables.of(parts.byPosition(time));
    const base = extra ? whole(time.base) + extra.base : whole(time.base);
    return { base, slope: whole(time.slope), table: extra?.table, timed: timedOf(time) };
  };
  const scaleJob = (job: Job): ScaledJob => {
    const { base, slope, table, timed } = scaleTime(job);
    return {
      count: job.count,
      base,
      slope,
      table,
      timed,
      release: max(0n, whole(job.release)),
      due: job.due && whole(job.due),
      deadline: job.deadline && whole(job.deadline),
      weight: job.weight ? inUnits(job.weight, weightScale) : weightScale,
      operations: job.operations?.map((operation) => ({
        ...scaleTime(operation),
        machine: operation.machine - 1,
      })),
    } satisfies Record<keyof ScaledJob, unknown>;
  };
  return {
    scale,
    weightScale,
    n: jobCount(jobs),
    machines: machineCount(jobSet),
    shop: isShop(jobSet) ? (jobSet.shop ?? 'job') : undefined,
    jobs: jobs.map(scaleJob),
  };
}

/** The least common multiple of the denominators of all times and dates. */
function timeDenominator(jobSet: JobSet, parts: FormulaParts): bigint {
  let common = 1n;
  const include = (value: Rational | undefined): void => {
    common = including(common, value, 'jobs');
  };
  const lists = new Set<ByPosition | undefined>([jobSet.f]);
  forEachTime(jobSet, (time) => {
    include(time.base);
    include(time.slope);
    lists.add(parts.byPosition(time));
  });
  // Weights have a denominator of their own.
  handlesEvery<JobNumber, 'release' | 'due' | 'deadline' | 'weight'>();
  for (const job of jobSet.jobs) {
    include(job.release);
    include(job.due);
    include(job.deadline);
  }
  for (const list of lists) list?.forEach(include);
  return common;
}

/** The least multiple of `common` that makes `value` whole. */
function including(common: bigint, value: Rational | undefined, what: 'jobs' | 'weights'): bigint {
  if (!value || value.denominator === 1n || common % value.denominator === 0n) return common;
  const multiple = lcm(common, value.denominator);
  withinDigits(Rational.of(multiple), `the ${what}' common denominator`);
  return multiple;
}

const inUnits = (value: Rational, scale: bigint): bigint =>
  scale === 1n ? value.numerator : value.numerator * (scale / value.denominator);

/** What a list by position adds to a curve: its first value as a base, and the rest as a table of running sums. */
type Tabulated = Pick<Curve, 'base' | 'table'>;

/** Turns lists by position into tables. Lists that differ by a constant share theirs. */
class Tables {
  private readonly byList = new Map<ByPosition | undefined, Tabulated>();
  /** Equal tables have equal last entries, so only those need to be compared. */
  private readonly byLastEntry = new Map<bigint, (readonly bigint[])[]>();

  constructor(
    private readonly f: ByPosition | undefined,
    private readonly scale: bigint,
  ) {}

  /** A time's own list plus the job set's f. Undefined where there is neither. */
  of(own: ByPosition | undefined): Tabulated | undefined {
    const list = own ?? this.f;
    if (!list) return undefined;
    let tabulated = this.byList.get(own);
    if (!tabulated) {
      tabulated = this.tabulate(list, own && this.f);
      this.byList.set(own, tabulated);
    }
    return tabulated;
  }

  private tabulate(list: ByPosition, added: ByPosition | undefined): Tabulated {
    const timeAt = (k: number): bigint =>
      inUnits(list[k], this.scale) + (added ? inUnits(added[k], this.scale) : 0n);
    charge(5 * list.length);
    const base = timeAt(0);
    const table = [0n];
    for (let k = 0; k < list.length; k++) table.push(table[k] + timeAt(k) - base);
    if (table.every((sum) => sum === 0n)) return { base };
    return { base, table: this.shared(table) };
  }

  private shared(table: readonly bigint[]): readonly bigint[] {
    const last = table[table.length - 1];
    const similar = this.byLastEntry.get(last) ?? [];
    const equal = similar.find((other) => other.every((sum, k) => sum === table[k]));
    if (equal) return equal;
    this.byLastEntry.set(last, [...similar, table]);
    return table;
  }
}
