import type { Answer, SearchOptions } from '../../core/budget.js';
import { printFormula } from '../../core/formula/print.js';
import type { MismatchKind } from '../../decide/verify/mismatch.js';
import type { OwnClaim, Reduction } from '../../model/gadget/reduction.js';
import { OBJECTIVE_NAMES, usesWeights } from '../../model/scheduling/objectives.js';
import { instanceJson, SOURCES } from '../../model/sources/index.js';
import { growth } from '../growth/growth.js';
import { type Hardness, hardnessLine } from '../growth/hardness.js';
import { printAssumptions } from '../claims/statement.js';
import type { Argument } from './argument.js';
import { conditionJson } from './conditions/decide.js';
import type { Method } from './method.js';
import type { TheoremResult } from './theorem.js';

export interface TheoremJson extends Argument {
  readonly reduction: string;
  readonly status: TheoremResult['status'];
  /** Of a refuted file: what is wrong with it. */
  readonly refutes?: MismatchKind;
  /** What was to be proved. */
  readonly statement: string;
  /** Whether the statement was proved. A file is still refuted if its `layout`, `read-back` or `problem` is wrong. */
  readonly answersAgree: boolean;
  /** The hypotheses of the statement. */
  readonly assumptions: readonly string[];
  /** Of a proved statement with hypotheses: an instance that meets them. */
  readonly example?: ReturnType<typeof instanceJson>;
  /** Why it was not proved. */
  readonly reason?: string;
  /** The theorem that was tried. */
  readonly shape?: Method['name'];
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

const NO_ARGUMENT: Argument = { steps: [], parameters: [], conditions: [], proof: [] };

/** A result as plain data. For a proved reduction this runs `growth`, within the limits given. */
export function toTheoremJson(result: TheoremResult, options: SearchOptions = {}): TheoremJson {
  const { reduction, status, trial, answersAgree, agreed } = result;
  const assumptions = hypothesesOf(result);
  const argument = trial?.attempt.argument() ?? NO_ARGUMENT;
  const json: TheoremJson = {
    reduction: reduction.name,
    status,
    statement: statementOf(result),
    answersAgree,
    assumptions: printAssumptions(assumptions),
    reason: result.status === 'proved' ? undefined : result.reason,
    shape: trial?.method.name,
    ...argument,
    conditions: [...argument.conditions, ...result.demands.map(conditionJson)],
    agreed,
  };
  if (result.status === 'open') return json;
  if (result.status === 'refuted') {
    const { instance, partition, schedule, mismatch } = result.counterexample;
    const { kind, message } = mismatch;
    const counterexample = { ...instanceJson(instance), partition, schedule, mismatch: { kind, message } };
    return { ...json, refutes: kind, counterexample };
  }
  const hardness = growth({ ...reduction, assumptions }, options);
  const trusted = [
    `the hardness of ${SOURCES[reduction.from].title}`,
    "tripart's bounds on growth",
    'its algebra until Coq has checked the folder of --coq',
    ...result.unchecked.map((part) => `in "problem", ${part}`),
  ];
  return {
    ...json,
    example: assumptions.length > 0 ? instanceJson(result.example) : undefined,
    hardness: hardness.shows,
    conclusion: `${hardnessLine(hardness, true)} Taken on trust: ${trusted.join('; ')}.`,
  };
}

/** A theorem has the hypotheses that Coq has. A claim that was not proved has all that the file assumes. */
function hypothesesOf({ reduction, trial, answersAgree }: TheoremResult): readonly OwnClaim[] {
  return trial && answersAgree
    ? trial.outline.hypotheses.map(({ written }) => written)
    : reduction.assumptions;
}

/** The theorem, or the claim, as one sentence. */
export function statementOf(result: TheoremResult): string {
  const { title, solution } = SOURCES[result.reduction.from];
  const assumed = printAssumptions(hypothesesOf(result)).join(' and ');
  const instances = `For every instance of ${title}${assumed && ` with ${assumed}`}`;
  return `${instances}, the sizes have a ${solution} if and only if some schedule ${demandOf(result.reduction)}.`;
}

function demandOf({ objective, threshold, mirror, families }: Reduction): string {
  if (mirror) return 'of the mirrored jobs meets their threshold';
  const keeps = families.some(({ deadline }) => deadline) ? 'keeps every deadline and ' : '';
  const weighted = usesWeights(objective) && families.some(({ weight }) => weight) ? 'weighted ' : '';
  return `${keeps}has ${weighted}${OBJECTIVE_NAMES[objective]} ≤ ${printFormula(threshold)}`;
}
