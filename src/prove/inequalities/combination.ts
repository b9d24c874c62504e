import { type Monomial, over, printMonomial } from '../../core/exact/monomial.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import { Rational } from '../../core/exact/rational.js';
import type { Work } from '../../core/exact/work.js';
import { isSlack, type Constraint } from './corner.js';
import { feasiblePoint } from './simplex.js';

const MOST_PRODUCTS = 60;
const ROUNDS = 3;
/** For a strict goal, this share of p's content is set aside as the positive constant. Any positive share is sound. */
const MARGIN = Rational.of(1n, 12n);

/** A constraint times a monomial in the slacks, written in two ways that are equal. */
interface Product {
  /** With the constraint's slack as a factor, which shows that it is at least 0. */
  readonly slack: Polynomial;
  readonly value: Polynomial;
}

/**
 * Writes p as multiples of the constraints' slacks plus a rest without a negative term, where it takes several constraints at
 * once. The multiples solve a linear program. With `strict` the rest has a positive constant.
 */
export function combineConstraints(
  p: Polynomial,
  strict: boolean,
  constraints: readonly Constraint[],
  work: Work,
): Polynomial | undefined {
  const products = productsFor(p, strict, constraints, work);
  const target = strict ? p.sub(Polynomial.constant(p.content().mul(MARGIN))) : p;
  const rows = coefficientRows([target, ...products.map(({ value }) => value.neg())]);
  const weights = feasiblePoint(rows, products.length, work);
  if (!weights) return undefined;
  // Each slack - value is 0, so adding multiples of them changes only how p is written.
  const zeros = products.map(({ slack, value }, k) => slack.sub(value).scale(weights[k]));
  return Polynomial.sum([p, ...zeros]);
}

/** The inequalities under which a weighted sum of the columns has no term that may be negative: one for each monomial. */
function coefficientRows(columns: readonly Polynomial[]): Rational[][] {
  const rows = new Map<string, { signUnknown: boolean; row: Rational[] }>();
  columns.forEach(({ terms }, column) => {
    for (const { monomial, coefficient } of terms) {
      const key = printMonomial(monomial);
      if (!rows.has(key))
        rows.set(key, { signUnknown: !isInSlacks(monomial), row: columns.map(() => Rational.ZERO) });
      rows.get(key)!.row[column] = coefficient;
    }
  });
  // A term of unknown sign must cancel, so its coefficient is held from both sides.
  return [...rows.values()].flatMap(({ signUnknown, row }) =>
    signUnknown ? [row, row.map((a) => a.neg())] : [row],
  );
}

/** Such a monomial is at least 0. */
const isInSlacks = (monomial: Monomial): boolean => monomial.every(([name]) => isSlack(name));

/** Each constraint, times the monomials that let it cancel a term of p, or one that an earlier product brings. */
function productsFor(
  p: Polynomial,
  strict: boolean,
  constraints: readonly Constraint[],
  work: Work,
): Product[] {
  const products = new Map<string, Product>();
  const add = ({ slack, value }: Constraint, factor: Polynomial): void => {
    const named = factor.mul(Polynomial.variable(slack), work);
    if (products.size < MOST_PRODUCTS && !products.has(`${named}`))
      products.set(`${named}`, { slack: named, value: factor.mul(value, work) });
  };
  for (const constraint of constraints) add(constraint, Polynomial.ONE);
  let sources = [strict ? p.plus(-1n) : p];
  for (let round = 0; round < ROUNDS; round++) {
    const toCancel = sources
      .flatMap(({ terms }) => terms)
      .filter(({ monomial, coefficient }) => coefficient.sign() < 0 || !isInSlacks(monomial));
    for (const constraint of constraints) {
      work.spend(toCancel.length * constraint.value.cost);
      for (const term of toCancel) {
        for (const own of constraint.value.terms) {
          if (own.coefficient.sign() !== term.coefficient.sign()) continue;
          const monomial = over(term.monomial, own.monomial);
          if (monomial && isInSlacks(monomial))
            add(constraint, Polynomial.of([{ monomial, coefficient: Rational.ONE }]));
        }
      }
    }
    sources = [...products.values()].map(({ value }) => value.neg());
  }
  return [...products.values()];
}
