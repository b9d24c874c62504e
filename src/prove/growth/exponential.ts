import { isWholeValued } from '../../core/exact/discrete.js';
import { type Monomial, over, printMonomial } from '../../core/exact/monomial.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import { RationalFunction } from '../../core/exact/rational-function.js';
import { Rational } from '../../core/exact/rational.js';
import { unlessTooLarge, type Work } from '../../core/exact/work.js';
import { linksOf } from '../claims/links.js';
import { Atoms } from '../../core/formula/symbolic/atoms.js';
import { type Oracle, Unreadable } from '../../core/formula/symbolic/facts.js';
import { bind, type Context, Scope } from '../../core/formula/symbolic/scope.js';
import type { IndexRange } from '../../core/formula/symbolic/unknown.js';
import { SymbolicReader } from '../../core/formula/symbolic/reader.js';
import { conditionOracle } from '../inequalities/decide.js';
import { differences, type Setting } from '../inequalities/read-statement.js';
import { SMALL } from './magnitude.js';
import type { Quantity } from './quantities.js';
import type { Ray } from './rays.js';

/** Reads formulas on the instances of a ray, for all large values of its variable, which is called m below. */
export class LargeInstances {
  private readonly atoms = new Atoms();
  /** Atoms for powers whose base is whole and at least 2. */
  private readonly powers = new Map<string, { base: Polynomial; exponent: Polynomial }>();
  private readonly reader: SymbolicReader;
  private readonly outside: Context;

  constructor(
    private readonly setting: Setting,
    readonly ray: Ray,
    private readonly work: Work,
  ) {
    const size = Polynomial.variable(ray.variable);
    const prover = conditionOracle(work);
    const oracle: Oracle = (goal, about, thorough) => {
      const sign = this.eventualSign(goal.polynomial);
      if (sign === undefined) return prover(goal, about, thorough);
      return goal.strict ? sign > 0 : sign >= 0;
    };
    this.outside = {
      scope: new Scope(oracle, this.atoms, [ray.variable], [size.plus(-1n)]),
      locals: new Map(),
    };
    this.reader = new SymbolicReader(
      setting.definitions,
      {
        supplied: (name, [j], scope, place) => {
          const index = j?.asPolynomial();
          const exists = index && scope.shows(ray.names.n.sub(index), false, 'a size exists');
          const value = exists ? size : ray.names[name];
          if (!value) throw new Unreadable(`${name} has no value on these instances`, place);
          return new RationalFunction(value);
        },
        power: (base, exponent, scope) => this.power(base, exponent, scope),
        sumOf: (atom, weight, span) =>
          weight.degreeIn(span.variable) === 0 ? this.geometricSum(atom, span)?.mul(weight, work) : undefined,
      },
      work,
    );
  }

  /** How a quantity outgrows every polynomial, at the first or last job that has it, if that can be shown. */
  excess(quantity: Quantity): string | undefined {
    return this.find(quantity, (value) => this.excessOf(value));
  }

  /** Whether a quantity is shown to be at least a fixed share of m, less a constant. */
  keepsPace(quantity: Quantity): boolean {
    const line = Polynomial.variable(this.ray.variable).scale(SMALL).plus(-SMALL.denominator);
    const isAbove = (p: Polynomial | undefined, scope: Scope): boolean =>
      !!p && scope.shows(p.sub(line), false, 'a count grows');
    return this.find(quantity, (value, scope) => isAbove(value.asPolynomial(), scope) || undefined) ?? false;
  }

  /** What `test` first finds in a quantity's value, at its last job or else at its first. */
  private find<T>(
    quantity: Quantity,
    test: (value: RationalFunction, scope: Scope) => T | undefined,
  ): T | undefined {
    const ends: readonly ('from' | 'to')[] = quantity.ranges.length > 0 ? ['to', 'from'] : ['to'];
    for (const end of ends) {
      try {
        const found = unlessTooLarge(() => {
          // Instances that the file rules out show nothing about it.
          if (!this.keepsAssumptions()) return undefined;
          const context = this.jobAt(quantity, end);
          if (!context) return undefined;
          return test(this.reader.read(quantity.formula, context), context.scope);
        });
        if (found) return found;
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
      }
    }
    return undefined;
  }

  private keepsAssumptions(): boolean {
    return (this.setting.assumptions ?? []).every(({ chain, range }) => {
      const context = range ? this.reader.enter(range, this.outside) : this.outside;
      return linksOf(chain, [], [])
        .flatMap((link) => differences(this.reader, link, context))
        .every(({ polynomial, strict }) => context.scope.shows(polynomial, strict, 'an assumption holds'));
    });
  }

  /** The context of a job that exists, in position 1. */
  private jobAt({ ranges, count }: Quantity, end: 'from' | 'to'): Context | undefined {
    let context = this.outside;
    const shows = (p: Polynomial | undefined): boolean => !!p && context.scope.shows(p, true, 'a job exists');
    for (const { variable, from, to } of ranges) {
      const ends = {
        from: this.reader.end(from, context),
        to: variable === 'v' ? Polynomial.ONE : this.reader.end(to, context),
      };
      if (!shows(ends.to.sub(ends.from).plus(1n))) return undefined;
      context = bind(context, variable, ends[end]);
    }
    if (count && !shows(this.reader.read(count, context).asPolynomial())) return undefined;
    return context;
  }

