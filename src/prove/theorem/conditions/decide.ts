import type { Budget } from '../../../core/budget.js';
import { RationalFunction } from '../../../core/exact/rational-function.js';
import { decideStatement, type Outcome } from '../../inequalities/decide.js';
import type { ConditionJson } from '../argument.js';
import { unprimed } from '../formulas.js';
import { inWords } from './legend.js';
import {
  asksForWhole,
  type Requirement,
  type Setting,
  statementOf,
  usableHypotheses,
} from './requirement.js';

/** A requirement, and what the algebra made of it. */
export type Condition = Outcome & {
  readonly requirement: Requirement;
  /** Whether the outcome rests on the file's assumptions. */
  readonly isAssumed: boolean;
};

/** Decides requirements in order, up to the first that shows the jobs to be of another form. */
export function decideConditions(
  setting: Setting,
  requirements: readonly Requirement[],
  budget: Budget,
): Condition[] {
  const conditions: Condition[] = [];
  for (const requirement of requirements) {
    const condition = decideCondition(setting, requirement, budget);
    conditions.push(condition);
    if (requirement.form && condition.status !== 'proved') break;
  }
  return conditions;
}

/** A proof without the assumptions is tried first, since it is shorter. */
function decideCondition(setting: Setting, requirement: Requirement, budget: Budget): Condition {
  const statement = statementOf(setting, requirement);
  const outcome = decideStatement(statement, budget);
  const assumptions = usableHypotheses(setting.outline);
  if (outcome.status === 'proved' || assumptions.length === 0)
    return { ...outcome, requirement, isAssumed: false };
  return { ...decideStatement({ ...statement, assumptions }, budget), requirement, isAssumed: true };
}

function wordingOf(requirement: Requirement): string {
  const claim = requirement.wording?.() ?? unprimed(requirement.claim);
  return asksForWhole(requirement) ? `${claim} is whole` : claim;
}

/** What the first condition that was not proved asks, and where it fails. */
export function firstFailure(conditions: readonly Condition[], theorem: string): string | undefined {
  const condition = conditions.find(({ status }) => status !== 'proved');
  if (!condition) return undefined;
  const { id, purpose } = condition.requirement;
  const needs = `the ${theorem} theorem needs that ${purpose} (${id}: ${wordingOf(condition.requirement)})`;
  if (condition.status === 'open') return `${needs}, which was not proved: ${unprimed(condition.reason)}`;
  const values = condition.status === 'refuted' ? [...condition.counterexample.values] : [];
  return `${needs}, which fails at ${values.map((pair) => pair.join(' = ')).join(', ')}`;
}

export function conditionJson(condition: Condition): ConditionJson {
  const { requirement, status } = condition;
  const { id, purpose, form } = requirement;
  const statement = wordingOf(requirement);
  const head = { id, statement, purpose, kind: form ? 'form' : 'bound', status } as const;
  if (condition.status === 'open') return { ...head, reason: unprimed(condition.reason) };
  if (condition.status === 'refuted') {
    const { values, left, right } = condition.counterexample;
    const texts = Object.fromEntries([...values].map(([name, value]) => [name, `${value}`]));
    return { ...head, counterexample: { values: texts, left: `${left}`, right: `${right}` } };
  }
  const { parts, statement: proved } = condition.derivation;
  if (proved.relation === '=') return head;
  const cases = parts.map(({ when, goal }) => ({
    when,
    reading: new RationalFunction(goal.polynomial, goal.denominator),
  }));
  return { ...head, room: unprimed(inWords(cases)) };
}
