import { InputError } from '../../../core/errors.js';
import { max } from '../../../core/exact/integers.js';
import type { Curve } from '../../../model/scheduling/scaled.js';
import { charge, hasTardinessCost, hasUnitPenalty, type Kind, type Problem } from '../problem.js';

/** Rounding must not hide a schedule that meets a date exactly, so each date is later by this share of itself. */
const TOLERANCE = 2 ** -44;

/** A time that needs its formula costs about as much as this many that do not. */
const WORK_PER_FORMULA = 500;

/** In position v, from the start t, it takes `base + slope·v + rate·t`, plus what `rest` gives. */
export interface FloatOperation {
  readonly machine: number;
  readonly base: number;
  readonly slope: number;
  readonly rate: number;
  readonly rest: ((start: number, position: number) => number) | undefined;
  /** What timing it costs, counting a constant time as 1. */
  readonly work: number;
}

/** One copy of a kind. Outside a shop it has one operation. */
export interface FloatJob {
  readonly kind: Kind;
  readonly copy: number;
  readonly operations: readonly FloatOperation[];
  /** The number of operations that the jobs before it have. */
  readonly firstOperation: number;
  readonly release: number;
  /** Infinity if it has none. */
  readonly deadline: number;
  readonly due: number;
  readonly weight: number;
  /** Its operations' times together, each in the first position and from the release date. */
  readonly length: number;
}

/** A problem in doubles, with every copy listed. It guides the local search, and decides nothing. */
export interface FloatProblem {
  readonly exact: Problem;
  readonly jobs: readonly FloatJob[];
  readonly operationCount: number;
  readonly limit: number;
  /** False where a number is too large for a double. */
  readonly fits: boolean;
  /** What a job pays for completing at `end`, which is after its due date. */
  readonly lateCost: (job: FloatJob, end: number) => number;
}

export function timeOf({ base, slope, rate, rest }: FloatOperation, start: number, position: number): number {
  const linear = base + slope * position + rate * start;
  return rest ? linear + rest(start, position) : linear;
}

const relaxed = (exact: bigint): number => Number(exact) + Math.abs(Number(exact)) * TOLERANCE;

export function inFloats(exact: Problem): FloatProblem {
  const jobs: FloatJob[] = [];
  let operationCount = 0;
  for (const kind of exact.kinds) {
    const operations = kind.operations?.map((own) => operationOf(own, own.machine, kind.release)) ?? [
      operationOf(kind.curve, 0, kind.release),
    ];
    const release = Number(kind.release);
    const deadline = kind.undated ? Infinity : relaxed(kind.deadline);
    const due = kind.weight === 0n ? Infinity : relaxed(kind.due);
    const weight = Number(kind.weight);
    const length = operations.reduce((sum, operation) => sum + timeOf(operation, release, 1), 0);
    for (let copy = 0; copy < kind.count; copy++) {
      jobs.push({
        kind,
        copy,
        operations,
        firstOperation: operationCount,
        release,
        deadline,
        due,
        weight,
        length,
      });
      operationCount += operations.length;
    }
  }
  const limit = relaxed(exact.cost?.limit ?? 0n);
  const fits = jobs.every(({ kind, length }) => Number.isFinite(limit + length + Number(kind.deadline)));
  return { exact, jobs, operationCount, limit, fits, lateCost: lateCostOf(exact) };
}

/** The first two cases only save time: the last is right for every measure. */
function lateCostOf(exact: Problem): FloatProblem['lateCost'] {
  if (hasTardinessCost(exact)) return ({ weight, due }, end) => weight * (end - due);
  if (hasUnitPenalty(exact)) return ({ weight }) => weight;
  return ({ kind }, end) =>
    end < Infinity ? Number(charge(exact, kind, BigInt(Math.round(end)))) : Infinity;
}

function operationOf(curve: Curve, machine: number, release: bigint): FloatOperation {
  const { base, slope, table, timed } = curve;
  const line = timed?.line;
  const formula = line ? undefined : timed;
  const fromTable = (position: number): number => (table ? differencesOf(table)[position] : 0);
  const fromFormula = (start: number, position: number): number => {
    if (!formula) return 0;
    if (!Number.isFinite(start)) return Infinity;
    try {
      return Number(formula(max(release, BigInt(Math.round(start))), position));
    } catch (error) {
      // A bad order can make a time too long to write down. That rules out the order, not the jobs.
      if (error instanceof InputError) return Infinity;
      throw error;
    }
  };
  return {
    machine,
    base: Number(base + (line?.offset ?? 0n)),
    slope: Number(slope),
    rate: line ? Number(line.rate.numerator) / Number(line.rate.denominator) : 0,
    rest:
      table || formula ? (start, position) => fromTable(position) + fromFormula(start, position) : undefined,
    work: formula ? WORK_PER_FORMULA : 1,
  };
}

const differences = new WeakMap<readonly bigint[], Float64Array>();

/** A table holds running sums, whose doubles would lose the single times. */
function differencesOf(table: readonly bigint[]): Float64Array {
  let known = differences.get(table);
  if (!known) {
    known = Float64Array.from(table, (sum, position) =>
      position === 0 ? 0 : Number(sum - table[position - 1]),
    );
    differences.set(table, known);
  }
  return known;
}
