import type { Objective } from '../../../model/scheduling/objectives.js';
import type { ProofStep } from '../argument.js';
import { coqGoal, familyName } from '../coq/gadget.js';
import { goalOf, limitOf } from '../dates.js';
import type { Member, Outline } from '../outline.js';
import type { Obligations, Tactics } from './obligations.js';
import { call } from './terms.js';

/** The question about dates that a file's threshold comes to. */
export interface Question {
  readonly objective: Objective;
  /** The objective's name in Coq, and the formula for the threshold. */
  readonly goal: string;
  readonly threshold: string;
  /** The Coq term for the jobs of a family. */
  family(member: Member): string;
  /** When the job with an index may start, and when it must end, if it has such a date. */
  ready(member: Member, index: string): string;
  limit(member: Member, index: string): string | undefined;
  /** Turns the goal `has_shop_schedule (gadget I) <-> _` into one about these jobs. */
  restate(needs: Obligations): Tactics;
  explain(): ProofStep[];
}

/** The file's own jobs, under a threshold that asks only that each end by its limit. */
export function questionAsWritten(outline: Outline): Question {
  const { objective } = outline.reduction;
  return {
    objective,
    goal: coqGoal(outline),
    threshold: 'y',
    family: familyName,
    ready: ({ formulas }, index) => `max(${call(formulas.release!, index)}, 0)`,
    limit: ({ formulas: { due, deadline } }, index) =>
      limitOf(objective, due && call(due, index), deadline && call(deadline, index)),
    restate: () => [],
    explain: () =>
      goalOf(objective).noneLate ? [{ text: 'The threshold is too low for any job to be late.' }] : [],
  };
}
