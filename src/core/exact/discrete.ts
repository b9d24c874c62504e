import { Polynomial } from './polynomial.js';
import { Rational } from './rational.js';
import { Work } from './work.js';

/** Newton's series: entry k is the k-th difference at 0, so that p = Σ entry k · C(variable, k). */
export function differences(p: Polynomial, variable: string, work: Work): Polynomial[] {
  let values = Array.from({ length: p.degreeIn(variable) + 1 }, (_, k) =>
    p.substitute(new Map([[variable, Polynomial.constant(BigInt(k))]]), work),
  );
  const series: Polynomial[] = [];
  while (values.length > 0) {
    work.spend(values.length * values[0].cost);
    series.push(values[0]);
    values = values.slice(1).map((next, k) => next.sub(values[k]));
  }
  return series;
}

/** The sum of `term` for `variable` from `from` to `to`. It is that sum only where to ≥ from - 1. */
export function closedSum(
  term: Polynomial,
  variable: string,
  from: Polynomial,
  to: Polynomial,
  work: Work,
): Polynomial {
  const after = to.plus(1n);
  const parts = term.coefficientsIn(variable).map((factor, k) => {
    if (factor.isZero()) return factor;
    const [high, low] = [after, from].map((n) => powerSum(k, work).substitute(new Map([['n', n]]), work));
    return factor.mul(high.sub(low), work);
  });
  return Polynomial.sum(parts);
}

const powerSums: Polynomial[] = [];

/** The polynomial in n whose difference is n^k, as that of C(n, j + 1) is C(n, j). A sum of l^k telescopes by it. */
function powerSum(k: number, work: Work): Polynomial {
  // Charged whether or not it is known, so that no result depends on what was asked before.
  work.spend(k ** 3);
  const [n, free] = [Polynomial.variable('n'), new Work(Infinity)];
  let binomial = Polynomial.ONE;
  return (powerSums[k] ??= Polynomial.sum(
    differences(Polynomial.variable('n', k), 'n', free).map((difference, j) => {
      binomial = binomial.mul(n.plus(BigInt(-j)), free).scale(Rational.of(1n, BigInt(j + 1)));
      return difference.mul(binomial, free);
    }),
  ));
}

/** Whether the value is whole at all whole points, as that of m*(m + 1)/2 is: exactly when each difference is. */
export function isWholeValued(p: Polynomial, work: Work): boolean {
  const fractional = p.filter(({ coefficient }) => !coefficient.isInteger());
  if (fractional.isZero()) return true;
  const [variable] = fractional.variables();
  return (
    variable !== undefined && differences(fractional, variable, work).every((d) => isWholeValued(d, work))
  );
}