  /** A power on one side of a fraction outgrows the polynomial on the other. Powers on both sides might cancel. */
  private excessOf({ numerator, factors }: RationalFunction): string | undefined {
    const below = factors.map(({ base }) => base);
    if ([numerator, ...below].some((p) => !this.eventualSign(p))) return undefined;
    const powerIn = (parts: readonly Polynomial[]): string | undefined =>
      parts.flatMap((p) => p.variables()).find((name) => name !== this.ray.variable);
    const top = powerIn([numerator]);
    const bottom = powerIn(below);
    if (top !== undefined && bottom === undefined) return `it grows with the power ${top}`;
    if (top === undefined && bottom !== undefined) return `its denominator grows with the power ${bottom}`;
    return undefined;
  }

  /**
   * The sign for all large m. A power outgrows every polynomial in m, so a product of powers is outgrown by any multiple
   * of it. Where the products that nothing outgrows agree in sign they cannot cancel; otherwise nothing is known.
   */
  private eventualSign(p: Polynomial): number | undefined {
    if (!p.variables().every((name) => name === this.ray.variable || this.grows(name))) return undefined;
    this.work.spend(p.cost ** 2);
    const powersOf = (monomial: Monomial): Monomial =>
      monomial.filter(([name]) => name !== this.ray.variable);
    const outgrows = (a: Monomial, b: Monomial): boolean => {
      const samePowers = printMonomial(powersOf(a)) === printMonomial(powersOf(b));
      // Between equal powers the degree in m decides. Otherwise it does not matter.
      if (samePowers) return a !== b && over(a, b) !== undefined;
      return over(powersOf(a), powersOf(b)) !== undefined;
    };
    const top = p.terms.filter((term) => !p.terms.some(({ monomial }) => outgrows(monomial, term.monomial)));
    if (top.length === 0) return 0;
    const sign = top[0].coefficient.sign();
    return top.every(({ coefficient }) => coefficient.sign() === sign) ? sign : undefined;
  }

  /** Such an atom is at least 2^(cm) for some c > 0. */
  private grows(atom: string): boolean {
    const power = this.powers.get(atom);
    return !!power && this.eventualSign(power.base) === 1 && this.eventualSign(power.exponent) === 1;
  }

  private power(
    base: RationalFunction,
    exponent: RationalFunction,
    scope: Scope,
  ): RationalFunction | undefined {
    const b = base.asPolynomial();
    const e = exponent.asPolynomial();
    if (!b || !e || !isWholeValued(e, this.work)) return undefined;
    const isAtLeastZero = (p: Polynomial): boolean => scope.shows(p, false, 'a power grows');
    const rises = isAtLeastZero(e);
    const hasOneSign = rises || isAtLeastZero(e.neg());
    const absoluteExponent = rises ? e : e.neg();

    // The base is a quotient of whole numbers. Each is 1, or is at least 2 and gets an atom.
    const raise = (part: Polynomial): RationalFunction | undefined => {
      if (part.equals(Polynomial.ONE)) return new RationalFunction(part);
      if (!hasOneSign || !isAtLeastZero(part.plus(-2n))) return undefined;
      return new RationalFunction(this.atom(part, absoluteExponent));
    };
    const denominator = Rational.of(b.content().denominator);
    const top = raise(b.scale(denominator));
    const bottom = raise(Polynomial.constant(denominator));
    if (!top || !bottom) return undefined;
    return rises
      ? top.mul(bottom.inverse(this.work), this.work)
      : bottom.mul(top.inverse(this.work), this.work);
  }

  private atom(base: Polynomial, exponent: Polynomial): Polynomial {
    const bracketed = (p: Polynomial): string => (/^\w+$/.test(`${p}`) ? `${p}` : `(${p})`);
    const name = `(${bracketed(base)}^${bracketed(exponent)})`;
    this.powers.set(name, { base, exponent });
    const uses = [...base.variables(), ...exponent.variables()];
    return this.atoms.define(name, { uses, facts: (atom) => [atom.plus(-1n)] });
  }

  /** With r = b^k, the sum of b^(kl + c) over l is the term after the last, less the first, over r - 1. */
  private geometricSum(atom: string, { variable, from, to }: IndexRange): Polynomial | undefined {
    const power = this.powers.get(atom);
    if (!power?.base.asConstant()) return undefined;
    const { base, exponent } = power;
    if (exponent.variables().some((name) => this.powers.has(name))) return undefined;

    // The exponent must be kl + c, with a positive number k and a c that depends on m alone.
    const [offset, step, ...higher] = exponent.coefficientsIn(variable);
    const k = step?.asConstant();
    if (!k || k.sign() <= 0 || higher.length > 0) return undefined;
    if (offset.variables().some((name) => name !== this.ray.variable)) return undefined;

    const termAt = (l: Polynomial): Polynomial | undefined => this.raised(base, l.scale(k).add(offset));
    const first = termAt(from);
    const afterLast = termAt(to.plus(1n));
    if (!first || !afterLast) return undefined;
    const ratio = this.raised(base, step)!.constantTerm();
    return afterLast.sub(first).scale(Rational.ONE.div(ratio.sub(Rational.ONE)));
  }

  /** A power as a number, or as an atom where its exponent grows. Undefined where the exponent may be negative. */
  private raised(base: Polynomial, exponent: Polynomial): Polynomial | undefined {
    const number = exponent.asConstant();
    if (number) return number.sign() >= 0 ? base.pow(Number(number.numerator), this.work) : undefined;
    return this.eventualSign(exponent) === 1 ? this.atom(base, exponent) : undefined;
  }
}
