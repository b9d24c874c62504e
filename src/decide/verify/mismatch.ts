import type { Answer } from '../../core/budget.js';
import type { Gadget } from '../../model/gadget/build.js';
import type { Run } from '../../model/scheduling/jobs.js';
import { objectiveName } from '../../model/scheduling/notation.js';

export type MismatchKind =
  | 'yes-became-no'
  | 'no-became-yes'
  | 'witness-forward'
  | 'witness-back'
  | 'malformed'
  | 'expected-answer'
  | 'wrong-problem';

/** The promise that each kind of mismatch breaks. */
export const MISMATCH_NAMES: Readonly<Record<MismatchKind, string>> = {
  'yes-became-no': 'YES became NO',
  'no-became-yes': 'NO became YES',
  'witness-forward': 'a witness did not map forward',
  'witness-back': 'a witness did not map back',
  malformed: 'the gadget is malformed',
  'expected-answer': 'the instance does not have the answer that it states',
  'wrong-problem': 'the jobs are not an instance of the claimed problem',
};

export const MISMATCH_KINDS = Object.keys(MISMATCH_NAMES) as readonly MismatchKind[];

/** Only such a mismatch shows that the jobs do not have the instance's answer. */
export const answersDiffer = (kind: MismatchKind): boolean =>
  kind === 'yes-became-no' || kind === 'no-became-yes';

const AT_FAULT: Readonly<Record<MismatchKind, string>> = {
  'yes-became-no': 'the answers differ',
  'no-became-yes': 'the answers differ',
  'witness-forward': "the file's layout is wrong",
  'witness-back': "the file's read-back is wrong",
  malformed: 'the jobs break the scheduling model',
  'expected-answer': "the instance's stated answer is wrong",
  'wrong-problem': "the file's problem is wrong",
};

/** Of the source problem, and of the jobs. */
interface Answers {
  readonly partition: Answer;
  readonly schedule: Answer;
}

/** What every report says first of a mismatch. Given the two answers, it also says if they agree all the same. */
export function whatIsWrong(kind: MismatchKind, sides?: Answers): string {
  const agree = sides && sides.partition !== 'undecided' && sides.partition === sides.schedule;
  return agree ? `the answers agree, but ${AT_FAULT[kind]}` : AT_FAULT[kind];
}

/** A whole mismatch, for a report that gives it one line. It lacks only a capital and a full stop. */
export const describeMismatch = (
  { kind, message }: Pick<Mismatch, 'kind' | 'message'>,
  sides?: Answers,
): string => `${whatIsWrong(kind, sides)} (${MISMATCH_NAMES[kind]}): ${message}`;

export interface Mismatch {
  readonly kind: MismatchKind;
  readonly message: string;
  /** The schedule that shows it, if one does. */
  readonly schedule?: readonly Run[];
}

/** The scheduling side's question, as in `Lmax ≤ 0`. */
export const questionOf = (gadget: Gadget): string =>
  `${objectiveName(gadget.jobs)} ≤ ${gadget.jobs.threshold}${gadget.jobs.jobs.some((job) => job.deadline) ? ' within the deadlines' : ''}`;
