import { at, InputError, quote } from '../common/errors.js';
import { LIMITS } from '../common/limits.js';
import { counted } from '../exact/display.js';
import { lcm, max } from '../exact/integers.js';
import { type Interval, isPoint } from '../exact/interval.js';
import { Rational, withinDigits } from '../exact/rational.js';
import { Encloser } from '../formula/enclose.js';
import { printFormula } from '../formula/print.js';
import { type JobSet, jobCount } from './jobs.js';

/** In position v a job takes `base + slope·v + table[v] - table[v - 1]`: a table holds running sums from table[0] = 0. */
export interface Curve {
  readonly base: bigint;
  readonly slope: bigint;
  /** Equal tables are one object. */
  readonly table?: readonly bigint[];
}

export interface ScaledJob extends Curve {
  readonly count: number;
  /** Never negative: the machine starts at 0. */
  readonly release: bigint;
  readonly due?: bigint;
}

/** A job set in whole numbers, in the same order and without its names. */
export interface ScaledJobs {
  /** Every time was multiplied by this. */
  readonly scale: bigint;
  readonly n: number;
  readonly jobs: readonly ScaledJob[];
}

/**
 * Irrational times give two job sets, one with every time rounded down and one rounded up. No objective falls
 * when a time rises, so the true value lies between theirs. With rational times they are one object.
 */
export interface Bracket {
  readonly low: ScaledJobs;
  readonly high: ScaledJobs;
}

/** The time that `count` jobs of one curve take in the positions that follow `done`. */
export function duration({ base, slope, table }: Curve, done: number, count: number): bigint {
  const linear =
    count === 1
      ? base + slope * BigInt(done + 1)
      : BigInt(count) * base + slope * ((BigInt(count) * BigInt(2 * done + count + 1)) >> 1n);
  return table ? linear + table[done + count] - table[done] : linear;
}

const cache = new WeakMap<JobSet, Bracket>();

export function scaled(jobSet: JobSet): Bracket {
  let bracket = cache.get(jobSet);
  if (!bracket) {
    const formulas = tabulate(jobSet);
    const low = scaleSide(jobSet, formulas, 'low');
    const exact = [...new Set(formulas)].every((times) => !times || times.every(isPoint));
    bracket = { low, high: exact ? low : scaleSide(jobSet, formulas, 'high') };
    cache.set(jobSet, bracket);
  }
  return bracket;
}

type Tabulated = readonly (readonly Interval[] | undefined)[];

/** For each job with a formula, its values in positions 1 to n. Equal formulas share one list. */
function tabulate({ jobs }: JobSet): Tabulated {
  if (!jobs.some((job) => job.p)) return [];
  const n = jobCount(jobs);
  const texts = jobs.map(({ p }) => p && printFormula(p));
  const curves = new Set(texts.filter(Boolean)).size;
  if (curves * n > LIMITS.formulaValues) {
    throw new InputError(
      `times that are not linear need ${counted(curves, 'curve')} in ${n} positions; the limit is ${LIMITS.formulaValues} values. ` +
        'A part that all jobs share can go in "f" instead.',
    );
  }
  const encloser = new Encloser();
  const known = new Map<string | undefined, Interval[]>();
  return jobs.map(({ id, p }, k) => {
    if (p && !known.has(texts[k])) {
      const value = (v: number): Interval =>
        at(`job ${quote(id)} in position ${v}`, () =>
          encloser.enclose(p, new Map([['v', Rational.from(v)]])),
        );
      known.set(
        texts[k],
        Array.from({ length: n }, (_, before) => value(before + 1)),
      );
    }
    return known.get(texts[k]);
  });
}

function scaleSide({ jobs, f }: JobSet, formulas: Tabulated, side: keyof Interval): ScaledJobs {
  let scale = 1n;
  const include = (value: Rational | undefined): void => {
    if (!value || value.denominator === 1n || scale % value.denominator === 0n) return;
    scale = withinDigits(
      Rational.of(lcm(scale, value.denominator)),
      "the jobs' common denominator",
    ).numerator;
  };
  for (const job of jobs) [job.base, job.slope, job.release, job.due].forEach(include);
  f?.forEach(include);
  const distinct = new Set(formulas);
  for (const times of distinct) times?.forEach((time) => include(time[side]));
  const whole = (value: Rational): bigint =>
    scale === 1n ? value.numerator : value.numerator * (scale / value.denominator);

  // Each table starts at 0 in position 1, so curves that differ by a constant share theirs.
  const tables = new Map<string, readonly bigint[]>();
  const split = (times: readonly bigint[]): Pick<Curve, 'base' | 'table'> => {
    let sum = 0n;
    const table = [0n, ...times.map((time) => (sum += time - times[0]))];
    if (table.every((entry) => entry === 0n)) return { base: times[0] };
    const key = distinct.size > 1 ? table.join() : '';
    if (!tables.has(key)) tables.set(key, table);
    return { base: times[0], table: tables.get(key) };
  };
  const shapes = new Map<Tabulated[number], Pick<Curve, 'base' | 'table'>>();
  if (f && (formulas.length === 0 || distinct.has(undefined))) shapes.set(undefined, split(f.map(whole)));
  for (const times of distinct) {
    if (times) shapes.set(times, split(times.map((time, k) => whole(time[side]) + (f ? whole(f[k]) : 0n))));
  }
  return {
    scale,
    n: jobCount(jobs),
    jobs: jobs.map((job, k) => {
      const shape = shapes.get(formulas[k]);
      return {
        count: job.count,
        base: shape ? whole(job.base) + shape.base : whole(job.base),
        slope: whole(job.slope),
        table: shape?.table,
        release: max(0n, whole(job.release)),
        due: job.due && whole(job.due),
      };
    }),
  };
}
