import { charge } from '../../core/charge.js';
import { InputError, quote } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { counted, toDecimal } from '../../core/exact/display.js';
import { Rational } from '../../core/exact/rational.js';
import { isShop, type JobSet, jobCount, machineCount, positionsByMachine } from './jobs.js';
import { ModelError, subjectOf, wrongTime } from './model-error.js';
import { type Bracket, type Curve, duration } from './scaled.js';

/** Refuses jobs whose ids, counts, weights or machines make no sense, or are past a limit. */
export function checkStructure(jobSet: JobSet): void {
  const { jobs, f } = jobSet;
  if (jobs.length === 0) throw new ModelError('there are no jobs');
  if (jobs.length > LIMITS.jobKinds)
    throw new InputError(`there are ${jobs.length} job kinds; the limit is ${LIMITS.jobKinds}`);
  const ids = new Set<string>();
  for (const { id, count, weight } of jobs) {
    if (weight && weight.sign() < 0)
      throw new ModelError(`job ${quote(id)} has the weight ${weight}, but a weight must be 0 or more`);
    if (ids.has(id)) throw new InputError(`two jobs have the id ${quote(id)}`);
    ids.add(id);
    charge(5);
    if (!Number.isInteger(count) || count < 1)
      throw new InputError(`job ${quote(id)}: count must be a whole number, at least 1`);
  }
  const n = jobCount(jobs);
  if (n > LIMITS.wholeNumber) throw new InputError('there are more than 10^15 jobs, which is the limit');
  if (f && f.length !== n)
    throw new InputError(
      `f has ${counted(f.length, 'value')}, but each of the ${counted(n, 'position')} needs one`,
    );
  checkMachines(jobSet);
}

function checkMachines(jobSet: JobSet): void {
  const { jobs, machines, shop, f } = jobSet;
  if (machines !== undefined && !(Number.isInteger(machines) && machines >= 1))
    throw new InputError(`"machines" must be a whole number, at least 1, not ${machines}`);
  const inShop = jobs.find((job) => job.operations);
  if (!inShop && shop)
    throw new InputError('"shop" is for jobs with operations; give "operations", or p as a list of times');
  if (inShop && f) throw new InputError('"f" is for jobs of one operation; in a shop, put it in each p');
  let operationCount = 0;
  for (const { id, count, operations } of inShop ? jobs : []) {
    if (!operations) {
      throw new InputError(
        `job ${quote(inShop!.id)} has operations, so job ${quote(id)} must name its machine too: give it "operations", or p as a list`,
      );
    }
    if (operations.length === 0) throw new ModelError(`job ${quote(id)} has no operations`);
    operationCount += count * operations.length;
    for (const { machine } of operations) {
      if (!Number.isInteger(machine) || machine < 1)
        throw new InputError(`job ${quote(id)} names machine ${machine}, but machines count from 1`);
      if (machine > (machines ?? Infinity))
        throw new InputError(`job ${quote(id)} names machine ${machine}, but "machines" is ${machines}`);
    }
  }
  if (operationCount > LIMITS.operations)
    throw new InputError(`there are ${operationCount} operations; the limit is ${LIMITS.operations}`);
  if (machineCount(jobSet) > LIMITS.machines)
    throw new InputError(`there are ${machineCount(jobSet)} machines; the limit is ${LIMITS.machines}`);
}

/** In every position a job must take more than 0, and an operation at least 0. Times in t have a check of their own. */
export function checkPositive(jobSet: JobSet, { low, high }: Bracket): void {
  const scanned = new Map<Curve['table'], Map<string, number>>();
  let cells = 0;
  /** Where a curve is lowest, which does not depend on its base. */
  const fastestPosition = (curve: Curve, positions: number): number => {
    if (!curve.table) return curve.slope >= 0n ? 1 : positions;
    const bySlope = scanned.get(curve.table) ?? new Map<string, number>();
    scanned.set(curve.table, bySlope);
    const key = `${curve.slope} ${positions}`;
    let best = bySlope.get(key);
    if (best === undefined) {
      cells += positions;
      if (cells > LIMITS.tableCells)
        throw new InputError(`slopes times positions pass the limit of ${LIMITS.tableCells} values`);
      charge(5 * positions);
      best = 1;
      for (let v = 2; v <= positions; v++)
        if (duration(curve, v - 1, 1) < duration(curve, best - 1, 1)) best = v;
      bySlope.set(key, best);
    }
    return best;
  };
  const check = (curve: Curve, positions: number, job: number, operation?: number): void => {
    if (curve.timed) return;
    const position = fastestPosition(curve, positions);
    const time = duration(curve, position - 1, 1);
    if (time > 0n) return;
    if (time === 0n && operation !== undefined) {
      if (!jobSet.zeroOperations) return;
      throw new InputError(
        `${subjectOf(jobSet.jobs[job].id, operation)} takes 0 in position ${position}, but under "zero-operations: skip" a time must be 0 in every position or in none`,
      );
    }
    const value = Rational.of(time, low.scale);
    const shown = low === high ? `${value}` : `about ${toDecimal(value)}`;
    throw wrongTime(jobSet.jobs[job].id, operation, `${shown} in position ${position}`);
  };
  if (!isShop(jobSet)) return low.jobs.forEach((curve, k) => check(curve, low.n, k));
  const positions = positionsByMachine(jobSet);
  low.jobs.forEach(({ operations }, k) =>
    operations!.forEach((operation, o) => check(operation, positions[operation.machine], k, o)),
  );
}
