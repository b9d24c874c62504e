import type { Rational } from '../../../../core/exact/rational.js';
import type { Fact, Justification } from '../linear/fact.js';
import type { Linear } from '../linear/form.js';
import { COUNT, TOTAL } from '../variables.js';

export const coqNumber = ({ numerator, denominator }: Rational): string => `(${numerator} # ${denominator})`;

export const coqList = (entries: readonly string[]): string => `[${entries.join('; ')}]`;

export const coqRate = (slope: Rational, offset: Rational): string =>
  `(Build_rate ${coqNumber(slope)} ${coqNumber(offset)})`;

/** Equal forms are printed alike, since Coq takes floor(a + b) and floor(b + a) for different unknowns. */
export function coqLinear(form: Linear): string {
  const terms = form.terms
    .sort((a, b) => (a.variable.coq < b.variable.coq ? -1 : 1))
    .map(({ variable, coefficient }) =>
      `${coefficient}` === '1' ? variable.coq : `${coqNumber(coefficient)} * ${variable.coq}`,
    );
  const hasConstant = terms.length === 0 || form.constant.sign() !== 0;
  return [...terms, ...(hasConstant ? [coqNumber(form.constant)] : [])].join(' + ');
}

export function coqFact({ low, high, strict }: Fact): string {
  return `${coqLinear(low)} ${strict ? '<' : '<='} ${coqLinear(high)}`;
}

/** A statement that follows by linear arithmetic from some proof terms, once the names in them are `unfolded`. */
export function following(
  terms: readonly string[],
  uses: readonly string[],
  unfolded?: string,
): Justification {
  const steps = [`generalize ${terms.map((term) => `(${term})`).join(' ')}`, unfolded, 'lra'];
  return { uses, tactic: steps.filter(Boolean).join('; ') };
}

/** Shows 0 ≤ `room`, a form in A, n and sets of items, by what each single item adds to it. */
export function coqCounting(room: Linear): Justification {
  const base = coqRate(room.coefficientOf(TOTAL), room.coefficientOf(COUNT));
  const terms = room.terms.flatMap(({ variable: { set }, coefficient }) => {
    if (!set) return [];
    const rate = set.measure === 'size' ? `${coqNumber(coefficient)} 0` : `0 ${coqNumber(coefficient)}`;
    return [`(Build_rate ${rate}, ${set.test})`];
  });
  return { uses: ['schedule'], tactic: `count_items (counting schedule ${base} ${coqList(terms)})` };
}
