import { max, min } from '../../core/exact/integers.js';

/**
 * A measure says what one job costs, before its weight. An objective combines the costs of all jobs.
 *
 * General code reads the facts in these two tables, and works for every entry. Code that rests on more than they
 * promise names the measures that it covers, and declines the others.
 */
export interface MeasureRule {
  /** Lateness is the completion time less the due date. A measure without due dates counts it from time 0. */
  readonly usesDueDates: boolean;
  /** What a cost is counted in. A time grows with the unit of the job's times, and a count of jobs does not. */
  readonly unit: 'time' | 'jobs';
  /** A measure whose cost looks at the job's length accepts only jobs of one operation with constant times. */
  readonly usesLength: boolean;
  /**
   * In whole units of time. It must be regular: it never falls when the lateness or the length rises.
   * A measure that is summed must also charge a job that is on time 0, and a late one at least 1.
   */
  readonly cost: (lateness: bigint, length: bigint) => bigint;
}

const MEASURES = {
  completion: { usesDueDates: false, unit: 'time', usesLength: false, cost: (lateness) => lateness },
  lateness: { usesDueDates: true, unit: 'time', usesLength: false, cost: (lateness) => lateness },
  tardiness: {
    usesDueDates: true,
    unit: 'time',
    usesLength: false,
    cost: (lateness) => (lateness > 0n ? lateness : 0n),
  },
  /** The unit penalty U. */
  late: {
    usesDueDates: true,
    unit: 'jobs',
    usesLength: false,
    cost: (lateness) => (lateness > 0n ? 1n : 0n),
  },
  /** The part of a job that runs after its due date, Y. */
  'late-work': {
    usesDueDates: true,
    unit: 'time',
    usesLength: true,
    cost: (lateness, length) => min(length, max(0n, lateness)),
  },
} as const satisfies Record<string, MeasureRule>;

export type Measure = keyof typeof MEASURES;
export const MEASURE_RULES: Readonly<Record<Measure, MeasureRule>> = MEASURES;

/** A limit on the largest cost is read as a deadline for each job, which needs the cost to be the lateness itself. */
export type MaxMeasure = 'completion' | 'lateness';
/** The costs in a sum are never negative, as a lateness may be. */
export type SumMeasure = Exclude<Measure, 'lateness'>;

/** The largest cost of any job, or the sum of each job's cost times its weight. */
export type ObjectiveRule = {
  /** In sentences, as in `Lmax ≤ 0`. */
  readonly name: string;
  /** In three-field notation: with unit weights, and with others. */
  readonly symbols: readonly [plain: string, weighted: string];
} & (
  | { readonly combine: 'max'; readonly measure: MaxMeasure }
  | { readonly combine: 'sum'; readonly measure: SumMeasure }
);

const RULES = {
  lmax: { name: 'Lmax', symbols: ['Lmax', 'Lmax'], measure: 'lateness', combine: 'max' },
  cmax: { name: 'Cmax', symbols: ['Cmax', 'Cmax'], measure: 'completion', combine: 'max' },
  'late-jobs': { name: 'late jobs', symbols: ['ΣU', 'ΣwU'], measure: 'late', combine: 'sum' },
  'total-completion': {
    name: 'total completion',
    symbols: ['ΣC', 'ΣwC'],
    measure: 'completion',
    combine: 'sum',
  },
  'total-tardiness': {
    name: 'total tardiness',
    symbols: ['ΣT', 'ΣwT'],
    measure: 'tardiness',
    combine: 'sum',
  },
  'total-late-work': {
    name: 'total late work',
    symbols: ['ΣY', 'ΣwY'],
    measure: 'late-work',
    combine: 'sum',
  },
} as const satisfies Record<string, ObjectiveRule>;

export type Objective = keyof typeof RULES;

export const OBJECTIVE_RULES: Readonly<Record<Objective, ObjectiveRule>> = RULES;
export const OBJECTIVES = Object.keys(RULES) as readonly Objective[];
export const OBJECTIVE_NAMES = Object.fromEntries(
  OBJECTIVES.map((objective) => [objective, RULES[objective].name]),
) as Readonly<Record<Objective, string>>;

export const measureRuleOf = (objective: Objective): MeasureRule => MEASURES[RULES[objective].measure];
export const usesDueDates = (objective: Objective): boolean => measureRuleOf(objective).usesDueDates;
export const usesWeights = (objective: Objective): boolean => RULES[objective].combine === 'sum';
/** Whether the objective is a number of jobs, or their weight, and not a time. */
export const countsJobs = (objective: Objective): boolean => measureRuleOf(objective).unit === 'jobs';
/** Whether the objective is the time at which the last job ends. */
export const isMakespan = (objective: Objective): boolean => objective === 'cmax';

/** Whether a measure is one of those that a special method covers. It narrows the type to them. */
export const isOneOf = <Covered extends Measure>(
  measure: Measure,
  covered: readonly Covered[],
): measure is Covered => (covered as readonly Measure[]).includes(measure);
