import { quote } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import { Rational } from '../../core/exact/rational.js';
import { handlesEvery, type JobNumber } from './fields.js';
import {
  isShop,
  isWeighted,
  type Job,
  jobCount,
  type JobSet,
  machineCount,
  type Time,
  weightOf,
} from './jobs.js';
import { usesStart } from './formula-times/variables.js';
import { lineOf } from './formula-times/line.js';
import { type Feature, type Problem, readProblem, type Term } from './notation-read.js';
import {
  allEqual,
  dependsOnPosition,
  environmentOf,
  isConstant,
  isReleasedLate,
  offRoute,
  timesOf,
} from './notation.js';
import { OBJECTIVE_RULES, usesDueDates, usesWeights } from './objectives.js';

export interface ProblemCheck {
  /** What the jobs use and the problem does not allow. Each reads after "but". */
  readonly faults: string[];
  /** What the problem says and was not checked. */
  readonly unchecked: string[];
}

/**
 * Holds jobs to the problem that they claim, if they claim one. They may use less than it allows. `fixedMachines`
 * says that the number of machines is known to be the same on every instance, which one job set cannot show.
 */
export function checkProblem(jobSet: JobSet, { fixedMachines = false } = {}): ProblemCheck | undefined {
  if (jobSet.problem === undefined) return undefined;
  const problem = readProblem(jobSet.problem);
  const result: ProblemCheck = { faults: [], unchecked: [] };
  if (problem.environment?.machines === 'fixed' && !fixedMachines)
    result.unchecked.push(`that the number of machines is fixed, as in ${quote(problem.fields[0])}`);
  checkEnvironment(jobSet, problem, result);
  const jobs = withoutHoles(jobSet, problem, result);
  const work = jobs === jobSet.jobs ? jobSet : { ...jobSet, jobs };
  checkUses(work, problem, result);
  for (const feature of problem.features) checkDemand(work, feature, result);
  checkGoal(work, problem, result);
  return result;
}

function checkEnvironment(
  jobSet: JobSet,
  { environment, fields }: Problem,
  { faults, unchecked }: ProblemCheck,
): void {
  if (!environment) {
    unchecked.push(`the machines ${quote(fields[0])}`);
    return;
  }
  const fault = environmentFault(jobSet, environment);
  if (fault) faults.push(fault);
  else if (environment.kind === 'F' && leavesOutMachines(jobSet))
    unchecked.push('that a job may skip a machine, which differs from an operation of length 0');
}

/** Whether a job of a shop misses a machine, although the file does not say that jobs may. */
function leavesOutMachines(jobSet: JobSet): boolean {
  if (!isShop(jobSet) || jobSet.zeroOperations === 'skip') return false;
  const count = machineCount(jobSet);
  return jobSet.jobs.some(({ operations }) => operations!.length < count);
}

function environmentFault(
  jobSet: JobSet,
  { kind, machines }: NonNullable<Problem['environment']>,
): string | undefined {
  const count = machineCount(jobSet);
  if (typeof machines === 'number' && count > machines) return `there are ${count} machines`;
  const actual = environmentOf(jobSet);
  const claimsShop = kind !== '1' && kind !== 'P';
  if (!isShop(jobSet)) return claimsShop && count > 1 ? `the machines are parallel (${actual})` : undefined;
  const hasRoutes = jobSet.jobs.some(({ operations }) => operations!.length > 1);
  if (!claimsShop) return hasRoutes || count > 1 ? `the jobs form a shop (${actual})` : undefined;
  const isOpen = jobSet.shop === 'open';
  if (hasRoutes && isOpen !== (kind === 'O'))
    return `the operations of a job run in ${isOpen ? 'any' : 'a fixed'} order (${actual})`;
  if (kind === 'J') return undefined;
  const returning = jobSet.jobs.find(
    ({ operations }) => new Set(operations!.map(({ machine }) => machine)).size < operations!.length,
  );
  if (returning) return `job ${quote(returning.id)} visits a machine twice`;
  const stray = kind === 'F' ? offRoute(jobSet) : undefined;
  return stray && `job ${quote(stray.id)} takes the machines in an order of its own`;
}

/** A hole is a job with no room to move. Where the problem has holes, those jobs are no use of dates. */
function withoutHoles(
  jobSet: JobSet,
  { features }: Problem,
  { faults, unchecked }: ProblemCheck,
): readonly Job[] {
  const { jobs, objective, threshold } = jobSet;
  const allowed = features.filter((feature) => feature.kind === 'holes');
  if (allowed.length === 0) return jobs;
  const isHole = (job: Job): boolean => {
    const [time, second] = job.operations ?? [job];
    const byDue =
      OBJECTIVE_RULES[objective].measure === 'lateness' && threshold ? job.due?.add(threshold) : undefined;
    return (
      !second &&
      isConstant(time) &&
      [job.deadline, byDue].some((end) => end?.equals(job.release.add(time.base)))
    );
  };
  const holes = jobs.filter(isHole);
  const tooMany = allowed.some(({ most = Infinity }) => jobCount(holes) > most);
  // With release dates and deadlines allowed, a pinned job need not be a hole.
  if (tooMany && !['release', 'deadline'].every((kind) => features.some((feature) => feature.kind === kind)))
    faults.push(`there are ${counted(jobCount(holes), 'hole')}`);
  if (holes.length > 0 && !isShop(jobSet) && machineCount(jobSet) > 1)
    unchecked.push('which machine each hole is on');
  return jobs.filter((job) => !isHole(job));
}

