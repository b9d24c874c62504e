import { toDecimal } from '../../src/core/exact/display.js';
import { Rational } from '../../src/core/exact/rational.js';
import { CERTIFICATE_FORMAT } from '../../src/model/scheduling/certificate.js';
import { unitOf } from '../../src/model/scheduling/cost.js';
import { digestOf } from '../../src/model/scheduling/digest.js';
import { type FormulaTimes, NO_FORMULAS } from '../../src/model/scheduling/formula-door.js';
import type { JobSet, Run } from '../../src/model/scheduling/jobs.js';
import { type Objective, OBJECTIVE_RULES, OBJECTIVES } from '../../src/model/scheduling/objectives.js';
import { prepareJobs } from '../../src/model/scheduling/prepare.js';
import type { Bracket, ScaledJobs } from '../../src/model/scheduling/scaled.js';
import { meets, valueOf } from '../../src/model/scheduling/value.js';
import { checkBins } from './rules/bins/bins.js';
import { checkCommonDue } from './rules/common-due.js';
import { pose } from './pose.js';
import type { Problem } from './problem.js';
import { fields } from './proof-fields.js';
import { need, Rejection } from './rejection.js';
import { reversed } from './reversal.js';
import { checkProducts } from './rules/products.js';
import { checkSlots } from './rules/slots/slots.js';
import { checkMoore, checkSorted } from './rules/sorted.js';
import { checkStates } from './rules/states/states.js';
import { checkWindows } from './rules/windows.js';

/** "Can `objective` be at most `atMost`?" */
export interface Question {
  readonly objective: Objective;
  readonly atMost: Rational;
}

export type Verdict =
  | (Question & { readonly valid: true; readonly answer: 'yes' | 'no' })
  | { readonly valid: false; readonly reason: string }
  | { readonly valid: false; readonly answer: 'undecided'; readonly reason: 'precision' };

/** Replays a certificate against the jobs. It states its own question, which must match whatever was `asked`. */
export function check(
  jobSet: JobSet,
  certificate: unknown,
  asked: Partial<Question>,
  spend: Problem['spend'],
  formulas: FormulaTimes = NO_FORMULAS,
): Verdict {
  const bracket = prepareJobs(jobSet, formulas);
  return verdictOn(() => {
    const given = fields(certificate, 'the certificate');
    need(
      given.format === CERTIFICATE_FORMAT,
      `it is neither a schedule nor of the format ${CERTIFICATE_FORMAT}`,
    );
    const objective = OBJECTIVES.find((name) => name === given.objective);
    need(objective && typeof given.atMost === 'string', 'the certificate does not state its question');
    const atMost = Rational.from(given.atMost);
    need(
      (asked.objective ?? objective) === objective && (asked.atMost ?? atMost).equals(atMost),
      `the certificate answers another question: ${objective} at most ${atMost}`,
    );
    const ours = given.digest === digestOf(jobSet, objective, atMost, formulas);
    need(ours, 'the certificate was written for other jobs or another question');
    if (given.answer === 'yes') return checkSchedule(jobSet, bracket, given.schedule, { objective, atMost });
    need(given.answer === 'no', 'the answer is neither yes nor no');
    // Irrational times are rounded down here: what cannot be done with those cannot be done with the true ones.
    checkProof(bracket.low, { objective, atMost }, fields(given.proof, 'the proof'), spend);
    return { valid: true, answer: 'no', objective, atMost };
  });
}

/** Times a schedule that came without a question of its own. */
export function checkPlain(
  jobSet: JobSet,
  schedule: unknown,
  question: Question,
  formulas: FormulaTimes = NO_FORMULAS,
): Verdict {
  const bracket = prepareJobs(jobSet, formulas);
  return verdictOn(() => checkSchedule(jobSet, bracket, schedule, question));
}

function verdictOn(replay: () => Verdict): Verdict {
  try {
    return replay();
  } catch (error) {
    // The job model raises an InputError for a schedule or a number that it cannot take.
    if (!(error instanceof Rejection) && (error as Error).name !== 'InputError') throw error;
    return { valid: false, reason: (error as Error).message };
  }
}

function checkSchedule(jobSet: JobSet, bracket: Bracket, schedule: unknown, question: Question): Verdict {
  need(Array.isArray(schedule), 'the schedule is not a list');
  const runs = schedule.map((entry: unknown): Run => {
    const { id, count = 1, ...run } = typeof entry === 'object' ? fields(entry, 'a run') : { id: entry };
    need(
      (typeof id === 'string' || Number.isSafeInteger(id)) && typeof count === 'number',
      'a run is an id, or an id with a count',
    );
    const [machine, operation, copy] = ['machine', 'operation', 'copy'].map((key) => {
      const value = (run as Record<string, unknown>)[key] ?? undefined;
      need(value === undefined || typeof value === 'number', `the ${key} of a run must be a number`);
      return value;
    });
    return { id: `${id}`, count, machine, operation, copy };
  });
  const { objective, atMost } = question;
  const value = valueOf(jobSet, bracket, runs, objective);
  const answer = meets(value, atMost);
  if (answer === 'yes') return { valid: true, answer, ...question };
  if (answer === 'undecided') return { valid: false, answer, reason: 'precision' };
  const { low, high, overdue } = value;
  need(!overdue?.sure, `job ${JSON.stringify(overdue?.id)} ends after its deadline`);
  const shown = low.equals(high) ? `${low}` : `about ${toDecimal(low)}`;
  throw new Rejection(`the schedule has ${objective} ${shown}, which is more than ${atMost}`);
}

function checkProof(
  jobs: ScaledJobs,
  { objective, atMost }: Question,
  proof: Readonly<Record<string, unknown>>,
  spend: Problem['spend'],
): void {
  // Scaled costs are whole, so the limit may be rounded down.
  const limit = atMost.mul(Rational.of(unitOf(jobs, objective))).floor();
  if (limit < 0n && OBJECTIVE_RULES[objective].combine === 'sum')
    return need(
      proof.rule === 'negative' && !proof.reversed,
      'a negative limit on a sum takes the rule "negative"',
    );
  if (proof.rule === 'bins' && !proof.reversed) return checkBins(jobs, objective, limit, proof, spend);
  const posed = pose(jobs, objective, limit, spend);
  const problem = proof.reversed === true ? reversed(posed) : posed;
  if (proof.rule === 'sorted') checkSorted(problem);
  else if (proof.rule === 'moore') checkMoore(problem);
  else if (proof.rule === 'products') checkProducts(problem);
  else if (proof.rule === 'common-due') checkCommonDue(problem);
  else if (proof.rule === 'states') checkStates(problem, proof);
  else if (proof.rule === 'windows') checkWindows(problem, proof.steps);
  else if (proof.rule === 'slots') checkSlots(problem, proof.bulk, proof.steps);
  else need(false, 'the proof has no rule that applies');
}
