import { closedSum, isWholeValued } from '../../exact/discrete.js';
import { Polynomial } from '../../exact/polynomial.js';
import type { Term } from '../../exact/terms.js';
import { RationalFunction } from '../../exact/rational-function.js';
import { Rational } from '../../exact/rational.js';
import type { Work } from '../../exact/work.js';
import { type Expr, type Fold, type Sum, writtenName } from '../ast.js';
import { isAtom, Unreadable } from './facts.js';
import { bind, type Context, type Scope } from './scope.js';
import { boundedAtom, lengthOf, movesWith, type IndexRange, type Unknown, unknownOf } from './unknown.js';
import type { Surroundings } from './surroundings.js';

/** A range of at most this many terms is written out, so its term need not be a polynomial. */
export const WRITTEN_OUT = 12n;

/** A term, read once for all values of its variable. */
interface Body {
  readonly term: RationalFunction;
  readonly span: IndexRange;
  readonly scope: Scope;
  readonly inner: Scope;
  readonly place: string;
}

/** What reads the parts of a range: its ends, its term, and the largest or least of a few terms. */
interface PartReader {
  read(expr: Expr, context: Context): RationalFunction;
  end(expr: Expr, context: Context): Polynomial;
  builtIn(name: string, args: RationalFunction[], scope: Scope, place: string): RationalFunction;
}

/** Reads `sum`, `prod`, `maxof` and `minof`. */
export class RangeReader {
  constructor(
    private readonly reader: PartReader,
    private readonly surroundings: Surroundings,
    private readonly work: Work,
  ) {}

  read(expr: Sum | Fold, context: Context): RationalFunction {
    const { scope } = context;
    const [kind, place] = [writtenName(expr), expr.at];
    const [from, to] = [this.reader.end(expr.from, context), this.reader.end(expr.to, context)];
    const length = to.sub(from).plus(1n);
    const count = length.asConstant()?.numerator;
    if (count !== undefined && count <= WRITTEN_OUT) {
      const terms = Array.from({ length: count > 0n ? Number(count) : 0 }, (_, k) =>
        this.reader.read(expr.term, bind(context, expr.variable, from.plus(BigInt(k)))),
      );
      return this.combined(kind, terms, scope, place);
    }
    // Where the ends cross the range is empty, and a closed form does not know that.
    const empty =
      scope.shows(length.neg(), false, `a ${kind} is empty`, false) ||
      scope.sign(length, false, `the length of a ${kind}`, `the ends of a ${kind} may cross`, place) < 0;
    if (empty) return this.combined(kind, [], scope, place);

    const { scope: inner, name } = scope.enter(expr.variable, 'sum', from, to);
    const span = { variable: name, from, to };
    const term = this.reader.read(
      expr.term,
      bind({ ...context, scope: inner }, expr.variable, Polynomial.variable(name)),
    );
    const moves = (variable: string): boolean => movesWith(span, variable, scope);
    if (term.factors.some(({ base }) => base.variables().some(moves)))
      throw new Unreadable(`a ${kind} divides by its own variable`, place);
    // That the term's divisors are not 0, and that its sizes exist, is so far known only where there is a term.
    scope.positive(term.factors, place);
    const needsTerm =
      kind.endsWith('of') ||
      scope.atoms
        .closure(term.variables())
        .some((other) => isAtom(other) && !moves(other) && !scope.has(other));
    if (
      needsTerm &&
      scope.sign(length, true, `a ${kind} has a term`, `a ${kind} may have no term`, place) < 0
    )
      return this.combined(kind, [], scope, place);

    const body = { term, span, scope, inner, place };
    return kind === 'sum' ? this.sum(body) : kind === 'prod' ? this.product(body) : this.extreme(kind, body);
  }

  private combined(
    kind: Unknown['kind'],
    terms: RationalFunction[],
    scope: Scope,
    place: string,
  ): RationalFunction {
    if (kind === 'sum')
      return terms.reduce((a, b) => a.add(b, this.work), new RationalFunction(Polynomial.ZERO));
    if (kind === 'prod')
      return terms.reduce((a, b) => a.mul(b, this.work), new RationalFunction(Polynomial.ONE));
    if (terms.length === 0) throw new Unreadable(`a ${kind} has no term`, place);
    return this.reader.builtIn(kind.slice(0, 3), terms, scope, place);
  }

