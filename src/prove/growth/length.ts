import type { Work } from '../../core/exact/work.js';
import type { Definitions, Expr, Range } from '../../core/formula/ast.js';
import { type Bindings, inBody, inRange } from '../../core/formula/bindings.js';
import { degreeIn } from '../../core/formula/degree.js';
import { printFormula } from '../../core/formula/print.js';
import { Unbounded } from './magnitude.js';

/** What is known of a value of polynomial length. */
interface Short {
  /** The value itself, not only its length, is bounded by a polynomial in the input's length. */
  readonly small: boolean;
  readonly whole: boolean;
  readonly constant: boolean;
}

type Locals = Bindings<Short>;

const all = (parts: readonly Short[]): Short => ({
  small: parts.every(({ small }) => small),
  whole: parts.every(({ whole }) => whole),
  constant: parts.every(({ constant }) => constant),
});

/**
 * Shows from its shape that a formula's value is a fraction of polynomial length, found in polynomial time. A formula
 * is fixed, so only a power or a long range can spoil that.
 */
export class Lengths {
  private readonly known = new Map<string, Short>();

  /** A `unary` source stays NP-hard with its numbers written in unary, so its B and its sizes count as small. */
  constructor(
    private readonly definitions: Definitions,
    private readonly unary: boolean,
    private readonly work: Work,
  ) {}

  /** Throws Unbounded, with the cause, if that is not shown. */
  check(formula: Expr, ranges: readonly Range[]): Short {
    let locals: Locals = new Map();
    for (const range of ranges) locals = this.within(range, locals);
    return this.of(formula, locals);
  }

  private within({ variable, from, to }: Range, locals: Locals): Locals {
    return inRange(locals, variable, {
      ...all([this.of(from, locals), this.of(to, locals)]),
      whole: true,
    });
  }

  private of(expr: Expr, locals: Locals): Short {
    this.work.spend(1);
    const part = (child: Expr): Short => this.of(child, locals);
    const fail = (cause: string): never => {
      throw new Unbounded(`${printFormula(expr)} ${cause} (${expr.at})`);
    };
    switch (expr.kind) {
      case 'number':
        return { small: true, whole: expr.value.isInteger(), constant: true };
      case 'name':
        return locals.get(expr.name) ?? this.value(expr.name, []);
      case 'call':
        return this.value(expr.name, expr.args.map(part));
      case 'negate':
        return part(expr.operand);
      case 'mod': {
        const divisor = part(expr.right);
        return { ...all([part(expr.left), divisor]), small: divisor.small };
      }
      case 'if': {
        const sides = all([part(expr.left), part(expr.right)]);
        const branches = all([part(expr.whenTrue), part(expr.whenFalse)]);
        return { ...branches, constant: branches.constant && sides.constant };
      }
      case 'sum':
      case 'fold': {
        const inner = this.within(expr, locals);
        const index = inner.get(expr.variable)!;
        // A sum of a polynomial has a closed form, however many terms it has.
        const closed = expr.kind === 'sum' && degreeIn(expr.term, expr.variable, this.definitions) < Infinity;
        if (!index.small && !closed) fail('may have exponentially many terms');
        const both = all([index, this.of(expr.term, inner)]);
        const isProduct = expr.kind === 'fold' && expr.name === 'prod';
        // A product of small values stays small only if the number of factors is constant.
        return isProduct ? { ...both, small: both.small && index.constant } : both;
      }
      case 'binary': {
        const [left, right] = [part(expr.left), part(expr.right)];
        const both = all([left, right]);
        // A whole divisor is at least 1 in size.
        if (expr.operator === '/')
          return { ...both, whole: false, small: left.small && (right.whole || right.constant) };
        if (expr.operator !== '^') return both;
        if (!right.small) fail('may have exponentially many digits');
        if (!right.whole) fail('may be irrational');
        const plain = expr.right.kind === 'number' && expr.right.value.sign() >= 0;
        return plain ? left : { ...both, whole: false, small: both.constant };
      }
    }
  }

  private value(name: string, args: readonly Short[]): Short {
    const definition = this.definitions.get(name);
    if (definition) {
      const key = JSON.stringify([name, args]);
      const locals = inBody(definition, args);
      if (!this.known.has(key)) this.known.set(key, this.of(definition.body, locals));
      return this.known.get(key)!;
    }
    if (name === 'min' || name === 'max') return all(args);
    if (name === 'floor' || name === 'ceil') return { ...args[0], whole: true };
    // The start time t is no number of the input, so nothing is known of it. B may be a half.
    const small = name === 'm' || name === 'n' || (this.unary && name !== 't');
    return { small, whole: small || name === 'x', constant: false };
  }
}
