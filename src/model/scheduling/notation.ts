import type { Rational } from '../../core/exact/rational.js';
import { handlesEvery, type JobNumber } from './fields.js';
import { isShop, isWeighted, type Job, type JobSet, machineCount, type Time } from './jobs.js';
import { usesPosition, usesStart } from './formula-times/variables.js';
import { type Objective, OBJECTIVE_NAMES, OBJECTIVE_RULES, usesDueDates, usesWeights } from './objectives.js';

/** The problem that jobs are an instance of, in three-field notation, as in `1 | r_j | Lmax`. It names only what they use. */
export function notationOf(jobSet: JobSet): string {
  handlesEvery<JobNumber, 'release' | 'deadline' | 'due' | 'weight'>();
  const { jobs, objective } = jobSet;
  const times = timesOf(jobs);
  const p = isShop(jobSet) ? 'p_ij' : 'p_j';
  const variables = [dependsOnPosition(jobSet, times) && 'v', times.some(usesStart) && 't'].filter(Boolean);
  const lengths = times.map(({ base }) => base);
  const features = [
    jobs.some(isReleasedLate) && 'r_j',
    jobs.some((job) => job.deadline) && 'd̄_j',
    usesDueDates(objective) && jobs.length > 1 && allEqual(jobs.map((job) => job.due)) && 'd_j = d',
    variables.length > 0 && `${p}(${variables.join(', ')})`,
    variables.length === 0 &&
      !jobSet.f &&
      times.every(isConstant) &&
      times.length > 1 &&
      allEqual(lengths) &&
      `${p} = ${`${lengths[0]}` === '1' ? 1 : 'p'}`,
  ].filter(Boolean);
  const symbol = OBJECTIVE_RULES[objective].symbols[Number(hasWeights(jobSet))];
  return `${environmentOf(jobSet)} |${features.length > 0 ? ` ${features.join(', ')} ` : ''}| ${symbol}`;
}

export const hasWeights = ({ jobs, objective: own }: JobSet, objective: Objective = own): boolean =>
  usesWeights(objective) && jobs.some(isWeighted);

/** What is minimised, in a sentence: `Cmax`, or `weighted late jobs`. */
export const objectiveName = (jobSet: JobSet, objective: Objective = jobSet.objective): string =>
  (hasWeights(jobSet, objective) ? 'weighted ' : '') + OBJECTIVE_NAMES[objective];

/** The first field: `1`, `P3`, `F3`, `J2` or `O3`. */
export function environmentOf(jobSet: JobSet): string {
  const machines = machineCount(jobSet);
  if (!isShop(jobSet)) return machines === 1 ? '1' : `P${machines}`;
  if (jobSet.shop === 'open') return `O${machines}`;
  const visitAll = jobSet.jobs.every(({ operations }) => operations!.length === machines);
  const isFlowShop = (visitAll || jobSet.zeroOperations === 'skip') && !offRoute(jobSet);
  return `${isFlowShop ? 'F' : 'J'}${machines}`;
}

/** A job that keeps a shop from being a flow shop, in which all jobs take the machines in one order. */
export function offRoute({ jobs }: JobSet): Job | undefined {
  const successors = new Map<number, Set<number>>();
  const leadsTo = (from: number, to: number): boolean => {
    const reached = new Set([from]);
    // The loop also visits what it adds.
    for (const machine of reached) successors.get(machine)?.forEach((next) => reached.add(next));
    return reached.has(to);
  };
  /** Records that one machine comes before another. False if the jobs so far have them the other way round. */
  const putBefore = (first: number, second: number): boolean => {
    const known = successors.get(first) ?? new Set();
    if (known.has(second)) return true;
    if (leadsTo(second, first)) return false;
    successors.set(first, known.add(second));
    return true;
  };
  const keepsOrder = ({ operations }: Job): boolean =>
    operations!.every(({ machine }, k) => k === 0 || putBefore(operations![k - 1].machine, machine));
  // The longest job says most about the order, so a job that goes against it is the one to name.
  const longest = jobs.reduce((a, b) => (b.operations!.length > a.operations!.length ? b : a));
  return keepsOrder(longest) ? jobs.find((job) => !keepsOrder(job)) : longest;
}

export const timesOf = (jobs: readonly Job[]): readonly Time[] =>
  jobs[0]?.operations ? jobs.flatMap((job) => job.operations!) : jobs;
export const isReleasedLate = ({ release }: Job): boolean => release.sign() > 0;
export const isConstant = ({ slope, p }: Time): boolean => !p && slope.sign() === 0;
export const dependsOnPosition = ({ f }: JobSet, times: readonly Time[]): boolean =>
  times.some(usesPosition) || (f !== undefined && !allEqual(f));
export const allEqual = (values: readonly (Rational | undefined)[]): boolean =>
  values.every((value) => value?.equals(values[0]!));
