import { InputError } from '../../core/errors.js';
import { lcm } from '../../core/exact/integers.js';
import { isPoint } from '../../core/exact/interval.js';
import { Rational } from '../../core/exact/rational.js';
import { type Expr, modAsFloor, type Node, type Relation } from '../../core/formula/ast.js';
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
  const position = new Map([['v', Rational.from(v)]]);
  const usesStart = (expr: Expr): boolean => degreeOf(expr, 't') > 0;

  const constant = (expr: Expr): Rational => {
    if (usesStart(expr)) refuse();
    const value = new Encloser().enclose(expr, position);
    return isPoint(value) ? value.low : refuse();
  };
  const of = (expr: Expr): Quotient => {
    if (!usesStart(expr)) return scaledBy(ONE, constant(expr));
    switch (expr.kind) {
      case 'number':
        return scaledBy(ONE, expr.value);
      case 'name':
        return t;
      case 'negate':
        return negated(of(expr.operand));
      case 'mod':
        return of(modAsFloor(expr));
      case 'call':
        return builtIn(expr.name, expr.args.map(of));
      case 'if':
        return byCases(expr);
      case 'binary':
        return binary(expr);
      case 'sum':
      case 'fold':
        return refuse();
    }
  };
  const byCases = (expr: Node<'if'>): Quotient => {
    const { left, relation, right, whenTrue, whenFalse } = expr;
    if (!usesStart(left) && !usesStart(right)) return of(new Encloser().chosen(expr, position));
    const { tops, bottom } = overOneBottom(of(whenTrue), of(whenFalse));
    return { top: ['if', compared(of(left), relation, of(right)), ...tops], bottom };
  };
  const binary = ({ operator, left, right }: Node<'binary'>): Quotient => {
    if (operator === '/') return scaledBy(of(left), Rational.ONE.div(constant(right)));
    if (operator === '*') return product(of(left), of(right));
    if (operator !== '^') return combined(operator, of(left), of(right));
    const power = constant(right);
    if (!power.isInteger() || power.sign() < 0) refuse();
    return new Array<Quotient>(Number(power.numerator)).fill(of(left)).reduce(product, ONE);
  };
  return of(p);
}

const ONE: Quotient = { top: 1n, bottom: 1n };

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

function builtIn(name: string, args: readonly Quotient[]): Quotient {
  if (name === 'floor') return floor(args[0]);
  if (name === 'ceil') return negated(floor(negated(args[0])));
  return args.reduce((a, b) => combined(name === 'min' ? 'min' : 'max', a, b));
}

function combined(operator: '+' | '-' | 'min' | 'max', a: Quotient, b: Quotient): Quotient {
  const { tops, bottom } = overOneBottom(a, b);
  return { top: [operator, ...tops], bottom };
}

/** The bottom is positive, so the tops compare as the quotients do. */
function compared(a: Quotient, relation: Relation, b: Quotient): Term {
  if (relation === '>') return compared(b, '<', a);
  if (relation === '>=') return compared(b, '<=', a);
  return [relation, ...overOneBottom(a, b).tops];
}

function overOneBottom(a: Quotient, b: Quotient): { tops: [Term, Term]; bottom: bigint } {
  const bottom = lcm(a.bottom, b.bottom);
  return { tops: [times(bottom / a.bottom, a.top), times(bottom / b.bottom, b.top)], bottom };
}
