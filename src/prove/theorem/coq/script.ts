import { differences } from '../../../core/exact/discrete.js';
import { Polynomial } from '../../../core/exact/polynomial.js';
import { type Factor, RationalFunction } from '../../../core/exact/rational-function.js';
import { unlessTooLarge, type Work } from '../../../core/exact/work.js';
import {
  aboveZero,
  atLeastZero,
  type Fact,
  isAtom,
  opposite,
  Unreadable,
} from '../../../core/formula/symbolic/facts.js';
import type { Scope } from '../../../core/formula/symbolic/scope.js';
import type { Proof } from '../../inequalities/certificate.js';
import { proveAtOnce, proveBySplitting } from '../../inequalities/positivity.js';
import { applied, bracketed, coqPolynomial, coqVariable } from './print.js';

/** A Coq term, whose value the tactic `read` can find from the hypotheses so far. */
export interface Term {
  readonly text: string;
  readonly value: RationalFunction;
}

export const polynomialTerm = (p: Polynomial): Term => ({
  text: coqPolynomial(p),
  value: new RationalFunction(p),
});

export const constant = (k: bigint): Term => polynomialTerm(Polynomial.constant(k));

export const braced = (lines: readonly string[]): string[] =>
  lines.map((line, k) => `${k === 0 ? '{' : ' '} ${line}${k === lines.length - 1 ? ' }' : ''}`);

/** What the scripts of one lemma share. */
export interface Session {
  readonly work: Work;
  /** The facts of the case at hand. */
  readonly when: readonly Fact[];
  /** A name that no other hypothesis or variable has. */
  fresh(prefix: string): string;
  /** Told of each step that has no certificate. The step is written all the same, for Coq to judge. */
  gap(claim: string): void;
}

/** A proof under way: hypotheses asserted one by one, each with a certificate for what it says of polynomials. */
export class Script {
  readonly lines: string[] = [];
  /** The name of each hypothesis, by its claim. */
  private readonly claims: Map<string, string>;
  /** The atoms whose bounds are among the hypotheses. */
  readonly atoms: Set<string>;
  /** Facts that the algebra may have learned of those atoms, and Coq has not been shown. */
  readonly unshown: Set<string>;

  constructor(
    readonly session: Session,
    public scope: Scope,
    outer?: Script,
  ) {
    this.claims = new Map(outer?.claims);
    this.atoms = new Set(outer?.atoms);
    this.unshown = new Set(outer?.unshown);
  }

  /** Asserts a claim once, and gives the hypothesis' name. */
  have(claim: string, prove: () => readonly string[]): string {
    let name = this.claims.get(claim);
    if (name) return name;
    const proof = braced(prove());
    this.claims.set(claim, (name = this.session.fresh('h')));
    const head = `assert (${name} : ${claim}).`;
    this.lines.push(...(proof.length === 1 ? [`${head} ${proof[0]}`] : [head, ...proof]));
    return name;
  }

  /** A value as a numerator and a denominator, which is shown to be positive. */
  fraction({ numerator, factors }: RationalFunction): { top: Polynomial; bottom: string } {
    const turned = this.scope.positive(factors, 'a divisor');
    const power = ({ base, power }: Factor): string => {
      this.sign(base, true);
      return bracketed(coqPolynomial(base)) + (power > 1 ? ` ^ ${power}` : '');
    };
    return {
      top: turned.sign > 0 ? numerator : numerator.neg(),
      bottom: turned.factors.map(power).join(' * ') || '1',
    };
  }

  /** Asserts the value of a term that is no plain arithmetic. */
  value(text: string, value: RationalFunction, ...proof: readonly string[]): Term {
    const { top, bottom } = this.fraction(value);
    this.have(applied('fraction', text, coqPolynomial(top), bottom), () => proof);
    return { text, value };
  }

  /** A certificate from those facts that Coq has too. */
  certificate(p: Polynomial, strict: boolean): Proof | undefined {
    const { work, when } = this.session;
    const known = (fact: Fact): boolean =>
      fact.variables().every((name) => !isAtom(name) || this.atoms.has(name)) &&
      (!this.unshown.has(`${fact}`) || when.some((given) => given.equals(fact)));
    const goal = { polynomial: p, strict, facts: this.scope.goal(p, strict).facts.filter(known) };
    return unlessTooLarge(() => proveAtOnce(goal, work) ?? proveBySplitting(goal, work));
  }

  sign(p: Polynomial, strict: boolean): string {
    const claim = `0 ${strict ? '<' : '<='} ${coqPolynomial(p)}`;
    return this.have(claim, () => {
      const constant = p.asConstant();
      if (constant && constant.sign() >= Number(strict)) return ['signs.'];
      const proof = this.certificate(p, strict);
      if (!proof) this.session.gap(claim);
      return proof ? this.replay(proof, strict, []) : ['lra.'];
    });
  }

