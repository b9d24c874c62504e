import { at, InputError, quote } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { counted } from '../../core/exact/display.js';
import { lcm, max } from '../../core/exact/integers.js';
import { type Interval, isPoint } from '../../core/exact/interval.js';
import { Rational, withinDigits } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import { Encloser } from '../../core/formula/enclose.js';
import { printFormula } from '../../core/formula/print.js';
import {
  forEachTime,
  isShop,
  type Job,
  jobCount,
  type JobSet,
  machineCount,
  positionCount,
  type Shop,
  type Time,
  usesStart,
} from './jobs.js';
import { startGrid, type Timed } from './start-grid.js';

/** In position v a job takes `base + slope·v + table[v] - table[v - 1]`: a table holds running sums from table[0] = 0. */
export interface Curve {
  readonly base: bigint;
  readonly slope: bigint;
  /** Equal tables are one object. */
  readonly table?: readonly bigint[];
  /** A further part that depends on the start. `duration` leaves it out and `endOf` adds it. Equal ones are one object. */
  readonly timed?: Timed;
}

export interface ScaledOperation extends Curve {
  /** From 0. */
  readonly machine: number;
}

export interface ScaledJob extends Curve {
  readonly count: number;
  /** Never negative: the machine starts at 0. */
  readonly release: bigint;
  readonly due?: bigint;
  readonly deadline?: bigint;
  readonly weight: bigint;
  /** In a shop every job has them, and its own curve is 0. */
  readonly operations?: readonly ScaledOperation[];
}

/** A job set in whole numbers, in the same order and without its names. */
export interface ScaledJobs {
  /** Every time was multiplied by this. */
  readonly scale: bigint;
  /** Every weight was multiplied by this. */
  readonly weightScale: bigint;
  readonly n: number;
  readonly machines: number;
  /** Missing on one machine and on parallel machines. */
  readonly shop?: Shop;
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

/** When `count` jobs of one curve end, if they follow `done` others on their machine and the first starts at `start`. */
export function endOf(curve: Curve, start: bigint, done: number, count: number = 1): bigint {
  if (!curve.timed) return start + duration(curve, done, count);
  let time = start;
  for (let v = done + 1; v <= done + count; v++) time += duration(curve, v - 1, 1) + curve.timed(time, v);
  return time;
}

const cache = new WeakMap<JobSet, Bracket>();

export function scaled(jobSet: JobSet): Bracket {
  let bracket = cache.get(jobSet);
  if (!bracket) {
    const formulas = tabulate(jobSet);
    const low = scaleSide(jobSet, formulas, 'low');
    const exact = low.exact && [...new Set(formulas.values())].every((times) => times.every(isPoint));
    bracket = { low: low.jobs, high: exact ? low.jobs : scaleSide(jobSet, formulas, 'high').jobs };
    cache.set(jobSet, bracket);
  }
  return bracket;
}

type Tabulated = ReadonlyMap<Expr | undefined, readonly Interval[]>;

/** For each formula in v alone, its values in every position. Equal formulas share one list. */
function tabulate(jobSet: JobSet): Tabulated {
  const texts = new Map<Expr, { id: string; text: string }>();
  forEachTime(jobSet, (time, { id }) => {
    if (time.p && !usesStart(time) && !texts.has(time.p))
      texts.set(time.p, { id, text: printFormula(time.p) });
  });
  const formulas = new Map<Expr, Interval[]>();
  if (texts.size === 0) return formulas;
  const positions = positionCount(jobSet);
  const curves = new Set([...texts.values()].map(({ text }) => text)).size;
  if (curves * positions > LIMITS.formulaValues) {
    throw new InputError(
      `times that are not linear need ${counted(curves, 'curve')} in ${positions} positions; the limit is ${LIMITS.formulaValues} values. ` +
        'A part that all jobs share can go in "f" instead.',
    );
  }
  const encloser = new Encloser(curves * positions);
  const known = new Map<string, Interval[]>();
  for (const [p, { id, text }] of texts) {
    const value = (v: number): Interval =>
      at(`job ${quote(id)} in position ${v}`, () => encloser.enclose(p, new Map([['v', Rational.from(v)]])));
    if (!known.has(text))
      known.set(
        text,
        Array.from({ length: positions }, (_, before) => value(before + 1)),
      );
    formulas.set(p, known.get(text)!);
  }
  return formulas;
}

/** The least common multiple of the denominators that `each` reports. */
function commonDenominator(what: string, each: (include: (value?: Rational) => void) => void): bigint {
  let scale = 1n;
  each((value) => {
    if (!value || value.denominator === 1n || scale % value.denominator === 0n) return;
    scale = withinDigits(
      Rational.of(lcm(scale, value.denominator)),
      `the ${what}' common denominator`,
    ).numerator;
  });
  return scale;
}

const inUnits = (value: Rational, scale: bigint): bigint =>
  scale === 1n ? value.numerator : value.numerator * (scale / value.denominator);

function scaleSide(
  jobSet: JobSet,
  formulas: Tabulated,
  side: keyof Interval,
): { jobs: ScaledJobs; exact: boolean } {
  const { jobs, f } = jobSet;
  const distinct = new Set(formulas.values());
  const { scale, exact, timedOf } = startGrid(
    jobSet,
    side,
    commonDenominator('jobs', (include) => {
      forEachTime(jobSet, ({ base, slope }) => [base, slope].forEach(include));
      for (const job of jobs) [job.release, job.due, job.deadline].forEach(include);
      f?.forEach(include);
      for (const times of distinct) times.forEach((time) => include(time[side]));
    }),
  );
  const weightScale = commonDenominator('weights', (include) => jobs.forEach((job) => include(job.weight)));
  const whole = (value: Rational): bigint => inUnits(value, scale);

  // Each table starts at 0 in position 1, so curves that differ by a constant share theirs.
  const tables = new Map<string, readonly bigint[]>();
  const split = (times: readonly bigint[]): Pick<Curve, 'base' | 'table'> => {
    let sum = 0n;
    const table = [0n, ...times.map((time) => (sum += time - times[0]))];
    if (table.every((entry) => entry === 0n)) return { base: times[0] };
    const key = distinct.size + (f ? 1 : 0) > 1 ? table.join() : '';
    if (!tables.has(key)) tables.set(key, table);
    return { base: times[0], table: tables.get(key) };
  };
  const shapes = new Map<readonly Interval[] | undefined, Pick<Curve, 'base' | 'table'>>();
  if (f) shapes.set(undefined, split(f.map(whole)));
  for (const times of distinct)
    shapes.set(times, split(times.map((time, k) => whole(time[side]) + (f ? whole(f[k]) : 0n))));
  const curveOf = (time: Time): Curve => {
    const shape = shapes.get(formulas.get(time.p));
    const base = shape ? whole(time.base) + shape.base : whole(time.base);
    return { base, slope: whole(time.slope), table: shape?.table, timed: timedOf(time) };
  };
  const scaleJob = (job: Job): ScaledJob => {
    const { base, slope, table, timed } = curveOf(job);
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
      operations: job.operations?.map((step) => ({ ...curveOf(step), machine: step.machine - 1 })),
    };
  };
  const shop = isShop(jobSet) ? (jobSet.shop ?? 'job') : undefined;
  return {
    exact,
    jobs: {
      scale,
      weightScale,
      n: jobCount(jobs),
      machines: machineCount(jobSet),
      shop,
      jobs: jobs.map(scaleJob),
    },
  };
}
