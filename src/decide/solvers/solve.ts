import { Budget, orUndecided, type SearchOptions, type StopReason } from '../../core/budget.js';
import { toDecimal } from '../../core/exact/display.js';
import { type Exact, Rational } from '../../core/exact/rational.js';
import { type Certificate, CERTIFICATE_FORMAT, type Proof } from '../../model/scheduling/certificate.js';
import { costOf, unitOf } from '../../model/scheduling/cost.js';
import { digestOf } from '../../model/scheduling/digest.js';
import { FORMULA_TIMES } from '../../model/scheduling/formula-times/index.js';
import type { JobSet, Run } from '../../model/scheduling/jobs.js';
import {
  countsJobs,
  type Objective,
  OBJECTIVE_RULES,
  usesDueDates,
} from '../../model/scheduling/objectives.js';
import { type Bracket, type ScaledJobs } from '../../model/scheduling/scaled.js';
import { scaled, validateJobs } from '../../model/scheduling/validate.js';
import { namedRuns } from '../../model/scheduling/runs.js';
import { checkObjective } from '../../model/scheduling/value.js';
import { branchAndBound } from './bnb.js';
import { alongside } from './local/alongside.js';
import { LocalSearch } from './local/search.js';
import { type Decider, minimise, type Optimum } from './optimum.js';
import { meetsQuestion, type Outcome, pose, type Problem, type Search } from './problem.js';
import { within } from './rounds.js';
import { applyRule, type RuleName } from './rules.js';
import { exhaustive } from './states/search.js';

export const METHODS = ['auto', 'exhaustive', 'bnb'] as const;
export type Method = (typeof METHODS)[number];

export interface SolveOptions extends SearchOptions {
  /** Default: the job set's own. */
  readonly objective?: Objective;
  /** `auto`, the default, uses a polynomial rule where one applies and the branch and bound otherwise. */
  readonly method?: Method;
}

export interface DecideOptions extends SolveOptions {
  /** Also return evidence for `checkCertificate`. */
  readonly certificate?: boolean;
}

interface Solved {
  readonly objective: Objective;
  readonly method: Exclude<Method, 'auto'> | RuleName;
  /** The polynomial rule that applied, in words. */
  readonly rule?: string;
}

/** A NO lacks a requested certificate only where a limit was reached while the proof was being written. */
export type Decision = Solved & { readonly atMost: Rational } & (
    | { readonly answer: 'yes'; readonly schedule: readonly Run[]; readonly certificate?: Certificate }
    | { readonly answer: 'no'; readonly certificate?: Certificate }
    | { readonly answer: 'undecided'; readonly reason: StopReason }
  );

/**
 * The optimum, if there is one, lies from `low` to `high`. `schedule` keeps every deadline and is at most `high`; it is
 * empty where no such schedule was found, and `high` then says nothing.
 */
export type Solution = Solved & {
  readonly low: Rational;
  readonly high: Rational;
  readonly schedule: readonly Run[];
} & (
    | { readonly status: 'optimal'; readonly value: Rational }
    /** Times are irrational, and the bounds agree on all digits shown. */
    | { readonly status: 'approximate'; readonly decimal: string }
    | { readonly status: 'undecided'; readonly reason: StopReason }
    /** No schedule keeps every deadline, and `low` is above `high`. There is no `reason`, but code that reads it compiles. */
    | { readonly status: 'infeasible'; readonly reason: never }
  );

/** One call's solver. It is handed scaled jobs, which have no names. */
class Solver {
  readonly objective: Objective;
  readonly budget: Budget;
  private readonly wanted: Method;
  private used: Omit<Solved, 'objective'>;

  constructor(
    private readonly jobSet: JobSet,
    options: SolveOptions,
    private readonly wantsProof: boolean = false,
  ) {
    this.objective = options.objective ?? jobSet.objective;
    this.budget = new Budget(options);
    this.wanted = options.method ?? 'auto';
    this.used = { method: this.wanted === 'auto' ? 'bnb' : this.wanted };
  }

  /** Validates and scales the jobs, which can take long. Call it under the budget. */
  prepare(): Bracket {
    return scaled(checkObjective(validateJobs(this.jobSet), this.objective));
  }

  describe(): Solved {
    return { objective: this.objective, ...this.used };
  }

  decide(jobs: ScaledJobs, atMost: Rational): Outcome {
    const limit = atMost.mul(Rational.of(unitOf(jobs, this.objective))).floor();
    if (limit < 0n && OBJECTIVE_RULES[this.objective].combine === 'sum')
      return { answer: 'no', proof: () => ({ rule: 'negative' }) };
    const posed = (): Problem => pose(jobs, this.objective, limit);
    const search = (): Outcome => {
      const local = this.localSearch(jobs);
      return within(this.search(posed(), true, local && ((work) => local.seek(limit, work))), Infinity)!;
    };
    const isMoore = (): boolean => this.used.method === 'moore' && posed().cost !== undefined;
    const best = this.byRule(jobs);
    const outcome: Outcome = !best
      ? search()
      : best.high <= limit
        ? { answer: 'yes', runs: best.runs! }
        : { answer: 'no', proof: () => (isMoore() ? { rule: 'moore' } : proofOf(search())) };
    const question = { jobs, objective: this.objective, limit };
    if (outcome.answer === 'yes' && !meetsQuestion({ question }, outcome.runs))
      throw new Error('a solver returned a schedule that does not meet the limit');
    return outcome;
  }

  minimise(jobs: ScaledJobs): Optimum {
    const ruled = orUndecided(() => this.byRule(jobs));
    return ruled && 'runs' in ruled
      ? ruled
      : minimise(
          jobs,
          this.objective,
          { decide: this.search, local: this.localSearch(jobs), packs: this.wanted !== 'exhaustive' },
          this.budget,
        );
  }

