import { leadingFirst, printMonomial } from './monomial.js';
import { Rational } from './rational.js';
import type { Term } from './terms.js';

/** A sum of unlike terms as a formula, highest degree first. The text does not depend on their order. */
export function printTerms(terms: readonly Term[]): string {
  if (terms.length === 0) return '0';
  const sorted = terms.toSorted((a, b) => leadingFirst(a.monomial, b.monomial));
  // "m - i" reads better than "-i + m".
  const firstPositive = sorted.findIndex(({ coefficient }) => coefficient.sign() > 0);
  if (firstPositive > 0) sorted.unshift(...sorted.splice(firstPositive, 1));
  return sorted.map((term, k) => signBefore(term, k === 0) + withoutSign(term)).join('');
}

function signBefore({ coefficient }: Term, isFirst: boolean): string {
  if (coefficient.sign() < 0) return isFirst ? '-' : ' - ';
  return isFirst ? '' : ' + ';
}

function withoutSign({ monomial, coefficient }: Term): string {
  const size = coefficient.sign() < 0 ? coefficient.neg() : coefficient;
  if (monomial.length === 0) return `${size}`;
  return size.equals(Rational.ONE) ? printMonomial(monomial) : `${size}*${printMonomial(monomial)}`;
}
