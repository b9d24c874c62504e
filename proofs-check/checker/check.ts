import { Rational } from '../../src/core/exact/rational.js';
import { CERTIFICATE_FORMAT, type Proof } from '../../src/model/scheduling/certificate.js';
import { digestOf } from '../../src/model/scheduling/digest.js';
import { type FormulaTimes, NO_FORMULAS } from '../../src/model/scheduling/formula-door.js';
import type { JobSet } from '../../src/model/scheduling/jobs.js';
import { type Objective, OBJECTIVES } from '../../src/model/scheduling/objectives.js';
import { prepareJobs } from '../../src/model/scheduling/prepare.js';
import type { ScaledJobs } from '../../src/model/scheduling/scaled.js';
import { pose, wholeLimit } from './pose.js';
import type { Problem, Spend } from './problem.js';
import { type Fields, fields } from './proof-fields.js';
import { need, Rejection } from './rejection.js';
import { reversed } from './reversal.js';
import { checkBins } from './rules/bins/bins.js';
import { checkSlots } from './rules/slots/slots.js';
import { checkWindows } from './rules/windows/windows.js';
import { checkCommonDue } from './rules/common-due.js';
import { checkMoore } from './rules/moore.js';
import { checkNegative, isNegativeSum } from './rules/negative.js';
import { checkProducts } from './rules/products.js';
import { checkSorted } from './rules/sorted.js';
import { checkStates } from './rules/states/states.js';
import { checkSchedule } from './schedule.js';
import type { Question, Verdict } from './verdict.js';

/** A question in whole numbers, and a proof that its answer is NO. */
interface Claim {
  readonly jobs: ScaledJobs;
  readonly objective: Objective;
  readonly limit: bigint;
  readonly proof: Fields;
  readonly spend: Spend;
}

/** Every way to prove a NO. A rule returns if the proof holds, and throws a Rejection if not. */
const RULES: Readonly<Record<Proof['rule'], (claim: Claim) => void>> = {
  negative: (claim) => {
    needForwards(claim);
    checkNegative(claim.objective, claim.limit);
  },
  sorted: (claim) => checkSorted(problemOf(claim)),
  moore: (claim) => checkMoore(problemOf(claim)),
  'common-due': (claim) => checkCommonDue(problemOf(claim)),
  products: (claim) => checkProducts(problemOf(claim)),
  states: (claim) => checkStates(problemOf(claim), claim.proof),
  windows: (claim) => checkWindows(problemOf(claim), claim.proof.steps),
  slots: (claim) => checkSlots(problemOf(claim), claim.proof.bulk, claim.proof.steps),
  bins: (claim) => {
    needForwards(claim);
    checkBins(claim.jobs, claim.objective, claim.limit, claim.proof, claim.spend);
  },
};

export const RULE_NAMES = Object.keys(RULES) as readonly Proof['rule'][];

/** Replays a certificate against the jobs. It states its own question, which must match whatever was `asked`. */
export function check(
  jobSet: JobSet,
  certificate: unknown,
  asked: Partial<Question>,
  spend: Spend,
  formulas: FormulaTimes = NO_FORMULAS,
): Verdict {
  const bracket = prepareJobs(jobSet, formulas);
  return verdictOn(() => {
    const given = fields(certificate, 'the certificate');
    const question = questionOf(given, asked);
    need(
      given.digest === digestOf(jobSet, question.objective, question.atMost, formulas),
      'the certificate was written for other jobs or another question',
    );
    if (given.answer === 'yes') return checkSchedule(jobSet, bracket, given.schedule, question);
    need(given.answer === 'no', 'the answer is neither yes nor no');
    // Irrational times are rounded down here: what cannot be done with those cannot be done with the true ones.
    return checkProof(bracket.low, question, fields(given.proof, 'the proof'), spend);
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

function questionOf(certificate: Fields, asked: Partial<Question>): Question {
  need(
    certificate.format === CERTIFICATE_FORMAT,
    `it is neither a schedule nor of the format ${CERTIFICATE_FORMAT}`,
  );
  const objective = OBJECTIVES.find((name) => name === certificate.objective);
  need(objective && typeof certificate.atMost === 'string', 'the certificate does not state its question');
  const atMost = Rational.from(certificate.atMost);
  need(
    (asked.objective ?? objective) === objective && (asked.atMost ?? atMost).equals(atMost),
    `the certificate answers another question: ${objective} at most ${atMost}`,
  );
  return { objective, atMost };
}

function checkProof(jobs: ScaledJobs, question: Question, proof: Fields, spend: Spend): Verdict {
  const { objective, atMost } = question;
  const limit = wholeLimit(jobs, objective, atMost);
  // Every other rule takes for granted that a sum of 0 is within the limit.
  need(
    proof.rule === 'negative' || !isNegativeSum(objective, limit),
    'a negative limit on a sum takes the rule "negative"',
  );
  const rule = RULE_NAMES.find((name) => name === proof.rule);
  need(rule, 'the proof has no rule that applies');
  RULES[rule]({ jobs, objective, limit, proof, spend });
  return { valid: true, answer: 'no', objective, atMost, rule };
}

/** The problem that a rule must refute: the question as posed, or its mirror image if the proof asks for that. */
function problemOf({ jobs, objective, limit, proof, spend }: Claim): Problem {
  const problem = pose(jobs, objective, limit, spend);
  return proof.reversed === true ? reversed(problem) : problem;
}

function needForwards({ proof }: Claim): void {
  need(!proof.reversed, `the rule "${proof.rule}" cannot be reversed`);
}
