import { Polynomial } from '../../../core/exact/polynomial.js';
import { RationalFunction } from '../../../core/exact/rational-function.js';
import type { Work } from '../../../core/exact/work.js';
import {
  type Definitions,
  type Expr,
  modAsFloor,
  type Node,
  type Relation,
} from '../../../core/formula/ast.js';
import { inBody } from '../../../core/formula/bindings.js';
import { isAtom, Unreadable } from '../../../core/formula/symbolic/facts.js';
import type { InstanceReader } from '../../inequalities/read-statement.js';
import { formula, substituted } from '../formulas.js';
import { argumentOf, boundFloor } from './floors.js';
import { applied, bracketed, coqIf, coqFormula } from './print.js';
import { constant, polynomialOf, polynomialTerm, Script, type Term } from './script.js';
import { sumOf } from './sums.js';

/** Finds the values of formulas as the algebra does, and proves each step that is not plain arithmetic. */
export class Values {
  private readonly known: Map<string, Term>;
  private readonly work: Work;

  constructor(
    private readonly definitions: Definitions,
    readonly reader: InstanceReader,
    readonly script: Script,
    outer?: Values,
  ) {
    this.known = new Map(outer?.known);
    this.work = reader.work;
  }

  of(expr: Expr): Term {
    const text = coqFormula(expr);
    this.work.spend(text.length);
    if (!this.known.has(text)) this.known.set(text, { text, value: this.find(expr, text).value });
    return this.known.get(text)!;
  }

  /** For a part of the proof whose hypotheses do not outlast it. */
  nested(): Values {
    const { definitions, reader, script } = this;
    return new Values(definitions, reader, new Script(script.session, script.scope, script), this);
  }

  /** Takes an index into the scope. Coq must have the hypotheses that it lies between the ends. */
  enter(variable: string, from: Term, to: Term, kind: 'index' | 'sum'): void {
    const [first, last] = [from, to].map((end) => this.asPolynomial(end));
    this.script.scope = this.script.scope.enter(variable, kind, first, last).scope;
  }

  private find(expr: Expr, text: string): Pick<Term, 'value'> {
    switch (expr.kind) {
      case 'number':
        return polynomialTerm(Polynomial.constant(expr.value));
      case 'negate':
        return { value: this.of(expr.operand).value.neg() };
      case 'binary':
        return this.binary(expr, text);
      case 'mod':
        return this.same(text, this.of(modAsFloor(expr)), 'reflexivity');
      case 'sum':
        return sumOf(this, expr, text);
      case 'if':
        return this.byCases(expr, text);
      case 'fold':
        throw new Unreadable(`the Coq sources have no ${expr.name}`, expr.at);
      case 'name':
      case 'call': {
        const args = expr.kind === 'call' ? expr.args : [];
        const definition = this.definitions.get(expr.name);
        if (!definition)
          return expr.kind === 'call' ? this.builtIn(expr, text) : polynomialTerm(Polynomial.variable(text));
        const values = inBody(definition, args);
        const { value } = this.of(this.substituted(definition.body, values));
        return this.script.value(text, value, `unfold ${expr.name} at 1. compute_out.`);
      }
    }
  }

  substituted(expr: Expr, values: ReadonlyMap<string, Expr>): Expr {
    return substituted(expr, values, () => this.script.session.fresh('l'));
  }

  /** A term has the value of another, to which `proof` shows it equal. */
  same(text: string, other: Term, proof: string): Term {
    return this.script.value(text, other.value, `${applied('via', other.text)}. ${proof}.`);
  }

  private asPolynomial(term: Term): Polynomial {
    const p = polynomialOf(term.value);
    this.script.equal(term, polynomialTerm(p));
    return p;
  }

  private binary({ operator, left, right, at }: Node<'binary'>, text: string): Pick<Term, 'value'> {
    const [a, b] = [this.of(left), this.of(right)];
    if (operator === '+') return { value: a.value.add(b.value, this.work) };
    if (operator === '-') return { value: a.value.sub(b.value, this.work) };
    if (operator === '*') return { value: a.value.mul(b.value, this.work) };
    if (operator === '/') return { value: a.value.mul(this.inverse(b, at).value, this.work) };
    const exponent = b.value.asConstant();
    if (!exponent?.isInteger()) throw new Unreadable('an exponent is not a whole constant', at);
    const k = Number(exponent.numerator);
    const power = {
      text: `${bracketed(a.text)} ^ ${Math.abs(k)}`,
      value: a.value.pow(Math.abs(k), this.work),
    };
    if (right.kind === 'number' && k > 0) return power;
    const proof = `exact (power_is _ _ (${k}) ${this.script.equal(b, constant(BigInt(k)))})`;
    return this.same(text, k < 0 ? this.inverse(power, at) : power, proof);
  }

