import { closedSum } from '../../../core/exact/discrete.js';
import { Polynomial } from '../../../core/exact/polynomial.js';
import { RationalFunction } from '../../../core/exact/rational-function.js';
import type { Expr, Sum } from '../../../core/formula/ast.js';
import { Unreadable } from '../../../core/formula/symbolic/facts.js';
import { WRITTEN_OUT } from '../../../core/formula/symbolic/ranges.js';
import type { InstanceReader } from '../../inequalities/read-statement.js';
import { formula, named } from '../formulas.js';
import { applied, coqPolynomial } from './print.js';
import { constant, polynomialOf, polynomialTerm, type Script, type Term } from './script.js';

/** What a sum needs of the class `Values`, which finds the values of its ends and terms. */
interface Values {
  readonly script: Script;
  readonly reader: InstanceReader;
  of(expr: Expr): Term;
  nested(): Values;
  enter(variable: string, from: Term, to: Term, kind: 'sum'): void;
  substituted(expr: Expr, values: ReadonlyMap<string, Expr>): Expr;
  same(text: string, other: Term, proof: string): Term;
}

/** A sum is empty, or short enough to write out, or has a closed form whose differences are its terms. */
export function sumOf(values: Values, sum: Sum, text: string): Term {
  const { script, reader } = values;
  const { work } = reader;
  const [from, to] = [values.of(sum.from), values.of(sum.to)];
  const [first, last] = [from, to].map(({ value }) => polynomialOf(value));
  const length = last.sub(first).plus(1n);
  const count = length.asConstant()?.numerator;
  const empty =
    script.scope.shows(length.neg(), false, 'a sum is empty', false) ||
    script.scope.sign(length, false, 'the length of a sum', 'the ends of a sum may cross', sum.at) < 0;
  if (empty)
    return values.same(
      text,
      constant(0n),
      `exact (sum_empty _ _ _ ${script.whole(from)} ${script.below(to, from, true)})`,
    );
  const termAt = (index: Expr): Expr => values.substituted(sum.term, new Map([[sum.variable, index]]));
  if (count !== undefined && count <= WRITTEN_OUT) {
    const plus = (left: Expr, right: Expr): Expr => ({
      kind: 'binary',
      operator: '+',
      left,
      right,
      at: sum.at,
    });
    const head = termAt({ kind: 'call', name: 'floor', args: [sum.from], at: sum.at });
    const parts = values.of(plus(head, { ...sum, from: plus(sum.from, formula('1')) }));
    return values.same(
      text,
      parts,
      `exact (sum_first _ _ _ ${script.whole(from)} ${script.below(from, to)})`,
    );
  }

  const ends = [script.equal(from, polynomialTerm(first)), script.equal(to, polynomialTerm(last))];
  const l = script.session.fresh('l');
  const inner = values.nested();
  inner.enter(l, from, to, 'sum');
  const { value } = inner.of(termAt(named(l)));
  const { top, bottom } = script.fraction(value);
  const [plain = Polynomial.ZERO, weight = Polynomial.ZERO, square = Polynomial.ZERO, ...higher] =
    top.coefficientsIn(`x(${l})`);
  const moves = (name: string): boolean => script.scope.atoms.closure([name]).includes(l);
  const hasSizes = !weight.isZero() || !square.isZero();
  const solved =
    plain.variables().every((name) => name === l || !moves(name)) &&
    (!hasSizes ||
      (reader.names.coversAll({ from: first, to: last }) &&
        ![weight, square].some((p) => p.variables().some(moves))));
  if (!solved || higher.length > 0)
    throw new Unreadable('the Coq sources have no closed form for a sum', sum.at);

  const partial = closedSum(plain, l, Polynomial.ONE, Polynomial.variable(l), work).coefficientsIn(l);
  const ofSizes = sumOfSizes(
    values,
    weight,
    square,
    () => `V ${ends[0]} ${script.equal(to, values.of(formula('3*m')))}`,
  );
  const sizes = ofSizes.total;
  const total = closedSum(plain, l, first, last, work).add(sizes);
  const sign = script.scope.positive(value.factors, sum.at).sign;
  const lemma = applied(
    'sum_by',
    ofSizes.term,
    `[${partial.map((c) => `(${coqPolynomial(c)} : Q)`).join('; ')}]`,
    ofSizes.factor,
    coqPolynomial(sizes),
    bottom,
  );
  const premises = [
    ...ends,
    script.whole(from),
    script.whole(to),
    script.below(from, { text: `${to.text} + 1`, value: new RationalFunction(last.plus(1n)) }),
  ];
  return script.value(
    text,
    RationalFunction.reduced(sign > 0 ? total : total.neg(), value.factors, work),
    `closed (${lemma} ${premises.join(' ')}); [${ofSizes.proof}|]. intros ${l} ? ?.`,
    ...inner.script.lines,
    'compute_out.',
  );
}

/** The part of a sum that holds sizes. It is `factor` times the sum of `term`, which `proof` shows to be `total`. */
interface SumOfSizes {
  readonly term: string;
  readonly factor: string;
  readonly total: Polynomial;
  readonly proof: string;
}

/** The sum of weight·x + square·x² over all sizes. `coversAll` gives the Coq premises that the range is 1 to 3m. */
function sumOfSizes(
  { reader, script }: Values,
  weight: Polynomial,
  square: Polynomial,
  coversAll: () => string,
): SumOfSizes {
  const { work } = reader;
  const linear = weight.mul(reader.names.domain.total, work);
  if (square.isZero()) {
    const proof = weight.isZero() ? 'ring' : `rewrite (sum_sizes _ _ ${coversAll()}); ring`;
    return { term: 'fun j => x j', factor: coqPolynomial(weight), total: linear, proof };
  }
  const squares = reader.read(formula('sum(j, 1, 3*m, x(j)^2)'), { scope: script.scope, locals: new Map() });
  const [w, w2] = [weight, square].map((p) => `(${coqPolynomial(p)})`);
  return {
    term: `fun j : Z => ${w} * x j + ${w2} * x j ^ 2`,
    factor: '1',
    total: linear.add(square.mul(polynomialOf(squares), work)),
    proof: `rewrite (sum_with_squares _ _ ${w} ${w2} ${coversAll()}); ring`,
  };
}
