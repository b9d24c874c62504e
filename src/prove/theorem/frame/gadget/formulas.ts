import { larger, Rational, smaller } from '../../../../core/exact/rational.js';
import type { Work } from '../../../../core/exact/work.js';
import {
  branchOf,
  type Definition,
  type Definitions,
  type Expr,
  modAsFloor,
  type Node,
  type Sum,
} from '../../../../core/formula/ast.js';
import { holds } from '../../../../core/formula/operations.js';
import { printFormula } from '../../../../core/formula/print.js';
import { Unreadable } from '../../../../core/formula/symbolic/facts.js';
import { coqIf } from '../../coq/print.js';
import { coqLinear, coqList, coqNumber } from '../coq/print.js';
import { Linear } from '../linear/form.js';
import { COUNT, SIZE, TARGET, TOTAL } from '../variables.js';
import { slopeOf } from './frame.js';
import type { Pieces } from './pieces.js';

/** A formula as a linear form. */
export interface Reading {
  readonly value: Linear;
  /** A tactic that shows the formula, with its names unfolded, to equal a term that has this value. */
  readonly proof: string;
  /** Whether it uses nothing of the instance, so that Coq can compute it. */
  readonly closed?: boolean;
}

/** An index that passes through all n sizes, from a whole number on. */
export interface SizeIndex {
  readonly first: bigint;
  /** The suffix of its names in Coq. */
  readonly id: number;
  readonly reading: Reading;
  /** Whether x(1) comes first. The first use of a size settles it. */
  forwards?: boolean;
}

export interface Scope {
  readonly locals: ReadonlyMap<string, Reading>;
  /** The innermost such index. Only its size can be used. */
  readonly sizes?: SizeIndex;
}

export const NO_LOCALS: Scope = { locals: new Map() };

/** The longest range that is written out, and the highest power. */
const MOST_TERMS = 64n;

/** The tactic that shows a formula to equal the form that the goal names. */
export const readAs = ({ proof }: Reading): string => `read_as (${proof})`;

export function constantReading(value: Rational): Reading {
  const proof = `apply (read_constant ${coqNumber(value)}); vm_compute; reflexivity`;
  return { value: Linear.number(value), proof, closed: true };
}

const itself = (value: Linear): Reading => ({ value, proof: 'apply Qeq_refl' });

function notLinear(expr: Expr): Unreadable {
  return new Unreadable(`${printFormula(expr)} is not linear in the sizes, their total, B and n`, expr.at);
}

/** Reads formulas as linear forms, and writes down for Coq why each step is right. */
export class FormulaReader {
  private indices = 0;

  constructor(
    private readonly definitions: Definitions,
    /** Where it is not B itself: what B is, and why. */
    private readonly target: Reading | undefined,
    private readonly pieces: Pieces,
    private readonly work: Work,
  ) {}

  read(expr: Expr, scope: Scope): Reading {
    const reading = this.node(expr, scope);
    this.work.spend(reading.proof.length);
    return reading.closed ? constantReading(reading.value.constant) : reading;
  }

  /** A definition, with these readings for its parameters. */
  call({ parameters, body }: Definition, args: readonly Reading[], sizes?: SizeIndex): Reading {
    return this.read(body, { locals: new Map(parameters.map((name, k) => [name, args[k]])), sizes });
  }

  /** The values of an index whose ends are the same on every instance. */
  fixedRange(from: Reading, to: Reading, place: string): bigint[] {
    const [first, last] = [from, to].map((end) => fixedNumber(end, 'an end of this range', place));
    if (last - first >= MOST_TERMS) throw new Unreadable(`a range has more than ${MOST_TERMS} values`, place);
    return Array.from({ length: Number(last - first) + 1 }, (_, k) => first + BigInt(k));
  }

  /** The index of a range, if that has n values. */
  sizeIndex(from: Reading, to: Reading): SizeIndex | undefined {
    const length = to.value.minus(from.value).plus(Linear.ONE);
    const first = from.value.constant;
    if (!from.value.isConstant() || !first.isInteger() || !length.equals(Linear.of(COUNT))) return undefined;
    const id = ++this.indices;
    const index = Linear.of({ coq: `inject_Z index${id}`, name: 'an index', whole: true });
    return { first: first.numerator, id, reading: itself(index) };
  }

