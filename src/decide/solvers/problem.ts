import { max, min } from '../../core/exact/integers.js';
import type { Proof } from '../../model/scheduling/certificate.js';
import { scoreOf } from '../../model/scheduling/cost.js';
import { canAffordLateness, chargedFrom, deadlineUnder } from '../../model/scheduling/deadlines.js';
import { handlesEvery } from '../../model/scheduling/fields.js';
import type { Shop } from '../../model/scheduling/jobs.js';
import {
  isOneOf,
  type Measure,
  MEASURE_RULES,
  type Objective,
  OBJECTIVE_RULES,
} from '../../model/scheduling/objectives.js';
import {
  type Curve,
  duration,
  type ScaledJob,
  type ScaledJobs,
  type ScaledOperation,
} from '../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';

/** A kind of job: `count` identical jobs that must run between two times. As a run, it stands for all of them in a row. */
export interface Kind extends IndexedRun {
  /** In a shop its own time is 0, and it has the job's `operations`. */
  readonly curve: Curve & Pick<ScaledJob, 'operations'>;
  readonly operations?: readonly ScaledOperation[];
  readonly release: bigint;
  readonly deadline: bigint;
  /** It has no deadline. `deadline` is then after all others, and unless times use t, after any schedule's end. */
  readonly undated: boolean;
  /** Ending after `due` costs `weight` times the measure. The weight is 0 in a problem without a cost. */
  readonly due: bigint;
  readonly weight: bigint;
}

/** A limit on the sum of the jobs' weighted costs. */
interface Cost {
  readonly limit: bigint;
  readonly measure: Measure;
}

/** "Is the objective at most `limit`?" */
export interface Question {
  readonly jobs: ScaledJobs;
  readonly objective: Objective;
  readonly limit: bigint;
}

/** What every search decides: can all jobs meet their deadlines, within the cost? It holds numbers only. */
export interface Problem {
  readonly n: number;
  readonly kinds: readonly Kind[];
  readonly machines: number;
  readonly shop?: Shop;
  /** Whether some time depends on the start. */
  readonly timed: boolean;
  readonly cost?: Cost;
  /** What was posed. A problem that is derived from another has none. */
  readonly question?: Question;
}

export type Outcome =
  | { readonly answer: 'yes'; readonly runs: readonly IndexedRun[] }
  | { readonly answer: 'no'; readonly proof: () => Proof };

/** A search that pauses after each round of turns. */
export type Search = Generator<void, Outcome>;

/** One method's turn, with an allowance of work in its own units. Undefined where that was too little. */
export type Turn = (allowance: number) => Outcome | undefined;

/**
 * A limit on the largest cost becomes a deadline for each job, and so does a limit on a sum if no job can afford to be
 * late. Any other limit on a sum stays a cost. Without a limit only the jobs' own deadlines count.
 */
export function pose(jobs: ScaledJobs, objective: Objective, limit?: bigint): Problem {
  handlesEvery<
    keyof ScaledJob,
    keyof Curve | 'count' | 'operations' | 'release' | 'due' | 'deadline' | 'weight'
  >();
  const { n, shop } = jobs;
  const hasCost = limit !== undefined && jobs.jobs.some((job) => canAffordLateness(objective, job, limit));
  const deadlines = jobs.jobs.map((job) =>
    limit === undefined || hasCost ? job.deadline : deadlineUnder(objective, job, limit),
  );
  const never = deadlines.includes(undefined) ? afterAll(jobs, deadlines) : 0n;
  const timed = jobs.jobs.some((job) => job.timed || job.operations?.some((operation) => operation.timed));

  // Unless times depend on the clock, it starts at the first release date.
  const origin = timed ? 0n : jobs.jobs.map((job) => job.release).reduce(min);
  const shifted = (time: bigint): bigint => (origin === 0n ? time : time - origin);
  const kinds = jobs.jobs.map((job, index): Kind => {
    const due = hasCost ? chargedFrom(objective, job) : undefined;
    return {
      job: index,
      count: job.count,
      curve: job,
      operations: job.operations,
      release: shifted(job.release),
      deadline: shifted(deadlines[index] ?? never),
      undated: deadlines[index] === undefined,
      due: due === undefined ? 0n : shifted(due),
      weight: due === undefined ? 0n : job.weight,
    };
  });
  return {
    n,
    machines: shop ? jobs.machines : Math.min(jobs.machines, n),
    shop,
    timed,
    cost: hasCost ? { limit, measure: OBJECTIVE_RULES[objective].measure } : undefined,
    question: limit === undefined ? undefined : { jobs, objective, limit },
    kinds,
  };
}

