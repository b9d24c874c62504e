import type { Index, Requirement } from '../conditions/requirement.js';
import { lemmaName } from '../conditions/lemmas.js';
import { braced } from '../coq/script.js';
import { readable } from './terms.js';

/** The tactics that prove one goal. */
export type Tactics = readonly string[];

/** Where a claim must hold. In Coq, an index i comes with the hypotheses `i_low` and `i_high`, and a guard as `guard`. */
export interface Where {
  readonly over?: readonly Index[];
  readonly when?: string;
  /** It says that a constant is large or small enough, so a report shows it. */
  readonly isBound?: boolean;
}

/**
 * Collects what a proof needs of every instance. Each premise of a Coq lemma is asked for at the place where the proof
 * uses it, so the conditions that the algebra decides are those that Coq will want.
 */
export class Obligations {
  private readonly byClaim = new Map<string, Requirement>();
  private readonly uses = new Map<string, number>();
  private readonly inCoq = new Set<Requirement>();

  get requirements(): Requirement[] {
    return [...this.byClaim.values()];
  }

  isInCoq(requirement: Requirement): boolean {
    return this.inCoq.has(requirement);
  }

  /** Asks for something on which no Coq lemma rests, such as that the jobs can be built. */
  check(id: string, claim: string, purpose: string, where: Where = {}): Requirement {
    const { when, isBound } = where;
    // An index with one value is left out, unless the claim uses it.
    const isUsed = ({ variable, from, to }: Index): boolean =>
      from !== to || new RegExp(`(?<![\\w'])${variable}(?![\\w'])`).test(`${claim} ${when ?? ''}`);
    const over = where.over?.filter(isUsed) ?? [];
    const key = JSON.stringify([claim, over, when]);
    const known = this.byClaim.get(key);
    if (known) return known;
    const number = (this.uses.get(id) ?? 0) + 1;
    this.uses.set(id, number);
    const requirement = {
      id: number > 1 ? `${id}-${number}` : id,
      claim,
      wording: () => wordingOf(claim) + (when ? ` if ${wordingOf(when)}` : ''),
      over,
      when,
      purpose,
      form: !isBound,
    };
    this.byClaim.set(key, requirement);
    return requirement;
  }

  /** Asks for a premise, and gives the Coq term that proves it. */
  term(id: string, claim: string, purpose: string, where: Where = {}): string {
    const requirement = this.check(id, claim, purpose, where);
    this.inCoq.add(requirement);
    const indices = requirement.over!.map(({ variable: i }) => ` ${i} ${i}_low ${i}_high`).join('');
    return `(${lemmaName(requirement.id)}${indices}${where.when ? ' guard' : ''})`;
  }

  show(id: string, claim: string, purpose: string, where: Where = {}): Tactics {
    return [`exact ${this.term(id, claim, purpose, where)}.`];
  }
}

const wordingOf = (claim: string): string =>
  claim
    .split(/( (?:<=|<|=) )/)
    .map((part, k) => (k === 1 ? part : readable(part)))
    .join('');

/** Applies a lemma, and proves its remaining premises in order. */
export const applying = (lemma: string, ...premises: readonly Tactics[]): Tactics => [
  `refine (${lemma}${' _'.repeat(premises.length)}).`,
  ...premises.flatMap(braced),
];

export const conjunction = (...parts: readonly Tactics[]): Tactics =>
  parts.flatMap((part, k) => (k < parts.length - 1 ? ['split.', ...braced(part)] : part));

/** Proves `Forall` or `Forall2` of lists that are written out. */
export const forEach = (parts: readonly Tactics[]): Tactics => [
  ...parts.flatMap((part) => ['constructor.', ...braced(part)]),
  'constructor.',
];

export const introducing = (variables: string, proof: Tactics): Tactics => [
  `intros${[...variables].map((i) => ` ${i} ${i}_low ${i}_high`).join('')}.`,
  ...proof,
];

export const BY_COMPUTING: Tactics = ['reflexivity.'];
export const DIFFERENT: Tactics = ['discriminate.'];

export const asserting = (name: string, claim: string, proof: Tactics): Tactics => [
  `assert (${name} : ${claim}).`,
  ...braced(proof),
];