  private node(expr: Expr, scope: Scope): Reading {
    switch (expr.kind) {
      case 'number':
        return constantReading(expr.value);
      case 'negate': {
        const { value, proof, closed } = this.read(expr.operand, scope);
        return { value: value.times(-1), proof: `eapply read_negation; ${proof}`, closed };
      }
      case 'binary':
        return this.binary(expr, scope);
      case 'mod':
        return this.read(modAsFloor(expr), scope);
      case 'sum':
        return this.sum(expr, scope);
      case 'if':
        return this.conditional(expr, scope);
      case 'name':
        return scope.locals.get(expr.name) ?? this.named(expr, [], scope);
      case 'call':
        return this.named(
          expr,
          expr.args.map((arg) => this.read(arg, scope)),
          scope,
        );
      default:
        throw notLinear(expr);
    }
  }

  private binary(expr: Node<'binary'>, scope: Scope): Reading {
    const [a, b] = [this.read(expr.left, scope), this.read(expr.right, scope)];
    const closed = a.closed && b.closed;
    const by = (lemma: string, value: Linear): Reading => ({
      value,
      proof: `eapply ${lemma}; [${a.proof} | ${b.proof}]`,
      closed,
    });
    switch (expr.operator) {
      case '+':
        return by('read_plus', a.value.plus(b.value));
      case '-':
        return by('read_minus', a.value.minus(b.value));
      case '*':
        if (a.value.isConstant()) return by('read_times', b.value.times(a.value.constant));
        if (b.value.isConstant()) return by('read_times', a.value.times(b.value.constant));
        throw notLinear(expr);
      case '/': {
        if (!b.value.isConstant() || b.value.isZero()) throw notLinear(expr);
        const divisor = b.value.constant;
        const inverse = Rational.ONE.div(divisor);
        const lemma = `read_division ${coqNumber(divisor)} ${coqNumber(inverse)} eq_refl`;
        return {
          value: a.value.times(inverse),
          proof: `eapply (${lemma}); [${a.proof} | ${readAs(b)}]`,
          closed,
        };
      }
      case '^': {
        const [base, exponent] = [a.value.constant, b.value.constant];
        const isSmall = exponent.isInteger() && exponent.numerator ** 2n <= MOST_TERMS ** 2n;
        if (!closed || !isSmall || (base.sign() === 0 && exponent.sign() <= 0)) throw notLinear(expr);
        return constantReading(base.pow(exponent.numerator));
      }
    }
  }

  private named(expr: Node<'name' | 'call'>, args: readonly Reading[], scope: Scope): Reading {
    const definition = this.definitions.get(expr.name);
    if (definition) return this.call(definition, args, scope.sizes);
    switch (expr.name) {
      case 'n':
        return itself(Linear.of(COUNT));
      case 'B':
        return this.target ?? itself(Linear.of(TARGET));
      case 'x':
        return this.size(expr, args[0], scope);
      case 'floor':
      case 'ceil':
        return this.rounded(expr, expr.name, args[0]);
      case 'min':
      case 'max': {
        const { name } = expr;
        return args.reduce((a, b) => this.extreme(expr, name, a, b));
      }
      default:
        throw notLinear(expr);
    }
  }

  private size(expr: Expr, index: Reading, { sizes }: Scope): Reading {
    if (!sizes || !settleDirection(sizes, index.value))
      throw new Unreadable(`${printFormula(expr)} is not the size of the item or term at hand`, expr.at);
    return { value: Linear.of(SIZE), proof: `apply is_size${sizes.id}; ${readAs(index)}` };
  }

  private rounded(expr: Expr, name: 'floor' | 'ceil', argument: Reading): Reading {
    const { value, closed } = argument;
    if (closed) return constantReading(Rational.of(value.constant[name]()));
    if (!isOfInstance(value)) throw notLinear(expr);
    const proof = `apply (@read_${name} _ (${coqLinear(value)})); ${readAs(argument)}`;
    return { value: this.pieces.rounded(name, value), proof };
  }

  private extreme(expr: Expr, name: 'min' | 'max', a: Reading, b: Reading): Reading {
    const pick = name === 'min' ? smaller : larger;
    if (a.closed && b.closed) return constantReading(pick(a.value.constant, b.value.constant));
    if (!isOfInstance(a.value) || !isOfInstance(b.value)) throw notLinear(expr);
    const lemma = `@read_${name} _ (${coqLinear(a.value)}) _ (${coqLinear(b.value)})`;
    const proof = `apply (${lemma}); [${readAs(a)} | ${readAs(b)}]`;
    return { value: this.pieces.extreme(name, a.value, b.value), proof };
  }