  private inverse({ text, value }: Term, place: string): Term {
    if (value.numerator.isZero()) throw new Unreadable('division by zero', place);
    return this.script.value(
      `/ ${bracketed(text)}`,
      value.inverse(this.work),
      'apply fraction_inv; [compute_out | signs].',
    );
  }

  /** The algebra tells which case applies, and Coq is shown the comparison that makes it so. */
  private byCases(expr: Node<'if'>, text: string): Term {
    const { script, reader } = this;
    const { name, smaller, larger } = coqIf(expr);
    const [a, b] = [this.of(smaller), this.of(larger)];
    const holds = (relation: Relation): boolean =>
      reader.holds(a.value, relation, b.value, script.scope, expr.at);
    const by = (branch: Expr, lemma: string, premise: string): Term =>
      this.same(text, this.of(branch), `exact (${name}_${lemma} _ _ _ _ ${premise})`);
    if (expr.relation === '=') {
      if (holds('<')) return by(expr.whenFalse, 'below', script.below(a, b, true));
      if (holds('>')) return by(expr.whenFalse, 'above', script.below(b, a, true));
      return by(expr.whenTrue, 'true', script.equal(a, b));
    }
    const strict = !expr.relation.includes('=');
    if (holds(strict ? '<' : '<=')) return by(expr.whenTrue, 'true', script.below(a, b, strict));
    return by(expr.whenFalse, 'false', script.below(b, a, !strict));
  }

  private builtIn(call: Node<'call'>, text: string): Term {
    switch (call.name) {
      case 'x':
        return this.size(call, text);
      case 'floor':
        return this.floor(call, text);
      case 'ceil':
        return this.ceil(call, text);
      case 'min':
      case 'max':
        return this.extreme(call, text);
      default:
        throw new Unreadable(`the Coq sources have no ${call.name}`, call.at);
    }
  }

  /** A size is an atom. Coq learns its bounds when it is first met. */
  private size({ name, args, at }: Node<'call'>, text: string): Term {
    const { script, reader } = this;
    const written = this.of(args[0]);
    const size = polynomialOf(reader.names.supplied(name, [written.value], script.scope, at));
    const index = { text: coqFormula(argumentOf(`${size}`), true), value: written.value };
    const exists = [
      script.whole(index),
      script.below(constant(1n), index),
      script.below(index, this.of(formula('3*m'))),
    ];
    if (!script.atoms.has(`${size}`)) script.lines.push(`destruct (size_bounds _ V ${exists.join(' ')}).`);
    script.atoms.add(`${size}`);
    return this.same(text, polynomialTerm(size), `exact (x_is _ _ ${script.equal(written, index)})`);
  }

  /** The algebra gives a whole number r. Coq is shown that r ≤ the argument < r + 1. */
  private floor({ name, args, at }: Node<'call'>, text: string): Term {
    const { script, reader } = this;
    const rounded = this.of(args[0]);
    const value = polynomialOf(reader.builtIn(name, [rounded.value], script.scope, at));
    for (const atom of value.variables().filter(isAtom)) boundFloor(script, atom, rounded);
    const floor = polynomialTerm(value);
    const next = { text: `${floor.text} + 1`, value: new RationalFunction(value.plus(1n)) };
    const premises = [script.whole(floor), script.below(floor, rounded), script.below(rounded, next, true)];
    return this.same(text, floor, `exact (floor_is _ _ ${premises.join(' ')})`);
  }

  /** ceil(a) is -floor(-a). */
  private ceil(call: Node<'call'>, text: string): Term {
    const negated = (operand: Expr): Expr => ({ kind: 'negate', operand, at: call.at });
    const floor: Expr = { ...call, name: 'floor', args: [negated(call.args[0])] };
    return this.same(text, this.of(negated(floor)), 'reflexivity');
  }

  /** The min or max of all arguments but the last, and the last. In one case of a reading it is always the same one. */
  private extreme(call: Node<'call'>, text: string): Term {
    const { name, args, at } = call;
    const { script, reader } = this;
    const left = this.of(args.length > 2 ? { ...call, args: args.slice(0, -1) } : args[0]);
    const right = this.of(args.at(-1)!);
    const value = reader.builtIn(name, [left.value, right.value], script.scope, at);
    const takesLeft = value.sub(left.value, this.work).numerator.isZero();
    const leftIsLower = takesLeft === (name === 'min');
    const order = leftIsLower ? script.below(left, right) : script.below(right, left);
    return this.same(
      text,
      takesLeft ? left : right,
      `exact (Q.${name}_${takesLeft ? 'l' : 'r'} _ _ ${order})`,
    );
  }
}
