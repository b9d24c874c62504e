import type { ProofStep } from '../../argument.js';
import type { ByCases, Refutation } from '../linear/cases.js';
import { type Case, type Fact, roomOf, type Split } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import { type Sum, totalRoom } from '../linear/sum.js';
import type { Notation } from './notation.js';

const capital = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}`;

/** Inequalities with their reasons in a column beside them. */
export function withReasons(rows: readonly (readonly [inequality: string, why: string])[]): string[] {
  const width = Math.max(...rows.map(([inequality]) => inequality.length));
  return rows.map(([inequality, why]) => `${inequality.padEnd(width)}   ${why}`);
}

/** Tells a proof by cases in words. */
export class CaseWriter {
  constructor(readonly notation: Notation) {}

  /** `path` numbers the cases that lead here, as in "2.1". */
  refutation(proof: Refutation, path: string = ''): ProofStep[] {
    if (proof.kind === 'sum') return this.absurd('', proof);
    const { split, branches } = proof;
    const [first] = branches;
    if (branches.length === 1) return [...this.onlyCase(split), ...this.refutation(first, path)];
    if (split.kind === 'stretch' && first.kind === 'sum')
      return [...this.notNegative(split, first), ...this.refutation(branches[1], path)];
    if (split.kind === 'rounding' && first.kind === 'sum' && first.multiples.length === 2)
      return [...this.rounded(split, first), ...this.refutation(branches[1], path)];

    const longer = branches.filter(({ kind }) => kind !== 'sum');
    if (longer.length !== 1)
      return this.cases(proof, path, (branch, inner) => this.refutation(branch, inner));
    // Where all cases but one end at once, the proof reads better as a row of steps than as a tree.
    const last = branches.indexOf(longer[0]);
    const opening = this.opening(split);
    const excluded = branches.flatMap((branch, k) =>
      branch.kind === 'sum' ? this.absurd(`Suppose that ${this.supposed(split.cases[k])}. `, branch) : [],
    );
    const conclusion = this.step(`So ${this.supposed(split.cases[last])}.`);
    return [...opening, ...excluded, ...conclusion, ...this.refutation(longer[0], path)];
  }

  cases<Branch>(
    { split, branches }: ByCases<Branch>,
    path: string,
    write: (branch: Branch, path: string) => ProofStep[],
  ): ProofStep[] {
    const opening = this.opening(split);
    const steps = branches.flatMap((branch, k) => {
      const number = `${path}${path && '.'}${k + 1}`;
      const heading = this.step(`Case ${number}: ${this.supposed(split.cases[k])}.`);
      return heading.with(-1, { ...heading.at(-1)!, parts: write(branch, number) });
    });
    return [...opening, ...steps];
  }

  /** A step, after the definition of each set that it is the first to name. */
  step(text: string, by?: readonly string[]): ProofStep[] {
    return [
      ...this.notation.newNames().map((sentence) => ({ text: sentence })),
      by ? { text, by } : { text },
    ];
  }

  /** Whether a fact says nothing once it is printed, as A ≤ 2B in PARTITION. */
  isEmpty({ low, high, strict }: Fact): boolean {
    return !strict && this.notation.plain(high.minus(low)).isZero();
  }

  private opening({ kind, why, cases }: Split): ProofStep[] {
    if (kind === 'stretch')
      return this.step(`${capital(why)}. They fit there, or the stretch is negative and there are none.`);
    if (kind !== 'target') return this.step(`${capital(why)}.`);
    const size = this.notation.form(cases[0].facts[0].low);
    return this.step(`If ${size} = B, those items are a solution. Otherwise ${size} ${why}.`);
  }

  private onlyCase({ why, cases: [{ words }] }: Split): ProofStep[] {
    return words ? this.step(`${capital(why)}: ${words}.`) : [];
  }

  private supposed({ words, facts }: Case): string {
    if (words) return words;
    const isReverse = (a: Fact, b?: Fact): boolean => !!b && a.low.equals(b.high) && a.high.equals(b.low);
    const texts = facts.flatMap((fact, k) => {
      if (isReverse(fact, facts[k - 1])) return [];
      const text = this.notation.fact(fact);
      return isReverse(fact, facts[k + 1]) ? text.replace('≤', '=') : text;
    });
    return texts.join(' and ');
  }

  /** The work lemma needs a stretch whose length is not negative. Where one fact says so, that needs no words. */
  private notNegative({ cases: [negative] }: Split, sum: Sum): ProofStep[] {
    const [reversed] = negative.facts;
    const grounds = sum.multiples.map(({ fact }) => fact).filter((fact) => fact !== reversed);
    const isDirect = grounds.every((fact) => roomOf(fact).variables.every(({ set }) => !set));
    if (isDirect && grounds.length <= 1) return [];
    const stretch = `stretch from ${this.notation.form(reversed.high)} to ${this.notation.form(reversed.low)}`;
    if (!isDirect) return this.absurd(`Suppose that the ${stretch} has a negative length. `, sum);
    const since = grounds.map((fact) => this.notation.fact(fact)).join(' and ');
    return this.step(`The ${stretch} has no negative length, since ${since}.`);
  }

  private rounded({ cases }: Split, { multiples }: Sum): ProofStep[] {
    const known = multiples.map(({ fact }) => fact).find((fact) => !cases[0].facts.includes(fact))!;
    const from = `${this.notation.fact(known)} (${known.why})`;
    return this.step(`The numbers are whole, so ${from} gives ${this.supposed(cases[1])}.`);
  }

  private absurd(opening: string, { multiples }: Sum): ProofStep[] {
    const rows = multiples
      .filter(({ fact }) => !this.isEmpty(fact))
      .map(({ fact, times }) => {
        const repeated = `${times}` === '1' ? '' : ` (taken ${times} times)`;
        return [this.notation.fact(fact), `${fact.why}${repeated}`] as const;
      });
    const strict = multiples.some(({ fact }) => fact.strict);
    const total = this.notation.fact({ low: Linear.ZERO, high: totalRoom(multiples), strict, why: '' });
    return this.step(`${opening}These add up to ${total}, which is false:`, withReasons(rows));
  }
}