  private conditional(expr: Node<'if'>, scope: Scope): Reading {
    const { name, smaller: first, larger: second } = coqIf(expr);
    const relation = ({ '<': '<', '>': '<', '<=': '<=', '>=': '<=', '=': '=' } as const)[expr.relation];
    const [a, b] = [this.read(first, scope), this.read(second, scope)];
    if (a.closed && b.closed) {
      const isTrue = holds(a.value.constant, relation, b.value.constant);
      const branch = this.read(branchOf(expr, isTrue), scope);
      const side = a.value.constant.compare(b.value.constant) < 0 ? 'below' : 'above';
      const lemma = `${name}_${relation === '=' && !isTrue ? side : isTrue}`;
      const chosen = `apply ${lemma}; vm_compute; (reflexivity || discriminate)`;
      return { ...branch, proof: `eapply Qeq_trans; [${chosen} | ${branch.proof}]` };
    }
    const parts = [a, b, this.read(expr.whenTrue, scope), this.read(expr.whenFalse, scope)];
    const values = parts.map(({ value }) => value);
    if (!values.every(isOfInstance)) throw notLinear(expr);
    const lemma = `@read_${name} ${values.map((value) => `_ (${coqLinear(value)})`).join(' ')}`;
    const proof = `apply (${lemma}); [${parts.map(readAs).join(' | ')}]`;
    return { value: this.pieces.conditional(relation, values), proof };
  }

  private sum(expr: Sum, scope: Scope): Reading {
    const [from, to] = [this.read(expr.from, scope), this.read(expr.to, scope)];
    const termAt = (index: Reading, sizes?: SizeIndex): Reading =>
      this.read(expr.term, { locals: new Map(scope.locals).set(expr.variable, index), sizes });
    const sizes = this.sizeIndex(from, to);
    if (!sizes) {
      const indices = this.fixedRange(from, to, expr.at);
      return shortSum(
        indices,
        indices.map((index) => termAt(constantReading(Rational.of(index)), scope.sizes)),
      );
    }
    // Inside the sum, x is its own size, so no argument may bring the size of an outer item into it.
    const outer = [...scope.locals].filter(([, { value }]) => slopeOf(value).sign() !== 0);
    const term = outer.length === 0 ? termAt(sizes.reading, sizes) : undefined;
    if (!term || !isRate(term.value)) throw notLinear(expr);
    const [slope, offset] = [slopeOf(term.value), term.value.constant];
    const lemma = `read_sum_of_sizes ${coqSizeIndex(sizes)} ${coqNumber(slope)} ${coqNumber(offset)}`;
    return {
      value: Linear.of(TOTAL).times(slope).plus(Linear.of(COUNT), offset),
      proof: `apply (${lemma}); [${readAs(from)} | ${readAs(to)} | ${introduce(sizes)}; ${readAs(term)}]`,
    };
  }
}

function shortSum(indices: readonly bigint[], terms: readonly Reading[]): Reading {
  const added = terms.reduceRight(
    (rest, { proof }) => `eapply read_plus; [${proof} | ${rest}]`,
    'apply Qeq_refl',
  );
  const list = coqList(indices.map((index) => `(${index})%Z`));
  return {
    value: Linear.sum(terms.map(({ value }) => value)),
    proof: `eapply (read_short_sum ${list}); [vm_compute; reflexivity | cbv [fold_right]; ${added}]`,
    closed: terms.every(({ closed }) => closed),
  };
}

/** Which size an index stands for, counted from 1. */
export function positionOf({ first, reading }: SizeIndex, forwards: boolean): Linear {
  const steps = reading.value.minus(Linear.number(first));
  return forwards ? Linear.ONE.plus(steps) : Linear.of(COUNT).minus(steps);
}

function settleDirection(sizes: SizeIndex, position: Linear): boolean {
  sizes.forwards ??= position.equals(positionOf(sizes, true));
  return position.equals(positionOf(sizes, sizes.forwards));
}

export const coqSizeIndex = ({ forwards = true, first }: SizeIndex): string => `${forwards} (${first})`;

export const introduce = ({ id }: SizeIndex): string => `intros index${id} size${id} is_size${id}`;

/** Whether a form is a multiple of x plus a constant. */
export const isRate = (form: Linear): boolean => form.variables.every((variable) => variable === SIZE);

export const usesIndex = (form: Linear): boolean =>
  form.variables.some(({ coq }) => coq.startsWith('inject_Z index'));

const isOfInstance = (form: Linear): boolean => slopeOf(form).sign() === 0 && !usesIndex(form);

/** The value of a formula that must be one whole number on every instance. */
export function fixedNumber({ value, closed }: Reading, what: string, place: string): bigint {
  if (!closed || !value.constant.isInteger())
    throw new Unreadable(`${what} is not a fixed whole number`, place);
  return value.constant.numerator;
}