  private sum(body: Body): RationalFunction {
    const { term, scope, inner } = body;
    const unknowns = new Map<string, Polynomial>();
    const total = this.total(term.numerator, body, (moving) => {
      if (!unknowns.has(`${moving}`)) unknowns.set(`${moving}`, this.atom('sum', moving, body));
      return unknowns.get(`${moving}`);
    })!;
    // What holds of each term, such as the range of a remainder, holds summed. That ties the unknowns together.
    for (const fact of unknowns.size > 0 ? inner.goal(term.numerator, false).facts : []) {
      let about: Polynomial | undefined;
      const summed = this.total(fact, body, (moving) => (about = unknowns.get(`${moving}`)));
      if (summed && about && fact.variables().length > 1) scope.learn(about, summed);
    }
    return RationalFunction.reduced(total, term.factors, this.work);
  }

  /** The sum of p over the span. `unknown` gives that of each monomial without a closed form, if it will. */
  private total(
    p: Polynomial,
    { span, scope }: Body,
    unknown: (moving: Polynomial) => Polynomial | undefined,
  ): Polynomial | undefined {
    const moves = (name: string): boolean => movesWith(span, name, scope);
    const isMovingAtom = (name: string): boolean => name !== span.variable && moves(name);
    const hasAtom = ({ monomial }: Term): boolean => monomial.some(([name]) => isMovingAtom(name));
    const parts: Polynomial[] = [];
    for (const atom of p.variables().filter(isMovingAtom)) {
      const weight = p.coefficientsIn(atom)[1]?.filter((term) => !hasAtom(term));
      const known = weight && !weight.isZero() && this.surroundings.sumOf(atom, weight, span, scope);
      if (!known) continue;
      parts.push(known);
      p = p.sub(weight.mul(Polynomial.variable(atom), this.work));
    }
    const open = p.filter(hasAtom);
    for (const { monomial, coefficient } of open.terms) {
      const sum = unknown(
        Polynomial.of([{ monomial: monomial.filter(([name]) => moves(name)), coefficient: Rational.ONE }]),
      );
      if (!sum) return undefined;
      const fixed = Polynomial.of([{ monomial: monomial.filter(([name]) => !moves(name)), coefficient }]);
      parts.push(fixed.mul(sum, this.work));
    }
    return Polynomial.sum([...parts, closedSum(p.sub(open), span.variable, span.from, span.to, this.work)]);
  }

  private product(body: Body): RationalFunction {
    const { term, span, scope, place } = body;
    const power =
      !term.variables().some((name) => movesWith(span, name, scope)) &&
      this.surroundings.power?.(term, new RationalFunction(lengthOf(span)), scope);
    if (power) return power;
    const factor = term.asPolynomial();
    if (!factor || !isWholeValued(factor, this.work))
      throw new Unreadable('the factors of a prod were not shown to be whole', place);
    return new RationalFunction(factor.equals(Polynomial.ONE) ? factor : this.atom('prod', factor, body));
  }

  /** The largest of (a + c·p)/d is a/d plus c/d times the largest p, or the least where c/d is negative. */
  private extreme(kind: 'maxof' | 'minof', body: Body): RationalFunction {
    const { term, span, scope, inner, place } = body;
    const moving = term.numerator.filter(({ monomial }) =>
      monomial.some(([name]) => movesWith(span, name, scope)),
    );
    if (moving.isZero()) return term;
    const unit = moving.content().mul(Rational.from(moving.leading().coefficient.sign()));
    const p = moving.scale(Rational.ONE.div(unit));
    const largest = unit.sign() * scope.positive(term.factors, place).sign > 0 === (kind === 'maxof');
    const plain = p.variables().every((name) => name === span.variable || !movesWith(span, name, scope));
    const atAnEnd = (plain ? [span.from, span.to] : [])
      .map((end) => p.substitute(new Map([[span.variable, end]]), this.work))
      .find((end) =>
        inner.shows(largest ? end.sub(p) : p.sub(end), false, `the term that ${kind} takes`, false),
      );
    const taken = atAnEnd ?? this.atom(largest ? 'maxof' : 'minof', p, body);
    return RationalFunction.reduced(
      term.numerator.sub(moving).add(taken.scale(unit)),
      term.factors,
      this.work,
    );
  }

  private atom(kind: Unknown['kind'], term: Polynomial, { span, scope, inner }: Body): Polynomial {
    const unknown = unknownOf(kind, term, span, scope);
    return this.surroundings.atomFor?.(unknown, scope) ?? boundedAtom(unknown, scope, inner, this.work);
  }
}