/** The date of a job without a deadline. It follows every deadline, so that the jobs' order is the same at any limit. */
const afterAll = (jobs: ScaledJobs, deadlines: readonly (bigint | undefined)[]): bigint =>
  deadlines.reduce<bigint>((last, date) => (date === undefined ? last : max(last, date + 1n)), horizon(jobs));

/** A time by which every schedule has ended, unless times use t. */
export function horizon({ n, machines, shop, jobs }: ScaledJobs): bigint {
  const positions = shop ? operationCounts(jobs, machines) : [];
  // A time in v is positive, so its sum over all positions is at least its value in any one.
  const longest = (job: ScaledJob): bigint =>
    job.operations?.reduce((time, own) => time + duration(own, 0, positions[own.machine]), 0n) ??
    duration(job, 0, n);
  return jobs.reduce((time, job) => time + job.release + BigInt(job.count) * longest(job), 0n);
}

/** The time of all a job's operations, or their constant part where times vary. */
export const lengthOf = ({ base, operations }: Kind['curve']): bigint =>
  operations ? operations.reduce((sum, operation) => sum + operation.base, 0n) : base;

/** The time of all jobs together, where times are constant. */
export const totalLength = (kinds: readonly Kind[]): bigint =>
  kinds.reduce((sum, { count, curve }) => sum + BigInt(count) * lengthOf(curve), 0n);

/** Counts every copy. Outside a shop a job is one operation. */
export const operationCount = (jobs: readonly Pick<Kind, 'count' | 'operations'>[]): number =>
  jobs.reduce((sum, { count, operations }) => sum + count * (operations?.length ?? 1), 0);

/** How many operations each machine of a shop runs. */
export function operationCounts(
  jobs: readonly Pick<Kind, 'count' | 'operations'>[],
  machines: number,
): number[] {
  const counts = new Array<number>(machines).fill(0);
  for (const { count, operations } of jobs) for (const { machine } of operations!) counts[machine] += count;
  return counts;
}

export const isOneMachine = ({ machines, shop }: Problem): boolean => machines === 1 && !shop;

/** One machine, deadlines only, and times that depend on the position at most: the model of Rudek (2012). */
export const isSequencing = (problem: Problem): boolean =>
  isOneMachine(problem) && !problem.timed && !problem.cost;

export const hasReleases = ({ kinds }: Problem): boolean => kinds.some((kind) => kind.release > 0n);

const isPositional = ({ slope, table, timed }: Curve): boolean =>
  slope !== 0n || table !== undefined || timed?.usesPosition === true;

export const usesPositions = ({ kinds }: Problem): boolean =>
  kinds.some(({ curve, operations }) => (operations ? operations.some(isPositional) : isPositional(curve)));

/** Every time is its curve's `base`. */
export const isConstant = (problem: Problem): boolean => !problem.timed && !usesPositions(problem);

/** A job pays its weight for each unit of time after its due date. A completion time is a tardiness from time 0. */
export const hasTardinessCost = ({ cost }: Problem): boolean =>
  cost !== undefined && isOneOf(cost.measure, ['tardiness', 'completion']);

/** A late job pays its weight once, however late it is. */
export const hasUnitPenalty = ({ cost }: Problem): boolean =>
  cost !== undefined && isOneOf(cost.measure, ['late']);

/** What a job pays for completing at `end`, under any measure. None charges a job that is on time. */
export const charge = ({ cost }: Problem, { due, weight, curve }: Kind, end: bigint): bigint =>
  !cost || end <= due ? 0n : weight * MEASURE_RULES[cost.measure].cost(end - due, curve.base);

/** Times a schedule that is only a guess. */
export function meetsQuestion({ question }: Pick<Problem, 'question'>, runs: readonly IndexedRun[]): boolean {
  if (!question) return false;
  const { cost, overdue } = scoreOf(question.jobs, runs, question.objective);
  return overdue === undefined && cost <= question.limit;
}
