import { InputError } from '../../core/errors.js';
import { lcm } from '../../core/exact/integers.js';
import { isPoint } from '../../core/exact/interval.js';
import { Rational } from '../../core/exact/rational.js';
import { type Expr, modAsFloor } from '../../core/formula/ast.js';
import { Encloser } from '../../core/formula/enclose.js';
import { printFormula } from '../../core/formula/print.js';
import { degreeOf } from '../../model/scheduling/formula-times/variables.js';
import { type Term, times } from './terms.js';

/** A whole term over a positive number, since solvers get no fractions. */
export interface Quotient {
  readonly top: Term;
  readonly bottom: bigint;
}

/** A time that depends on the start `t`, in position v. */
export function startTerm(p: Expr, t: Quotient, v: number): Quotient {
  const refuse = (): never => {
    throw new InputError(
      `the solvers' models cannot hold the time ${printFormula(p)}; json, csv and tex can`,
    );
  };
  const constant = (expr: Expr): Rational => {
    if (degreeOf(expr, 't') > 0) refuse();
    const value = new Encloser().enclose(expr, new Map([['v', Rational.from(v)]]));
    return isPoint(value) ? value.low : refuse();
  };
  const of = (expr: Expr): Quotient => {
    if (degreeOf(expr, 't') === 0) return scaledBy({ top: 1n, bottom: 1n }, constant(expr));
    if (expr.kind === 'name') return t;
    if (expr.kind === 'negate') return negated(of(expr.operand));
    if (expr.kind === 'mod') return of(modAsFloor(expr));
    if (expr.kind === 'call') {
      const args = expr.args.map(of);
      if (expr.name === 'floor') return floor(args[0]);
      if (expr.name === 'ceil') return negated(floor(negated(args[0])));
      return args.reduce((a, b) => combined(expr.name === 'min' ? 'min' : 'max', a, b));
    }
    if (expr.kind !== 'binary') return refuse();
    const { operator, left, right } = expr;
    if (operator === '/') return scaledBy(of(left), Rational.ONE.div(constant(right)));
    if (operator === '*') return product(of(left), of(right));
    if (operator !== '^') return combined(operator, of(left), of(right));
    const power = constant(right);
    if (!power.isInteger() || power.sign() < 0) refuse();
    return new Array<Quotient>(Number(power.numerator))
      .fill(of(left))
      .reduce(product, { top: 1n, bottom: 1n });
  };
  return of(p);
}

const scaledBy = ({ top, bottom }: Quotient, { numerator, denominator }: Rational): Quotient => ({
  top: times(numerator, top),
  bottom: bottom * denominator,
});

const negated = (value: Quotient): Quotient => scaledBy(value, Rational.ONE.neg());
const floor = ({ top, bottom }: Quotient): Quotient => ({ top: ['div', top, bottom], bottom: 1n });

function product(a: Quotient, b: Quotient): Quotient {
  const bottom = a.bottom * b.bottom;
  if (typeof a.top === 'bigint') return { top: times(a.top, b.top), bottom };
  return { top: typeof b.top === 'bigint' ? times(b.top, a.top) : ['*', a.top, b.top], bottom };
}

function combined(operator: '+' | '-' | 'min' | 'max', a: Quotient, b: Quotient): Quotient {
  const bottom = lcm(a.bottom, b.bottom);
  return { top: [operator, times(bottom / a.bottom, a.top), times(bottom / b.bottom, b.top)], bottom };
}
