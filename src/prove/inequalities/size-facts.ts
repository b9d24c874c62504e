import { Polynomial } from '../../core/exact/polynomial.js';
import type { Work } from '../../core/exact/work.js';
import { atLeastZero, type Fact } from '../../core/formula/symbolic/facts.js';
import type { Domain } from './domains.js';

/** What an atom is to the sizes: one of them, the sum of a run of them, or taken over all of them. */
export type Role =
  | { readonly kind: 'size'; readonly index?: Polynomial }
  | { readonly kind: 'run'; readonly from: Polynomial; readonly to: Polynomial }
  | { readonly kind: 'maxof' | 'minof' | 'prod' }
  | { readonly kind: 'sum'; readonly power: number };

/** A fact that holds for every index from 1 to n, written with the variable `index` and the atom `size`. */
export interface Rule {
  readonly fact: Fact;
  readonly index: string;
  readonly size: string;
}

type Present = readonly (Role & { readonly atom: Polynomial })[];

const isSize = ({ kind }: Role): boolean => kind === 'size' || kind === 'maxof' || kind === 'minof';

/** How the atoms of one goal bound each other. Every size is at least 1. */
export function factsBetween(present: Present, rules: readonly Rule[], domain: Domain, work: Work): Fact[] {
  const { total, names } = domain;
  const sizes = present.filter(isSize);
  const mean = total.divide(names.n, work);
  const overMean = (p: Polynomial): Polynomial => (mean ? p.sub(mean) : names.n.mul(p, work).sub(total));
  const facts = present.flatMap((role): Polynomial[] => {
    const { atom } = role;
    switch (role.kind) {
      case 'size':
      case 'run':
        return [];
      case 'maxof':
        return [overMean(atom), ...sizes.map((size) => atom.sub(size.atom))];
      case 'minof':
        return [overMean(atom).neg(), ...sizes.map((size) => size.atom.sub(atom))];
      case 'prod':
        // The product of the 1 + (x - 1) is at least 1 plus the sum of the x - 1.
        return [atom.sub(total).add(names.n).plus(-1n), ...sizes.map((size) => atom.sub(size.atom))];
      case 'sum': {
        const raised = (p: Polynomial, less: number = 0): Polynomial => p.pow(role.power - less, work);
        return [
          atom.sub(total),
          raised(total).sub(atom),
          // The mean of the powers is at least the power of the mean.
          raised(names.n, 1).mul(atom, work).sub(raised(total)),
          ...sizes.flatMap(({ kind, atom: size }) => [
            atom.sub(raised(size)).sub(names.n).plus(1n),
            ...(kind === 'maxof' ? [raised(size, 1).mul(total, work).sub(atom)] : []),
          ]),
        ];
      }
    }
  });
  return [...facts, ...apart(present, domain), ...rules.flatMap((rule) => applied(rule, sizes, domain, work))]
    .filter((p) => !p.isZero())
    .map(atLeastZero);
}

/** Sizes that lie a fixed number of places after a run, or after one size, leave at least 1 for each of the others. */
function apart(present: Present, { total, names, boundedByTotal }: Domain): Polynomial[] {
  const runs = present.flatMap(({ atom, ...role }) => {
    if (role.kind === 'size' && role.index) return [{ atom, from: role.index, to: role.index, single: true }];
    return role.kind === 'run' ? [{ atom, from: role.from, to: role.to, single: false }] : [];
  });
  return (boundedByTotal ? runs : []).flatMap((first) => {
    const later = runs.filter(({ from, single }) => single && from.sub(first.to).asConstant()?.sign() === 1);
    const excess = [first, ...later].map(({ atom, from, to }) => atom.sub(to.sub(from).plus(1n)));
    return later.length > 0 ? [total.sub(names.n).sub(Polynomial.sum(excess))] : [];
  });
}

/** A rule for each size at hand and, where it is linear in the size, summed over all of them. */
function applied(
  { fact, index, size }: Rule,
  sizes: Present,
  { total, names }: Domain,
  work: Work,
): Polynomial[] {
  const needsIndex = fact.degreeIn(index) > 0;
  const each = sizes.flatMap((role) => {
    const at = role.kind === 'size' ? role.index : undefined;
    if (needsIndex && !at) return [];
    return [
      fact.substitute(
        new Map([
          [size, role.atom],
          [index, at ?? Polynomial.ZERO],
        ]),
        work,
      ),
    ];
  });
  const [fixed, weight, ...higher] = fact.coefficientsIn(size);
  if (needsIndex || !weight || higher.length > 0) return each;
  return [...each, fixed.mul(names.n, work).add(weight.mul(total, work))];
}
