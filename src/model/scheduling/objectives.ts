/** What a job's completion time C costs: C itself, C - due, the same but at least 0, or 1 if C > due. */
export type Measure = 'completion' | 'lateness' | 'tardiness' | 'late';

/** Every objective is regular: an earlier end never costs more. Searches, the checker and the exports rely on it. */
export interface ObjectiveRule {
  /** In sentences, as in `Lmax ≤ 0`. */
  readonly name: string;
  /** In three-field notation: with unit weights, and with others. */
  readonly symbols: readonly [plain: string, weighted: string];
  readonly measure: Measure;
  /** The largest cost of any job, or the sum of each job's cost times its weight. */
  readonly combine: 'max' | 'sum';
}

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
} as const satisfies Record<string, ObjectiveRule>;

export type Objective = keyof typeof RULES;

export const OBJECTIVE_RULES: Readonly<Record<Objective, ObjectiveRule>> = RULES;
export const OBJECTIVES = Object.keys(RULES) as readonly Objective[];
export const OBJECTIVE_NAMES = Object.fromEntries(
  OBJECTIVES.map((objective) => [objective, RULES[objective].name]),
) as Readonly<Record<Objective, string>>;

export const usesDueDates = (objective: Objective): boolean => RULES[objective].measure !== 'completion';
export const usesWeights = (objective: Objective): boolean => RULES[objective].combine === 'sum';
/** Whether the objective is the time at which the last job ends. */
export const isMakespan = (objective: Objective): boolean =>
  !usesDueDates(objective) && !usesWeights(objective);
