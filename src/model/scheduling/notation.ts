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
  const complete = jobSet.jobs.every(({ operations }) => operations!.length === machines);
  return `${complete && !offRoute(jobSet.jobs) ? 'F' : 'J'}${machines}`;
}

/** A job that keeps a shop from being a flow shop: it comes back to a machine, or goes against the longest job's order. */
export function offRoute(jobs: readonly Job[]): Job | undefined {
  const route = jobs.map((job) => job.operations!).reduce((a, b) => (b.length > a.length ? b : a));
  const used = new Set(route.map(({ machine }) => machine));
  // Where no job visits every machine, their numbers give the order.
  const whole = jobs.every((job) => job.operations!.every(({ machine }) => used.has(machine)));
  const ranks = new Map(route.map(({ machine }, k) => [machine, k]));
  const rank = ({ machine }: { machine: number }): number => (whole ? ranks.get(machine)! : machine);
  return jobs.find(({ operations }) =>
    operations!.some((step, k) => k > 0 && rank(step) <= rank(operations![k - 1])),
  );
}

export const timesOf = (jobs: readonly Job[]): readonly Time[] =>
  jobs[0]?.operations ? jobs.flatMap((job) => job.operations!) : jobs;
export const isReleasedLate = ({ release }: Job): boolean => release.sign() > 0;
export const isConstant = ({ slope, p }: Time): boolean => !p && slope.sign() === 0;
export const dependsOnPosition = ({ f }: JobSet, times: readonly Time[]): boolean =>
  times.some(usesPosition) || (f !== undefined && !allEqual(f));
export const allEqual = (values: readonly (Rational | undefined)[]): boolean =>
  values.every((value) => value?.equals(values[0]!));
