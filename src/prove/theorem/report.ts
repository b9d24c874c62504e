import type { Answer, SearchOptions } from '../../core/budget.js';
import { RationalFunction } from '../../core/exact/rational-function.js';
import { printFormula } from '../../core/formula/print.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { growth } from '../growth/growth.js';
import { type Hardness, hardnessLine } from '../growth/hardness.js';
import { OBJECTIVE_NAMES, usesWeights } from '../../model/scheduling/objectives.js';
import { instanceJson, SOURCES } from '../../model/sources/index.js';
import type { MismatchKind } from '../../decide/verify/mismatch.js';
import { unprimed } from './formulas.js';
import { inWords, legendOf, type Parameter } from './legend.js';
import { asksForWhole, type Candidate } from './recognise.js';
import type { Condition, TheoremResult } from './theorem.js';

export interface ConditionJson {
  readonly id: string;
  /** In the theorem's names. */
  readonly statement: string;
  readonly purpose: string;
  /** `form` says what the jobs look like, and `bound` that a constant is large or small enough. */
  readonly kind: 'form' | 'bound';
  readonly status: Condition['status'];
  /** Of a proved inequality: its larger side less its smaller. */
  readonly room?: string;
  readonly counterexample?: {
    readonly values: Readonly<Record<string, string>>;
    readonly left: string;
    readonly right: string;
  };
  readonly reason?: string;
}

export interface TheoremJson {
  readonly reduction: string;
  readonly status: TheoremResult['status'];
  /** What was to be proved. */
  readonly statement: string;
  /** Why it was not proved. */
  readonly reason?: string;
  /** The theorem that was tried, and the ids of the families in its two roles. */
  readonly shape?: Candidate['shape']['name'];
  readonly families?: Readonly<Record<string, string>>;
  /** How the theorem's jobs come from the file's, where they differ. */
  readonly steps: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly conditions: readonly ConditionJson[];
  /** An instance that `verify` rejects. */
  readonly counterexample?: ReturnType<typeof instanceJson> & {
    readonly partition: Answer;
    readonly schedule: Answer;
    readonly mismatch: { readonly kind: MismatchKind; readonly message: string };
  };
  /** On how many instances `verify` agreed. */
  readonly agreed: number;
  /** Of a proved reduction: what `growth` makes of it, and one line on what is shown and what is taken on trust. */
  readonly hardness?: Hardness['shows'];
  readonly conclusion?: string;
}

/** A result as plain data. For a proved reduction this runs `growth`, within the limits given. */
export function toTheoremJson(result: TheoremResult, options: SearchOptions = {}): TheoremJson {
  const { reduction, status, candidate, conditions, agreed } = result;
  const fits = candidate && conditions.every((it) => it.status === 'proved' || !it.requirement.form);
  const json: TheoremJson = {
    reduction: reduction.name,
    status,
    statement: statementOf(reduction),
    reason: result.status === 'proved' ? undefined : result.reason,
    shape: candidate?.shape.name,
    families: candidate && { [candidate.shape.fixed]: candidate.fixed.id, items: candidate.items.id },
    steps: [
      ...(fits && reduction.mirror
        ? ['By Theorem 3 the mirror has the answer of the jobs as they are written.']
        : []),
      ...(fits && candidate.backwards
        ? ['By Theorem 3 the jobs have the answer of their reversal in time.']
        : []),
    ],
    parameters: fits && conditions.length > 0 ? legendOf(candidate) : [],
    conditions: conditions.map(conditionJson),
    agreed,
  };
  if (result.status === 'open') return json;
  if (result.status === 'refuted') {
    const { instance, partition, schedule, mismatch } = result.counterexample;
    const { kind, message } = mismatch;
    return {
      ...json,
      counterexample: { ...instanceJson(instance), partition, schedule, mismatch: { kind, message } },
    };
  }
  // The proof holds without the file's assumptions, so nothing rests on them.
  const hardness = growth({ ...reduction, assumptions: [] }, options);
  const trusted = [
    'the hardness of 3-PARTITION',
    "tripart's bounds on growth",
    'its algebra until Coq has checked the folder of --coq',
    ...result.unchecked.map((part) => `in "problem", ${part}`),
  ];
  const conclusion = `${hardnessLine(hardness, true)} Taken on trust: ${trusted.join('; ')}.`;
  return { ...json, hardness: hardness.shows, conclusion };
}

function statementOf({ from, objective, threshold, mirror, families }: Reduction): string {
  const { title, solution } = SOURCES[from];
  const keeps = families.some(({ deadline }) => deadline) ? 'keeps every deadline and ' : '';
  const weighted = usesWeights(objective) && families.some(({ weight }) => weight) ? 'weighted ' : '';
  const meets = mirror
    ? 'of the mirrored jobs meets their threshold'
    : `${keeps}has ${weighted}${OBJECTIVE_NAMES[objective]} ≤ ${printFormula(threshold)}`;
  return `For every instance of ${title}, the sizes have a ${solution} if and only if some schedule ${meets}.`;
}

function conditionJson(condition: Condition): ConditionJson {
  const { requirement, status } = condition;
  const { id, claim, purpose, form } = requirement;
  const statement = asksForWhole(requirement) ? `${claim} is whole` : claim;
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
