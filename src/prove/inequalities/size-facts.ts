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
export interface SizeAssumption {
  readonly fact: Fact;
  readonly index: string;
  readonly size: string;
}

type Present = readonly (Role & { readonly atom: Polynomial })[];

const isSize = ({ kind }: Role): boolean => kind === 'size' || kind === 'maxof' || kind === 'minof';

/** How the atoms of one goal bound each other: each polynomial here is at least 0. Every size is at least 1. */
export function factsBetween(
  present: Present,
  assumptions: readonly SizeAssumption[],
  domain: Domain,
  work: Work,
): Fact[] {
  const { total, names } = domain;
  const sizes = present.filter(isSize);
  const mean = total.divide(names.n, work);
  /** Has the sign of p less the mean size. */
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
      case 'sum':
        return powerSumFacts(atom, role.power, sizes, domain, work);
    }
  });
  return [
    ...facts,
    ...apart(present, domain),
    ...assumptions.flatMap((assumption) => applied(assumption, sizes, domain, work)),
  ]
    .filter((p) => !p.isZero())
    .map(atLeastZero);
}

/** Bounds on `sum`, the sum of x^power over all the sizes. */
function powerSumFacts(
  sum: Polynomial,
  power: number,
  sizes: Present,
  { total, names: { n } }: Domain,
  work: Work,
): Polynomial[] {
  const raised = (p: Polynomial): Polynomial => p.pow(power, work);
  const raisedOneLess = (p: Polynomial): Polynomial => p.pow(power - 1, work);
  const facts = [
    // x^power ≥ x.
    sum.sub(total),
    // The power of the total expands to these powers and further positive terms.
    raised(total).sub(sum),
    // The mean of the powers is at least the power of the mean.
    raisedOneLess(n).mul(sum, work).sub(raised(total)),
  ];
  for (const { kind, atom: size } of sizes) {
    // Each of the other n - 1 sizes adds at least 1.
    facts.push(sum.sub(raised(size)).sub(n).plus(1n));
    // x^power ≤ x × largest^(power - 1).
    if (kind === 'maxof') facts.push(raisedOneLess(size).mul(total, work).sub(sum));
  }
  return facts;
}

/** Sizes that lie a fixed number of places after a run, or after one size, leave at least 1 for each of the others. */
function apart(present: Present, { total, names, boundedByTotal }: Domain): Polynomial[] {
  if (!boundedByTotal) return [];
  const runs = present.flatMap(({ atom, ...role }) => {
    if (role.kind === 'size' && role.index) return [{ atom, from: role.index, to: role.index, single: true }];
    return role.kind === 'run' ? [{ atom, from: role.from, to: role.to, single: false }] : [];
  });
  return runs.flatMap((first) => {
    // Different atoms lie at different distances from the run's end, so no size is counted twice.
    const later = runs.filter(({ from, single }) => single && from.sub(first.to).asConstant()?.sign() === 1);
    if (later.length === 0) return [];
    // What some of the sizes have above 1 each is at most what all have, the total less n.
    const excesses = [first, ...later].map(({ atom, from, to }) => atom.sub(to.sub(from).plus(1n)));
    return [total.sub(names.n).sub(Polynomial.sum(excesses))];
  });
}

/** An assumption for each size at hand and, where it is linear in the size, summed over all of them. */
function applied(
  { fact, index, size }: SizeAssumption,
  sizes: Present,
  { total, names }: Domain,
  work: Work,
): Polynomial[] {
  const needsIndex = fact.degreeIn(index) > 0;
  const each = sizes.flatMap((role) => {
    const at = role.kind === 'size' ? role.index : undefined;
    if (needsIndex && !at) return [];
    const values = new Map([
      [size, role.atom],
      [index, at ?? Polynomial.ZERO],
    ]);
    return [fact.substitute(values, work)];
  });
  const [fixed, weight, ...higher] = fact.coefficientsIn(size);
  if (needsIndex || !weight || higher.length > 0) return each;
  return [...each, fixed.mul(names.n, work).add(weight.mul(total, work))];
}
