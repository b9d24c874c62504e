import { Polynomial } from '../../../core/exact/polynomial.js';
import { RationalFunction } from '../../../core/exact/rational-function.js';
import { Rational } from '../../../core/exact/rational.js';
import { children, type Expr } from '../../../core/formula/ast.js';
import { formula } from '../formulas.js';
import { applied, coqFormula } from './print.js';
import { constant, polynomialOf, type Script, type Term } from './script.js';

/** The algebra names an atom by a call, such as `x(j)` or `floor(B/2)`. This is what stands in its brackets. */
export const argumentOf = (atom: string): Expr => children(formula(atom))[0];

/** Gives Coq what the algebra knows of the atom that it made to round a value. */
export function boundFloor(script: Script, atom: string, rounded: Term): void {
  if (script.atoms.has(atom)) return;
  const inside = argumentOf(atom);
  if (inside.kind === 'binary' && inside.operator === '/') {
    const [dividend, divisor] = [inside.left, inside.right].map((side) => coqFormula(side, true));
    boundQuotient(script, atom, rounded, { dividend, divisor });
    return;
  }
  script.lines.push(`destruct (${applied('floor_bounds', coqFormula(inside, true))}).`);
  script.atoms.add(atom);
}

/** Of q = floor(a/b), with b > 0: that bq ≤ a < bq + b, and that q ≥ k where a ≥ kb, for k = 0 and 1. */
function boundQuotient(
  script: Script,
  atom: string,
  rounded: Term,
  texts: { dividend: string; divisor: string },
): void {
  const { work } = script.session;
  const { dividend: a, divisor: b } = texts;
  const dividend = script.fraction(rounded.value).top;
  const divisor = polynomialOf(new RationalFunction(dividend).mul(rounded.value.inverse(work), work));
  const isPositive = script.below(constant(0n), { text: b, value: new RationalFunction(divisor) }, true);
  script.lines.push(`destruct (${applied('quotient_bounds', a, b, isPositive)}).`);
  script.atoms.add(atom);

  // The algebra may have learned these two facts. No certificate may use one before Coq has it too.
  const atLeast = (k: bigint): string => `${Polynomial.variable(atom).plus(-k)}`;
  script.unshown.add(atLeast(0n)).add(atLeast(1n));
  for (const k of [0n, 1n]) {
    const excess = dividend.sub(divisor.scale(Rational.of(k)));
    if (!script.certificate(excess, false)) continue;
    const isLarge = script.below(constant(0n), {
      text: `${a} - ${k} * (${b})`,
      value: new RationalFunction(excess),
    });
    script.lines.push(`pose proof (${applied('quotient_least', `${k}`, a, b, isPositive, isLarge)}).`);
    script.unshown.delete(atLeast(k));
  }
}