  /** `splits` are the facts that hold only in this part of the proof. Any other is asserted once for all certificates. */
  private replay(proof: Proof, strict: boolean, splits: readonly Fact[]): string[] {
    if ('fact' in proof)
      return inTwoCases(
        proof.fact,
        this.replay(proof.fails, strict, [...splits, opposite(proof.fact)]),
        this.replay(proof.holds, strict, [...splits, proof.fact]),
      );
    const { slacks, multiplier, polynomial } = proof;
    const texts = new Map(
      slacks.map(({ name, value, squared }) => [
        name,
        squared ? `(${coqPolynomial(value)}) ^ 2` : coqPolynomial(value),
      ]),
    );
    const premises = slacks.map(({ name, value, squared }, k) => {
      const claim = `0 <= ${texts.get(name)}`;
      const isLocal = splits.some((fact) => fact.equals(value));
      const reason = squared
        ? 'apply square_nonneg'
        : isLocal
          ? 'fact'
          : `exact ${this.have(claim, () => ['fact.'])}`;
      return `assert (slack${k} : ${claim}) by ${reason}.`;
    });
    const positive = polynomial.constantTerm().sign() > 0;
    const sides = [multiplier, polynomial].map((p) => coqPolynomial(p, (name) => texts.get(name)!));
    // Coq searches the hypotheses at every sign, so only these are left to it.
    const focus =
      `clear ${slacks.length > 0 ? `- ${slacks.map((_, k) => `slack${k}`).join(' ')}` : ''}`.trim();
    const weaken = positive && !strict ? 'apply Qlt_le_weak. ' : '';
    return [
      ...premises,
      `${focus}. ${weaken}expands (${applied(positive ? 'positive_by' : 'nonneg_by', ...sides)}).`,
    ];
  }

  below(a: Term, b: Term, strict: boolean = false): string {
    return this.have(`${a.text} ${strict ? '<' : '<='} ${b.text}`, () => {
      const { top, bottom } = this.fraction(b.value.sub(a.value, this.session.work));
      const lemma = applied(strict ? 'fraction_lt' : 'fraction_le', '_', '_', coqPolynomial(top), bottom);
      return [`apply (${lemma}); [compute_out | exact ${this.sign(top, strict)}].`];
    });
  }

  /** Takes `a <= b`, or `a < b`, into the scope. It must follow from a hypothesis that Coq has. */
  assume(a: Term, b: Term, strict: boolean): void {
    const { top, bottom } = this.fraction(b.value.sub(a.value, this.session.work));
    const lemma = applied(
      strict ? 'numerator_pos' : 'numerator_nonneg',
      a.text,
      b.text,
      coqPolynomial(top),
      bottom,
    );
    this.have(`0 ${strict ? '<' : '<='} ${coqPolynomial(top)}`, () => [
      `apply (${lemma}); [compute_out | lra].`,
    ]);
    this.scope = this.scope.given([strict ? aboveZero(top) : atLeastZero(top)]);
  }

  equal(a: Term, b: Term): string {
    return this.have(`${a.text} == ${b.text}`, () =>
      a.value.sub(b.value, this.session.work).numerator.isZero()
        ? ['compute_out.']
        : [`exact (Qle_antisym _ _ ${this.below(a, b)} ${this.below(b, a)}).`],
    );
  }

  whole({ text, value }: Term): string {
    return this.have(applied('whole', text), () => [
      `apply (${applied('whole_as', '_', this.plainlyWhole(polynomialOf(value)))}); [is_whole | compute_out].`,
    ]);
  }

  /** A polynomial with whole values, written with whole coefficients and binomials. */
  private plainlyWhole(p: Polynomial): string {
    const fractional = p.filter(({ coefficient }) => !coefficient.isInteger());
    const [variable] = fractional.variables();
    if (variable === undefined) {
      if (!fractional.isZero()) this.session.gap(`${p} is whole`);
      return coqPolynomial(p);
    }
    const parts = differences(fractional, variable, this.session.work).map(
      (difference, k) =>
        `(${this.plainlyWhole(difference)}) * ${applied('choose', coqVariable(variable), `${k}`)}`,
    );
    return [coqPolynomial(p.sub(fractional)), ...parts].join(' + ');
  }
}

export function polynomialOf(value: RationalFunction): Polynomial {
  const p = value.asPolynomial();
  if (!p) throw new Unreadable('it was not shown to be whole', `${value}`);
  return p;
}

/** Proves a goal on each side of a fact. */
export const inTwoCases = (fact: Fact, fails: readonly string[], holds: readonly string[]): string[] => [
  `${applied('cases', coqPolynomial(fact))}.`,
  ...braced(fails),
  ...braced(holds),
];
