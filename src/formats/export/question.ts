import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { grouped } from '../../core/exact/display.js';
import { min } from '../../core/exact/integers.js';
import { Rational } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import { printFormula } from '../../core/formula/print.js';
import { unitOf } from '../../model/scheduling/cost.js';
import {
  isOneMachine,
  isWeighted,
  positionCount,
  type Shop,
  usesStart,
} from '../../model/scheduling/jobs.js';
import { type Measure, OBJECTIVE_RULES } from '../../model/scheduling/objectives.js';
import { type Curve, duration, scaled } from '../../model/scheduling/scaled.js';
import { checkObjective } from '../../model/scheduling/schedule.js';
import { type PosedJobs, wholeFactor } from './whole.js';

/** A job's only operation, or in a shop one of them. */
export interface Step extends Omit<Curve, 'timed'> {
  /** In a shop, from 1. */
  readonly machine?: number;
  /** A further part of the time, in the start t and in unscaled units. */
  readonly p?: Expr;
}

/** Jobs that differ in nothing but their ids. As one kind, they spare a solver all their permutations. */
export interface Kind extends Omit<Curve, 'timed'> {
  readonly ids: readonly string[];
  readonly count: number;
  readonly steps: readonly Step[];
  readonly release: bigint;
  readonly deadline?: bigint;
  /** These two count only under a `sum`. */
  readonly due?: bigint;
  readonly weight: bigint;
}

/**
 * Each objective's decision in one form, in whole numbers: can all jobs but `mayBeLate` of them finish by their
 * deadlines, with the weighted `sum` within its limit? A limit on a maximum is a deadline for each job.
 */
export interface Question {
  readonly n: number;
  readonly machines: number;
  readonly shop?: Shop;
  /** The last position that a machine can have. */
  readonly positions: number;
  /** Every time was multiplied by this. */
  readonly scale: bigint;
  readonly kinds: readonly Kind[];
  /** The rows of the job file, in its order. */
  readonly rows: readonly { readonly id: string; readonly count: number; readonly kind: Kind }[];
  /** It is 0 unless `isSequence`. */
  readonly mayBeLate: bigint;
  readonly sum?: { readonly measure: Measure; readonly limit: bigint };
  /** One machine, no time in t and no `sum`: the models that fill positions with kinds take it. */
  readonly isSequence: boolean;
}

/** It reads the jobs' numbers, and nothing of where they came from. */
export function questionFor(jobSet: PosedJobs): Question {
  const { measure, combine } = OBJECTIVE_RULES[checkObjective(jobSet, jobSet.objective).objective];
  const scale = wholeFactor(jobSet);
  const { low } = scaled(jobSet);
  const finer = scale / low.scale;
  const limit = jobSet.threshold.mul(Rational.of(unitOf({ ...low, scale }, jobSet.objective))).floor();
  const isPlain = isOneMachine(jobSet) && !jobSet.jobs.some(usesStart);
  const countsLate =
    isPlain &&
    measure === 'late' &&
    low.weightScale === 1n &&
    !jobSet.jobs.some((job) => job.deadline || isWeighted(job));
  const sum = combine === 'sum' && !countsLate ? { measure, limit } : undefined;

  const tables = new Map<Curve['table'], { table: Curve['table']; index: number }>();
  const stepOf = ({ base, slope, table, timed }: Curve, p?: Expr, machine?: number): [Step, string] => {
    if (!tables.has(table))
      tables.set(table, { table: table?.map((time) => time * finer), index: tables.size });
    const known = tables.get(table)!;
    const step = { base: base * finer, slope: slope * finer, table: known.table, p: timed && p, machine };
    return [step, [base, slope, known.index, machine, step.p && printFormula(step.p)].join()];
  };
  const kinds = new Map<string, Kind & { ids: string[]; count: number }>();
  const rows = low.jobs.map((job, k) => {
    const { id, count, p, operations } = jobSet.jobs[k];
    const pairs = operations?.map((step, o) => stepOf(job.operations![o], step.p, step.machine)) ?? [
      stepOf(job, p),
    ];
    const [release, due, hard] = [job.release, job.due, job.deadline].map((date) => date && date * finer);
    const origin = measure === 'completion' ? 0n : due;
    const latest = countsLate ? due : sum || origin === undefined ? undefined : origin + limit;
    const deadline = hard === undefined ? latest : min(hard, latest ?? hard);
    const cost = { due: sum && measure !== 'completion' ? due : undefined, weight: sum ? job.weight : 1n };
    const key = [...pairs.map(([, text]) => text), release, deadline, cost.due, cost.weight].join(';');
    const steps = pairs.map(([step]) => step);
    const kind = kinds.get(key) ?? {
      ...steps[0],
      ids: [],
      count: 0,
      steps,
      release: release!,
      deadline,
      ...cost,
    };
    kinds.set(key, kind);
    kind.ids.push(id);
    kind.count += count;
    return { id, count, kind };
  });
  return {
    n: low.n,
    machines: low.machines,
    shop: low.shop,
    positions: positionCount(jobSet),
    scale,
    kinds: [...kinds.values()],
    rows,
    mayBeLate: countsLate ? limit : 0n,
    sum,
    isSequence: isPlain && !sum,
  };
}

export const timeAt = (curve: Curve, position: number): bigint => duration(curve, position - 1, 1);

export function checkModelSize(terms: number): void {
  if (terms > LIMITS.tableCells)
    throw new InputError(
      `this model would have ${grouped(terms)} terms; the limit is ${grouped(LIMITS.tableCells)}`,
    );
}
