import type { Budget } from '../../core/budget.js';
import {
  isMakespan,
  isOneOf,
  type Objective,
  OBJECTIVE_RULES,
  usesDueDates,
} from '../../model/scheduling/objectives.js';
import type { ScaledJobs } from '../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';
import { bySmithRatio } from './greedy.js';
import { moore } from './moore.js';
import { hasReleases, isConstant, pose, type Problem } from './problem.js';
import { reversal } from './reversal.js';
import { haveOneShape, sortedIsOptimal, sortedOrder } from './sorted.js';

export type RuleName = 'edd' | 'erd' | 'lpt' | 'least-learning-first' | 'steepest-first' | 'moore' | 'smith';

export interface RuleOutcome {
  readonly method: RuleName;
  /** The rule in words, with its place in Rudek (2012). */
  readonly rule: string;
  /** An optimal schedule. */
  readonly runs: readonly IndexedRun[];
}

/** The polynomial cases of Rudek (2012), and Smith's, recognised from the numbers. All need one machine and no deadline. */
export function applyRule(jobs: ScaledJobs, objective: Objective, budget: Budget): RuleOutcome | undefined {
  if (jobs.shop || jobs.machines > 1 || jobs.jobs.some((job) => job.timed || job.deadline !== undefined))
    return undefined;
  const problem = pose(jobs, objective, 0n);
  const { measure, combine } = OBJECTIVE_RULES[objective];
  if (combine === 'max') return ruleForLargestCost(problem, objective);
  if (hasReleases(problem) || !haveOneShape(problem)) return undefined;
  if (isOneOf(measure, ['late']) && jobs.jobs.every(({ weight }) => weight === jobs.jobs[0].weight))
    return { method: 'moore', rule: "Moore's algorithm (Property 3)", runs: moore(problem, budget) };
  if (isOneOf(measure, ['completion']) && isConstant(problem)) {
    // At the limit 0 the problem has deadlines in place of weights.
    const weighted = problem.kinds.map((kind) => ({ ...kind, weight: jobs.jobs[kind.job].weight }));
    const runs = weighted.sort(bySmithRatio);
    return { method: 'smith', rule: "most weight per time first (Smith's rule)", runs };
  }
  return undefined;
}

/** Any limit shifts all deadlines alike, so an order that is best at one limit is best at all. */
function ruleForLargestCost(problem: Problem, objective: Objective): RuleOutcome | undefined {
  const backwards = isMakespan(objective) && haveOneShape(problem) ? reversal(problem) : undefined;
  if (backwards) {
    const runs = sortedOrder(backwards).reverse();
    return { method: 'erd', rule: 'earliest release date first (Property 1)', runs };
  }
  if (!sortedIsOptimal(problem)) return undefined;
  return { ...nameOrder(problem, objective), runs: sortedOrder(problem) };
}

function nameOrder(problem: Problem, objective: Objective): Omit<RuleOutcome, 'runs'> {
  const curves = problem.kinds.map(({ curve }) => curve);
  const oneBase = curves.every(({ base, table }) => !table && base === curves[0].base);
  const aging = oneBase && curves[0].base === 0n;
  const learning = oneBase && curves.every(({ slope }) => slope < 0n);
  const oneShape = haveOneShape(problem);
  if (oneShape && usesDueDates(objective)) {
    return {
      method: 'edd',
      rule: `earliest due date first (${aging ? 'Lemma 2' : learning ? 'Lemma 7' : 'Property 2'})`,
    };
  }
  if (aging) return { method: 'lpt', rule: 'longest normal time first (Lemma 3)' };
  if (learning) return { method: 'least-learning-first', rule: 'smallest learning ratio first (Lemma 8)' };
  if (oneShape) return { method: 'erd', rule: 'earliest release date first (Property 1)' };
  return { method: 'steepest-first', rule: 'largest slope first (the argument of Lemmas 3 and 8)' };
}
