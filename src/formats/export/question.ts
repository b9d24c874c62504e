import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { grouped } from '../../core/exact/display.js';
import { Rational } from '../../core/exact/rational.js';
import type { Expr } from '../../core/formula/ast.js';
import { printFormula } from '../../core/formula/print.js';
import { unitOf } from '../../model/scheduling/cost.js';
import { deadlineUnder } from '../../model/scheduling/deadlines.js';
import { handlesEvery } from '../../model/scheduling/fields.js';
import {
  isOneMachine,
  isWeighted,
  type Job,
  positionCount,
  type Shop,
  type Time,
} from '../../model/scheduling/jobs.js';
import { usesStart } from '../../model/scheduling/formula-times/variables.js';
import {
  type Objective,
  OBJECTIVE_RULES,
  type SumMeasure,
  usesDueDates,
} from '../../model/scheduling/objectives.js';
import { type Curve, duration, type ScaledJob } from '../../model/scheduling/scaled.js';
import { scaled } from '../../model/scheduling/validate.js';
import { checkObjective } from '../../model/scheduling/value.js';
import { type PosedJobs, wholeFactor } from './whole.js';

/** A job's only operation, or in a shop one of them, with its time in whole numbers. */
export interface WholeOperation extends Omit<Curve, 'timed'> {
  /** In a shop, from 1. */
  readonly machine?: number;
  /** A further part of the time, in the start t and in unscaled units. */
  readonly p?: Expr;
}

/**
 * Jobs that differ in nothing but their ids. As one kind, they spare a solver all their permutations. The kind's own
 * curve is that of its first operation, which outside a shop is its only one.
 */
export interface Kind extends Omit<Curve, 'timed'> {
  readonly ids: readonly string[];
  readonly count: number;
  readonly operations: readonly WholeOperation[];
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
export interface SolverQuestion {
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
  readonly sum?: { readonly measure: SumMeasure; readonly limit: bigint };
  /** One machine, no time in t and no `sum`: the models that fill positions with kinds take it. */
  readonly isSequence: boolean;
}

/**
 * How a limit on the objective is put to a solver: as a deadline for each job, as a number of jobs that may miss their
 * due dates, or as a sum with a term for each job. The last holds for any measure.
 */
type LimitForm = 'deadlines' | 'late-count' | 'sum';

/** It reads the jobs' numbers, and nothing of where they came from. */
export function questionFor(jobSet: PosedJobs): SolverQuestion {
  handlesEvery<
    keyof Job,
    'id' | 'count' | keyof Time | 'operations' | 'release' | 'due' | 'deadline' | 'weight'
  >();
  const { objective, threshold } = jobSet;
  checkObjective(jobSet, objective);
  const rule = OBJECTIVE_RULES[objective];
  const scale = wholeFactor(jobSet);
  const { low } = scaled(jobSet);
  // The threshold may need a finer unit than the jobs alone.
  const finer = scale / low.scale;
  const limit = threshold.mul(Rational.of(unitOf({ ...low, scale }, objective))).floor();
  const form = limitFormOf(jobSet);
  const operationsOf = operationScaler(finer);

  const kinds = new Map<string, Kind & { ids: string[]; count: number }>();
  const rows = jobSet.jobs.map((job, k) => {
    const whole = low.jobs[k];
    const { operations, key } = operationsOf(job, whole);
    const [due, deadline] = [whole.due, whole.deadline].map((date) => date && date * finer);
    const dated = { base: operations[0].base, weight: whole.weight, due, deadline };
    const numbers = {
      release: whole.release * finer,
      deadline: deadlineIn(form, objective, dated, limit),
      due: form === 'sum' && usesDueDates(objective) ? due : undefined,
      weight: form === 'sum' ? whole.weight : 1n,
    };
    const identity = [key, ...Object.values(numbers)].join(';');
    const kind = kinds.get(identity) ?? { ...operations[0], ids: [], count: 0, operations, ...numbers };
    kinds.set(identity, kind);
    kind.ids.push(job.id);
    kind.count += job.count;
    return { id: job.id, count: job.count, kind };
  });
  return {
    n: low.n,
    machines: low.machines,
    shop: low.shop,
    positions: positionCount(jobSet),
    scale,
    kinds: [...kinds.values()],
    rows,
    mayBeLate: form === 'late-count' ? limit : 0n,
    sum: rule.combine === 'sum' && form === 'sum' ? { measure: rule.measure, limit } : undefined,
    isSequence: form !== 'sum' && hasPositionModel(jobSet),
  };
}

const hasPositionModel = (jobSet: PosedJobs): boolean => isOneMachine(jobSet) && !jobSet.jobs.some(usesStart);

function limitFormOf(jobSet: PosedJobs): LimitForm {
  const { measure, combine } = OBJECTIVE_RULES[jobSet.objective];
  if (combine === 'max') return 'deadlines';
  // The position models know one date for each job, and count the jobs that miss it.
  const countsLateJobs = measure === 'late' && !jobSet.jobs.some((job) => job.deadline || isWeighted(job));
  return countsLateJobs && hasPositionModel(jobSet) ? 'late-count' : 'sum';
}

function deadlineIn(
  form: LimitForm,
  objective: Objective,
  job: Parameters<typeof deadlineUnder>[1],
  limit: bigint,
): bigint | undefined {
  switch (form) {
    case 'deadlines':
      return deadlineUnder(objective, job, limit);
    case 'late-count':
      return job.due;
    case 'sum':
      return job.deadline;
  }
}

interface KeyedOperations {
  readonly operations: WholeOperation[];
  /** Equal for two jobs just when their operations are. */
  readonly key: string;
}

/** Multiplies a job's times by `factor`. Equal tables stay one object, since each may have a million entries. */
function operationScaler(factor: bigint): (job: Job, whole: ScaledJob) => KeyedOperations {
  const tables = new Map<Curve['table'], { table: Curve['table']; index: number }>();
  return (job, whole) => {
    const keys: string[] = [];
    const operations = (whole.operations ?? [whole]).map((curve, k): WholeOperation => {
      if (!tables.has(curve.table))
        tables.set(curve.table, { table: curve.table?.map((time) => time * factor), index: tables.size });
      const { table, index } = tables.get(curve.table)!;
      const machine = job.operations?.[k].machine;
      const p = curve.timed && (job.operations?.[k] ?? job).p;
      keys.push([curve.base, curve.slope, index, machine, p && printFormula(p)].join());
      return { base: curve.base * factor, slope: curve.slope * factor, table, p, machine };
    });
    return { operations, key: keys.join(';') };
  };
}

export const timeAt = (curve: Curve, position: number): bigint => duration(curve, position - 1, 1);

export function checkModelSize(terms: number): void {
  if (terms > LIMITS.tableCells)
    throw new InputError(
      `this model would have ${grouped(terms)} terms; the limit is ${grouped(LIMITS.tableCells)}`,
    );
}
