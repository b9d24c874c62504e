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

export interface Mismatch {
  readonly kind: MismatchKind;
  readonly message: string;
  /** The schedule that shows it, if one does. */
  readonly schedule?: readonly Run[];
}

/** The scheduling side's question, as in `Lmax ≤ 0`. */
export const questionOf = (gadget: Gadget): string =>
  `${objectiveName(gadget.jobs)} ≤ ${gadget.jobs.threshold}${gadget.jobs.jobs.some((job) => job.deadline) ? ' within the deadlines' : ''}`;
