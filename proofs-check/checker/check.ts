import { toDecimal } from '../../src/exact/display.js';
import { Rational } from '../../src/exact/rational.js';
import { CERTIFICATE_FORMAT } from '../../src/scheduling/certificate.js';
import { digestOf } from '../../src/scheduling/digest.js';
import { type JobSet, type Objective, OBJECTIVES, type Run } from '../../src/scheduling/jobs.js';
import { scaled } from '../../src/scheduling/scaled.js';
import { scheduleValue } from '../../src/scheduling/schedule.js';
import { validateJobs } from '../../src/scheduling/validate.js';
import { asDeadlines, fields, need, type Problem, Rejection, reversed } from './problem.js';
import { checkSlots } from './slots.js';
import { checkSorted, checkStates } from './states.js';

/** "Can `objective` be at most `atMost`?" */
export interface Question {
  readonly objective: Objective;
  readonly atMost: Rational;
}

export type Verdict =
  | (Question & { readonly valid: true; readonly answer: 'yes' | 'no' })
  | { readonly valid: false; readonly reason: string }
  | { readonly valid: false; readonly answer: 'undecided'; readonly reason: 'precision' };

/**
 * Replays evidence against the jobs. It is a certificate, which states its own question, or a plain schedule, which
 * answers the job set's. `asked` overrides the second and must match the first.
 */
export function check(
  jobSet: JobSet,
  evidence: unknown,
  asked: Partial<Question>,
  spend: Problem['spend'],
): Verdict {
  validateJobs(jobSet);
  try {
    const given = Array.isArray(evidence) ? { schedule: evidence } : fields(evidence, 'the certificate');
    if (!('format' in given) && !('proof' in given) && !('digest' in given) && given.answer !== 'no') {
      const objective = asked.objective ?? jobSet.objective;
      const atMost =
        asked.atMost ??
        (objective === jobSet.objective ? jobSet.threshold : undefined) ??
        (objective === 'cmax' ? undefined : Rational.ZERO);
      need(atMost, 'a plain schedule needs a limit on Cmax to be checked against: give --at-most');
      return checkSchedule(jobSet, given.schedule, { objective, atMost });
    }
    need(given.format === CERTIFICATE_FORMAT, `the format is not ${CERTIFICATE_FORMAT}`);
    const objective = OBJECTIVES.find((name) => name === given.objective);
    need(objective && typeof given.atMost === 'string', 'the certificate does not state its question');
    const question = { objective, atMost: Rational.from(given.atMost) };
    need(
      (asked.objective ?? objective) === objective &&
        (asked.atMost ?? question.atMost).equals(question.atMost),
      `the certificate answers another question: ${objective} at most ${question.atMost}`,
    );
    need(
      given.digest === digestOf(jobSet, objective, question.atMost),
      'the certificate was written for other jobs or another question',
    );
    if (given.answer === 'yes') return checkSchedule(jobSet, given.schedule, question);
    need(given.answer === 'no', 'the answer is neither yes nor no');
    // Irrational times are rounded down here: what cannot be done with those cannot be done with the true ones.
    checkProof(
      asDeadlines(scaled(jobSet).low, objective, question.atMost, spend),
      fields(given.proof, 'the proof'),
    );
    return { valid: true, answer: 'no', ...question };
  } catch (error) {
    // The job model raises an InputError for a schedule or a number that it cannot take.
    if (error instanceof Rejection || (error as Error).name === 'InputError')
      return { valid: false, reason: (error as Error).message };
    throw error;
  }
}

function checkSchedule(jobSet: JobSet, schedule: unknown, question: Question): Verdict {
  need(Array.isArray(schedule), 'there is neither a schedule nor a proof');
  const runs = schedule.map((entry: unknown): Run => {
    const { id, count = 1 } = typeof entry === 'object' ? fields(entry, 'a run') : { id: entry };
    need(
      (typeof id === 'string' || Number.isSafeInteger(id)) && typeof count === 'number',
      'a run is an id, or an id with a count',
    );
    return { id: `${id}`, count };
  });
  const { objective, atMost } = question;
  const { low, high } = scheduleValue(jobSet, runs, objective);
  if (high.compare(atMost) <= 0) return { valid: true, answer: 'yes', ...question };
  const value = low.equals(high) ? `${low}` : `about ${toDecimal(low)}`;
  need(low.compare(atMost) <= 0, `the schedule has ${objective} ${value}, which is more than ${atMost}`);
  return { valid: false, answer: 'undecided', reason: 'precision' };
}

function checkProof(posed: Problem, proof: Readonly<Record<string, unknown>>): void {
  const problem = proof.reversed === true ? reversed(posed) : posed;
  if (proof.rule === 'sorted') checkSorted(problem);
  else if (proof.rule === 'states') checkStates(problem, proof.states);
  else if (proof.rule === 'slots') checkSlots(problem, proof.bulk, proof.steps);
  else need(false, 'the proof has an unknown rule');
}
