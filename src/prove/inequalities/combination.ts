import { over, printMonomial } from '../../core/exact/monomial.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import { Rational } from '../../core/exact/rational.js';
import type { Work } from '../../core/exact/work.js';
import { isSlack, type Wall } from './corner.js';

const MOST_PRODUCTS = 60;
const ROUNDS = 3;

/**
 * Writes p as multiples of the walls' slacks plus a rest without a negative term, where it takes several walls at
 * once. The multiples solve a linear program. With `strict` the rest has a positive constant.
 */
export function combineWalls(
  p: Polynomial,
  strict: boolean,
  walls: readonly Wall[],
  work: Work,
): Polynomial | undefined {
  const products = productsFor(p, strict, walls, work);
  const parts = [
    strict ? p.sub(Polynomial.constant(p.content().div(Rational.of(12n)))) : p,
    ...products.map(({ value }) => value.neg()),
  ];
  const rows = new Map<string, { free: boolean; row: Rational[] }>();
  parts.forEach(({ terms }, column) => {
    for (const { monomial, coefficient } of terms) {
      const key = printMonomial(monomial);
      const free = monomial.some(([name]) => !isSlack(name));
      if (!rows.has(key)) rows.set(key, { free, row: parts.map(() => Rational.ZERO) });
      rows.get(key)!.row[column] = coefficient;
    }
  });
  // A term of unknown sign must cancel.
  const system = [...rows.values()].flatMap(({ free, row }) =>
    free ? [row, row.map((a) => a.neg())] : [row],
  );
  const weights = feasiblePoint(system, products.length, work);
  return (
    weights &&
    Polynomial.sum([p, ...products.map(({ slack, value }, k) => slack.sub(value).scale(weights[k]))])
  );
}

/** Each wall, times the monomials that let it cancel a term of p, or one that an earlier product brings. */
function productsFor(
  p: Polynomial,
  strict: boolean,
  walls: readonly Wall[],
  work: Work,
): { slack: Polynomial; value: Polynomial }[] {
  const products = new Map<string, { slack: Polynomial; value: Polynomial }>();
  const add = ({ slack, value }: Wall, factor: Polynomial): void => {
    const named = factor.mul(Polynomial.variable(slack), work);
    if (products.size < MOST_PRODUCTS && !products.has(`${named}`))
      products.set(`${named}`, { slack: named, value: factor.mul(value, work) });
  };
  for (const wall of walls) add(wall, Polynomial.ONE);
  let sources = [strict ? p.plus(-1n) : p];
  for (let round = 0; round < ROUNDS; round++) {
    const wanted = sources
      .flatMap(({ terms }) => terms)
      .filter(
        ({ monomial, coefficient }) => coefficient.sign() < 0 || monomial.some(([name]) => !isSlack(name)),
      );
    for (const wall of walls) {
      work.spend(wanted.length * wall.value.cost);
      for (const term of wanted) {
        for (const own of wall.value.terms) {
          const monomial =
            own.coefficient.sign() === term.coefficient.sign() && over(term.monomial, own.monomial);
          if (monomial && monomial.every(([name]) => isSlack(name)))
            add(wall, Polynomial.of([{ monomial, coefficient: Rational.ONE }]));
        }
      }
    }
    sources = [...products.values()].map(({ value }) => value.neg());
  }
  return [...products.values()];
}

/**
 * A point y ≥ 0 at which every row[0] + Σ row[k]·y[k - 1] is at least 0. This is the dual simplex method, and
 * taking the least index each time (Bland's rule) keeps it from cycling.
 */
function feasiblePoint(rows: Rational[][], unknowns: number, work: Work): Rational[] | undefined {
  const basic = rows.map((_, r) => unknowns + r);
  const outside = Array.from({ length: unknowns }, (_, k) => k);
  const least = (labels: readonly number[], test: (k: number) => boolean): number =>
    labels.reduce((best, label, k) => (test(k) && (best < 0 || label < labels[best]) ? k : best), -1);
  for (;;) {
    const r = least(basic, (k) => rows[k][0].sign() < 0);
    if (r < 0)
      return Array.from({ length: unknowns }, (_, k) => rows[basic.indexOf(k)]?.[0] ?? Rational.ZERO);
    const c = least(outside, (k) => rows[r][k + 1].sign() > 0) + 1;
    if (c === 0) return undefined;
    const pivot = rows[r][c];
    const solved = rows[r].map((a, k) => (k === c ? Rational.ONE : a.neg()).div(pivot));
    rows = rows.map((row, at) => {
      if (at === r || row[c].sign() === 0) return at === r ? solved : row;
      work.spend(unknowns);
      return row.map((a, k) => (k === c ? Rational.ZERO : a).add(row[c].mul(solved[k])));
    });
    [basic[r], outside[c - 1]] = [outside[c - 1], basic[r]];
  }
}