  private readonly search: Decider = (problem, patient, seek) => {
    const { budget } = this;
    if (this.wanted === 'exhaustive') return atOnce(problem, budget);
    const shortcuts = !this.wantsProof;
    if (!seek) return branchAndBound(problem, budget, { patient, shortcuts });
    return alongside(seek, budget, (shared) =>
      branchAndBound(problem, budget, { patient, shortcuts, shared }),
    );
  };

  private localSearch(jobs: ScaledJobs): LocalSearch | undefined {
    return this.wanted === 'exhaustive' ? undefined : LocalSearch.of(jobs, this.objective, this.budget);
  }

  private byRule(jobs: ScaledJobs): Optimum | undefined {
    const outcome = this.wanted === 'auto' ? applyRule(jobs, this.objective, this.budget) : undefined;
    if (!outcome) return undefined;
    const { runs, ...used } = outcome;
    this.used = used;
    const value = costOf(jobs, runs, this.objective);
    return { low: value, high: value, runs };
  }
}

function* atOnce(problem: Problem, budget: Budget): Search {
  yield;
  return exhaustive(problem, budget);
}

function proofOf(outcome: Outcome): Proof {
  if (outcome.answer === 'yes') throw new Error('a rule and the search disagree');
  return outcome.proof();
}

type CertificateHeading = Pick<Certificate, 'format' | 'digest' | 'objective' | 'atMost'>;

/** The part of a certificate that says which question it answers. */
export const certificateHeading = (
  jobSet: JobSet,
  objective: Objective,
  atMost: Rational,
): CertificateHeading => ({
  format: CERTIFICATE_FORMAT,
  digest: digestOf(jobSet, objective, atMost, FORMULA_TIMES),
  objective,
  atMost: `${atMost}`,
});

/** Is there a schedule whose objective is at most `limit`? */
export function decide(jobSet: JobSet, limit: Exact, options: DecideOptions = {}): Decision {
  const atMost = Rational.from(limit);
  const solver = new Solver(jobSet, options, options.certificate);
  const { objective } = solver;
  const heading = (): CertificateHeading => certificateHeading(jobSet, objective, atMost);

  const result = solver.budget.run(() => {
    const { low, high } = solver.prepare();
    const slow = solver.decide(high, atMost);
    if (slow.answer === 'yes') {
      const schedule = namedRuns(jobSet, slow.runs);
      return {
        answer: 'yes',
        schedule,
        certificate: options.certificate ? ({ ...heading(), answer: 'yes', schedule } as const) : undefined,
      } as const;
    }
    const fast = low === high ? slow : solver.decide(low, atMost);
    if (fast.answer === 'yes') return { answer: 'undecided', reason: 'precision' } as const;
    const proof = options.certificate ? orUndecided(fast.proof) : undefined;
    return {
      answer: 'no',
      certificate: proof && 'rule' in proof ? ({ ...heading(), answer: 'no', proof } as const) : undefined,
    } as const;
  });
  return { ...solver.describe(), atMost, ...result };
}

/** What is known without any time: no job ends before 0. */
function plainLowerBound({ jobs }: JobSet, objective: Objective): Rational {
  const canBeNegative = OBJECTIVE_RULES[objective].combine === 'max' && usesDueDates(objective);
  const due = canBeNegative ? jobs.find((job) => job.due)?.due : undefined;
  return due?.neg() ?? Rational.ZERO;
}

/** Significant digits shown of an optimum with irrational times. */
const SHOWN_DIGITS = 30;

/** The least value of the objective, with a schedule that attains it. */
export function optimise(jobSet: JobSet, options: SolveOptions = {}): Solution {
  const solver = new Solver(jobSet, options);
  const searched = solver.budget.run(() => {
    const sides = solver.prepare();
    const slow = solver.minimise(sides.high);
    return { sides, slow, fast: sides.low === sides.high ? slow : solver.minimise(sides.low) };
  });
  const withoutSchedule = (low: Rational, reason: StopReason): Solution => ({
    ...solver.describe(),
    low,
    high: low,
    schedule: [],
    status: 'undecided',
    reason,
  });
  if ('reason' in searched)
    return withoutSchedule(plainLowerBound(jobSet, solver.objective), searched.reason);
  const { sides, slow, fast } = searched;
  const low = Rational.of(fast.low, unitOf(sides.low, solver.objective));
  const high = Rational.of(slow.high, unitOf(sides.high, solver.objective));
  const schedule = solver.budget.toFinish().run(() => namedRuns(jobSet, slow.runs ?? []));
  if ('reason' in schedule) return withoutSchedule(low, schedule.reason);
  const common = { ...solver.describe(), low, high, schedule };
  const reason = slow.stopped ?? fast.stopped;
  if (!fast.runs && !fast.stopped)
    return {
      ...common,
      low: Rational.ONE,
      high: Rational.ZERO,
      status: 'infeasible',
      reason: undefined as never,
    };
  if (!slow.runs) return { ...common, high: low, status: 'undecided', reason: reason ?? 'precision' };
  if (low.equals(high)) return { ...common, status: 'optimal', value: high };
  const counts = countsJobs(solver.objective);
  for (let digits = SHOWN_DIGITS; !reason && !counts && digits >= 10; digits -= 5) {
    const decimal = toDecimal(high, digits);
    if (toDecimal(low, digits) === decimal) return { ...common, status: 'approximate', decimal };
  }
  return { ...common, status: 'undecided', reason: reason ?? 'precision' };
}
