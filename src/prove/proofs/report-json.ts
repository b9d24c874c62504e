import { Polynomial } from '../../core/exact/polynomial.js';
import { printFactors } from '../../core/exact/rational-function.js';
import { Work } from '../../core/exact/work.js';
import { printFormula } from '../../core/formula/print.js';
import { type Fact, type Goal, printFact } from '../../core/formula/symbolic/facts.js';
import type { Origin } from '../claims/claim.js';
import { printLink } from '../claims/links.js';
import { printAssumptions } from '../claims/statement.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { domainOf } from '../inequalities/domains.js';
import { type Identity, leavesOf, type Proof } from '../inequalities/certificate.js';
import type { Derivation } from '../inequalities/decide.js';
import type { LinkResult, ProofReport } from './prove.js';

/**
 * multiplier × denominator × difference = polynomial, once each slack is replaced as `substitution` says. Every
 * text is a formula. docs/proofs.md says why that is a proof.
 */
export interface ProofCase {
  readonly when: readonly string[];
  readonly difference: string;
  readonly relation: '>' | '>=' | '=';
  readonly denominator: string;
  readonly substitution: Readonly<Record<string, string>>;
  readonly multiplier: string;
  readonly polynomial: string;
}

export interface ProofCertificate {
  readonly format: 'tripart-proof/1';
  /** What was proved: the claim, or a stronger statement without the conditions that have no formula. */
  readonly statement: string;
  /** The file's assumptions, which the slacks may use. */
  readonly assumptions?: readonly string[];
  /** The formulas that measured names were written as, by head. */
  readonly definitions: Readonly<Record<string, string>>;
  readonly cases: readonly ProofCase[];
  readonly conditions: readonly (ProofCase & { readonly about: string })[];
}

export interface LinkJson {
  readonly statement: string;
  readonly status: LinkResult['status'];
  readonly certificate?: ProofCertificate;
  readonly counterexample?: {
    readonly values: Readonly<Record<string, string>>;
    readonly left: string;
    readonly right: string;
    readonly hasInstance: boolean;
    readonly sizes?: readonly string[];
    /** B, where the sizes do not determine it. */
    readonly bound?: string;
  };
  readonly reason?: string;
  /** Of a proved claim whose conditions no instance was found to meet. */
  readonly warning?: string;
}

export interface ClaimJson extends LinkJson {
  readonly id: string;
  readonly reduction: string;
  readonly place: string;
  readonly about: string;
  readonly origin?: Origin;
  readonly gap?: string;
  readonly erratum?: {
    readonly transcription: boolean;
    readonly fault: string;
    readonly effect: string;
    readonly repairs: readonly LinkJson[];
  };
}

export interface ProofsJson {
  readonly claims: readonly ClaimJson[];
  readonly skipped: readonly { readonly id: string; readonly reduction: string; readonly reason: string }[];
}

export function toProofsJson(reports: readonly ProofReport[]): ProofsJson {
  return {
    claims: reports.flatMap(({ reduction, results }) =>
      results.map((result) => {
        const { id, place, about, erratum, origin, gap } = result.claim;
        const json = (link: LinkResult): LinkJson => linkJson(link, reduction);
        const repairs = result.repairs?.map(json);
        return {
          id,
          reduction: reduction.name,
          place,
          about,
          origin,
          gap: gap?.id,
          ...json(result),
          erratum: erratum &&
            repairs && {
              fault: erratum.fault,
              effect: erratum.effect,
              transcription: erratum.transcription,
              repairs,
            },
        };
      }),
    ),
    skipped: reports.flatMap(({ reduction, skipped }) =>
      skipped.map(({ claim, reason }) => ({ id: claim.id, reduction: reduction.name, reason })),
    ),
  };
}

function linkJson(result: LinkResult, reduction: Reduction): LinkJson {
  const defined = new Set(reduction.definitions.keys());
  const head = { statement: printLink(result.link), status: result.status };
  if (result.status === 'open') return { ...head, reason: result.reason };
  if (result.status === 'proved')
    return { ...head, warning: result.warning, certificate: certificateOf(result.derivation, defined) };
  const { values, left, right, hasInstance, sizes } = result.counterexample;
  const texts = Object.fromEntries([...values].map(([name, value]) => [name, `${value}`]));
  return {
    ...head,
    counterexample: {
      values: texts,
      left: `${left}`,
      right: `${right}`,
      hasInstance,
      sizes: sizes?.map(String),
      bound: domainOf(reduction).freeBound ? texts.B : undefined,
    },
  };
}

function certificateOf(
  { statement, parts, conditions }: Derivation,
  defined: ReadonlySet<string>,
): ProofCertificate {
  const casesOf = (
    goal: Goal,
    proof: Proof,
    outer: readonly Fact[],
    difference: string,
    denominator: string,
  ): ProofCase[] =>
    leavesOf(proof, outer).map(({ when, identity }) => ({
      when: when.map(printFact),
      difference,
      relation: goal.strict ? '>' : goal.polynomial.isZero() ? '=' : '>=',
      denominator,
      ...named(identity, [
        ...statement.definitions.keys(),
        ...statement.ranges.map(({ variable }) => variable),
        ...goal.facts.flatMap((fact) => fact.variables()),
      ]),
    }));
  const cases = parts.flatMap(({ when, goal, proof }) => {
    const { larger, smaller } = goal;
    const isZero = smaller.kind === 'number' && smaller.value.sign() === 0;
    const difference = printFormula(
      isZero ? larger : { kind: 'binary', operator: '-', left: larger, right: smaller, at: '' },
    );
    return casesOf(goal, proof, when, difference, printFactors(goal.denominator));
  });
  const side = conditions.flatMap(({ about, goal, proof }) =>
    casesOf(goal, proof, [], `${goal.polynomial}`, '1').map((part) => ({ about, ...part })),
  );
  const derived = [...statement.definitions.values()].filter(({ name }) => !defined.has(name));
  return {
    format: 'tripart-proof/1',
    statement: printLink(statement),
    assumptions: statement.assumptions?.length ? printAssumptions(statement.assumptions) : undefined,
    definitions: Object.fromEntries(
      derived.map(({ name, parameters, body }) => [`${name}(${parameters.join(', ')})`, printFormula(body)]),
    ),
    cases,
    conditions: [...new Map(side.map((part) => [JSON.stringify(part), part])).values()],
  };
}

const LETTERS = ['s', 't', 'u', 'w', 'y', 'z'];

/** Gives the slacks short names that nothing else has. */
function named(
  { slacks, multiplier, polynomial }: Identity,
  taken: readonly string[],
): Pick<ProofCase, 'substitution' | 'multiplier' | 'polynomial'> {
  const letters = LETTERS.filter((letter) => !taken.includes(letter));
  let number = 0;
  const next = (): string => (taken.includes(`s${++number}`) ? next() : `s${number}`);
  const names = slacks.map((_, k) => (slacks.length <= letters.length ? letters[k] : next()));
  const renaming = new Map(slacks.map(({ name }, k) => [name, Polynomial.variable(names[k])]));
  const work = new Work(Infinity);
  return {
    substitution: Object.fromEntries(
      slacks.map(({ value, squared }, k) => [names[k], squared ? `(${value})^2` : `${value}`]),
    ),
    multiplier: `${multiplier.substitute(renaming, work)}`,
    polynomial: `${polynomial.substitute(renaming, work)}`,
  };
}