/** What a problem has only if it says so. An entry that is not understood still allows the symbols that it mentions. */
function checkUses(jobSet: JobSet, { features, goal }: Problem, { faults, unchecked }: ProblemCheck): void {
  // Due dates and weights belong to the objective, which `checkGoal` looks at.
  handlesEvery<JobNumber, 'release' | 'deadline' | 'due' | 'weight'>();
  const { jobs, objective } = jobSet;
  const has = (...kinds: Feature['kind'][]): boolean => features.some(({ kind }) => kinds.includes(kind));
  const allows = (variable: 'position' | 'start'): boolean =>
    features.some((feature) => feature.kind === 'time' && feature[variable]);
  const times = timesOf(jobs);
  const timed = times.some(usesStart);
  // Times that grow with the start need a clock that starts above 0, and that is no release date.
  const released =
    timed && allEqual(jobs.map(({ release }) => release)) ? undefined : jobs.find(isReleasedLate);
  const bound = jobs.find(({ deadline }) => deadline);
  // Where the objective has no due dates, d_j can only mean deadlines.
  const datesAreHard = (goal === 'none' || !usesDueDates(objective)) && has('due', 'common-due');
  const unknown = features.filter(({ kind }) => kind === 'unknown').map(({ text }) => text);
  const mentions = (symbol: RegExp): boolean => unknown.some((text) => symbol.test(text));
  const shaped = mentions(/\bp_?\{?[ij[].*=/);
  if (released && !has('release') && !mentions(/\br_?\{?[ijn]/))
    faults.push(`job ${quote(released.id)} has a release date`);
  if (bound && !has('deadline') && !datesAreHard && !mentions(/d̄|bar|deadline/))
    faults.push(`job ${quote(bound.id)} has a deadline`);
  if (dependsOnPosition(jobSet, times) && !allows('position') && !shaped)
    faults.push('times depend on the position');
  if (timed && !allows('start') && !shaped) faults.push('times depend on the start');
  unchecked.push(...unknown.map(quote));
}

/** What a problem demands of every job. */
function checkDemand(
  { jobs, objective, f }: JobSet,
  feature: Feature,
  { faults, unchecked }: ProblemCheck,
): void {
  const times = timesOf(jobs);
  const length = (time: Time): Rational | undefined =>
    isConstant(time) ? time.base.add(f?.[0] ?? Rational.ZERO) : undefined;
  const demand = (holds: boolean, what: string): void => {
    if (!holds) faults.push(`${what} break ${quote(feature.text)}`);
  };
  const areAll = (values: (Rational | undefined)[], value?: bigint): boolean =>
    allEqual(value === undefined ? values : [Rational.of(value), ...values]);
  switch (feature.kind) {
    case 'common-due': {
      const dates = jobs.map((job) => (usesDueDates(objective) ? job.due : job.deadline));
      return demand(
        dates.every((date) => !date) || allEqual(dates),
        usesDueDates(objective) ? 'the due dates' : 'the deadlines',
      );
    }
    case 'equal-times':
      return demand(areAll(times.map(length), feature.value), 'the times');
    case 'equal-weights':
      return demand(!usesWeights(objective) || areAll(jobs.map(weightOf), feature.value), 'the weights');
    case 'weight-is-time':
      return demand(
        jobs.every((job) => length(job)?.equals(weightOf(job))),
        'the weights',
      );
    case 'time': {
      const { form, start } = feature;
      if (form === 'any') return;
      const lines = times.map((time) => lineOf(time, start ? 't' : 'v'));
      if (!form || f || lines.includes(undefined)) {
        unchecked.push(`the form of ${quote(feature.text)}`);
        return;
      }
      const fits = (term: Term, k: number): boolean =>
        term === 'own' ||
        areAll(
          lines.map((line) => line![k]),
          term === 'none' ? 0n : undefined,
        );
      return demand(form.every(fits), 'the times');
    }
  }
}

function checkGoal(
  { jobs, objective, threshold }: JobSet,
  { goal, fields }: Problem,
  { faults, unchecked }: ProblemCheck,
): void {
  const { symbols, combine } = OBJECTIVE_RULES[objective];
  const weighted = usesWeights(objective) ? jobs.find(isWeighted) : undefined;
  const other = `the objective is ${symbols[weighted ? 1 : 0]}`;
  if (!goal) unchecked.push(`the objective ${quote(fields[2])}`);
  // A bound on a maximum, like a total lateness of 0, only asks that every job keep a date.
  else if (goal === 'none') {
    if (combine === 'sum' && !(usesDueDates(objective) && threshold?.sign() === 0)) faults.push(other);
  } else if (goal.objective !== objective) faults.push(other);
  else if (weighted && !goal.weighted) faults.push(`job ${quote(weighted.id)} has a weight`);
}
