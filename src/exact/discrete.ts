import { Polynomial } from './polynomial.js';
import { Rational } from './rational.js';
import type { Work } from './work.js';

/** Newton's series: entry k is the k-th difference at 0, so that p = Σ entry k · C(variable, k). */
function differences(p: Polynomial, variable: string, work: Work): Polynomial[] {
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
  // C(n + 1, k + 1) - C(n, k + 1) = C(n, k), so this has the term as its difference and the sum telescopes.
  const series = differences(term, variable, work);
  const below = (n: Polynomial): Polynomial => {
    let binomial = Polynomial.ONE;
    return Polynomial.sum(
      series.map((difference, k) => {
        binomial = binomial.mul(n.plus(BigInt(-k)), work).scale(Rational.of(1n, BigInt(k + 1)));
        return difference.mul(binomial, work);
      }),
    );
  };
  return below(to.plus(1n)).sub(below(from));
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
