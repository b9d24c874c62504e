import { type Objective, OBJECTIVE_RULES } from '../../../src/model/scheduling/objectives.js';
import { need } from '../rejection.js';

export const isNegativeSum = (objective: Objective, limit: bigint): boolean =>
  OBJECTIVE_RULES[objective].combine === 'sum' && limit < 0n;

/**
 * Rule "negative". No schedule keeps a sum below 0, on any machines and with any times.
 *
 * Proof. No weight is negative, and neither is a measure that is summed.
 */
export function checkNegative(objective: Objective, limit: bigint): void {
  need(isNegativeSum(objective, limit), 'the rule "negative" needs a negative limit on a sum');
}
